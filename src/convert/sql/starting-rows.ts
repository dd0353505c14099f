// A database's rows, as the starting records of the spec that was made from it.
import { addTo } from "../../common/sequences.ts";
import { csvLine } from "../../common/tables/csv.ts";
import { counted, listed, oneLine } from "../../common/text/words.ts";
import { atOnce } from "../../common/steps.ts";
import { rebuildSpec } from "../../spec/build/build-spec.ts";
import { LARGEST_RECORDS } from "../../spec/decoded-tables.ts";
import { StartingRecords } from "../../spec/logic/starting-records.ts";
import { startingTables } from "../../spec/logic/starting-tables.ts";
import { nameKey } from "../../spec/names.ts";
import type { Field, Spec } from "../../spec/spec.ts";
import type { Draft, DraftTransaction } from "../draft/draft.ts";
import type { Source } from "../import/source.ts";
import type { TableRows } from "./read-database.ts";

/** Leaving a row out orphans those that refer to it, and so on. A table that has not settled by then is left out whole. */
const MOST_ROUNDS = 20;
const MOST_QUOTED = 5;

interface Candidate {
  readonly transaction: DraftTransaction;
  readonly headings: readonly string[];
  /** Each is numbered from 1, in the database's order. */
  rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
}

/** Gives each of the draft's transactions its `records`: the rows that `spec`, built from that draft, accepts. */
export function addStartingRows(draft: Draft, spec: Spec, tables: readonly TableRows[], keep: Source["keep"]): void {
  const candidates = tables.flatMap((table) => candidateOf(draft, spec, table) ?? []);
  const refused = new Map<Candidate, string[]>();
  for (let round = 1, isSettled = false; !isSettled; round++) {
    isSettled = true;
    for (const [candidate, faults] of faultsIn(spec, candidates)) {
      if (faults.size === 0) continue;
      isSettled = false;
      const ofAll = faults.get(1) ?? (round > MOST_ROUNDS ? "Too long a chain of its rows is at fault." : undefined);
      candidate.rows = candidate.rows.filter(({ number }, index) => {
        const fault = faults.get(index + 2) ?? ofAll;
        if (fault)
          addTo(refused, candidate, `Row ${number}: ${fault.replace(/ (?:as )?on line \d+/, " as on an earlier row")}`);
        return !fault;
      });
    }
  }
  for (const candidate of candidates) {
    const { transaction, headings, rows } = candidate;
    const { name, origin, settings } = transaction;
    if (rows.length > 0) settings.records = keep(name, [headings, ...rows.map(({ cells }) => cells)]);
    const faults = refused.get(candidate) ?? [];
    const more = faults.length > MOST_QUOTED ? " …" : "";
    if (faults.length > 0)
      draft.omit(origin, `${counted(faults.length, "row")} of ${name}`, faults.slice(0, MOST_QUOTED).join(" ") + more);
  }
}

function candidateOf(draft: Draft, spec: Spec, { name, columns, rows }: TableRows): Candidate | undefined {
  const transaction = draft.transactions.find((own) => nameKey(own.name) === nameKey(name));
  const table = spec.transactions.find(name)?.table;
  if (!transaction || !table) return undefined;
  const taken = columns.flatMap((column, index) => {
    const field = table.fields.find((own) => nameKey(own.column ?? own.element.name) === nameKey(column));
    return field && !table.logic.get(field.element.name)?.compute ? [{ field, index }] : [];
  });
  const differs = (how: string, test: (cell: unknown, field: Field) => boolean): void => {
    const names = taken
      .filter(({ field, index }) => rows.some((row) => test(row[index], field)))
      .map(({ index }) => columns[index] ?? "");
    if (names.length > 0)
      draft.differs(transaction.origin, `some values of ${listed(names, "and", 8)} in ${name}`, how);
  };
  differs("Binary data is left blank.", (value) => Buffer.isBuffer(value));
  differs(
    "Line breaks and tabs become spaces, and spaces at either end are dropped.",
    (cell) => typeof cell === "string" && textOf(cell) !== cell,
  );
  differs(
    "Where the database has none, the record has the field's default.",
    (cell, { element }) => textOf(cell) === "" && element.validator.default !== undefined,
  );
  const candidate = {
    transaction,
    headings: taken.map(({ field }) => field.element.name),
    rows: rows.map((row, above) => ({ number: above + 1, cells: taken.map(({ index }) => textOf(row[index])) })),
  };
  if (Buffer.byteLength(csvOf(candidate)) <= LARGEST_RECORDS) return candidate;
  return draft.omit(
    transaction.origin,
    `the rows of ${name}`,
    `Starting records may take at most ${LARGEST_RECORDS / 2 ** 20} MB.`,
  );
}

/** By line, as the spec's own check would find them. A table takes its records once, so the spec is built anew. */
function faultsIn(spec: Spec, candidates: readonly Candidate[]): [Candidate, ReadonlyMap<number, string>][] {
  const { transactions } = rebuildSpec(spec.sources);
  const read = candidates.flatMap((candidate) => {
    const table = candidate.rows.length > 0 && transactions.find(candidate.transaction.name)?.table;
    return table ? [[candidate, new StartingRecords(table, "", csvOf(candidate))] as const] : [];
  });
  for (const [, records] of read) atOnce(records.read());
  for (const [, records] of read) atOnce(records.complete(startingTables("")));
  return read.map(([candidate, { faults }]) => [candidate, faults]);
}

function csvOf({ headings, rows }: Candidate): string {
  return [headings, ...rows.map(({ cells }) => cells)].map((cells) => `${csvLine(cells)}\n`).join("");
}

function textOf(cell: unknown): string {
  if (typeof cell === "string") return oneLine(cell).replaceAll("\0", " ").trim();
  // SQLite itself shows 15 digits; the rest is binary noise, as in 0.30000000000000004.
  if (typeof cell === "number") return String(Number(cell.toPrecision(15)));
  return typeof cell === "bigint" ? String(cell) : "";
}
