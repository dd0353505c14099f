// Puts a row's texts in one shape, whatever its headings were: `label` in the spec's own language, `label::fr` for each
// translation, and nothing in them that would show a participant a name or an expression.
import { PLACEHOLDER } from "../../spec/logic/placeholders.ts";
import { withoutMarkup } from "../../spec/markup/parse-markup.ts";
import type { Draft } from "../draft/draft.ts";
import { hasMarkup, listImages, tidyText, UNKNOWN_VALUE } from "../draft/texts.ts";
import { type Multilingual, OWN } from "../draft/translations.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import type { IsFilledIn } from "./filled-in-texts.ts";
import { type FormLanguage, type FormLanguages, isBlank, TEXT_COLUMN } from "./form-languages.ts";

/** A form shows these with their styling. */
const STYLED = /^(?:label|hint|guidance_hint)$/;
/** pyxform works such a path out wherever it stands in a text. */
const LOOKUP = /\binstance\((?:'[^']*'|"[^"]*")\)(?:\/[\w-]+(?:[.:][\w-]+)*|\[(?:[^[\]]|\[[^[\]]*\])*\])+/g;

type Cells = ReadonlyMap<string, string>;

export function textIn(cells: Cells, column: string): Multilingual {
  const text = new Map<string, string>();
  for (const [heading, cell] of cells)
    if (cell && (heading === column || heading.startsWith(`${column}::`)))
      text.set(heading.slice(column.length + 2), cell);
  return text;
}

/** The reverse of `textIn`. */
export function cellsOf(column: string, text: Multilingual): [heading: string, cell: string][] {
  return [...text].map(([tag, cell]) => [headingOf(column, tag), cell]);
}

export function headingOf(column: string, tag: string): string {
  return tag === OWN ? column : `${column}::${tag}`;
}

export class FormTexts {
  /** In small letters. Undefined if a loop makes names of its own. */
  private readonly names?: Set<string>;

  constructor(
    private readonly draft: Draft,
    private readonly languages: FormLanguages,
    survey: readonly HeadedRow[],
    private readonly isFilledIn: IsFilledIn,
  ) {
    const names = survey.flatMap(({ cells }) => cells.get("name")?.toLowerCase() ?? []);
    const implied = names.flatMap((name) => [`${name}_count`, `${name}_other`]);
    if (!names.some((name) => name.includes("%(")))
      this.names = new Set([...names, ...implied, "instanceid", "instancename"]);
  }

  /** Before it come the calculations that its texts need. */
  ofSurvey(written: HeadedRow): HeadedRow[] {
    const { origin } = written;
    const lookups = new Map<string, string>();
    const nameFor = (path: string): string => {
      const name = lookups.get(path) ?? `text_${origin.line}_${lookups.size + 1}`;
      lookups.set(path, name);
      this.names?.add(name);
      return `\${${name}}`;
    };
    const cells = [...written.cells].map(
      ([heading, cell]) => [heading, TEXT_COLUMN.test(heading) ? cell.replace(LOOKUP, nameFor) : cell] as const,
    );
    const calculations = [...lookups].map(([calculation, name]) => ({
      origin,
      cells: new Map(Object.entries({ type: "calculate", name, calculation })),
    }));
    return [...calculations, this.of({ origin, cells: new Map(cells) })];
  }

  of(row: HeadedRow, isChoice = false): HeadedRow {
    const cells = new Map<string, string>();
    const columns = new Set<string>();
    for (const [heading, cell] of row.cells) {
      const column = TEXT_COLUMN.exec(heading)?.[1];
      if (column === undefined || (isChoice && column !== "label")) cells.set(heading, cell);
      else columns.add(column);
    }
    for (const column of columns) {
      const text = this.read(row, column);
      // A choice may really be a minus sign.
      const isMinus = isChoice && text.size === 0 && [...textIn(row.cells, column).values()].includes("-");
      for (const [heading, cell] of cellsOf(column, isMinus ? new Map([[OWN, "-"]]) : text)) cells.set(heading, cell);
    }
    return { origin: row.origin, cells };
  }

  private read({ origin, cells }: HeadedRow, column: string): Multilingual {
    const { draft } = this;
    const { all, usual } = this.languages;
    const subject = `${column} of ${cells.get("name") ?? "a row"}`;
    const at = (heading: string): string | undefined => (isBlank(cells.get(heading)) ? undefined : cells.get(heading));
    const written = (language: FormLanguage | undefined): string | undefined =>
      language?.spellings.map((spelling) => at(`${column}::${spelling}`)).find(Boolean) ??
      (language === usual ? at(column) : undefined);
    const [first, ...others] = all;
    // A question must have some label, but a hint in one language is not put before the readers of another.
    const own =
      written(first) ?? written(usual) ?? (column === "label" ? others.map(written).find(Boolean) : undefined);
    const text = new Map<string, string>();
    for (const [language, cell] of [
      [undefined, own],
      ...others.map((other) => [other, written(other)] as const),
    ] as const) {
      if (cell === undefined || (language && cell === written(usual) && this.isFilledIn(language, cell))) continue;
      const unknown: string[] = [];
      // In a spec, "$${" would be an escape.
      const filled = tidyText(cell)
        .replaceAll("$${", "$$ $${")
        .replace(PLACEHOLDER, (whole, _, name: string) =>
          this.names?.has(name.trim().toLowerCase()) === false ? (unknown.push(whole), UNKNOWN_VALUE) : whole,
        );
      if (unknown[0] && language) {
        draft.omit(
          origin,
          `${subject} in ${language.spellings[0]}`,
          `${unknown[0]} names no question, so this translation is left out.`,
        );
        continue;
      }
      if (unknown[0])
        draft.omit(
          origin,
          `what is filled into the ${subject}`,
          `${unknown[0]} names no question, so ${UNKNOWN_VALUE} is shown.`,
        );
      if (!language) listImages(draft, origin, subject, filled);
      if (STYLED.test(column)) draft.markup ||= hasMarkup(filled);
      const shown = STYLED.test(column) ? filled : withoutMarkup(filled);
      if (shown) text.set(language?.tag ?? OWN, shown);
    }
    return text;
  }
}
