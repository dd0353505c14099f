import { checkAnswer, type Verdict } from "../../edits/check-answer.ts";
import { faultMessage } from "../../edits/messages.ts";
import { readTable, type TableRow } from "../../files/table.ts";
import { listed } from "../../words.ts";
import { nameKey } from "../names.ts";
import type { Problem } from "../problem.ts";
import { checkWritten } from "../read-values.ts";
import type { Field } from "../spec.ts";
import { didYouMean } from "./link-tables.ts";
import { allHold, fitFormula } from "./fit-formula.ts";
import { type Row, type Scope, valuesOf, type World } from "./logic.ts";
import type { Table } from "./table.ts";

const MOST_PROBLEMS = 100;

export const headingKey = (name: string): string => nameKey(name).replace(/[\s_-]+/g, "");

/** A table's starting records, read from their file and checked against its edits, key and lookups. */
export class StartingRecords {
  readonly problems: Problem[] = [];
  private readonly lines = new Map<string, number>();
  private readonly given = new Set<Field>();
  private readonly rows = new Map<string, Record<string, string>>();
  private sourceLines?: string[];

  constructor(
    private readonly table: Table,
    readonly file: string,
    readonly text: string,
  ) {
    table.starting = this.rows;
    table.startingFile = file;
    table.isRead = true;
    const byHeading = new Map(
      table.fields.flatMap((field) =>
        [field.element.name, field.column ?? field.element.name].map(
          (heading) => [headingKey(heading), field] as const,
        ),
      ),
    );
    const { rows, broken, delimiter } = readTable(text, (cell) => byHeading.has(headingKey(cell)));
    const [header, ...records] = rows;
    if (broken)
      this.report(
        broken.line,
        "bad-records",
        `This is not well-formed CSV: ${broken.cause}.`,
        'Write a quotation mark inside a cell as "".',
      );
    const columns = header && this.readHeader(header, byHeading);
    if (columns) for (const record of records) this.readRecord(record, columns, delimiter);
  }

  /** Once every table has its records: works out the computed fields that the file left out, and follows the lookups. */
  complete(world: World): void {
    const { fields, logic, links } = this.table;
    const isDated = fields.some(
      (field) => !this.given.has(field) && /\btoday\b/i.test(logic.get(field.element.name)?.compute?.source ?? ""),
    );
    if (isDated) this.table.onTheDay = (row, own) => this.onTheDay(row, own);
    for (const [id, row] of this.rows) {
      const line = this.lines.get(id) ?? 1;
      const scope = this.scopeOf(row, world, (name, value) =>
        this.report(
          line,
          "bad-record",
          `${name} works out as ${value}, which does not fit its element.`,
          "Mend the record, or widen the element.",
        ),
      );
      const { valueOf } = scope;
      for (const { element, role } of fields) {
        const { when = [] } = logic.get(element.name) ?? {};
        if (
          valueOf(element.name) === "" &&
          role === "asked" &&
          element.edit.required &&
          when.length > 0 &&
          allHold(when, scope) &&
          !logic.get(element.name)?.default
        )
          this.report(line, "bad-record", `${element.name} is blank, and this record needs it.`, "Fill it in.");
      }
      for (const { field, to, parts } of links.values()) {
        const key = to.idOf(valueOf, parts);
        if (key !== undefined && !world.find(to, key))
          this.report(
            line,
            "orphan",
            `${field} is ${valueOf(field)}, and ${to.name} has no such record.`,
            `Mend it, or add that record to ${to.startingFile ?? `the records of ${to.name}`}.`,
          );
      }
    }
    this.problems.sort((a, b) => a.line - b.line);
  }

  /** An age, say, is not the same in every session. */
  private onTheDay(stored: Row, world: World): Row {
    const kept = this.table.fields.filter((field) => field.role !== "computed" || this.given.has(field));
    const row = Object.fromEntries(kept.map(({ element: { name } }) => [name, valuesOf(stored)(name)]));
    const { valueOf } = this.scopeOf(row, world);
    for (const { element } of this.table.fields) valueOf(element.name);
    return row;
  }

  /** Reading a computed field that the row lacks works it out, and puts it there. */
  private scopeOf(row: Row, world: World, onMisfit?: (name: string, value: string) => void): Scope {
    const valueOf = (name: string): string => {
      if (Object.hasOwn(row, name)) return valuesOf(row)(name);
      const { compute, when = [] } = this.table.logic.get(name) ?? {};
      const element = this.table.field(name)?.element;
      if (!compute || !element) return "";
      const { verdict, value } = fitFormula(element, compute, scope);
      const applies = allHold(when, scope);
      if (applies && !verdict.ok) onMisfit?.(name, value);
      return put(row, name, applies && verdict.ok ? verdict.value : "");
    };
    const scope: Scope = { world, valueOf };
    return scope;
  }

