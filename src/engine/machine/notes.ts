// The notes and computed values that a dialogue shows on its way to the next question.
import { shownValue } from "../../spec/logic/shown-value.ts";
import type { Field, Spec } from "../../spec/spec.ts";
import { say } from "../../spec/wording/say.ts";
import type { DialogueEvent } from "../events.ts";
import { maskIfSecret } from "../fields.ts";
import { type DialogueProgress, evolve } from "../progress.ts";
import { compareOrder, type FieldCells } from "../record/form-cells.ts";
import { gather, NOTHING, partsOfSteps } from "../record/gather.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { formCaption, formValue } from "../tables/form-facts.ts";
import { hasIndependentFields } from "../validation/known-features.ts";
import { type MachineSetup, validateRecord } from "../validation/validate-record.ts";

interface DueNote {
  readonly field: FieldCells;
  readonly text: string;
}

/** Those before `next` that have not yet been shown with their present text. */
export function newNotes(setup: MachineSetup, progress: DialogueProgress, next: Field | undefined): DialogueEvent[] {
  const events: DialogueEvent[] = [];
  if (hasIndependentFields(setup.activity) || setup.mode === "batch") return events;
  for (let shown = progress; ;) {
    const { evaluator } = validateRecord(setup, shown);
    const due = firstDueNote(setup, evaluator);
    if (!due || compareOrder(due.field, next && evaluator.cells.named(next.element.name)) >= 0) return events;
    const event: DialogueEvent = { type: "noted", element: due.field.step.element.name, text: due.text };
    events.push(event);
    shown = evolve(shown, event);
  }
}

function firstDueNote({ spec, mode }: MachineSetup, evaluator: RecordEvaluator): DueNote | undefined {
  const isForm = mode === "form";
  return evaluator.summary(isForm ? "due note of a form" : "due note", (cells) => {
    const { graph, activity } = cells;
    const steps = activity.steps.filter(
      ({ role, hidden }) => !hidden && (role === "note" || role === "computed" || role === "kept"),
    );
    const parts = partsOfSteps(cells, steps, (field) => {
      const wording = graph.derived(undefined, (own) => noteText(spec, own, field.step, isForm));
      return graph.derived<readonly DueNote[]>(NOTHING, (own) => {
        const text = own.read(wording);
        return text === undefined || text === own.read(field.noted) ? NOTHING : [{ field, text }];
      });
    });
    return gather(cells, parts, "first");
  })[0];
}

function noteText(spec: Spec, evaluator: RecordEvaluator, step: Field, isForm: boolean): string | undefined {
  const { element } = step;
  const { is, entry } = evaluator.stateOf(element.name);
  if (is !== "known") return undefined;
  if (step.role === "note")
    return evaluator.canFill(element.prompt, step) ? evaluator.fill(element.prompt, step) : undefined;
  if (entry.value === "") return undefined;
  const { value } = maskIfSecret(element, entry);
  if (!isForm) return say(spec, "worked-out", { element: element.name, value: shownValue(element, value) });
  const caption = formCaption(step, evaluator);
  return caption && say(spec, "worked-out", { element: caption, value: formValue(spec, step, value, evaluator) });
}
