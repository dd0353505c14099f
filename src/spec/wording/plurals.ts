// Reading the plurals of a template, as against filling them in.
import { PLACEHOLDER, pluralForms } from "./template.ts";
import type { Wording } from "./wording.ts";

const PLURAL_START = /(\{\w+,\s*plural),/gi;
const CATEGORY = /^(?:zero|one|two|few|many|other|=\d+)$/;

/** Each plural then names its language. So a text keeps its own rules when another language falls back on it. */
export function withPluralsOf(tag: string, wording: Wording): Wording {
  const language = pluralLanguage(tag);
  return Object.fromEntries(
    Object.entries(wording).map(([code, template]) => [code, template.replace(PLURAL_START, `$1 ${language},`)]),
  );
}

/** A spec may have a tag that Intl would refuse. */
function pluralLanguage(tag: string): string {
  return /^[a-z]{2,3}(?:-[a-z]{2}(?![a-z\d]))?/i.exec(tag)?.[0] ?? "en";
}

export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].flatMap(([, name = "", , plural = ""]) => [
    name.toLowerCase(),
    ...[...pluralForms(plural).values()].flatMap(placeholdersIn),
  ]);
}

/** Why one of its plurals cannot be filled in. */
export function pluralFault(template: string): string | undefined {
  if (/\{\w+,\s*plural\b/i.test(template.replace(PLACEHOLDER, ""))) return "cannot be read";
  for (const [, , language, plural] of template.matchAll(PLACEHOLDER)) {
    if (plural === undefined) continue;
    if (language !== undefined && pluralLanguage(language) !== language) return "cannot be read";
    const categories = [...pluralForms(plural).keys()];
    const unknown = categories.find((category) => !CATEGORY.test(category));
    if (unknown) return `has a form "${unknown}", which is not zero, one, two, few, many, other or a number such as =0`;
    if (!categories.includes("other")) return 'has no form "other"';
  }
  return undefined;
}
