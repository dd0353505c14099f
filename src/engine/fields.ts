import { Refusal } from "../common/refusal.ts";
import { lengthOf, masked, padded } from "../common/text/words.ts";
import { Names } from "../spec/names.ts";
import { findInRows } from "../spec/sections.ts";
import { type Element, type Field, isAsked, type Spec, type Transaction } from "../spec/spec.ts";
import type { FieldValue } from "../spec/validation/validator.ts";
import type { FieldSpan } from "./events.ts";

/** Clients may name any row at all, so only so many are kept. */
const MOST_REMEMBERED = 20_000;

interface AskedFields {
  readonly all: readonly Field[];
  readonly byName: Names<{ name: string; field: Field }>;
  /** Those that have been found, with their rows. */
  readonly inRows: Map<string, Field>;
}

const askedCache = new WeakMap<Transaction, AskedFields>();

function askedIn(transaction: Transaction): AskedFields {
  let own = askedCache.get(transaction);
  if (!own) {
    const all = transaction.steps.filter(isAsked);
    askedCache.set(
      transaction,
      (own = { all, byName: new Names(all.map((field) => ({ name: field.element.name, field }))), inRows: new Map() }),
    );
  }
  return own;
}

/** Those of a repeating section are there once, with no row. */
export function askedFields(transaction: Transaction): readonly Field[] {
  return askedIn(transaction).all;
}

/** A field of a repeating section is named with its row, as in `age(2)`. */
export function findAsked(transaction: Transaction, name: string): Field | undefined {
  const { byName, inRows } = askedIn(transaction);
  if (!transaction.rowFields) return byName.find(name)?.field;
  const field = inRows.get(name) ?? findInRows(name, (written) => byName.find(written)?.field);
  if (field?.element.name === name && inRows.size < MOST_REMEMBERED) inRows.set(name, field);
  return field;
}

const stepMaps = new WeakMap<Transaction, Map<string, Field>>();

/** By the exact names that the spec gives them, which have no row. */
function stepsOf(activity: Transaction): ReadonlyMap<string, Field> {
  const steps = stepMaps.get(activity) ?? new Map(activity.steps.map((step) => [step.element.name, step]));
  stepMaps.set(activity, steps);
  return steps;
}

/** Any step by its exact name, with its row. */
export function findStep(activity: Transaction, name: string): Field | undefined {
  const steps = stepsOf(activity);
  return activity.rowFields ? findInRows(name, (written) => steps.get(written)) : steps.get(name);
}

/** @throws Refusal if the transaction does not ask for it. */
export function askedField(transaction: Transaction, name: string): Field {
  const field = findAsked(transaction, name);
  if (!field) throw new Refusal("unknown-field", `${transaction.name} does not ask for "${name}".`);
  return field;
}

/** Whether a participant can choose it: it asks for something, or is a listing. */
export function isEnterable(activity: Transaction): boolean {
  return activity.listing !== undefined || askedFields(activity).length > 0;
}

export function enterableTransactions(spec: Spec): Transaction[] {
  return spec.transactions.all.filter(isEnterable);
}

export function spanOf({ element, start }: Field): FieldSpan {
  return { element: element.name, start, length: element.validator.length };
}

const inRecordOrder = new WeakMap<readonly Field[], Field[]>();

/**
 * Sets each field's text at its start; gaps are spaces. `textOf` must give at least the field's full length. An answer
 * with a `type` may be longer: it is cut and ends in "…" here, and is whole in the record's values.
 */
export function layOut({ fields }: Transaction, textOf: (field: Field) => string): string {
  let line = "";
  let next = 1;
  if (!inRecordOrder.has(fields))
    inRecordOrder.set(
      fields,
      fields.toSorted((a, b) => a.start - b.start),
    );
  for (const field of inRecordOrder.get(fields) ?? []) {
    line += " ".repeat(field.start - next) + cutToFit(field, textOf(field));
    next = field.start + field.element.validator.length;
  }
  return line;
}

export function cutToFit(
  {
    element: {
      validator: { length },
    },
  }: Field,
  text: string,
): string {
  return text.length > length && lengthOf(text) > length ? `${[...text].slice(0, length - 1).join("")}…` : text;
}

/** The value as it may be logged: a secret becomes one asterisk for each character. */
export function maskIfSecret(element: Element, { text, value }: FieldValue): FieldValue {
  if (!element.secret) return { text, value };
  const stars = masked(text.trim());
  return { text: padded(stars, element.validator.length), value: stars };
}

/** An element's picture, date format or constant at its full length. */
export function pictureOf(element: Element): string {
  const { date, picture, length, default: constant } = element.validator;
  if (element.constant) return constant ? maskIfSecret(element, constant).text : " ".repeat(length);
  if (element.validator.sign)
    return element.validator.sign === "last" ? `${"9".repeat(length - 1)}S` : "9".repeat(length);
  return date?.source ?? picture?.positions.map(({ character }) => character).join("") ?? "_".repeat(length);
}
