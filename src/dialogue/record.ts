import type { Entry } from "../edits/edit.ts";
import type { Element, Field, Spec, Transaction } from "../spec/spec.ts";
import { lengthOf, padded } from "../words.ts";
import type { FieldSpan, RecordStored } from "./events.ts";
import { say } from "./wording.ts";

export function askedFields({ fields }: Transaction): Field[] {
  return fields.filter(({ element }) => !element.constant);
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

export function masked(text: string): string {
  return "*".repeat(lengthOf(text));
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
    message: say(spec.messages, "record-stored"),
  };
}
