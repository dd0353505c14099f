// A refusal as a web form gives it.
import { plainCode } from "../../common/text/typed-text.ts";
import type { Element, Field, Spec } from "../../spec/spec.ts";
import type { ValidationFailure } from "../../spec/validation/failure.ts";
import { wholeRanges } from "../../spec/validation/validator.ts";
import { formRefusal } from "../../spec/wording/form-messages.ts";
import type { AnswerRefused } from "../events.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";

/** A lookup that is offered as a list is selected from, though its element has no choices. */
export function formMessageOf(spec: Spec, step: Field, fault: ValidationFailure, evaluator?: RecordEvaluator): string {
  const { element } = step;
  const choices = evaluator?.choicesOf(step);
  return formRefusal(
    spec,
    choices?.length ? { ...element, validator: { ...element.validator, choices } } : element,
    fault,
  );
}

/**
 * Puts the designer's `error` ahead of our own message, and leaves ours out where it would add nothing. A blank answer
 * is first told to answer, since an `error` is mostly about a wrong one.
 */
export function withErrorFirst(refusal: AnswerRefused, element: Element): AnswerRefused {
  const { code, message, advice } = refusal;
  if (!advice || code === "required" || code === "warning") return refusal;
  const addsNothing = code === "pattern" || code === "rule" || (code === "range" && namesBounds(advice, element));
  return { ...refusal, message: advice, advice: addsNothing ? undefined : message };
}

function namesBounds(text: string, { validator }: Element): boolean {
  const numbers: readonly string[] = plainCode(text).match(/\d+(?:[-./,:]\d+)*/g) ?? [];
  const bounds = wholeRanges(validator)?.flatMap(({ min, max }) => [min ?? [], max ?? []].flat()) ?? [];
  return bounds.every(({ shown }) => numbers.includes(shown.replace(/^-/, "")));
}
