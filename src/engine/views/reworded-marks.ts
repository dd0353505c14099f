// After a change of language, the errors that stand on a sheet are shown in the new one. They are not logged again.
import { inForm, say } from "../../spec/wording/say.ts";
import { findAsked } from "../fields.ts";
import type { DialogueProgress } from "../progress.ts";
import { checkOne, takeAnswers } from "../validation/take-answers.ts";
import { isRefusal } from "../validation/validate-field.ts";
import { type MachineSetup, validateRecord } from "../validation/validate-record.ts";
import { errorOf } from "./marks.ts";
import type { FieldError, Mark } from "./sheet.ts";

export function rewordedMarks(setup: MachineSetup, progress: DialogueProgress, marks: readonly Mark[]): Mark[] {
  const byElement = new Map(marks.map((mark) => [mark.element, mark]));
  for (const element of validateRecord(setup, progress).refused) {
    const error = errorNow(setup, progress, element);
    if (error) byElement.set(element, { ...byElement.get(element), element, error });
  }
  return [...byElement.values()];
}

function errorNow(setup: MachineSetup, progress: DialogueProgress, name: string): FieldError | undefined {
  const validation = validateRecord(setup, progress);
  const [step, old] = [findAsked(setup.activity, name), validation.answerTo(name)];
  // Only the asterisks of a secret are left to check.
  if (!step || step.element.secret || !old || !isRefusal(old)) return undefined;
  // To give a warned answer again would be to keep it.
  const warning = old.basis && validation.violations.get(name);
  const isForm = setup.mode === "form";
  if (warning)
    return errorOf({
      ...old,
      message: (isForm && warning.formMessage) || warning.message,
      advice: say(setup.spec, inForm("warning", isForm)),
    });
  const { events } = takeAnswers(setup, progress, [checkOne(setup, progress, step, old.input, "sheet")]);
  const refusal = events.find((event) => event.type === "answer-refused" && event.element === name);
  return refusal?.type === "answer-refused" ? errorOf(refusal) : undefined;
}
