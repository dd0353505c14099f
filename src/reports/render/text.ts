import stringWidth from "string-width";
import { underline } from "../../underline.ts";
import { printable, ruler } from "../../words.ts";
import {
  type Bars,
  type Cell,
  isNumeric,
  NO_DATA,
  type Page,
  type Ruled,
  type Section,
  type Table,
} from "../report.ts";

const LONGEST_BAR = 40;

export function renderText({ title, finding, facts, sections }: Page): string {
  const parts = [
    [title.toUpperCase(), printable(finding)],
    grid(
      facts.map((fact) => fact.map(printable)),
      [],
    ),
    ...sections.map(sectionLines),
  ];
  return `${parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

function sectionLines({ heading, note, body }: Section): string[] {
  const lines = body.kind === "table" ? tableLines(body) : body.kind === "bars" ? barLines(body) : ruledLines(body);
  return [printable(heading), ...(note ? [printable(note)] : []), ...lines.map((line) => `  ${line}`)];
}

function tableLines(table: Table): string[] {
  const [head, body, totals] = [[table.columns], table.rows, table.totals ?? []].map((rows) => rows.flatMap(rowLines));
  const lines = grid(
    [head, body, totals].flatMap((rows) => rows ?? []),
    table.columns.map((_, column) => isNumeric(table, column)),
  );
  const rule = "-".repeat(Math.min(100, widest(lines)));
  const end = 1 + (body?.length ?? 0);
  return [
    ...lines.slice(0, 1),
    rule,
    ...lines.slice(1, end),
    ...(end < lines.length ? [rule] : []),
    ...lines.slice(end),
  ];
}

/** A row takes as many lines as its tallest cell. */
function rowLines(row: readonly Cell[]): string[][] {
  const cells = row.map(cellLines);
  const height = Math.max(...cells.map((lines) => lines.length));
  return Array.from({ length: height }, (_, line) => cells.map((lines) => lines[line] ?? ""));
}

function cellLines(cell: Cell): string[] {
  if (cell === null) return [NO_DATA];
  if (typeof cell !== "object") return String(cell).split("\n").map(printable);
  return cell.column === undefined ? [printable(cell.text)] : underline(cell.text, cell.column);
}

function barLines({ bars }: Bars): string[] {
  const scale = Math.min(1, LONGEST_BAR / Math.max(...bars.map(({ value }) => value)));
  return grid(
    bars.map(({ label, value }) => [printable(label), String(value), "█".repeat(Math.ceil(value * scale))]),
    [false, true],
  );
}

function ruledLines({ length, lines }: Ruled): string[] {
  const width = widest(lines.map(({ label }) => label));
  return [{ label: "", text: ruler(length) }, ...lines].map(
    ({ label, text }) => `${label.padStart(width)}  ${printable(text)}`,
  );
}

function grid(rows: readonly (readonly string[])[], toRight: readonly boolean[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => widest(rows.map((row) => row[column] ?? "")));
  const aligned = (cell: string, column: number): string => {
    const fill = " ".repeat((widths[column] ?? 0) - stringWidth(cell));
    return toRight[column] ? fill + cell : cell + fill;
  };
  return rows.map((row) => row.map(aligned).join("  ").trimEnd());
}

function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, stringWidth(text)), 0);
}
