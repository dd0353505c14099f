// Finds the table in a file: its delimiter, and its header under any title.
import { rowsIn, type TableRow } from "./csv.ts";
import { splitLines } from "../files/decode.ts";
import type { SavedFile } from "../files/saved-file.ts";
import { atOnce, mapInSteps, type Steps } from "../steps.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const ROWS_SAMPLED = 30;
/** Excel's way to say which delimiter a file has. */
const SEPARATOR_LINE = /^"?sep=.?"?$/i;

/** One way of cutting a file into cells: by a delimiter, or as one of its worksheets. */
export interface TableReading {
  readonly delimiter?: string;
  readonly sample: readonly TableRow[];
  readonly rows: () => Iterable<TableRow>;
}

export interface FoundTable extends TableReading {
  readonly header: TableRow;
  /** How many of the header's cells are known headings. */
  readonly known: number;
}

interface TextTable {
  readonly rows: readonly TableRow[];
  readonly delimiter: string;
  /** Where the text stops being a table. */
  readonly broken?: { readonly line: number; readonly cause: string };
}

export function readingsOf(
  { worksheets, lines }: Pick<SavedFile, "worksheets" | "lines">,
  delimiter?: string,
): TableReading[] {
  const ways = worksheets
    ? worksheets.filter(({ hidden }) => !hidden).map(({ rows }) => ({ rows: () => rows }))
    : (delimiter ? [delimiter] : DELIMITERS).map((tried) => ({ delimiter: tried, rows: () => rowsIn(lines(), tried) }));
  return ways.map((way) => {
    const sample: TableRow[] = [];
    for (const row of way.rows()) if (sample.push(row) === ROWS_SAMPLED) break;
    return { ...way, sample: sample.filter(({ cells }, index) => index > 0 || !SEPARATOR_LINE.test(cells.join(""))) };
  });
}

/** The header is the first row in which `isHeading` knows the most cells. */
export function findTable(
  readings: readonly TableReading[],
  isHeading: (cell: string) => boolean,
): FoundTable | undefined {
  return readings
    .flatMap((reading) =>
      reading.sample.map((header) => ({ ...reading, header, known: header.cells.filter(isHeading).length })),
    )
    .sort((a, b) => b.known - a.known)[0];
}

/** With no known heading, the header is the first row that fills over 60% of the usual number of columns. */
export function guessTable(readings: readonly TableReading[]): FoundTable | undefined {
  const [best] = readings
    .map((reading) => {
      const widths = reading.sample.map(({ cells }) => cells.length);
      const rowsOf = (width: number): number => widths.filter((other) => other === width).length;
      const [width = 0] = widths.toSorted((a, b) => rowsOf(b) - rowsOf(a) || b - a);
      return { reading, width, agreeing: width > 1 ? rowsOf(width) : 0 };
    })
    .sort((a, b) => b.agreeing - a.agreeing || b.width - a.width);
  const filled = ({ cells }: TableRow): number => cells.filter((cell) => cell.trim() !== "").length;
  const header = best?.reading.sample.find((row) => filled(row) > best.width * 0.6) ?? best?.reading.sample[0];
  return best && header && { ...best.reading, header: lowerHeader(header, best.reading.sample) ?? header, known: 0 };
}

/** Under a row with gaps that heads groups of columns, the row that names each, if it is words where the rest are numbers. */
function lowerHeader(upper: TableRow, sample: readonly TableRow[]): TableRow | undefined {
  const [next, ...records] = sample.slice(sample.indexOf(upper) + 1);
  const isFilled = (cell: string): boolean => cell.trim() !== "";
  const hasGap = upper.cells.slice(1, upper.cells.findLastIndex(isFilled)).some((cell) => !isFilled(cell));
  const isOverNumbers = (_: string, column: number): boolean =>
    records.every(({ cells }) => /^\s*[-+$]?\d/.test(cells[column] ?? ""));
  const isNames = next?.cells.every((cell) => /^\s*\p{L}/u.test(cell)) && next.cells.some(isOverNumbers);
  return hasGap && records.length > 0 && isNames ? next : undefined;
}

export function* rowsUnder({ rows, header }: FoundTable): Generator<TableRow> {
  for (const row of rows()) if (row.line > header.line) yield row;
}

/** The rows of a text from its header on, without the empty ones. */
export function readTable(text: string, isHeading: (cell: string) => boolean): TextTable {
  return atOnce(readTableInSteps(text, isHeading));
}

export function* readTableInSteps(text: string, isHeading: (cell: string) => boolean): Steps<TextTable> {
  const lines = splitLines(text);
  const table = findTable(readingsOf({ lines: () => lines }), isHeading);
  const all = table ? [table.header, ...(yield* mapInSteps(rowsUnder(table), (row) => row))] : [];
  const unclosed = all.find((row) => row.unclosed);
  return {
    rows: unclosed ? all.slice(0, all.indexOf(unclosed)) : all,
    delimiter: table?.delimiter ?? ",",
    broken: unclosed && { line: unclosed.line, cause: "a quotation mark is not closed" },
  };
}
