import { checkAnswer, type Verdict } from "../edits/check-answer.ts";
import { fault } from "../edits/fault.ts";
import { faultMessage } from "../edits/messages.ts";
import type { Element, Spec } from "../spec/spec.ts";
import { masked } from "../words.ts";
import type { AnswerAccepted, AnswerRefused, Via } from "./events.ts";
import { keepable } from "./record.ts";
import { reworded } from "./wording.ts";

export type Outcome = AnswerAccepted | AnswerRefused;

/** A verdict as an event. `input` must already be masked; `start` is where the answer begins in it. */
export function outcomeOf(spec: Spec, element: Element, verdict: Verdict, via: Via, input: string, start = 1): Outcome {
  if (verdict.ok)
    return { type: "answer-accepted", element: element.name, ...keepable(element, verdict), fill: verdict.fill, via };
  return {
    type: "answer-refused",
    element: element.name,
    code: verdict.code,
    input,
    column: verdict.column && verdict.column + start - 1,
    // Which part of a date is wrong would give away some of a secret one.
    message:
      reworded(spec, verdict.code, element, verdict.expected) ??
      faultMessage(spec.messages, element.edit, element.secret && verdict.code === "date" ? fault("date") : verdict),
    advice: element.error,
    via,
  };
}

export function isRefusal(outcome: Outcome): outcome is AnswerRefused {
  return outcome.type === "answer-refused";
}

/** Checks one answer that was typed on its own. */
export function judge(spec: Spec, element: Element, answer: string, via: Via): Outcome {
  return outcomeOf(spec, element, checkAnswer(element.edit, answer), via, loggable(element, answer.normalize("NFC")));
}

export function loggable({ secret }: Element, typed: string): string {
  return secret ? masked(typed.normalize("NFC")) : typed;
}