  private readHeader(
    { line, cells }: TableRow,
    byHeading: ReadonlyMap<string, Field>,
  ): (Field | undefined)[] | undefined {
    const { name, fields, key } = this.table;
    const names = fields.map(({ element }) => element.name);
    const columns = cells.map((cell) => {
      const field = byHeading.get(headingKey(cell));
      if (!field && cell.trim() !== "")
        this.report(
          line,
          "unknown-column",
          `${name} has no field "${cell}".`,
          didYouMean(cell, names, `The first row names the fields: ${listed(names, "and")}.`),
        );
      if (field && this.given.has(field))
        this.report(line, "duplicate-name", `The column ${cell} is given twice.`, "Remove one of the two.");
      if (field) this.given.add(field);
      return field;
    });
    const missing = fields.filter(
      (field) => !this.given.has(field) && (key.includes(field) ? field.role !== "constant" : this.isRequired(field)),
    );
    if (missing.length > 0 && this.problems.length === 0)
      this.report(
        line,
        "missing-column",
        `There is no column for ${listed(
          missing.map(({ element }) => element.name),
          "or",
        )}.`,
        "Add it, or give its element a default.",
      );
    return this.problems.some((problem) => problem.line === line) ? undefined : columns;
  }

  /** In every record, whatever its other fields hold. */
  private isRequired({ role, element: { name, edit } }: Field): boolean {
    const { when = [], default: fallback } = this.table.logic.get(name) ?? {};
    return role === "asked" && edit.required && !edit.default && !fallback && when.length === 0;
  }

  private readRecord({ line, cells }: TableRow, columns: readonly (Field | undefined)[], delimiter: string): void {
    const { table } = this;
    if (cells.some((cell, index) => !columns[index] && cell.trim() !== ""))
      return this.report(
        line,
        "bad-record",
        "This record has a cell under no heading.",
        `Put quotation marks around a cell that holds "${delimiter}".`,
      );
    const row: Record<string, string> = {};
    const texts = new Map(columns.map((field, index) => [field, cells[index] ?? ""]));
    for (const field of table.fields) {
      const { name, edit, secret } = field.element;
      const text = texts.get(field)?.trim() ?? "";
      if (text === "" && field.role === "computed") continue;
      const verdict =
        text === "" ? checkAnswer({ ...edit, required: this.isRequired(field) }, "") : readCell(field, text, delimiter);
      if (!verdict.ok)
        this.report(
          line,
          "bad-record",
          `${name} cannot be ${text === "" ? "blank" : `"${text}"`}.`,
          faultMessage("plain", edit, verdict),
        );
      put(row, name, secret ? "" : verdict.ok ? verdict.value : text);
    }
    const id = table.key.length > 0 ? table.idOf(valuesOf(row)) : `line ${line}`;
    const first = this.lines.get(id ?? "");
    if (id === undefined && this.problems.at(-1)?.line !== line)
      this.report(line, "bad-record", "The key of this record is blank.", "Fill it in.");
    if (id === undefined) return;
    const shownKey = (): string => table.key.map(({ element }) => valuesOf(row)(element.name)).join(", ");
    if (first)
      return this.report(
        line,
        "duplicate-key",
        `The key ${shownKey()} is a duplicate of the one on line ${first}.`,
        "Remove one of the two, or give it another key.",
      );
    this.lines.set(id, line);
    this.rows.set(id, row);
  }

  private report(line: number, code: string, message: string, fix: string): void {
    const count = this.problems.length;
    if (count > MOST_PROBLEMS) return;
    this.sourceLines ??= this.text.split("\n");
    const said =
      count < MOST_PROBLEMS
        ? { code, message, fix }
        : {
            code: "too-many",
            message: `There are more than ${MOST_PROBLEMS} problems in this file.`,
            fix: "Mend the others first.",
          };
    this.problems.push({
      severity: "error",
      ...said,
      file: this.file,
      line,
      column: 1,
      source: this.sourceLines[line - 1] ?? "",
    });
  }
}

/** A spreadsheet drops leading zeros and trailing decimals, so a number is read by its value. */
export function readCell({ element: { edit } }: Field, text: string, delimiter: string): Verdict {
  const { numeric } = edit.picture ?? {};
  // Where commas part the cells they are no decimal mark; elsewhere one that cannot be grouping is.
  const mark = delimiter !== "," && /,(?!\d{3}\b)\d+$/.test(text) ? "," : ".";
  if (!numeric || edit.date || edit.multiple) return checkWritten(edit, text);
  return edit.free === "," ? checkWritten(edit, text) : checkAnswer({ ...edit, free: mark }, text);
}

/** A field may be called anything, `__proto__` too. */
function put(row: Row, name: string, value: string): string {
  if (name === "__proto__") Object.defineProperty(row, name, { value, enumerable: true });
  else (row as Record<string, string>)[name] = value;
  return value;
}
