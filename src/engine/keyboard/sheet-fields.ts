import type { SheetField } from "../views/sheet.ts";

interface Kept {
  readonly own: SheetField;
  /** As the latest sheet gave it. */
  given: SheetField;
  number: number;
  revision: number;
}

/**
 * One object for each field, which lasts while new versions of its sheet arrive, and a count of its changes.
 * Rows of a repeating section come and go, so fields are matched by name. The objects given are never changed.
 */
export class SheetFields {
  private kept = new Map<string, Kept>();
  private nextNumber = 0;

  /** Gives the lasting objects for these fields, and forgets all others. With `renumber`, they count from 0 again. */
  take(fields: readonly SheetField[], renumber: boolean): SheetField[] {
    const before = this.kept;
    this.kept = new Map();
    if (renumber) this.nextNumber = 0;
    return fields.map((given) => {
      const known = before.get(given.element);
      const kept = known ?? { own: { ...given }, given, number: 0, revision: 0 };
      if (renumber || !known) kept.number = this.nextNumber++;
      if (given !== kept.given) revise(kept, given);
      this.kept.set(given.element, kept);
      return kept.own;
    });
  }

  named(element: string): SheetField | undefined {
    return this.kept.get(element)?.own;
  }

  /** Unlike its place in the sheet, this stays the same when a row is added above it. */
  numberOf({ element }: SheetField): number {
    return this.kept.get(element)?.number ?? -1;
  }

  /** Goes up whenever the field must be drawn again for another reason than its answer. */
  revisionOf({ element }: SheetField): number {
    return this.kept.get(element)?.revision ?? 0;
  }

  markStale({ element }: SheetField): void {
    const kept = this.kept.get(element);
    if (kept) kept.revision += 1;
  }
}

function revise(kept: Kept, given: SheetField): void {
  const isSame = JSON.stringify(given) === JSON.stringify(kept.given);
  kept.given = given;
  if (isSame) return;
  for (const key of Object.keys(kept.own)) if (!(key in given)) Reflect.deleteProperty(kept.own, key);
  Object.assign(kept.own, given);
  kept.revision += 1;
}
