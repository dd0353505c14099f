import { stringify } from "csv-stringify/sync";
import { printable } from "../../words.ts";
import type { Report } from "../../document/report.ts";

/** The byte-order mark is what makes Excel read accents as UTF-8. */
export function renderCsv({ rows }: Pick<Report, "rows">): string {
  return `\ufeff${csvLines(rows)}`;
}

export function csvLines(rows: Report["rows"]): string {
  return stringify([...rows] as unknown[][], {
    record_delimiter: "windows",
    quoted_match: /[\n;]/,
    cast: { string: inert },
  });
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. A plain number is safe as it is. */
function inert(cell: string): string {
  const text = cell.split("\n").map(printable).join("\n");
  return /^\s*[=+\-@＝＋－＠]/.test(text) && !/^-\d+(?:\.\d+)?$/.test(text) ? `'${text}` : text;
}
