// An XLSForm's worksheets, with their column names normalised and their texts by language.
import { findTable, readingsOf, rowsUnder } from "../../common/tables/table.ts";
import { Refusal } from "../../common/refusal.ts";
import type { Draft } from "../draft/draft.ts";
import { remarkIn } from "../draft/remarks.ts";
import { type HeadedRow, headedRows } from "../import/headed-rows.ts";
import type { Source } from "../import/source.ts";
import { type FormRemark, formRemarkFormat } from "../remark.ts";
import { filledInTest } from "./filled-in-texts.ts";
import { FormLanguages } from "./form-languages.ts";
import { FormTexts } from "./form-texts.ts";

const ALIASES = new Map(
  Object.entries({
    relevance: "relevant",
    readonly: "read_only",
    calculate: "calculation",
    caption: "label",
    count: "repeat_count",
    constraintmsg: "constraint_message",
    constraining_message: "constraint_message",
    requiredmsg: "required_message",
    command: "type",
    tag: "name",
    title: "form_title",
    set_form_title: "form_title",
    id_string: "form_id",
    set_form_id: "form_id",
  }),
);
export const MEDIA = /^(?:(?:big-)?image|audio|video)(?:::|$)/;

export const YES = /^(?:yes|true|true\(\)|1|1\.0)$/i;
export const NO = /^(?:no|false|false\(\)|0|0\.0)$/i;

/** As in `label::English (en)`. Headings may be in any case, with spaces for underscores and one colon for two. */
function spelledOut(heading: string): [name: string, ...language: string[]] {
  const [base = "", ...language] = heading
    .replace(/^(?:bind|control|body|media)\s*::?\s*(?:jr:)?|^jr:/i, "")
    .split(/\s*::?\s*/);
  return [base.toLowerCase().replace(/\s+/g, "_"), ...language];
}

function columnName(heading: string): string {
  const [name, ...language] = spelledOut(heading);
  return [ALIASES.get(name) ?? name, ...language].join("::");
}

/** A column that is the author's own keeps its spelling, since filters name it exactly. */
function choiceColumnName(heading: string): string {
  const [name, ...language] = spelledOut(heading);
  const known = [name === "caption" ? "label" : name, ...language].join("::");
  return /^(?:list_name|name|label(?:::.*)?)$/.test(known) || MEDIA.test(known) ? known : heading;
}

export class XlsFormWorkbook {
  readonly survey: HeadedRow[];
  /** Of the choices worksheet, and of external_choices. */
  readonly choices: HeadedRow[];
  readonly settings?: HeadedRow;
  readonly remark: FormRemark;
  readonly entities: HeadedRow[];
  readonly languages: FormLanguages;

  /** @throws Refusal if it has no survey, or lacks the language that is asked for. */
  constructor(source: Source, draft: Draft) {
    const survey = surveyIn(source, 0);
    if (!survey)
      throw new Refusal("cannot-import", `${source.name} has no survey worksheet with the columns type and name.`);
    const [settings] = worksheetIn(source, "settings");
    const keepsSpaces = NO.test(settings?.cells.get("clean_text_values") ?? "");
    const rows = survey.map((row) => cleaned(row, keepsSpaces));
    const choices = ["choices", "external_choices"]
      .flatMap((name) => worksheetIn(source, name, choiceColumnName))
      .map((row) => cleaned(row, true));
    this.languages = new FormLanguages(source, rows, choices, settings?.cells.get("default_language"));
    this.remark = formRemarkFormat.safeParse(remarkIn(settings?.cells.get("casts"))).data ?? {};
    const texts = new FormTexts(draft, this.languages, rows, filledInTest(this.remark, this.languages));
    this.survey = rows.flatMap((row) => (YES.test(row.cells.get("disabled") ?? "") ? [] : texts.ofSurvey(row)));
    this.choices = choices.map((row) => texts.of(row, true));
    this.settings = settings && texts.of(settings);
    this.entities = worksheetIn(source, "entities");
  }
}

/** As pyxform does it: curly quotes become straight, and a run of spaces becomes one. */
function cleaned({ origin, cells }: HeadedRow, keepsSpaces: boolean): HeadedRow {
  const clean = (column: string, cell: string): string => {
    if (column === "casts") return cell;
    const straight = cell.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
    return keepsSpaces ? straight : straight.replace(/ {2,}/g, " ");
  };
  return { origin, cells: new Map([...cells].map(([column, cell]) => [column, clean(column, cell)])) };
}

function worksheetIn({ worksheets }: Source, name: string, nameOf = columnName): HeadedRow[] {
  const { rows = [] } = worksheets?.find((worksheet) => worksheet.name.trim().toLowerCase() === name) ?? {};
  const at = Math.max(
    0,
    rows
      .slice(0, 10)
      .findIndex(({ cells }) =>
        cells.some((cell) => /^(?:type|list_name|form_title|form_id)$/.test(columnName(cell.trim()))),
      ),
  );
  return headedRows(rows[at], rows.slice(at + 1), nameOf, name);
}

/**
 * The survey worksheet. One that is saved alone, under any name or as CSV, is recognised by its headings, and by more
 * than `share` of its rows having a usual type.
 */
export function surveyIn(source: Source, share = 0.5): HeadedRow[] | undefined {
  const named = worksheetIn(source, "survey");
  if (named.some(({ cells }) => cells.has("type") && cells.has("name"))) return named;
  const table = findTable(readingsOf(source), (cell) => /^(?:type|name|label(?:::.*)?)$/.test(columnName(cell.trim())));
  const rows =
    table && table.known >= (share > 0 ? 3 : 2) ? headedRows(table.header, rowsUnder(table), columnName) : [];
  const typed = rows.filter(({ cells }) =>
    /^(?:text|integer|decimal|date|note|calculate|select.one|select.multiple|(?:begin|end)(?:_\w+)?)\b/.test(
      cells.get("type") ?? "",
    ),
  );
  return typed.length > rows.length * share ? rows : undefined;
}
