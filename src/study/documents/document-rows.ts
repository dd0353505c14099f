// The rows that a document shows, and the questions that entering them leads to.
import type { Dialogue } from "../../engine/dialogue.ts";
import { validateRecord } from "../../engine/validation/validate-record.ts";
import { addsRow, type FormSection, nameInRows, pathOf, repeatsAround, type RowPath } from "../../spec/sections.ts";
import { type Field, isAsked, type Transaction } from "../../spec/spec.ts";
import { DocumentFields } from "./document-fields.ts";

export class DocumentRows {
  /** By the section's name in its outer rows. */
  private readonly counts = new Map<string, number>();

  /** A section has rows up to the last that holds anything, or as many as a cell under its own name says. */
  constructor(
    private readonly activity: Transaction,
    filled: readonly (readonly [field: Field, text: string])[],
  ) {
    for (const [field, text] of filled) {
      const path = pathOf(field);
      for (const [depth, section] of repeatsAround(field).entries())
        this.reach(section, path.slice(0, depth), path[depth] ?? 0);
      const counted = DocumentFields.of(activity).sectionCountedBy(field);
      if (counted && /^\d+$/.test(text)) this.reach(counted, path, Number(text));
    }
  }

  of({ name }: FormSection, outer: RowPath): number[] {
    return Array.from({ length: this.counts.get(nameInRows(name, outer)) ?? 0 }, (_, index) => index + 1);
  }

  /** The answer to the question that offers a row. A change leaves the later rows alone. */
  answerTo(opener: Field, section: FormSection): string {
    const path = pathOf(opener);
    const count = this.counts.get(nameInRows(section.name, path.slice(0, -1)));
    if ((path.at(-1) ?? 0) <= (count ?? 0)) return addsRow(opener);
    return this.activity.action === "change" ? "" : (opener.element.validator.choices?.[1]?.code ?? "");
  }

  private reach({ name }: FormSection, outer: RowPath, row: number): void {
    const key = nameInRows(name, outer);
    this.counts.set(key, Math.max(row, this.counts.get(key) ?? 0));
  }
}

/** All that a record asks for when it is answered so, row by row. The answers are left on the sheet, not yet stored. */
export function askedInRows(dialogue: Dialogue, activity: Transaction, answerTo: (step: Field) => string): Field[] {
  const { spec, mode } = dialogue;
  const sent = new Set<string>();
  for (;;) {
    const steps = validateRecord({ spec, mode, activity }, dialogue.progress).evaluator.steps.filter(isAsked);
    const answers = steps
      .filter(({ element }) => !sent.has(element.name))
      .map((step) => ({ element: step.element.name, text: answerTo(step) }));
    if (answers.length === 0) return steps;
    for (const { element } of answers) sent.add(element);
    dialogue.take({ answers });
  }
}
