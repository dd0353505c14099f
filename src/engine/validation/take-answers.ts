// Turns new answers into events: each one's outcome given the whole record, and any change to the others' outcomes.
import { addsRow } from "../../spec/sections.ts";
import { nameKey } from "../../spec/names.ts";
import type { Field, Spec } from "../../spec/spec.ts";
import { asTyped } from "../../spec/validation/describe.ts";
import { validateAnswer, type ValidationResult } from "../../spec/validation/validate-answer.ts";
import { readConfirmation } from "../../spec/wording/confirmation.ts";
import { inForm, say } from "../../spec/wording/say.ts";
import type { AnswerRefused, DialogueEvent, Via } from "../events.ts";
import { maskIfSecret } from "../fields.ts";
import { type DialogueProgress, type Secrets, withSecrets } from "../progress.ts";
import { compareOrder } from "../record/form-cells.ts";
import { formCaption } from "../tables/form-facts.ts";
import { withCheckedDigits } from "./checked-digits.ts";
import { formMessageOf, withErrorFirst } from "./form-refusals.ts";
import { hasIndependentFields } from "./known-features.ts";
import { lostTypings, secretPairs, wholePairs } from "./secret-typings.ts";
import {
  type AnswerOutcome,
  isRefusal,
  loggable,
  outcomeOf,
  parsedAnswerIn,
  tellable,
  validateField,
} from "./validate-field.ts";
import { type MachineSetup, RecordValidation, validateRecord } from "./validate-record.ts";
import { messagesWithChoices, type Violation } from "./violations.ts";

/** An answer after its own checks. `input` is what may be logged of it or, in a line mode, of its line. */
export interface Checked {
  readonly step: Field;
  readonly outcome: AnswerOutcome;
  readonly input: string;
  /** Unlike `outcome`, it holds a secret's value, and is never logged. */
  readonly result: ValidationResult;
}

/** What an input leads to: the events to log and, if they change, the secrets that the machine's context is to hold. */
export interface Decision {
  readonly events: readonly DialogueEvent[];
  readonly secrets?: Secrets;
}

/** Checks an answer that was typed on its own. */
export function checkOne(
  setup: MachineSetup,
  progress: DialogueProgress,
  step: Field,
  answer: string,
  via: Via,
): Checked {
  const { spec, activity } = setup;
  const { element } = step;
  const validation = hasIndependentFields(activity) ? undefined : validateRecord(setup, progress);
  const last = validation?.answerTo(element.name);
  // A warning reads like a question, so a yes that is not itself a valid answer overrides it.
  const saysYes =
    last &&
    isRefusal(last) &&
    last.code === "warning" &&
    isPlainYes(spec, answer) &&
    !validateAnswer(element.validator, answer).ok;
  const result =
    saysYes && last.held
      ? { ok: true as const, ...last.held }
      : validateField(activity, step, answer, validation?.evaluator);
  const input = loggable(element, answer.normalize("NFC"));
  const outcome = outcomeOf(spec, element, result, via, input);
  if (setup.mode !== "form" || result.ok || !isRefusal(outcome)) return { step, input, result, outcome };
  const message = formMessageOf(spec, step, tellable(element, result), validation?.evaluator);
  return { step, input, result, outcome: { ...outcome, message } };
}

/** A start of the spec's own word is not enough here, since it could be a mistyped answer. */
function isPlainYes({ wording }: Spec, answer: string): boolean {
  const isWhole = ["Y", "YES", nameKey(wording.yes ?? "Y")].includes(nameKey(answer));
  return isWhole && readConfirmation(wording, answer) === "yes";
}

