// The keystroke-level model of Card, Moran and Newell (1980).
import { hasSheet, type Mode, takesWholeLines } from "../../engine/modes.ts";
import { MOST_RADIOS } from "../../spec/controls.ts";
import { repeatsAround } from "../../spec/sections.ts";
import type { Field, Transaction } from "../../spec/spec.ts";

/** In seconds: thinking, moving a hand to or from the mouse, pointing, and a key. */
export const KLM_SECONDS = { M: 1.35, H: 0.4, P: 1.1, K: 0.28 } as const;

export type Operators = Partial<Record<keyof typeof KLM_SECONDS, number>>;

export function secondsFor({ M = 0, H = 0, P = 0, K = 0 }: Operators, secondsAKey: number = KLM_SECONDS.K): number {
  return M * KLM_SECONDS.M + H * KLM_SECONDS.H + P * KLM_SECONDS.P + K * secondsAKey;
}

/** "M + 6K". */
export function operatorsText(operators: Operators): string {
  return (Object.keys(KLM_SECONDS) as (keyof Operators)[])
    .flatMap((name) => {
      const count = Number(operators[name]?.toFixed(1) ?? 0);
      return count === 0 ? [] : [`${count === 1 ? "" : count}${name}`];
    })
    .join(" + ");
}

export function sumOperators(all: readonly Operators[]): Operators {
  const total = (name: keyof Operators): number => all.reduce((sum, own) => sum + (own[name] ?? 0), 0);
  return { M: total("M"), H: total("H"), P: total("P"), K: total("K") };
}

export function repeatOperators({ M = 0, H = 0, P = 0, K = 0 }: Operators, times: number): Operators {
  return { M: M * times, H: H * times, P: P * times, K: K * times };
}

/** For an answer of so many `characters`. */
export function fieldOperators({ layout }: Transaction, field: Field, mode: Mode, characters: number): Operators {
  const { element, secondTypingOf: again, opens } = field;
  const { name, validator } = element;
  // Rows have no columns on a line. They are prompted for or, in a table, have cells of their own.
  if (takesWholeLines(mode) && repeatsAround(field).length > 0)
    return mode === "batch" && (again ?? opens) ? {} : { M: 1, K: characters + 1 };
  if (takesWholeLines(mode))
    return again ? (mode === "batch" ? {} : { M: 1, K: characters + 1 }) : { M: 1, K: validator.length };
  if (mode === "form" && validator.choices && (validator.choices.length <= MOST_RADIOS || validator.multiple))
    return { M: 1, H: 2, P: 1, K: 1 };
  const skips =
    hasSheet(mode) && mode !== "form" && layout.fields.get(name)?.autoskip && characters >= validator.length;
  return { M: 1, K: characters + (skips ? 0 : 1) };
}

/** What a record takes besides its fields. */
export function recordOperators({ fields, confirm }: Transaction, mode: Mode): Operators {
  const asked = fields.filter(({ role }) => role === "asked");
  const end = Math.max(0, ...asked.map(({ start, element }) => start - 1 + element.validator.length));
  // On a line, the gaps are spaced over, and Enter comes once.
  const line = takesWholeLines(mode)
    ? end - asked.reduce((sum, { element }) => sum + element.validator.length, 0) + 1
    : 0;
  const review = confirm && mode !== "batch";
  return { M: Number(review), K: line + (review ? (hasSheet(mode) ? 1 : 2) : 0) };
}
