import { validateAnswer } from "../validation/validate-answer.ts";
import { failureMessage } from "../validation/messages.ts";
import type { TableRow } from "../../common/tables/csv.ts";
import { mapInSteps, type Steps } from "../../common/steps.ts";
import { readTableInSteps } from "../../common/tables/table.ts";
import { listed } from "../../common/text/words.ts";
import { likelyMeant } from "../names.ts";
import { isError, type Problem } from "../problem.ts";
import type { Field } from "../spec.ts";
import { cellText, fieldFinder, readCell, type Spelling, spellingOf } from "./table-cells.ts";
import { allHold, fitFormula } from "./fit-formula.ts";
import { type StoredRecord, type Scope, valuesOf, type TableStore } from "./logic.ts";
import type { Table } from "./table.ts";

const MOST_PROBLEMS = 100;

interface Column {
  readonly index: number;
  readonly spelling: Spelling;
}

/** A table's starting records, read from their file and checked against its validators, key and lookups. */
export class StartingRecords {
  readonly problems: Problem[] = [];
  /** The first error on each line that has one, however many there are. */
  readonly faults = new Map<number, string>();
  private readonly lines = new Map<string, number>();
  private readonly given = new Set<Field>();
  private readonly rows = new Map<string, Record<string, string>>();
  private sourceLines?: string[];

  constructor(
    private readonly table: Table,
    readonly file: string,
    readonly text: string,
  ) {}

  *read(): Steps<void> {
    const { table, file, text } = this;
    table.starting = this.rows;
    table.startingFile = file;
    table.isRead = true;
    const fieldOf = fieldFinder(table.fields);
    const { rows, broken, delimiter } = yield* readTableInSteps(text, (cell) => fieldOf(cell) !== undefined);
    const [header, ...records] = rows;
    if (broken)
      this.report(
        broken.line,
        "bad-records",
        `This is not well-formed CSV: ${broken.cause}.`,
        'Write a quotation mark inside a cell as "".',
      );
    const fields = header && this.readHeader(header, fieldFinder(table.fields, { headings: header.cells }));
    if (!fields) return;
    const columns = new Map(
      yield* mapInSteps(
        fields.entries(),
        ([index, field]) => [field, { index, spelling: spellingOf(records, index, delimiter) }] as const,
      ),
    );
    for (const record of records) {
      yield;
      if (record.cells.every((cell, index) => header.cells[index]?.trim() || cell.trim() === ""))
        this.readRecord(record, columns);
      else
        this.report(
          record.line,
          "bad-record",
          "This record has a cell under no heading.",
          `Put quotation marks around a cell that holds "${delimiter}".`,
        );
    }
  }

