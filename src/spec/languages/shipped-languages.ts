const SHIPPED = ["en", "fr", "es", "pt", "ar"];

/** Whether CASTS has its buttons and messages in this language. */
export function hasShippedWords(tag: string): boolean {
  return SHIPPED.includes(tag.toLowerCase().split("-", 1).join(""));
}
