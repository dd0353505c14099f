import { baseLanguage } from "../languages/languages.ts";
import { withPluralsOf } from "./plurals.ts";
import { ARABIC } from "./shipped/ar.ts";
import { SPANISH } from "./shipped/es.ts";
import { FRENCH } from "./shipped/fr.ts";
import { PORTUGUESE } from "./shipped/pt.ts";
import { SHIPPED_LANGUAGES, type ShippedLanguage } from "./shipped-languages.ts";
import type { ShippedWording, Wording } from "./wording.ts";

export const SHIPPED_WORDS: Record<ShippedLanguage, ShippedWording> = {
  ar: ARABIC,
  es: SPANISH,
  fr: FRENCH,
  pt: PORTUGUESE,
};

const prepared: Partial<Record<ShippedLanguage, Wording>> = {};

/** Our own translation for a language. It is empty for English, and for a language that has none. */
export function shippedWording(tag: string | null | undefined): Wording {
  const language = SHIPPED_LANGUAGES.find((own) => own === baseLanguage(tag ?? ""));
  return language ? (prepared[language] ??= withPluralsOf(language, SHIPPED_WORDS[language])) : {};
}