export function takeAnswers(setup: MachineSetup, progress: DialogueProgress, given: readonly Checked[]): Decision {
  const { spec, mode, activity } = setup;
  const checked = activity.logic?.rules.length ? withCheckedDigits(setup, progress, given) : given;
  const newOutcomes = checked.map(({ outcome }) => outcome);
  if (hasIndependentFields(activity))
    return {
      events:
        mode === "form"
          ? checked.map(({ step, outcome }) => (isRefusal(outcome) ? asShown(setup, step, outcome) : outcome))
          : newOutcomes,
    };
  const before = validateRecord(setup, progress);
  const replaced = newOutcomes.map(({ element = "" }) => before.answerTo(element));
  const wholeBefore = wholePairs(before.evaluator);
  const secrets = secretsWith(setup, progress, checked);
  const withNewer = new RecordValidation(setup, withSecrets(progress, secrets), newOutcomes);
  const [validation, overrides] = withOverrides(setup, withNewer, replaced, newOutcomes);
  const own = checked.flatMap((answer) => outcomeInRecord(setup, validation, answer));
  const events = [...own, ...overrides, ...othersChanged(setup, validation, newOutcomes)];
  if (!secrets || mode === "batch") return { events };

  const answered = new Set(newOutcomes.map(({ element }) => element));
  const lost = lostTypings(wholeBefore, validation.evaluator, answered, secrets);
  if (lost.length > 0)
    events.push(
      { type: "went-back", element: lost[0], forgets: lost },
      { type: "told", code: "secret-again", message: say(spec, "secret-again") },
    );
  // An answer to a field that does not apply is left out of the record, so its value must be too.
  const taken = checked.filter(({ step }) => validation.evaluator.applies(step) !== false);
  return { events, secrets: secretsWith(setup, progress, taken) };
}

/** The classic style always has the designer's `error` after its own message. */
function asShown({ spec, mode }: MachineSetup, step: Field, refusal: AnswerRefused): AnswerRefused {
  return mode === "form" && spec.messages === "plain" ? withErrorFirst(refusal, step.element) : refusal;
}

/** Only an answer that was refused, or that now has a violation, can have changed its outcome. */
function othersChanged(
  setup: MachineSetup,
  validation: RecordValidation,
  newOutcomes: readonly AnswerOutcome[],
): DialogueEvent[] {
  const { refused, violations, evaluator } = validation;
  if (refused.length + violations.size === 0) return [];
  const names = new Set([...refused, ...violations.keys()]);
  for (const { element = "" } of newOutcomes) names.delete(element);
  return [...names]
    .flatMap((name) => evaluator.cells.named(name) ?? [])
    .sort(compareOrder)
    .flatMap(({ step }) => {
      const old = validation.answerTo(step.element.name);
      return old ? changedOutcome(setup, validation, step, old) : [];
    });
}

/** Nothing if the transaction has no secret that is typed twice. */
function secretsWith(
  { activity }: MachineSetup,
  { draft }: DialogueProgress,
  checked: readonly Checked[],
): Secrets | undefined {
  const names = secretPairs(activity).flat();
  if (names.length === 0) return undefined;
  const secrets = new Map(draft.secrets);
  for (const { step, result } of checked)
    if (result.ok && names.includes(step.element.name)) secrets.set(step.element.name, result.value);
  return secrets;
}

/** A warning is overridden by giving the same answer again. Batch cannot ask, so it overrides every warning. */
function withOverrides(
  { spec, mode }: MachineSetup,
  first: RecordValidation,
  replaced: readonly (AnswerOutcome | undefined)[],
  newOutcomes: readonly AnswerOutcome[],
): [RecordValidation, DialogueEvent[]] {
  const events: DialogueEvent[] = [];
  for (let validation = first; ;) {
    const [element, violation] =
      [...validation.violations].find(([name, { basis }]) => {
        if (basis === undefined) return false;
        const old = replaced.find((own) => own?.element === name);
        const isSameAnswerAgain =
          old &&
          isRefusal(old) &&
          old.basis === basis &&
          newOutcomes.some((own) => own.element === name && parsedAnswerIn(own)?.value === old.held?.value);
        return mode === "batch" || isSameAnswerAgain;
      }) ?? [];
    if (!element || !violation?.basis) return [validation, events];
    const { rule = "", message, basis } = violation;
    events.push({ type: "rule-overridden", element, rule, basis, warning: message, message: say(spec, "overridden") });
    validation = validation.overriding(basis);
  }
}

