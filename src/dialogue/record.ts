import type { Entry } from "../edits/edit.ts";
import { Refusal } from "../refusal.ts";
import { Names } from "../spec/names.ts";
import type { Element, Field, Spec, Transaction } from "../spec/spec.ts";
import { masked, padded } from "../words.ts";
import type { FieldSpan, RecordStored } from "./events.ts";
import { say } from "./wording.ts";

export function askedFields({ fields }: Transaction): Field[] {
  return fields.filter(({ element }) => !element.constant);
}

const askedElements = new WeakMap<Transaction, Names<Element>>();

/** @throws Refusal if the transaction does not ask for it. */
export function askedElement(transaction: Transaction, name: string): Element {
  const elements = askedElements.get(transaction) ?? new Names(askedFields(transaction).map(({ element }) => element));
  askedElements.set(transaction, elements);
  const element = elements.find(name);
  if (!element) throw new Refusal("unknown-field", `${transaction.name} does not ask for "${name}".`);
  return element;
}

export function enterableTransactions(spec: Spec): Transaction[] {
  return spec.transactions.all.filter((transaction) => askedFields(transaction).length > 0);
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

/** `entries` holds every asked field; constants supply themselves. */
export function storeRecord(spec: Spec, transaction: Transaction, entries: ReadonlyMap<string, Entry>): RecordStored {
  const entryOf = ({ element }: Field): Entry => {
    const entry = element.constant
      ? (element.edit.default ?? { text: " ".repeat(element.edit.length), value: "" })
      : entries.get(element.name);
    if (!entry) throw new Error(`${transaction.name} was stored with no answer for ${element.name}`);
    return keepable(element, entry);
  };
  return {
    type: "record-stored",
    text: layOut(transaction, (field) => entryOf(field).text),
    values: Object.fromEntries(transaction.fields.map((field) => [field.element.name, entryOf(field).value])),
    message: say(spec, "record-stored"),
  };
}

/** An element's picture, date format or constant at its full length. */
export function pictureOf(element: Element): string {
  const { date, picture, length, default: constant } = element.edit;
  if (element.constant) return constant ? keepable(element, constant).text : " ".repeat(length);
  return date?.source ?? picture?.positions.map(({ character }) => character).join("") ?? "_".repeat(length);
}
