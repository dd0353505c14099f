import { CsvError, parse } from "csv-parse/sync";

const DELIMITERS = [",", ";", "\t", "|"];

export interface TableRow {
  /** Where it starts in the file, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface TextTable {
  readonly rows: readonly TableRow[];
  readonly delimiter: string;
  /** Where the text stops being a table. */
  readonly broken?: { readonly line: number; readonly cause: string };
}

/** The rows that hold anything, from the header on. That is the first in which `isHeading` knows the most cells. */
export function readTable(text: string, isHeading: (cell: string) => boolean): TextTable {
  const lines = text.split("\n", 20);
  const headings = (line: string, delimiter: string): number =>
    line.split(delimiter).filter((cell) => isHeading(cell.replace(/^\s*"|"\s*$/g, ""))).length;
  const [best] = lines
    .flatMap((line, skipped) =>
      DELIMITERS.map((delimiter) => ({ skipped, delimiter, known: headings(line, delimiter) })),
    )
    .sort((a, b) => b.known - a.known);
  const { skipped = 0, delimiter = "," } = best ?? {};
  const body = text.slice(lines.slice(0, skipped).reduce((length, line) => length + line.length + 1, 0));

  const rows: TableRow[] = [];
  let line = skipped + 1;
  const keep = (cells: string[], { lines: read }: { lines: number }): undefined => {
    if (cells.some((cell) => cell.trim() !== "")) rows.push({ line, cells });
    line = skipped + read + 1;
  };
  try {
    parse(body, { delimiter, relax_column_count: true, relax_quotes: true, on_record: keep });
    return { rows, delimiter };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quotation mark is not closed" : error.message;
    return { rows, delimiter, broken: { line, cause } };
  }
}
