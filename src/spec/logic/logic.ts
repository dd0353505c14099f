// What makes a transaction part of an application: its conditions, rules and links to stored records.
import type { Total } from "../expression/function-names.ts";
import type { Term } from "../expression/value.ts";
import type { FormSection, RowPath } from "../sections.ts";
import type { Field } from "../spec.ts";
import type { Choice } from "../validation/validator.ts";
import type { RecordReader } from "./record-reader.ts";
import type { Table } from "./table.ts";

/** A record's values by field name, as the `data` report has them. */
export type StoredRecord = Readonly<Record<string, string>>;
/** Gives "" for a blank field. */
export type ValueOf = (field: string) => string;

/** The stored records and the date, as one session sees them. */
export interface TableStore {
  readonly today: string;
  find(table: Table, id: string): StoredRecord | undefined;
  rows(table: Table): Iterable<readonly [id: string, row: StoredRecord]>;
  /** The `id`s of the records that have this value in a field. */
  holding(table: Table, field: string, value: string): string[];
  /** The records that look up the one with this `id`. */
  referring(link: Link, id: string): (readonly [id: string, row: StoredRecord])[];
}

/** The participant's clock. Its times are ISO instants with the participant's offset, or "" where there is none. */
export interface RecordClock {
  /** In minutes ahead of UTC. */
  readonly offset: number;
  readonly recordBegan: () => string;
  /** The time of the latest input. */
  readonly now: () => string;
  /** Differs from record to record, for what is drawn at random. */
  readonly seed: () => string;
}

/** What an expression is evaluated in. */
export interface Scope {
  readonly tableStore: TableStore;
  readonly valueOf: ValueOf;
  /** A listing's parameters. */
  readonly parameterOf?: ValueOf;
  /** Within a total: the row being added up. */
  readonly item?: { readonly valueOf: ValueOf; readonly row?: number };
  /** Absent for a stored record. */
  readonly record?: RecordReader;
  readonly clock?: RecordClock;
  /** The rows of repeating sections that the expression is in, and the one that a total has reached. */
  readonly row?: RowPath;
  readonly totalRow?: RowPath;
  /** In a filter: the choice that is being tried, and the field that it is for. */
  readonly choice?: Choice;
  readonly choiceFor?: string;
}

export interface Formula extends Term<Scope> {
  readonly source: string;
  /** The record's own fields that it reads. It is not evaluated until they are all known. */
  readonly needs: readonly string[];
  /** True for the built-in condition that the row before this one is filled. */
  readonly opensRow?: boolean;
  /** The repeating sections, and their fields, that it reads in rows other than its own. */
  readonly rowNeeds?: readonly string[];
  readonly readsClock?: boolean;
  readonly syntax?: "xpath";
  /** Set on a section's condition, which all of its fields share. */
  readonly section?: FormSection;
}

/** A formula that leads to several answers. */
export interface AnswersFormula extends Formula {
  readonly answers: (scope: Scope) => readonly string[];
}

/** A field that holds the key of a record in another table. */
export interface Link {
  readonly from: Table;
  readonly field: string;
  readonly to: Table;
  /** The fields of `from` that give each part of the key. */
  readonly parts: readonly string[];
  readonly cascade: boolean;
}

export interface FieldLogic {
  /** All must hold for the field to apply. */
  readonly when: readonly Formula[];
  readonly compute?: Formula;
  readonly default?: Formula;
  /** What stands before its serial number. */
  readonly counter?: Formula;
  /** Whether a choice is offered, with the field standing for that choice. */
  readonly filter?: Formula;
  /** The earlier answers that are its choices. */
  readonly among?: AnswersFormula;
  /** The label under which each record of a lookup is offered. */
  readonly list?: Formula;
  readonly required?: Formula;
  readonly readOnly?: Formula;
}

/** Of a repeating section. */
export interface SectionLogic {
  /** Its own condition, after those of the sections around it. */
  readonly when: readonly Formula[];
  readonly count?: Formula;
}

export interface Rule {
  readonly name: string;
  readonly check: Formula;
  readonly when: readonly Formula[];
  readonly at?: string;
  readonly message?: Formula;
  readonly severity: "error" | "warning";
  /** The code of its refusal, if that is not "rule". */
  readonly code?: "range";
  /** It is checked in each row of this section. */
  readonly section?: FormSection;
  /** It is the `check` of the field `at`, and so lets a blank through. */
  readonly isFieldCheck?: boolean;
}

export interface Effect {
  /** As written: `ITEM-CODE.ON-HAND`. */
  readonly name: string;
  readonly table: Table;
  readonly field: Field;
  /** The `id` of the record that it changes. */
  readonly record: Formula;
  readonly to: Formula;
  readonly when: readonly Formula[];
}

export interface Logic {
  readonly fields: ReadonlyMap<string, FieldLogic>;
  readonly rules: readonly Rule[];
  readonly effects: readonly Effect[];
  /** A text of the spec with its `${…}` ready to be filled in, for a field's row. */
  readonly template: (text: string, field?: Field) => Formula;
  /** The fields that others depend on: "steers" if a condition reads it, and "feeds" if only a value or text does. */
  readonly drivers: ReadonlyMap<string, "steers" | "feeds">;
  /** The fields, each after those that it is worked out from. */
  readonly order: readonly string[];
  /** The fields that read each other across the rows of their section. */
  readonly recursive: ReadonlySet<string>;
  /** The fields that are worked out from themselves. They find only their earlier rows filled. */
  readonly selfReading: ReadonlySet<string>;
  readonly readsClock: boolean;
}

export interface ListingColumn {
  readonly heading: string;
  readonly value: Formula;
  readonly total?: Total;
}

export interface Listing {
  readonly name: string;
  readonly title: Formula;
  readonly from: Table;
  readonly where?: Formula;
  readonly sort: readonly { readonly value: Formula; readonly descending: boolean }[];
  readonly columns: readonly ListingColumn[];
  readonly by: readonly ListingColumn[];
  readonly across?: ListingColumn;
  /** Whether each record has a line, or only each group. */
  readonly details: boolean;
}

export interface MenuOption {
  readonly code: string;
  readonly label: string;
  /** A menu, anything that can be chosen by name, END or BACK. */
  readonly does: string;
}

export interface Menu {
  readonly name: string;
  readonly options: readonly MenuOption[];
}

export function valuesOf(row: StoredRecord | undefined): ValueOf {
  return (field) => (row && Object.hasOwn(row, field) ? (row[field] ?? "") : "");
}
