// ODK shows "-" for a text that a language lacks, so an export fills the cell in from the default language. Its remark
// says so, and lists the few texts whose translation really is the same, so that an import can tell the two apart.
import { PLACEHOLDER } from "../../spec/logic/placeholders.ts";
import type { FormRemark } from "../remark.ts";
import type { FormLanguage, FormLanguages } from "./form-languages.ts";

/** Whether a cell that repeats the default language's only stands in for a translation. */
export type IsFilledIn = (language: FormLanguage, cell: string) => boolean;

/** What stays of a text when an export escapes its signs and renames its placeholders. */
function lettersOf(text: string): string {
  return text.replace(PLACEHOLDER, "").replace(/&#?\w+;|\P{L}/gu, "");
}

export function filledInTest({ filledIn = {} }: FormRemark, languages: FormLanguages): IsFilledIn {
  const exceptions = new Map(
    Object.entries(filledIn).map(([tag, { except }]) => [languages.find(tag), new Set(except?.map(lettersOf))]),
  );
  return (language, cell) => exceptions.get(language)?.has(lettersOf(cell)) === false;
}
