// What `${NAME}` means in a transaction: its own fields, looked-up records, repeated rows and other tables.
import type { ChoiceList } from "../choice-list.ts";
import { compileExpression, type Rows, type Vocabulary } from "../expression/compile.ts";
import { cellTerm } from "../expression/list-terms.ts";
import { ExpressionError, numberOf, type Term } from "../expression/value.ts";
import { likelyMeant, nameKey, type Names } from "../names.ts";
import { type FormItem, isSection, repeatsAround } from "../sections.ts";
import type { Element, Field, Repetition } from "../spec.ts";
import { choicesWith } from "../validation/checks/choices.ts";
import { isYearOnly } from "../validation/checks/date.ts";
import { choiceFinder } from "./chosen-row.ts";
import type { Filter } from "./filter-choices.ts";
import { type Scope, type ValueOf, valuesOf } from "./logic.ts";
import { acrossRows, isInOwnRow, OutsideRowsError, positionTerm } from "./row-terms.ts";
import { shownValue } from "./shown-value.ts";
import { inRow, type Table, typeOf, typeOfCodes } from "./table.ts";

export interface FormulaContext {
  readonly table: Table;
  readonly tables: Names<Table>;
  /** The row of a repeating group that the expression belongs to. */
  readonly row?: Repetition;
  readonly parameters?: Names<Element>;
  /** The field or section that the expression belongs to. */
  readonly owner?: FormItem;
  readonly syntax?: "casts" | "xpath";
  readonly isFilter?: boolean;
  /** In a default, `now` is when the record began, so that what is offered is what is stored. */
  readonly isDefault?: boolean;
  readonly lists?: Names<ChoiceList>;
}

/** A repeated field was named where no row is meant. A rule or an effect is then made for each row. */
export class NoRowError extends ExpressionError {
  constructor(readonly repetition: Repetition) {
    const { of } = repetition;
    super(
      "unknown-name",
      `${of} is repeated, so it has no one value here.`,
      `Write sum(\${${of}}), count(…), or \${${inRow(of, 1)}} for one row.`,
    );
  }
}

/** The record in which a name is resolved: the one being entered, a looked-up one, or each one in a total. */
interface RecordSource {
  readonly table: Table;
  readonly values: (scope: Scope) => ValueOf;
  readonly isOwn: boolean;
  /** In a total over referring records: whether this row of a group looks up the record being entered. */
  readonly rowRefersBack?: (scope: Scope, group: string, row: number) => boolean;
  readonly rows?: Rows<Scope>;
}

/** A field of a record. In a total over repeated rows, which field that is depends on the row. */
export interface Reference {
  readonly record: RecordSource;
  readonly field: Field;
  readonly nameIn: (scope: Scope) => string;
  readonly rows?: Rows<Scope>;
  /** Set where its value cannot be had by name: in another row of a repeating section. */
  readonly read?: (scope: Scope) => string;
  /** Set where a column of the field's list is meant. */
  readonly column?: string;
  /** The `id` of the record, if it was looked up. */
  readonly id?: (scope: Scope) => string | undefined;
}

/** Resolves the names in one expression, and collects in `needs` the fields that they read. */
export class FieldVocabulary implements Vocabulary<Scope> {
  readonly needs = new Set<string>();
  readonly rowNeeds = new Set<string>();
  readsClock = false;
  /** In a filter: the columns that it reads of the choice being tried, until it reads more of it than those. */
  triedColumns?: Set<string>;
  readonly today: Term<Scope> = { type: "date", value: ({ tableStore }) => tableStore.today || null };

  constructor(private readonly context: FormulaContext) {
    if (context.isFilter) this.triedColumns = new Set();
  }

  name(text: string, inTotal: boolean): Term<Scope> & { rows?: Rows<Scope> } {
    const parameter = this.context.parameters?.find(text);
    if (parameter) return termOf(parameter, (scope) => scope.parameterOf?.(parameter.name) ?? "");
    if (nameKey(text) === "TODAY" && !this.context.table.field(text)) return this.today;
    if (nameKey(text) === "NOW" && !this.context.table.near(text, this.context.owner)) return this.now();
    const reference = this.reference(text, inTotal);
    if (this.triedColumns) this.noteTried(reference, text, inTotal);
    const { record, field, nameIn, rows, read, column } = reference;
    if (field.element.secret)
      throw new ExpressionError(
        "unknown-name",
        `${field.element.name} is secret, so nothing may be worked out from it.`,
        'To have it typed twice, use "verify".',
      );
    const stored = read ?? ((scope: Scope): string => record.values(scope)(nameIn(scope)));
    const { choices, list } = field.element.validator;
    const choiceOf = choices && choiceFinder(reference);
    if (list && column !== undefined)
      return { ...cellTerm(list, column, (scope: Scope) => choiceOf?.(scope, stored(scope))?.columns), rows };
    return { ...termOf(field.element, stored), choiceOf, rows };
  }

  now(): Term<Scope> {
    const { parameters, isDefault } = this.context;
    if (parameters) throw new ExpressionError("unknown-name", "A listing has no time of day.", "Use today.");
    this.readsClock = true;
    return instantTerm(isDefault);
  }

