import { searchKey, seenText } from "../../common/text/typed-text.ts";
import { masked } from "../../common/text/words.ts";
import { writtenName } from "../../spec/sections.ts";
import type { Element, Field, Spec, Transaction } from "../../spec/spec.ts";
import { completeChoice } from "../../spec/validation/checks/choices.ts";
import { failure, type ValidationFailure } from "../../spec/validation/failure.ts";
import { validateAnswer, type ValidationResult } from "../../spec/validation/validate-answer.ts";
import { refusalMessage } from "../../spec/wording/say.ts";
import type { AnswerAccepted, AnswerRefused, Via } from "../events.ts";
import { maskIfSecret } from "../fields.ts";
import { blankIn, type ParsedAnswer } from "../record/field-state.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { hasIndependentFields } from "./known-features.ts";

export type AnswerOutcome = AnswerAccepted | AnswerRefused;

/** The answer that empties a field while a record is changed. */
export const CLEAR = "-";

/** A validation result as an event. `input` must already be masked; `start` is where the answer begins in it. */
export function outcomeOf(
  spec: Spec,
  element: Element,
  verdict: ValidationResult,
  via: Via,
  input: string,
  start = 1,
): AnswerOutcome {
  if (verdict.ok) {
    return {
      type: "answer-accepted",
      element: element.name,
      ...maskIfSecret(element, verdict),
      fill: verdict.fill,
      via,
    };
  }
  return {
    type: "answer-refused",
    element: element.name,
    code: verdict.code,
    input,
    column: verdict.column && verdict.column + start - 1,
    message: refusalMessage(spec, element, tellable(element, verdict)),
    advice: element.error,
    via,
  };
}

/** Which part of a date is wrong would give away some of a secret one. */
export function tellable({ secret }: Element, fault: ValidationFailure): ValidationFailure {
  return secret && fault.code === "date" ? failure("date") : fault;
}

export function parsedAnswerIn(outcome: AnswerOutcome | undefined): ParsedAnswer | undefined {
  return outcome?.type === "answer-accepted" ? outcome : outcome?.held;
}

export function isRefusal(outcome: AnswerOutcome): outcome is AnswerRefused {
  return outcome.type === "answer-refused";
}

/** Checks one answer against an element alone. */
export function validateElement(spec: Spec, element: Element, answer: string, via: Via): AnswerOutcome {
  return outcomeOf(
    spec,
    element,
    validateAnswer(element.validator, answer),
    via,
    loggable(element, answer.normalize("NFC")),
  );
}

/** Whether what an empty answer means depends on the rest of the record. */
export function takesEmptyLater({ action, logic, table }: Transaction, step: Field): boolean {
  const {
    element: { name },
    role,
  } = step;
  const isKey = table.key.some(({ element }) => element.name === name);
  return (
    role === "again" ||
    (action === "change" && !isKey) ||
    (logic?.fields.get(writtenName(step))?.default ?? logic?.fields.get(writtenName(step))?.readOnly) !== undefined
  );
}

/** A field's own checks, where its transaction gives some answers another meaning. `evaluator` says which choices are offered. */
export function validateField(
  activity: Transaction,
  step: Field,
  answer: string,
  evaluator?: RecordEvaluator,
  check = validateAnswer,
): ValidationResult {
  const { element } = step;
  if (hasIndependentFields(activity)) return check(element.validator, answer);
  const bare = seenText(answer).trim();
  if (bare === "" && takesEmptyLater(activity, step)) return { ok: true, ...blankIn(element) };
  if (activity.action === "change" && bare === CLEAR)
    return element.validator.required ? failure("required") : { ok: true, ...blankIn(element), fill: "cleared" };
  if (activity.action === "change" && bare === `\\${CLEAR}`) return validateAnswer(element.validator, CLEAR);
  if (step.opens) return check(element.validator, openerValue(element, bare));
  const whole =
    element.validator.prefix && !element.validator.multiple
      ? completeChoice(evaluator?.choicesOf(step) ?? [], answer)
      : undefined;
  return whole === undefined ? check(element.validator, answer) : validateAnswer(element.validator, whole);
}

/** "Add a row?" takes the start of the spec's own yes or no and, in any language, the English words and letters. */
function openerValue({ validator: { choices = [] } }: Element, answer: string): string {
  const english = /^(?:y|yes|n|no)$/i.test(answer) ? answer.charAt(0) : undefined;
  const code = english && answer.length > 1 ? undefined : completeChoice(choices, answer);
  const chosen =
    choices.find((choice) => choice.code === code) ??
    choices.find(({ label }) => label && searchKey(label) === searchKey(answer));
  return chosen?.value ?? english ?? answer;
}

/** What may be logged of a typed answer. */
export function loggable({ secret }: Element, typed: string): string {
  return secret ? masked(typed.normalize("NFC")) : typed;
}
