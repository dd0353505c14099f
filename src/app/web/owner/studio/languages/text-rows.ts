// The rows of the Languages page. A language is given as its index among the spec's other languages.
import { addTo } from "../../../../../common/sequences.ts";
import type { Change } from "../../../../../spec/editing/change.ts";
import { type FormText, isChoice, lacks, type TextItem } from "../../../../../spec/languages/text-item.ts";

interface Use {
  readonly item: TextItem;
  readonly text: FormText;
}

export interface TextRow extends Use {
  readonly id: string;
  /** All the texts that it stands for, its own first. */
  readonly uses: Use[];
}

/** With `joinChoices`, choices with one label are one row, unless they are translated differently. */
export function textRows(items: readonly TextItem[], languages: readonly number[], joinChoices: boolean): TextRow[] {
  const rows: TextRow[] = [];
  const byLabel = new Map<string, TextRow[]>();
  for (const item of items) {
    for (const text of item.texts) {
      const mayJoin = joinChoices && isChoice(text) && item.from === undefined;
      const agrees = (row: TextRow): boolean =>
        languages.every((language) => {
          const own = text.translations[language];
          return !own || (translationOf(row, language) || own) === own;
        });
      const joined = mayJoin ? byLabel.get(text.own)?.find(agrees) : undefined;
      if (joined) {
        joined.uses.push({ item, text });
        continue;
      }
      const id = JSON.stringify([item.from, item.path, text.key, text.row ?? text.code]);
      const row = { id, item, text, uses: [{ item, text }] };
      rows.push(row);
      if (mayJoin) addTo(byLabel, text.own, row);
    }
  }
  return rows;
}

export function translationOf({ uses }: TextRow, language: number): string {
  return uses.find(({ text }) => text.translations[language])?.text.translations[language] ?? "";
}

/** How many of its texts lack the language. */
export function missingIn({ uses }: TextRow, language: number): number {
  return uses.filter(({ text }) => lacks(text, language)).length;
}

export function untranslatedCount(items: readonly TextItem[], language: number): number {
  return items.reduce(
    (count, { texts, blankCells }) =>
      count + (blankCells?.[language] ?? texts.filter((text) => lacks(text, language)).length),
    0,
  );
}

export function translationChanges({ uses }: TextRow, tag: string, value: string): Change[] {
  return uses.map(({ item, text: { key, code, row } }) => ({
    op: "translate",
    language: tag,
    path: [...item.path],
    key,
    code: row?.toString() ?? code,
    value,
  }));
}

/** It looks in names and in the texts that are shown, whatever their case and accents. */
export function holds({ uses }: TextRow, languages: readonly number[], sought: string): boolean {
  const wanted = folded(sought.trim());
  return uses.some(({ item, text: { own, code = "", translations } }) =>
    folded([item.name, code, own, ...languages.map((language) => translations[language])].join("\n")).includes(wanted),
  );
}

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
