// Kept apart from the translations themselves, so that a page can name the languages without loading them.
import { baseLanguage, USUAL_LANGUAGE } from "../languages/languages.ts";

export const SHIPPED_LANGUAGES = ["ar", "es", "fr", "pt"] as const;
export type ShippedLanguage = (typeof SHIPPED_LANGUAGES)[number];

export function hasBuiltInWords(tag: string): boolean {
  return [USUAL_LANGUAGE, ...SHIPPED_LANGUAGES].includes(baseLanguage(tag));
}