  /** Once every table has its records: works out the computed fields that the file left out, and follows the lookups. */
  *complete(tableStore: TableStore): Steps<void> {
    const { fields, logic, links } = this.table;
    const isDated = fields.some(
      (field) => !this.given.has(field) && /\btoday\b/i.test(logic.get(field.element.name)?.compute?.source ?? ""),
    );
    if (isDated) this.table.withTodaysValues = (row, store) => this.withTodaysValues(row, store);
    for (const [id, row] of this.rows) {
      yield;
      const line = this.lines.get(id) ?? 1;
      const scope = this.scopeOf(row, tableStore, (name, value) =>
        this.report(
          line,
          "bad-record",
          `${name} works out as ${value}, which does not fit its element.`,
          "Mend the record, or widen the element.",
        ),
      );
      const { valueOf } = scope;
      for (const { element, role, unique } of fields) {
        const [first = id] =
          unique && valueOf(element.name) ? tableStore.holding(this.table, element.name, valueOf(element.name)) : [];
        if (first !== id)
          this.report(
            line,
            "duplicate-key",
            `${element.name} is the same as on line ${this.lines.get(first)}, and must be unique.`,
            "Change one of the two.",
          );
        const { when = [] } = logic.get(element.name) ?? {};
        if (
          valueOf(element.name) === "" &&
          role === "asked" &&
          element.validator.required &&
          when.length > 0 &&
          allHold(when, scope) &&
          !logic.get(element.name)?.default
        )
          this.report(line, "bad-record", `${element.name} is blank, and this record needs it.`, "Fill it in.");
      }
      for (const { field, to, parts } of links.values()) {
        const key = to.idOf(valueOf, parts);
        if (key !== undefined && !tableStore.find(to, key))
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

  /** Recomputes the fields that depend on `today`, such as an age. */
  private withTodaysValues(stored: StoredRecord, tableStore: TableStore): StoredRecord {
    const kept = this.table.fields.filter((field) => field.role !== "computed" || this.given.has(field));
    const row = Object.fromEntries(kept.map(({ element: { name } }) => [name, valuesOf(stored)(name)]));
    const { valueOf } = this.scopeOf(row, tableStore);
    for (const { element } of this.table.fields) valueOf(element.name);
    return row;
  }

  /** A scope over the row. Reading a computed field that the row lacks computes it and stores it in the row. */
  private scopeOf(row: StoredRecord, tableStore: TableStore, onMisfit?: (name: string, value: string) => void): Scope {
    const valueOf = (name: string): string => {
      if (Object.hasOwn(row, name)) return valuesOf(row)(name);
      const { compute, when = [] } = this.table.logic.get(name) ?? {};
      const element = this.table.field(name)?.element;
      if (!compute || !element) return "";
      const { verdict: result, value } = fitFormula(element, compute, scope);
      const applies = allHold(when, scope);
      if (applies && !result.ok) onMisfit?.(name, value);
      return put(row, name, applies && result.ok ? result.value : "");
    };
    const scope: Scope = { tableStore, valueOf };
    return scope;
  }

  private readHeader(
    { line, cells }: TableRow,
    fieldOf: (heading: string) => Field | undefined,
  ): (Field | undefined)[] | undefined {
    const { name, fields, key } = this.table;
    const named = new Set(cells.map(fieldOf));
    const lacking = fields.filter((field) => !named.has(field)).map(({ element }) => element.name);
    const columns = cells.map((cell) => {
      const field = fieldOf(cell);
      // A heading close to the name of a field with no column is a typing error. Any other unknown one is only a warning.
      const meant = field ? undefined : likelyMeant(cell, lacking);
      if (meant) this.report(line, "unknown-column", `${name} has no field "${cell}".`, `Did you mean "${meant}"?`);
      else if (!field && cell.trim() !== "")
        this.report(
          line,
          "unused-column",
          `${name} has no field "${cell}", so that column is not read.`,
          "Remove it, or add the field.",
          "warning",
        );
      if (field && this.given.has(field))
        this.report(line, "duplicate-name", `The column ${cell} is given twice.`, "Remove one of the two.");
      if (field) this.given.add(field);
      return field;
    });
    const missing = fields.filter(
      (field) => !this.given.has(field) && (key.includes(field) ? field.role !== "constant" : this.isRequired(field)),
    );
    if (missing.length > 0 && !this.problems.some(isError))
      this.report(
        line,
        "missing-column",
        `There is no column for ${listed(
          missing.map(({ element }) => element.name),
          "or",
        )}.`,
        "Add it, or give its element a default.",
      );
    return this.problems.some((problem) => problem.line === line && isError(problem)) ? undefined : columns;
  }

  /** Whether every record must have a value for it, whatever its other fields hold. */
  private isRequired({ role, element: { name, validator } }: Field): boolean {
    const { when = [], default: fallback } = this.table.logic.get(name) ?? {};
    return role === "asked" && validator.required && !validator.default && !fallback && when.length === 0;
  }

  private readRecord({ line, cells }: TableRow, columns: ReadonlyMap<Field | undefined, Column>): void {
    const { table } = this;
    const row: Record<string, string> = {};
    for (const field of table.fields) {
      const { name, validator, secret } = field.element;
      const column = columns.get(field);
      const text = cellText(column && cells[column.index]);
      if (text === "" && field.role === "computed") continue;
      const result =
        column && text
          ? readCell(validator, text, column.spelling)
          : validateAnswer({ ...validator, required: this.isRequired(field) }, "");
      if (!result.ok)
        this.report(
          line,
          "bad-record",
          `${name} cannot be ${text === "" ? "blank" : `"${text}"`}.`,
          failureMessage("plain", validator, result),
        );
      put(row, name, secret ? "" : result.ok ? result.value : text);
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

  private report(
    line: number,
    code: string,
    message: string,
    fix: string,
    severity: Problem["severity"] = "error",
  ): void {
    if (severity === "error" && !this.faults.has(line)) this.faults.set(line, message);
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
      severity: count < MOST_PROBLEMS ? severity : "error",
      ...said,
      file: this.file,
      line,
      column: 1,
      source: this.sourceLines[line - 1] ?? "",
    });
  }
}

/** Sets a value safely, even for a field called `__proto__`. */
function put(row: StoredRecord, name: string, value: string): string {
  if (name === "__proto__") Object.defineProperty(row, name, { value, enumerable: true });
  else (row as Record<string, string>)[name] = value;
  return value;
}
