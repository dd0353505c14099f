// The one document that every report produces and every format is drawn from.

/** Typed text, shown at fixed width with its spaces, and with a caret under `column`. */
export interface Excerpt {
  readonly text: string;
  readonly column?: number;
}

/** `null` is a figure for which there is no data. */
export type Cell = string | number | null | Excerpt;

export interface Table {
  readonly kind: "table";
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** Which columns hold figures, where those are written as text. */
  readonly figures?: readonly boolean[];
  /** Which of the rows are subtotals. */
  readonly subtotals?: readonly number[];
  readonly totals?: readonly (readonly Cell[])[];
}

export interface Bars {
  readonly kind: "bars";
  readonly bars: readonly { readonly label: string; readonly value: number }[];
}

/** Fixed-width lines under a column ruler. */
export interface Ruled {
  readonly kind: "ruled";
  /** What the lines' labels count. */
  readonly counts: string;
  readonly length: number;
  readonly lines: readonly { readonly label: string; readonly text: string }[];
}

/** Text whose lines and spaces are kept. */
export interface Prose {
  readonly kind: "text";
  readonly text: string;
}

export type Facts = readonly (readonly [name: string, value: string])[];

export interface Section {
  readonly heading: string;
  readonly note?: string;
  readonly facts?: Facts;
  readonly body?: Table | Bars | Ruled | Prose;
}

export interface Page {
  readonly title: string;
  /** What the reader should take away, in a sentence. */
  readonly finding: string;
  readonly facts: Facts;
  readonly sections: readonly Section[];
}

/** `rows` is the report as one flat table, for spreadsheets; `data` is the same for programs. */
export interface Report extends Page {
  readonly rows: readonly (readonly (string | number | null)[])[];
  readonly data: object;
}

export const REPORT_NAMES = ["summary", "errors", "log", "data", "tables"] as const;
export type ReportName = (typeof REPORT_NAMES)[number];

export const FORMATS = ["text", "html", "csv", "json"] as const;
export type Format = (typeof FORMATS)[number];

export function extensionOf(format: Format): string {
  return format === "text" ? "txt" : format;
}

export const NO_DATA = "–";

/** A column is aligned to the right when it holds figures. */
export function isNumeric({ rows, figures }: Table, column: number): boolean {
  if (figures) return figures[column] ?? false;
  return rows.length > 0 && rows.every((row) => typeof row[column] === "number" || row[column] === null);
}

/** A heading row of `keys`, and a row for each item. */
export function flatRows(keys: readonly string[], items: readonly object[]): Report["rows"] {
  const cell = (value: unknown): string | number | null => {
    if (Array.isArray(value)) return value.join("; ");
    if (typeof value === "boolean") return String(value);
    return typeof value === "string" || typeof value === "number" ? value : null;
  };
  return [keys, ...items.map((item) => keys.map((key) => cell((item as Record<string, unknown>)[key])))];
}

/** With no more than `most` rows in any table, and whether that cut one. */
export function shortened({ title, finding, facts, sections }: Page, most: number): { page: Page; cut: boolean } {
  let cut = false;
  const first = <T>(items: readonly T[]): T[] => {
    cut ||= items.length > most;
    return items.slice(0, most);
  };
  const kept = sections.map(({ body, ...section }): Section => {
    if (body?.kind !== "table" && body?.kind !== "ruled") return { ...section, body };
    return {
      ...section,
      body: body.kind === "table" ? { ...body, rows: first(body.rows) } : { ...body, lines: first(body.lines) },
    };
  });
  return { page: { title, finding, facts, sections: kept }, cut };
}
