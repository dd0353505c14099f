// One of a spec's `lists`, from its own rows or from a file.
import path from "node:path";
import type * as z from "zod";
import { splitLines } from "../../common/files/decode.ts";
import { Refusal } from "../../common/refusal.ts";
import { mapInSteps, type Steps } from "../../common/steps.ts";
import { findTable, guessTable, readingsOf, rowsUnder } from "../../common/tables/table.ts";
import { counted, listed } from "../../common/text/words.ts";
import { ChoiceList } from "../choice-list.ts";
import type { listFormat } from "../format/list-format.ts";
import type { Written } from "../yaml/read-shape.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import type { ReadSource } from "./read-includes.ts";

type WrittenList = Written<z.output<typeof listFormat>>;
type Cells = readonly (string | undefined)[];

interface ListCells {
  readonly columns: Cells;
  readonly rows: readonly Cells[];
  readonly source?: readonly [file: string, text: string];
}

export interface BuiltList {
  readonly name: string;
  /** Absent when it could not be read. That has been reported, so those who name it need not say so again. */
  readonly list?: ChoiceList;
  readonly source?: ListCells["source"];
}

export function* buildList(
  name: string,
  written: WrittenList,
  node: YamlNode,
  read: ReadSource,
  language = "",
): Steps<BuiltList> {
  const cells =
    written.file === undefined ? ownCells(written, node) : yield* fileCells(written, written.file, node, read);
  if (!cells) return { name };
  const { source } = cells;
  const headings = cells.columns.map((heading = "") => heading.normalize("NFC").trim());
  const columns = headings.filter(Boolean);
  const twice = columns.find((column, index) => columns.indexOf(column) < index);
  if (twice !== undefined) {
    const at = node.at(source ? "file" : "columns");
    at.error("duplicate-name", `The column ${twice} is given twice.`, "Remove or rename one of the two.");
    return { name, source };
  }
  const rows = yield* mapInSteps(cells.rows, (row) => {
    const byColumn = new Map(headings.map((heading, index) => [heading, row[index]?.normalize("NFC") ?? ""]));
    byColumn.delete("");
    return byColumn;
  });
  const list = new ChoiceList(
    name,
    columns,
    rows,
    written.code,
    written.label,
    written.translations?.get(language)?.label,
  );
  for (const [tag, { label } = {}] of written.translations ?? [])
    if (label !== undefined && !list.column(label))
      node
        .at("translations")
        .at(tag)
        .at("label")
        .error("unknown-column", `${name} has no column "${label}".`, `Name ${listed(columns, "or")}.`);
  const unknown = (["code", "label"] as const).filter((key) => written[key] !== undefined && !list[key]);
  for (const key of unknown)
    node.at(key).error("unknown-column", `${name} has no column "${written[key]}".`, `Name ${listed(columns, "or")}.`);
  return { name, list: unknown.length === 0 ? list : undefined, source };
}

function ownCells({ columns, rows = [] }: WrittenList, node: YamlNode): ListCells | undefined {
  if (!columns?.length)
    return node.error("missing-key", "The list has no columns.", 'Give it a "file", or "columns" and "rows".');
  const tooLong = rows.findIndex((row = []) => row.length > columns.length);
  if (tooLong < 0) return { columns, rows: rows.filter((row) => row !== undefined) };
  const message = `This row has more cells than the list's ${counted(columns.length, "column")}.`;
  return node
    .at("rows")
    .at(tooLong)
    .error("bad-value", message, "Put quotation marks around a cell that holds a comma.");
}

function* fileCells(
  written: WrittenList,
  named: string,
  node: YamlNode,
  read: ReadSource,
): Steps<ListCells | undefined> {
  const at = node.at("file");
  if (written.columns ?? written.rows)
    return at.error(
      "bad-value",
      "The list has both a file and cells of its own.",
      'Remove "file", or "columns" and "rows".',
    );
  const file = path.posix.join(path.posix.dirname(node.file.name), named.replaceAll("\\", "/"));
  let text: string;
  try {
    text = read(file, "records");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return at.error(
      "bad-include",
      error.message,
      "Name a CSV or xlsx file in the workspace, by its path from this one.",
    );
  }
  const lines = splitLines(text);
  // Only the first row may be the header: a later one could hold "name" as its data.
  const readings = readingsOf({ lines: () => lines });
  const firstRows = readings.map((reading) => ({ ...reading, sample: reading.sample.slice(0, 1) }));
  const known = [written.code ?? "name", written.label ?? "label"];
  const found = findTable(firstRows, (cell) => known.includes(cell.trim()));
  const table = found?.known ? found : guessTable(firstRows);
  if (!table) return at.error("bad-records", `${file} is empty.`, "Put the names of the columns in its first row.");
  const { header, delimiter = "," } = table;
  const rows = yield* mapInSteps(rowsUnder(table), (row) => row);
  const faulty = [header, ...rows].find(
    ({ cells, unclosed }) => unclosed ?? cells.slice(header.cells.length).some((cell) => cell.trim() !== ""),
  );
  if (!faulty) return { columns: header.cells, rows: rows.map(({ cells }) => cells), source: [file, text] };
  const [fault, fix] = faulty.unclosed
    ? ["a quotation mark that is not closed", 'Write a quotation mark inside a cell as "".']
    : ["a cell under no heading", `Put quotation marks around a cell that holds "${delimiter}".`];
  return at.error("bad-records", `Line ${faulty.line} of ${file} has ${fault}.`, fix);
}
