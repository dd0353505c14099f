// Text keeps the digits in which it was typed. But a form often asks for a phone number as text, with a check for 0–9.
import { plainCode } from "../../common/text/typed-text.ts";
import { isCoded } from "../../spec/validation/normalize.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import type { DialogueProgress } from "../progress.ts";
import type { Checked } from "./take-answers.ts";
import { outcomeOf } from "./validate-field.ts";
import { type MachineSetup, RecordValidation } from "./validate-record.ts";

const OTHER_DIGIT = /[^\P{Nd}0-9]/u;

/** Reads an answer with ASCII digits where a rule refuses it as it was typed, and takes it so. */
export function withCheckedDigits(
  setup: MachineSetup,
  progress: DialogueProgress,
  checked: readonly Checked[],
): readonly Checked[] {
  let answers = checked;
  for (const [index, { step, input, result, outcome }] of checked.entries()) {
    const { element } = step;
    if (!result.ok || result.fill !== "typed" || !OTHER_DIGIT.test(result.value)) continue;
    const breaksRule = (all: readonly Checked[]): boolean => {
      const outcomes = all.map((own) => own.outcome);
      return new RecordValidation(setup, progress, outcomes).violations.get(element.name)?.code === "rule";
    };
    if (isCoded(element.validator) || !breaksRule(answers)) continue;
    const plain = validateAnswer(element.validator, plainCode(result.value));
    const tried = answers.with(index, {
      step,
      input,
      result: plain,
      outcome: outcomeOf(setup.spec, element, plain, outcome.via, input),
    });
    if (plain.ok && !breaksRule(tried)) answers = tried;
  }
  return answers;
}
