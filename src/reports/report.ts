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
  readonly totals?: readonly (readonly Cell[])[];
}

export interface Bars {
  readonly kind: "bars";
  readonly bars: readonly { readonly label: string; readonly value: number }[];
}

/** Fixed-width lines under a column ruler. */
export interface Ruled {
  readonly kind: "ruled";
  readonly length: number;
  readonly lines: readonly { readonly label: string; readonly text: string }[];
}

export interface Section {
  readonly heading: string;
  readonly note?: string;
  readonly body: Table | Bars | Ruled;
}

export interface Page {
  readonly title: string;
  /** What the reader should take away, in a sentence. */
  readonly finding: string;
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly sections: readonly Section[];
}

/** `rows` is the report as one flat table, for spreadsheets; `data` is the same for programs. */
export interface Report extends Page {
  readonly rows: readonly (readonly (string | number | null)[])[];
  readonly data: object;
}

export const REPORT_NAMES = ["summary", "errors", "log", "data"] as const;
export type ReportName = (typeof REPORT_NAMES)[number];

export const FORMATS = ["text", "html", "csv", "json"] as const;
export type Format = (typeof FORMATS)[number];

export const NO_DATA = "–";

/** A column is aligned to the right when it holds figures. */
export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.length > 0 && rows.every((row) => typeof row[column] === "number" || row[column] === null);
}
