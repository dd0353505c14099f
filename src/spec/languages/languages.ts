// The languages that a spec is written in.
import { Refusal } from "../../common/refusal.ts";
import { listed } from "../../common/text/words.ts";

export interface Language {
  /** Such as `fr` or `pt-BR`. */
  readonly tag: string;
  /** As a participant who reads it would look for it: "Français". */
  readonly name: string;
}

export const USUAL_LANGUAGE = "en";
const RIGHT_TO_LEFT_SCRIPTS = ["Adlm", "Arab", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"];

export function isLanguageTag(text: string): boolean {
  return /^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i.test(text);
}

/** `fr` of `fr-CA`. */
export function baseLanguage(tag: string): string {
  return tag.trim().toLowerCase().split(/[-_]/, 1).join("");
}

/** Its name in the language `readIn`, which by default is itself. The tag, if that is not known. */
export function languageName(tag: string, readIn = tag): string {
  try {
    const name = new Intl.DisplayNames([readIn, USUAL_LANGUAGE], { type: "language" }).of(tag) ?? tag;
    return name === tag ? tag : name.replace(/^./u, (first) => first.toLocaleUpperCase(readIn));
  } catch {
    return tag;
  }
}

const directions = new Map<string, boolean>();

export function isRightToLeft(tag: string | undefined): boolean {
  if (tag === undefined) return false;
  if (!directions.has(tag)) directions.set(tag, RIGHT_TO_LEFT_SCRIPTS.includes(scriptOf(tag) ?? ""));
  return directions.get(tag) ?? false;
}

function scriptOf(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag).maximize().script;
  } catch {
    return undefined;
  }
}

/** By its tag or its name, in any case. Failing that, `fr-CA` finds `fr`, and `pt` finds `pt-BR`. */
export function findLanguage(languages: readonly Language[], wanted: string): Language | undefined {
  const key = wanted.trim().toLowerCase().replaceAll("_", "-");
  return (
    languages.find(({ tag }) => tag.toLowerCase() === key) ??
    languages.find(({ name }) => name.toLowerCase() === key) ??
    languages.find(({ tag }) => tag.toLowerCase() === baseLanguage(key)) ??
    languages.find(({ tag }) => baseLanguage(tag) === baseLanguage(key))
  );
}

/** @throws Refusal that lists the known ones. */
export function requireLanguage(languages: readonly Language[], wanted: string): Language {
  const language = findLanguage(languages, wanted);
  if (language) return language;
  const known = languages.map(({ tag, name }) => `${tag} (${name})`);
  throw new Refusal(
    "unknown-language",
    `This form is not in the language "${wanted}"; it has ${listed(known, "and")}.`,
  );
}
