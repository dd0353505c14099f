// Every key that a field may have: what a transaction says of an element besides its name.
// A key is added as in element-keys.ts, and a plain one becomes a property of `Field`.
import { type KeyRow, KeyTable, TRANSLATIONS_ROW, yesIf } from "./key-table.ts";

export const LONGEST_RECORD = 100_000;

interface Expression {
  readonly source: string;
}

/** What the builder made of a field's keys. */
interface BuiltField {
  readonly when?: readonly Expression[];
  readonly compute?: Expression;
  readonly counter?: Expression;
  readonly default?: Expression;
  readonly list?: Expression;
  readonly filter?: Expression;
  readonly among?: Expression;
  readonly required?: Expression;
  readonly readOnly?: Expression;
  readonly link?: { readonly to: { readonly name: string }; readonly cascade: boolean };
  readonly isVerified: boolean;
}

/** An expression's text on one line. */
export function sourceOf(expression: Expression | undefined): string | undefined {
  return expression?.source.replace(/\s+/g, " ").trim();
}

type FieldKeyRow = KeyRow<"field", "logic", BuiltField>;

const ROWS = {
  // It comes first, because the reader tells a field from a note or a group by its first key.
  element: {
    value: "text",
    mandatory: true,
    description: "The element's name.",
    label: "Element",
    studio: false, // The grid sets it.
    dictionary: false,
  },
  name: {
    value: "text",
    description:
      "Its name in this transaction, if that is not its element's. Two sections may each have one of a name.",
    label: "Name here",
    studio: false, // Expressions name it, and would have to follow.
    dictionary: false,
  },
  start: {
    value: { min: 1, max: LONGEST_RECORD },
    description: "Position in the record, from 1. Default: right after the field before it.",
    label: "Start position",
    studio: { section: "field" },
    dictionary: false, // It is shown among the positions.
  },
  label: {
    value: "structure",
    description: "The label on a screen, and its place.",
    label: "Label",
    studio: false, // The layout editor sets this and the next two.
    dictionary: false,
  },
  at: {
    value: "structure",
    description: "Where the field stands on a screen.",
    label: "Place",
    studio: false,
    dictionary: false,
  },
  page: {
    value: { min: 1, max: 999 },
    description: "Which of the transaction's screens it is on. Default: 1.",
    label: "Page",
    studio: false,
    dictionary: false,
  },
  protected: {
    value: "flag",
    description: "Shown but not asked in this transaction; it holds the element's default.",
    label: "Protected: shown but not asked, and holds its default",
    studio: { section: "field" },
    dictionary: false, // It is shown as not asked.
  },
  autoskip: {
    value: "flag",
    description: "On a screen, move on when this field is full.",
    label: "On a screen, move on when it is full",
    studio: { section: "field" },
    dictionary: false, // It is shown with the field's place.
  },
  when: {
    value: "expression",
    description: "A condition, such as ${QTY} > 100. Where it does not hold, this does not apply.",
    label: "Applies only when",
    studio: { section: "field", hint: "Such as ${QTY} > 100. Otherwise it is stored blank.", lines: true },
    dictionary: { group: "logic", show: ({ when }) => when?.map(sourceOf).join(" and ") || undefined },
  },
  compute: {
    value: "expression",
    description: "An expression that gives its value, so that it is not asked.",
    label: "Computed as",
    studio: { section: "field", hint: "Such as ${QTY} * ${PRICE}. It is then not asked.", lines: true },
    dictionary: { group: "logic", name: "computed", show: ({ compute }) => sourceOf(compute) },
  },
  counter: {
    value: "expression",
    description: "true for the next serial number, or the text that stands before it, such as ${GROUP}.",
    label: "Counter",
    studio: { section: "field", hint: "yes, or what stands before the serial number." },
    dictionary: {
      group: "logic",
      show: ({ counter }) => counter && (counter.source ? `after ${counter.source}` : "yes"),
    },
  },
  default: {
    value: "expression",
    description: "What an empty answer takes in this transaction: a value, or an expression.",
    label: "Default here",
    studio: { section: "field", hint: "A value, or an expression." },
    dictionary: { group: "logic", show: (built) => sourceOf(built.default) },
  },
  lookup: {
    value: "text",
    description: "The transaction in which a record must have this key.",
    label: "Looks up a record of",
    studio: { section: "field" },
    dictionary: {
      group: "logic",
      show: ({ link }) => link && `${link.to.name}${link.cascade ? ", deleted with it" : ""}`,
    },
  },
  cascade: {
    value: "flag",
    description: "Deleting the looked-up record deletes this one too.",
    label: "Delete this record along with the one that it looks up",
    studio: { section: "field", shownWith: "lookup" },
    dictionary: false, // It is shown with the lookup.
  },
  list: {
    value: "expression",
    description: "Offers the lookup's records as choices, each under this label, such as ${VENDOR.NAME}.",
    label: "List its records, each labelled",
    studio: { section: "field", shownWith: "lookup" },
    dictionary: { group: "logic", show: ({ list }) => sourceOf(list) },
  },
  filter: {
    value: "expression",
    description: "A condition that a choice must meet, in which this field stands for the choice.",
    label: "Offer only the choices for which",
    studio: { section: "field" },
    dictionary: { group: "logic", show: ({ filter }) => sourceOf(filter) },
  },
  among: {
    value: "expression",
    description: "With syntax: xpath, the earlier answers that are its choices, such as /data/people[age > 17]/name.",
    label: "Its choices are the answers at",
    studio: { section: "field", hint: "In XPath, a path such as /data/people[age > 17]/name." },
    dictionary: { group: "logic", name: "chosen among", show: ({ among }) => sourceOf(among) },
  },
  required: {
    value: "expression",
    description: "true or false, in place of the element's own; or a condition under which it must be answered.",
    label: "Required only when",
    studio: { section: "field", hint: "A condition, such as ${AGE} >= 18." },
    dictionary: { group: "logic", name: "required when", show: ({ required }) => sourceOf(required) },
  },
  readOnly: {
    value: "expression",
    description: "A condition under which it is shown but not asked. It then holds its default.",
    label: "Read-only when",
    studio: { section: "field" },
    dictionary: { group: "logic", name: "read-only when", show: ({ readOnly }) => sourceOf(readOnly) },
  },
  check: {
    value: "expression",
    description: "A condition that an answer must meet, unless it is blank.",
    label: "An answer must meet",
    studio: { section: "field", hint: "Such as ${LEFT} <= ${AGE}.", lines: true },
    dictionary: false, // It is shown among the rules.
  },
  message: {
    value: "lines",
    description: "What the participant is told when the check is not met.",
    label: "Otherwise, say",
    studio: { section: "field", shownWith: "check" },
    dictionary: false,
  },
  severity: {
    value: { oneOf: ["error", "warning"] },
    description: "With warning, the participant may override the check. Default: error.",
    label: "Only warn, and let the answer be kept",
    studio: { section: "field", shownWith: "check", on: "warning" },
    dictionary: false,
  },
  verify: {
    value: "flag",
    description: "It is typed twice.",
    label: "Have it typed twice",
    studio: { section: "field" },
    dictionary: { group: "logic", name: "verified", show: ({ isVerified }) => yesIf(isVerified) },
  },
  column: {
    value: "text",
    description: "Its heading in a table of records, if that is not its name.",
    label: "Heading in the starting records",
    studio: { section: "field" },
    dictionary: false,
  },
  hidden: {
    value: "flag",
    description: "A field that is not asked is not shown either.",
    label: "If it is not asked, do not show it either",
    studio: { section: "field" },
    dictionary: { group: "logic" },
  },
  unique: {
    value: "flag",
    description: "No two records may have the same answer, though it is not the key.",
    label: "No two records may have the same answer",
    studio: { section: "field" },
    dictionary: { group: "logic" },
  },
  fixed: {
    value: "flag",
    description: "It keeps its value when the record is changed.",
    label: "Keep its value when the record is changed",
    studio: { section: "field" },
    dictionary: { group: "logic" },
  },
  translations: TRANSLATIONS_ROW,
} as const satisfies Record<string, FieldKeyRow>;

export type FieldRows = typeof ROWS;

// A new key need not be named in these orders.
// prettier-ignore
export const FIELD_KEYS = new KeyTable<FieldKeyRow, FieldRows>(ROWS, {
  studio: [
    "when", "compute", "lookup", "default", "list", "filter", "counter", "start", "column", "cascade", "verify", "unique",
    "hidden", "fixed",
  ],
  dictionary: ["when", "compute", "counter", "default", "lookup", "list", "filter", "verify", "fixed", "unique"],
  import: [
    "element", "name", "column", "start", "when", "compute", "counter", "default", "lookup", "cascade", "unique", "filter",
    "protected", "hidden",
  ],
});
