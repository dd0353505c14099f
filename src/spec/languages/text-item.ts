// A text with its translations. form-texts.ts finds them; this file is apart because the studio loads it in the browser.
import type { TranslatedKind } from "../format/translation-format.ts";

export interface FormText {
  /** Such as `prompt` or `values`. A list's labels have the key `label`. */
  readonly key: string;
  /** Which value, topic or wording it is; in a list, the row's code. */
  readonly code?: string;
  /** In a list: its row, from 0. */
  readonly row?: number;
  /** In the spec's own language. */
  readonly own: string;
  /** For each of the spec's other languages in turn. It is "" where there is none. */
  readonly translations: readonly string[];
  /** It has no letters, or nobody sees it. It is listed only because it has a translation. */
  readonly optional?: boolean;
}

export interface TextItem {
  readonly kind: TranslatedKind | "list";
  /** What a designer calls it, as in `age` or `section people`. */
  readonly name: string;
  readonly path: readonly (string | number)[];
  /** The included file, or the list's own file, that holds the texts. */
  readonly from?: string;
  readonly texts: readonly FormText[];
  /** For a list in a file: how many labels each of the other languages lacks. */
  readonly blankCells?: readonly number[];
}

/** Whether it needs a translation into the spec's other language of this index, and has none. */
export function lacks({ optional, translations }: FormText, language: number): boolean {
  return !optional && !translations[language];
}

export function isChoice({ key, row }: FormText): boolean {
  return key === "values" || row !== undefined;
}

/** As in `prompt` or `value y`. */
export function textName(text: FormText): string {
  const { key, code } = text;
  return code === undefined ? key : `${isChoice(text) ? "value" : key === "topics" ? "topic" : key} ${code}`;
}
