import { seenText, withPlainSpaces } from "../../common/text/typed-text.ts";
import { lengthOf, masked } from "../../common/text/words.ts";
import { type Element, type Field, isAsked } from "../../spec/spec.ts";
import { failure } from "../../spec/validation/failure.ts";
import {
  isSameValue,
  validateAnswer,
  validateInPlace,
  type ValidationResult,
} from "../../spec/validation/validate-answer.ts";
import { phrase } from "../../spec/wording/check-words.ts";
import { say } from "../../spec/wording/say.ts";
import type { AnswerRefused, DialogueEvent } from "../events.ts";
import { layOut } from "../fields.ts";
import { type DialogueProgress, evolve } from "../progress.ts";
import { withRows } from "./batch-rows.ts";
import { type Decision, takeAnswers } from "./take-answers.ts";
import { outcomeOf, validateField } from "./validate-field.ts";
import { type MachineSetup, validateRecord } from "./validate-record.ts";

export interface ValidatedLine extends Decision {
  /** The line with its secrets masked, where it has any. */
  readonly masked?: string;
  /** `repairable`: prompting for the failing elements would make it whole. */
  readonly result: "whole" | "repairable" | "refused";
}

/** Gives the check for whole records of a transaction, typed on one line and cut by start positions. */
export function lineValidator(setup: MachineSetup): (line: string, progress: DialogueProgress) => ValidatedLine {
  const { spec, activity: transaction } = setup;
  const { fields, length } = transaction;
  const secretFields = fields.filter(({ element }) => element.secret);
  const specHasSecrets = spec.elements.all.some(({ secret }) => secret);
  // A field that fails beside a secret may hold part of it.
  const neighbours = fields
    .toSorted((a, b) => a.start - b.start)
    .filter((_, index, sorted) => sorted[index - 1]?.element.secret || sorted[index + 1]?.element.secret);
  const occupied = layOut(transaction, ({ element }) => "#".repeat(element.validator.length));

  return (typed, progress) => {
    const written = withPlainSpaces(typed.normalize("NFC"));
    // A person counts the columns that can be seen. A program that wrote a file counted them all, unless they overrun.
    const line = setup.mode === "batch" && lengthOf(written.trimEnd()) <= length ? written : seenText(written);
    const characters = [...line.trimEnd()];
    // A misaligned line could have its secret anywhere.
    const allMasked = secretFields.length > 0 ? masked(line) : undefined;

    const stray = characters.findIndex((character, index) => character !== " " && occupied[index] !== "#");
    if (stray >= 0) {
      const code = stray < length ? "layout" : "too-long";
      const column = Math.min(stray, length) + 1;
      const message = say(spec, code === "layout" ? code : "line-too-long", { column, length });
      // A line that is too long may have been meant for another transaction, with secrets of its own.
      const shown = code === "too-long" && specHasSecrets ? masked(line) : allMasked;
      const refusal: AnswerRefused = {
        type: "answer-refused",
        code,
        input: shown ?? line,
        column,
        message,
        via: "line",
      };
      return { masked: shown, events: [refusal], result: "refused" };
    }

    const checked = fields
      .filter((field) => isAsked(field) || isPlainConstant(setup, field))
      .map((field) => {
        const text = cut(characters, field);
        return {
          field,
          verdict: isAsked(field)
            ? validateField(transaction, field, text, undefined, validateInPlace)
            : checkConstant(field.element, text),
        };
      });
    const failing = checked.filter(({ verdict }) => !verdict.ok).map(({ field }) => field.element);
    const isMisaligned =
      failing.length > 0 &&
      checked.some(({ field, verdict }) => field.element.secret && !(verdict.ok && verdict.fill === "typed"));
    const hidden = [...secretFields, ...neighbours.filter(({ element }) => failing.includes(element))];
    const shown = allMasked && (isMisaligned ? allMasked : maskFields(characters, hidden));
    const input = shown ?? line;
    const outcomes = checked.map(({ field: step, verdict }) => ({
      step,
      input,
      result: verdict,
      outcome: outcomeOf(spec, step.element, verdict, "line", input, step.start),
    }));
    const { events: answers, secrets } = takeAnswers(
      setup,
      progress,
      withRows(
        setup,
        progress,
        outcomes.filter(({ step }) => isAsked(step)),
      ),
    );
    const misplaced = [
      ...outcomes.flatMap(({ step, outcome }) =>
        !isAsked(step) && outcome.type === "answer-refused" ? [outcome] : [],
      ),
      ...contradictions(setup, answers, progress, (field) => cut(characters, field), validateInPlace).map(
        ({ field, message }): AnswerRefused => ({
          type: "answer-refused",
          element: field.element.name,
          code: "constant",
          input,
          column: field.start,
          message,
          via: "line",
        }),
      ),
    ];
    const events = [...answers, ...misplaced];
    const isRepairable = answers.some(({ type }) => type === "answer-refused");
    return {
      masked: shown,
      events,
      secrets,
      result: misplaced.length > 0 ? "refused" : isRepairable ? "repairable" : "whole",
    };
  };
}

export function isPlainConstant({ activity: { logic } }: MachineSetup, { role, element }: Field): boolean {
  const own = logic?.fields.get(element.name);
  return role === "constant" && !own?.default && !own?.when.length;
}

/** The place of a field that is not asked may be blank or hold its value, so that a stored record reads back. */
export function contradictions(
  setup: MachineSetup,
  answers: readonly DialogueEvent[],
  progress: DialogueProgress,
  textOf: (field: Field) => string,
  check: typeof validateAnswer,
): { field: Field; message: string }[] {
  const filled = setup.activity.fields.filter(
    (field) => !isAsked(field) && !isPlainConstant(setup, field) && textOf(field).trim() !== "",
  );
  if (filled.length === 0) return [];
  const { evaluator } = validateRecord(setup, answers.reduce(evolve, progress));
  return filled.flatMap((field) => {
    const { name, validator } = field.element;
    const [{ is, entry }, verdict] = [evaluator.stateOf(name), check(validator, textOf(field))];
    if (is !== "known" || (verdict.ok && isSameValue(validator, verdict.value, entry.value))) return [];
    const message = say(setup.spec, "not-computed", {
      element: name,
      value: entry.text.trim() || phrase(setup.spec.wording, "nothing"),
    });
    return [{ field, message }];
  });
}

function cut(characters: readonly string[], { start, element }: Field): string {
  return characters.slice(start - 1, start - 1 + element.validator.length).join("");
}

export function checkConstant({ validator, secret, filler }: Element, text: string): ValidationResult {
  const verdict = validateAnswer(
    { ...validator, required: false },
    filler || text.trim() === validator.default?.text.trim() ? "" : text,
  );
  const expected = validator.default?.text.trim() ?? "";
  if (verdict.ok && verdict.value === (validator.default?.value ?? "")) return verdict;
  return failure("constant", { column: 1, expected: secret ? masked(expected) : expected });
}

function maskFields(characters: readonly string[], secrets: readonly Field[]): string {
  const shown = [...characters];
  for (const field of secrets) {
    const hidden = cut(characters, field).replace(/\S(?:.*\S)?/su, masked);
    shown.splice(field.start - 1, hidden.length, ...hidden);
  }
  return shown.join("");
}