  list(name: string): ChoiceList {
    const { lists } = this.context;
    const list = lists?.find(name);
    if (list) return list;
    const meant = likelyMeant(name, lists?.names ?? []);
    const fix = meant ? `Did you mean "${meant}"?` : 'Add it under "lists".';
    throw new ExpressionError("unknown-name", `There is no list "${name}".`, fix);
  }

  position(): Term<Scope> {
    return positionTerm(this.context.owner, this.context.row?.row);
  }

  /** @throws ExpressionError */
  reference(text: string, inTotal: boolean): Reference {
    return this.resolve({ table: this.context.table, values: ({ valueOf }) => valueOf, isOwn: true }, text, inTotal);
  }

  private noteTried({ record, field, column, read }: Reference, text: string, inTotal: boolean): void {
    const { owner } = this.context;
    const isOwnCell = record.isOwn && field === owner && !read && !inTotal && column !== undefined;
    const cell = isOwnCell ? field.element.validator.list?.column(column.trim()) : undefined;
    if (cell !== undefined) return void this.triedColumns?.add(cell);
    // Another name may still go through the field's own code, as a lookup does.
    const alone = new FieldVocabulary(this.context);
    alone.reference(text, inTotal);
    if (!owner || isSection(owner) || alone.needs.has(owner.element.name)) this.triedColumns = undefined;
  }

  private resolve(record: RecordSource, text: string, inTotal: boolean): Reference {
    const whole = this.fieldOf(record, text, inTotal);
    if (whole) return whole;
    // A name may itself hold a point.
    for (const { index } of text.matchAll(/\./g)) {
      const [head, rest] = [text.slice(0, index), text.slice(index + 1)];
      const looking = this.fieldOf(record, head, inTotal);
      if (looking?.field.element.validator.list && !looking.record.table.links.has(looking.field.element.name))
        return this.inList(looking, rest);
      if (looking) return this.throughLookup(looking, rest, inTotal);
      const other = this.context.tables.find(head);
      if (other) return this.resolve(this.recordsOf(other, record, text, inTotal), rest, inTotal);
    }
    const { table } = record;
    const lookedUp = [...table.links.values()].find(({ to }) => to.field(text));
    const meant = lookedUp
      ? `${lookedUp.field.replace(/\(\d+\)$/, "")}.${text}`
      : likelyMeant(
          text.split(".")[0] ?? "",
          table.fields.map(({ element, repeats }) => repeats?.of ?? element.name),
        );
    throw new ExpressionError(
      "unknown-name",
      `${table.name} has no field "${text}".`,
      meant ? `Did you mean "${meant}"?` : `Name one of the fields of ${table.name}.`,
    );
  }

  private fieldOf(record: RecordSource, text: string, inTotal: boolean): Reference | undefined {
    const { table, isOwn, values } = record;
    const near = isOwn ? table.near(text.trim(), this.context.owner) : undefined;
    if (near && !isSection(near) && near.section && near.role !== "note" && !near.repeats)
      return this.inSection(record, near, inTotal);
    const repeated = table.field(inRow(text.trim(), 1))?.repeats;
    const { row } = this.context;
    const isOwnRow = repeated && isOwn && !inTotal && row?.group === repeated.group;
    const field = table.field(isOwnRow ? inRow(repeated.of, row.row) : text);
    if (field) {
      if (isOwn) this.needs.add(field.element.name);
      return { record, field, nameIn: () => field.element.name, rows: record.rows };
    }
    if (!repeated) return undefined;
    if (!inTotal || record.rows?.within !== undefined) throw new NoRowError(repeated);
    const numbers = Array.from({ length: repeated.most }, (_, index) => index + 1);
    if (isOwn)
      for (const number of numbers) this.needs.add(inRow(repeated.of, number)).add(inRow(repeated.first, number));
    const rowsOf = (scope: Scope): Scope[] =>
      numbers
        .filter(
          (number) =>
            values(scope)(inRow(repeated.first, number)) !== "" &&
            (record.rowRefersBack?.(scope, repeated.group, number) ?? true),
        )
        .map((number) => ({ ...scope, item: { valueOf: scope.item?.valueOf ?? values(scope), row: number } }));
    const each = (scope: Scope): Scope[] => (record.rows?.each(scope) ?? [scope]).flatMap(rowsOf);
    const first = table.field(inRow(repeated.of, 1)) as Field;
    return {
      record,
      field: first,
      nameIn: ({ item }) => inRow(repeated.of, item?.row ?? 1),
      rows: { name: `${table.name} ${repeated.group}`, within: [record.rows?.name ?? ""], each },
    };
  }

  private inSection(record: RecordSource, field: Field, inTotal: boolean): Reference {
    const { name } = field.element;
    const sections = repeatsAround(field);
    if (sections.length > 0 && inTotal) {
      for (const own of [...sections, field.element]) this.rowNeeds.add(own.name);
      return { record, field, nameIn: () => name, ...acrossRows(field, this.context.owner) };
    }
    if (!isInOwnRow(field, this.context.owner)) throw new OutsideRowsError(field);
    this.needs.add(name);
    return { record, field, nameIn: () => name };
  }

