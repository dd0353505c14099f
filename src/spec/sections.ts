// A transaction's sections, and the names that a repeating section's fields have in each row.
import type { Field } from "./spec.ts";

/** A row of each repeating section around a field, the outermost first. Rows count from 1. */
export type RowPath = readonly number[];

export const NO_ROWS: RowPath = [];

export interface FormSection {
  /** No field or other section of the transaction has it. The transaction's own outermost section has none. */
  readonly name: string;
  /** What expressions near it call it. */
  readonly shortName: string;
  readonly heading?: string;
  /** The heading as it was written, if that holds markup. */
  readonly markedHeading?: string;
  /** Whether a web form keeps it on one page, if it says. */
  readonly together?: boolean;
  readonly parent?: FormSection;
  readonly items: readonly (Field | FormSection)[];
  /** The repeating sections from the outermost down to this one. */
  readonly repeating: readonly FormSection[];
  /** Set if it repeats. */
  readonly rows?: {
    readonly fewest: number;
    readonly most?: number;
    /** The question "Add a row?". Absent if an expression gives the number of rows. */
    readonly opener?: Field;
    /** The same question, if the designer worded it. */
    readonly add?: string;
  };
}

export type FormItem = Field | FormSection;

export function isSection(item: FormItem): item is FormSection {
  return "items" in item;
}

export function nameOfItem(item: FormItem): string {
  return isSection(item) ? item.name : item.element.name;
}

export function shortNameOf(item: FormItem): string {
  return item.shortName ?? nameOfItem(item);
}

export function parentOf(item: FormItem): FormSection | undefined {
  return isSection(item) ? item.parent : item.section;
}

/** All that is in a section, at any depth, in the order met. */
export function itemsWithin({ items }: FormSection): FormItem[] {
  return items.flatMap((item) => (isSection(item) ? [item, ...itemsWithin(item)] : [item]));
}

/** Everything is within the transaction itself, which is no section. */
export function isInSection(item: FormItem, section: FormSection | undefined): boolean {
  const parent = parentOf(item);
  return parent === section || (parent !== undefined && isInSection(parent, section));
}

/** The repeating sections that it stands in. A repeating section stands in itself. */
export function repeatsAround(item: FormItem | undefined): readonly FormSection[] {
  return (item && (isSection(item) ? item : item.section)?.repeating) ?? [];
}

/** Whether it is a repeating section's field that the record holds. */
export function isStoredInRows(field: Field): boolean {
  return repeatsAround(field).length > 0 && field.role !== "note" && field.role !== "again" && !field.opens;
}

/** How many repeating sections, from the outermost, two items both stand in. */
export function sharedDepth(a: readonly FormSection[], b: readonly FormSection[]): number {
  const depth = a.findIndex((section, index) => section !== b[index]);
  return depth < 0 ? a.length : depth;
}

/** `height(2)(1)` is the height in the first inner row of the second outer one. */
export function nameInRows(name: string, path: RowPath): string {
  return path.length === 0 ? name : `${name}(${path.join(")(")})`;
}

/** The name as the spec has it, with no row. */
export function writtenName(field: Field): string {
  return (field.row?.template ?? field).element.name;
}

export function pathOf(field: Field | undefined): RowPath {
  return field?.row?.path ?? NO_ROWS;
}

/** A repeating section's field, in one of its rows. */
export function fieldInRows(template: Field, path: RowPath): Field {
  if (path.length === 0) return template;
  const { element, secondTypingOf: again, section, role } = template;
  // A heading says which row this is. Where there is none, each question must.
  const isNumbered = template.isHeading
    ? section?.rows
    : role === "asked" && !template.opens && !repeatsAround(template).at(-1)?.heading;
  return {
    ...template,
    element: {
      ...element,
      name: nameInRows(element.name, path),
      prompt: isNumbered ? element.prompt.replace(/$/m, ` (${path.at(-1)})`) : element.prompt,
    },
    secondTypingOf: again && nameInRows(again, path),
    row: { template, path },
  };
}

/** The answer to a section's opener that adds the row. */
export function addsRow({ element }: Field): string {
  return element.validator.choices?.[0]?.value ?? "";
}

/** Negative if `a` is the earlier row. */
export function comparePaths(a: RowPath, b: RowPath): number {
  const depth = a.findIndex((row, index) => row !== b[index]);
  return depth < 0 ? 0 : (a[depth] ?? 0) - (b[depth] ?? 0);
}

/** Splits the last `depth` rows off a name. */
function splitRows(name: string, depth: number): { name: string; path: RowPath } | undefined {
  const path: number[] = [];
  let rest = name;
  while (path.length < depth) {
    const [, head, row] = /^(.+)\(([1-9]\d{0,5})\)$/s.exec(rest) ?? [];
    if (head === undefined) return undefined;
    path.unshift(Number(row));
    rest = head;
  }
  return { name: rest, path };
}

/** The field that a name such as `age(2)` stands for, among those that `find` knows by their written names. */
export function findInRows(name: string, find: (written: string) => Field | undefined): Field | undefined {
  for (let depth = 0, split; (split = splitRows(name, depth)); depth++) {
    const template = find(split.name);
    if (template && repeatsAround(template).length === depth) return fieldInRows(template, split.path);
  }
  return undefined;
}

/** Steps in the order met, with each repeating section's once for each of its rows. */
export function expandRows(
  steps: readonly Field[],
  rowsOf: (section: FormSection, outer: RowPath) => readonly number[],
  inRow: (template: Field, path: RowPath) => Field | undefined = fieldInRows,
): Field[] {
  const expanded: Field[] = [];
  const add = (from: number, to: number, path: RowPath): void => {
    for (let index = from; index < to;) {
      const step = steps[index] as Field;
      const section = repeatsAround(step)[path.length];
      const start = index++;
      if (!section) {
        const field = inRow(step, path);
        if (field) expanded.push(field);
        continue;
      }
      while (index < to && repeatsAround(steps[index])[path.length] === section) index++;
      for (const row of rowsOf(section, path)) add(start, index, [...path, row]);
    }
  };
  add(0, steps.length, NO_ROWS);
  return expanded;
}
