import type { Entry } from "../edits/edit.ts";
import { Refusal } from "../refusal.ts";
import { Names } from "../spec/names.ts";
import { type Element, type Field, isAsked, type Spec, type Transaction } from "../spec/spec.ts";
import { masked, padded } from "../words.ts";
import type { FieldSpan } from "./events.ts";

const asked = new WeakMap<Transaction, { all: Field[]; byName: Names<{ name: string; field: Field }> }>();

function askedIn(transaction: Transaction): NonNullable<ReturnType<typeof asked.get>> {
  let own = asked.get(transaction);
  if (!own) {
    const all = transaction.steps.filter(isAsked);
    asked.set(
      transaction,
      (own = { all, byName: new Names(all.map((field) => ({ name: field.element.name, field }))) }),
    );
  }
  return own;
}

export function askedFields(transaction: Transaction): readonly Field[] {
  return askedIn(transaction).all;
}

export function findAsked(transaction: Transaction, name: string): Field | undefined {
  return askedIn(transaction).byName.find(name)?.field;
}

/** @throws Refusal if the transaction does not ask for it. */
export function askedField(transaction: Transaction, name: string): Field {
  const field = findAsked(transaction, name);
  if (!field) throw new Refusal("unknown-field", `${transaction.name} does not ask for "${name}".`);
  return field;
}

export function isEnterable(activity: Transaction): boolean {
  return activity.listing !== undefined || askedFields(activity).length > 0;
}

export function enterableTransactions(spec: Spec): Transaction[] {
  return spec.transactions.all.filter(isEnterable);
}

export function spanOf({ element, start }: Field): FieldSpan {
  return { element: element.name, start, length: element.edit.length };
}

/** Sets each field's text at its start; gaps are spaces. `textOf` must give the field's full length. */
export function layOut({ fields }: Transaction, textOf: (field: Field) => string): string {
  let line = "";
  let next = 1;
  for (const field of fields.toSorted((a, b) => a.start - b.start)) {
    line += " ".repeat(field.start - next) + textOf(field);
    next = field.start + field.element.edit.length;
  }
  return line;
}

/** What may be kept of an entry: of a secret, only its length. */
export function keepable(element: Element, { text, value }: Entry): Entry {
  if (!element.secret) return { text, value };
  const stars = masked(text.trim());
  return { text: padded(stars, element.edit.length), value: stars };
}

/** An element's picture, date format or constant at its full length. */
export function pictureOf(element: Element): string {
  const { date, picture, length, default: constant } = element.edit;
  if (element.constant) return constant ? keepable(element, constant).text : " ".repeat(length);
  return date?.source ?? picture?.positions.map(({ character }) => character).join("") ?? "_".repeat(length);
}