  private inList(reference: Reference, column: string): Reference {
    const { name, validator } = reference.field.element;
    const { isFilter, owner } = this.context;
    if (validator.multiple && !(isFilter && owner === reference.field))
      throw new ExpressionError(
        "unknown-name",
        `${name} holds several choices, so "${column}" has no one value here.`,
        "Use lookup(…) with choice(…) for one of them.",
      );
    return { ...reference, column };
  }

  private throughLookup({ record, field, nameIn, rows }: Reference, rest: string, inTotal: boolean): Reference {
    const link = record.table.links.get(field.element.name);
    const name = field.repeats?.of ?? field.element.name;
    if (!link)
      throw new ExpressionError(
        "unknown-name",
        `${name} looks nothing up, so it has no "${rest}".`,
        `Give the field ${name} a "lookup".`,
      );
    if (record.isOwn) for (const part of link.parts) this.needs.add(part);
    const id = (scope: Scope): string | undefined =>
      link.to.idOf(record.values(scope), record.table.links.get(nameIn(scope))?.parts);
    const values = (scope: Scope): ValueOf => valuesOf(scope.tableStore.find(link.to, id(scope) ?? ""));
    const found = this.resolve({ table: link.to, values, isOwn: false, rows }, rest, inTotal);
    return { id, ...found };
  }

  /** The records of `other` that look up this record or, if `other` has no such lookup, all of them. */
  private recordsOf(
    other: Table,
    { table, values, isOwn, rows }: RecordSource,
    text: string,
    inTotal: boolean,
  ): RecordSource {
    if (!inTotal || rows) {
      const fix = `Total them, as in sum(\${${text}}); or write the name of the field that looks one up before the point.`;
      throw new ExpressionError(
        "unknown-name",
        `${other.name} has many records, so "${text}" has no one value here.`,
        fix,
      );
    }
    other.isRead = true;
    const links = table.dependants.filter(({ from }) => from === other);
    if (isOwn && links.length > 0) for (const { element } of table.key) this.needs.add(element.name);
    const each = (scope: Scope): Scope[] => {
      const id = table.idOf(values(scope)) ?? "";
      const found =
        links.length > 0
          ? new Map(links.flatMap((link) => scope.tableStore.referring(link, id)))
          : scope.tableStore.rows(other);
      return Array.from(found, ([, row]) => ({ ...scope, item: { valueOf: valuesOf(row) } }));
    };
    const rowRefersBack: RecordSource["rowRefersBack"] = (scope, group, row) => {
      const inGroup = links.filter(({ field }) => other.field(field)?.repeats?.group === group);
      const inThisRow = inGroup.filter(({ field }) => other.field(field)?.repeats?.row === row);
      return (
        inGroup.length === 0 ||
        inThisRow.some(
          ({ parts }) => table.idOf(scope.item?.valueOf ?? scope.valueOf, parts) === table.idOf(values(scope)),
        )
      );
    };
    return {
      rowRefersBack,
      table: other,
      values: ({ item }) => item?.valueOf ?? valuesOf(undefined),
      isOwn: false,
      rows: { name: other.name, each },
    };
  }
}

/** The participant's time, to the second, or that at which the record began. With only a date, it is that day's start. */
export function nowIn({ clock, tableStore: { today } }: Scope, atStart = false): string {
  const now = (atStart ? clock?.recordBegan() : clock?.now())?.replace(/\.\d+/, "") ?? "";
  return now.includes("T") ? now : clock && today ? `${today}T00:00:00` : "";
}

function instantTerm(atStart: boolean | undefined): Term<Scope> {
  return { type: "date", hasTime: true, value: (scope) => nowIn(scope, atStart) || null };
}

function termOf(element: Element, stored: (scope: Scope) => string): Term<Scope> {
  const { validator } = element;
  const { choices, picture, date, separator } = validator;
  const type = typeOf(element);
  const placesOfCodes = choices && type === "digits" ? typeOfCodes(choices).places : 0;
  return {
    type,
    places: validator.type === "decimal" ? validator.places : (picture?.numeric?.places ?? placesOfCodes),
    hasTime: validator.type === "time" || validator.type === "datetime" || undefined,
    isYear: isYearOnly(date) || undefined,
    separator,
    choiceOf: choices && ((_, value) => choicesWith(validator, value)[0]),
    value: (scope) => (type === "number" ? numberOf(stored(scope)) : stored(scope) || null),
    shown: (scope) => shownValue(element, stored(scope)),
  };
}

/** @throws ExpressionError */
export function compileFormula(source: string, context: FormulaContext): Filter {
  const vocabulary = new FieldVocabulary(context);
  const term = compileExpression(source, vocabulary);
  return {
    ...term,
    source,
    needs: [...vocabulary.needs],
    rowNeeds: [...vocabulary.rowNeeds],
    readsClock: vocabulary.readsClock,
    triedColumns: vocabulary.triedColumns && [...vocabulary.triedColumns],
  };
}
