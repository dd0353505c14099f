// One sheet as the changes from another, so that a client of a long form is sent only what an answer changed.
import { isSameData } from "../../common/same-data.ts";
import type { Sheet, SheetField } from "./sheet.ts";

/** What to do with the next of the old fields. In `set`, `null` stands for a key that the field no longer has. */
type FieldChange =
  | { readonly keep: number }
  | { readonly drop: number }
  | { readonly add: readonly SheetField[] }
  | { readonly set: Readonly<Record<string, unknown>> };

export interface SheetChanges {
  /** From the first field on. Any that are left over stay as they are. */
  readonly fields: readonly FieldChange[];
  /** All the sheet's other keys, if any of them has changed. */
  readonly rest?: Omit<Sheet, "fields">;
}

export function changesBetween({ fields: old, ...oldRest }: Sheet, { fields, ...rest }: Sheet): SheetChanges {
  return {
    fields: old === fields ? [] : fieldChanges(old, fields),
    rest: isSameData(oldRest, rest) ? undefined : rest,
  };
}

function fieldChanges(old: readonly SheetField[], fields: readonly SheetField[]): FieldChange[] {
  const changes: FieldChange[] = [];
  let names: Set<string> | undefined;
  const isGone = ({ element }: SheetField): boolean =>
    !(names ??= new Set(fields.map((field) => field.element))).has(element);
  let kept = 0;
  for (let [from, to] = [0, 0]; from < old.length || to < fields.length;) {
    const [before, after] = [old[from], fields[to]];
    const isSameField = before !== undefined && before.element === after?.element;
    const set = isSameField && before !== after ? keysChanged(before, after) : undefined;
    if (isSameField && !set) {
      [kept, from, to] = [kept + 1, from + 1, to + 1];
      continue;
    }
    if (kept > 0) changes.push({ keep: kept });
    kept = 0;
    const [firstOld, firstNew] = [from, to];
    if (set) {
      changes.push({ set });
      [from, to] = [from + 1, to + 1];
    } else if (before && (!after || isGone(before))) {
      for (let next; (next = old[from]) && (!after || isGone(next));) from++;
      changes.push({ drop: from - firstOld });
    } else {
      for (let next; (next = fields[to]) && next.element !== before?.element;) to++;
      changes.push({ add: fields.slice(firstNew, to) });
    }
  }
  return changes;
}

function keysChanged(before: SheetField, after: SheetField): Record<string, unknown> | undefined {
  let set: Record<string, unknown> | undefined;
  let key: keyof SheetField;
  for (key in after) if (!isSameData(before[key], after[key])) (set ??= {})[key] = after[key] ?? null;
  for (key in before) if (after[key] === undefined && before[key] !== undefined) (set ??= {})[key] = null;
  return set;
}

/** The fields that did not change are the same objects as before, and so is a sheet that did not. */
export function withChanges(old: Sheet, changes: SheetChanges): Sheet {
  if (changes.fields.length === 0 && !changes.rest) return old;
  const runs: (readonly SheetField[])[] = [];
  let from = 0;
  for (const change of changes.fields) {
    if ("keep" in change) runs.push(old.fields.slice(from, (from += change.keep)));
    else if ("drop" in change) from += change.drop;
    else if ("add" in change) runs.push(change.add);
    else {
      const entries = Object.entries({ ...old.fields[from++], ...change.set });
      runs.push([Object.fromEntries(entries.filter(([, value]) => value !== null)) as unknown as SheetField]);
    }
  }
  return { ...(changes.rest ?? old), fields: [...runs, old.fields.slice(from)].flat() };
}
