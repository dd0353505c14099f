// Finding things in a spec as it is written.
import { nameKey } from "../spec/names.ts";
import type { Kind } from "./change.ts";
import { type Data, dataAt, itemsOf, type Mapping, textOf } from "./data.ts";

export const SECTIONS = { element: "elements", transaction: "transactions", topic: "topics" } as const;

export function sectionOf(root: Data | undefined, kind: Kind): Mapping {
  const section = dataAt(root, [SECTIONS[kind]]);
  return section instanceof Map ? section : new Map<string, Data>();
}

/** The name as the file spells it. */
export function keyIn(section: Mapping, name: string): string | undefined {
  return section.has(name) ? name : [...section.keys()].find((key) => nameKey(key) === nameKey(name));
}

export function definitionIn(root: Data | undefined, kind: Kind, name: string): Data | undefined {
  const section = sectionOf(root, kind);
  const key = keyIn(section, name);
  return key === undefined ? undefined : section.get(key);
}

export function fieldsOf(transaction: Data | undefined): Data[] {
  return itemsOf(dataAt(transaction, ["fields"]));
}

/** A field is written as its element's name, or as a mapping. */
export function elementOf(field: Data): string {
  return textOf(field instanceof Map ? field.get("element") : field);
}

export function indexOfField(fields: readonly Data[], element: string): number {
  const wanted = nameKey(element);
  return fields.findIndex((field) => nameKey(elementOf(field)) === wanted);
}

/** The transactions that hold an element. */
export function usesOf(root: Data | undefined, element: string): string[] {
  return [...sectionOf(root, "transaction")].flatMap(([name, transaction]) =>
    indexOfField(fieldsOf(transaction), element) < 0 ? [] : [name],
  );
}

/** `QTY-2`, or the first such name that is free. */
export function freeName(name: string, taken: readonly string[]): string {
  const keys = new Set(taken.map(nameKey));
  const stem = name.replace(/-\d+$/, "");
  let count = 2;
  while (keys.has(nameKey(`${stem}-${count}`))) count += 1;
  return `${stem}-${count}`;
}
