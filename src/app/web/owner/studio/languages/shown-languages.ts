import type { Language } from "../../../../../spec/languages/languages.ts";
import { queryValue } from "../navigation.tsx";

/** The translations that the Languages page shows: those that its address names, or else the first. */
export function shownLanguages(languages: readonly Language[]): Language[] {
  const tags = queryValue("show")?.split(",") ?? [];
  const named = languages.slice(1).filter(({ tag }) => tags.includes(tag));
  return named.length > 0 ? named : languages.slice(1, 2);
}
