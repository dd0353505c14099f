import { checkAnswer, checkInPlace, type Verdict } from "../edits/check-answer.ts";
import { fault } from "../edits/fault.ts";
import type { Element, Field, Spec, Transaction } from "../spec/spec.ts";
import { masked } from "../words.ts";
import type { AnswerRefused } from "./events.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import { layOut } from "./record.ts";
import { say } from "./wording.ts";

export interface CheckedLine {
  /** The line with its secrets masked, where it has any. */
  readonly masked?: string;
  readonly outcomes: readonly Outcome[];
  /** `repairable`: prompting for the failing elements would make it whole. */
  readonly result: "whole" | "repairable" | "refused";
}

/** Gives the check for whole records of a transaction, typed on one line and cut by start positions. */
export function lineChecker(spec: Spec, transaction: Transaction): (line: string) => CheckedLine {
  const { fields, length } = transaction;
  const secrets = fields.filter(({ element }) => element.secret);
  const specHasSecrets = spec.elements.all.some(({ secret }) => secret);
  // A field that fails beside a secret may hold part of it.
  const neighbours = fields
    .toSorted((a, b) => a.start - b.start)
    .filter((_, index, sorted) => sorted[index - 1]?.element.secret || sorted[index + 1]?.element.secret);
  const taken = layOut(transaction, ({ element }) => "#".repeat(element.edit.length));

  return (typed) => {
    const line = typed.normalize("NFC");
    const characters = [...line.trimEnd()];
    // A line that is out of place could have its secret anywhere.
    const allMasked = secrets.length > 0 ? masked(line) : undefined;

    const stray = characters.findIndex((character, index) => character !== " " && taken[index] !== "#");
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
      return { masked: shown, outcomes: [refusal], result: "refused" };
    }

    const checked = fields.map((field) => ({ field, verdict: checkField(field.element, cut(characters, field)) }));
    const failing = checked.filter(({ verdict }) => !verdict.ok).map(({ field }) => field.element);
    const astray =
      failing.length > 0 &&
      checked.some(({ field, verdict }) => field.element.secret && !(verdict.ok && verdict.fill === "typed"));
    const hidden = [...secrets, ...neighbours.filter(({ element }) => failing.includes(element))];
    const shown = allMasked && (astray ? allMasked : maskFields(characters, hidden));
    return {
      masked: shown,
      outcomes: checked
        .filter(({ field, verdict }) => !(field.element.constant && verdict.ok))
        .map(({ field, verdict }) => outcomeOf(spec, field.element, verdict, "line", shown ?? line, field.start)),
      result: failing.length === 0 ? "whole" : failing.some(({ constant }) => constant) ? "refused" : "repairable",
    };
  };
}

function cut(characters: readonly string[], { start, element }: Field): string {
  return characters.slice(start - 1, start - 1 + element.edit.length).join("");
}

function checkField({ edit, constant, secret }: Element, text: string): Verdict {
  if (!constant) return checkInPlace(edit, text);
  const verdict = checkAnswer({ ...edit, required: false }, text.trim() === edit.default?.text.trim() ? "" : text);
  const expected = edit.default?.text.trim() ?? "";
  if (verdict.ok && verdict.value === (edit.default?.value ?? "")) return verdict;
  return fault("constant", { column: 1, expected: secret ? masked(expected) : expected });
}

function maskFields(characters: readonly string[], secrets: readonly Field[]): string {
  const shown = [...characters];
  for (const field of secrets) {
    const hidden = cut(characters, field).replace(/\S(?:.*\S)?/su, masked);
    shown.splice(field.start - 1, hidden.length, ...hidden);
  }
  return shown.join("");
}