function outcomeInRecord(
  setup: MachineSetup,
  validation: RecordValidation,
  { step, outcome, input }: Checked,
): DialogueEvent[] {
  const { spec } = setup;
  const { element } = step;
  const { evaluator } = validation;
  // A file may give what a participant is not asked for.
  const applies = (setup.mode === "batch" || !evaluator.isReadOnly(step)) && evaluator.applies(step);
  const isEmpty = isRefusal(outcome) ? outcome.code === "required" : outcome.fill !== "typed";
  const isForm = setup.mode === "form";
  // A no to the last row also takes away its own question, if the row before it was removed earlier.
  if (step.opens && !isRefusal(outcome) && !isEmpty && outcome.value !== addsRow(step)) return [outcome];
  if (applies === false) {
    if (isEmpty) return [];
    const name = isForm ? formCaption(step, evaluator) : element.name;
    return [
      { type: "told", code: "does-not-apply", message: say(spec, inForm("does-not-apply", isForm), { element: name }) },
    ];
  }
  // It is not known yet whether the field applies. A refusal waits: if it does apply, it will be asked for.
  if (applies === undefined) return isRefusal(outcome) ? [] : [outcome];
  if (isRefusal(outcome)) {
    const { message, formMessage = message } = messagesWithChoices(spec, evaluator, step, outcome.code) ?? {
      message: outcome.message,
    };
    const advice = outcome.advice && evaluator.fill(outcome.advice, step);
    return [asShown(setup, step, { ...outcome, message: isForm ? formMessage : message, advice })];
  }
  const violation = validation.violations.get(element.name);
  if (violation) return [refusalOf(setup, validation, step, violation, { input, via: outcome.via })];
  const { entry } = evaluator.stateOf(element.name);
  const filledIn = isEmpty && entry && { ...entry, ...maskIfSecret(element, entry) };
  return [filledIn && filledIn.value !== outcome.value ? { ...outcome, ...filledIn } : outcome];
}

function changedOutcome(
  setup: MachineSetup,
  validation: RecordValidation,
  step: Field,
  old: AnswerOutcome,
): DialogueEvent[] {
  const { name, validator } = step.element;
  const held = parsedAnswerIn(old);
  const violation = validation.violations.get(name);
  if (!held) return [];
  if (!violation) {
    const isSettled = isRefusal(old) && validation.evaluator.stateOf(name).is !== "skipped";
    return isSettled ? [{ type: "answer-accepted", element: name, ...held, via: "recheck" }] : [];
  }
  const refusal = refusalOf(setup, validation, step, violation, { input: asTyped(validator, held), via: "recheck" });
  if (!isRefusal(old) || old.basis !== refusal.basis) return [refusal];
  if (old.message === refusal.message) return [];
  return [old.code === refusal.code && old.rule === refusal.rule ? { ...refusal, reworded: true } : refusal];
}

function refusalOf(
  setup: MachineSetup,
  validation: RecordValidation,
  step: Field,
  { formMessage, isVague, ...violation }: Violation,
  how: Pick<AnswerRefused, "input" | "via">,
): AnswerRefused {
  const { spec, mode } = setup;
  const isForm = mode === "form";
  const { name, error, secret } = step.element;
  const { text = "", value = "", fill = "blank" } = parsedAnswerIn(validation.answerTo(name)) ?? {};
  const isAboutTheAnswer = ["required", "values", "range", "unknown"].includes(violation.code) || (isForm && isVague);
  const advice = violation.basis
    ? say(spec, inForm("warning", isForm))
    : isAboutTheAnswer && error
      ? validation.evaluator.fill(error, step)
      : undefined;
  // With only its asterisks kept, a secret could not be compared again, so it must be typed again.
  return asShown(setup, step, {
    type: "answer-refused",
    element: name,
    ...violation,
    message: (isForm && formMessage) || violation.message,
    ...how,
    advice,
    held: secret && !violation.basis ? undefined : { text, value, fill },
  });
}
