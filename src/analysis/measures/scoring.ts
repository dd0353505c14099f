// Stored values against their source documents.
import { plainCode } from "../../common/text/typed-text.ts";
import { compare, isDecimal } from "../../spec/validation/checks/range.ts";
import type { RecordMetrics, SessionMetrics } from "./session-metrics.ts";

export const MISTAKES = [
  "substitution",
  "transposition",
  "omission",
  "insertion",
  "out-by-ten",
  "wrong-field",
  "other",
] as const;
export type Mistake = (typeof MISTAKES)[number];

export interface Score {
  readonly expected: string;
  readonly stored: string;
  /** Absent when the value is right. */
  readonly mistake?: Mistake;
}

/** By element. Only a record that was stored for a document has any. */
export function scoresOf({ plan }: SessionMetrics, { document, values }: RecordMetrics): Map<string, Score> {
  const right = Object.entries((values && plan?.documents[document ?? -1]?.expected) ?? {});
  const all = right.map(([element, expected]) => ({ element, expected, stored: values?.[element] ?? "" }));
  const wrong = all.filter(({ expected, stored }) => !isRight(expected, stored));
  return new Map(
    all.map((own) => {
      const { element, expected, stored } = own;
      if (!wrong.includes(own)) return [element, { expected, stored }];
      // A short value may match another field's by chance, unless that one is wrong too.
      const rivals = stored.length > 2 ? all : wrong;
      const strayed = stored !== "" && rivals.some((other) => other !== own && sameValue(other.expected, stored));
      return [element, { expected, stored, mistake: strayed ? "wrong-field" : mistakeIn(stored, expected) }];
    }),
  );
}

/** The leading zeros of a code are part of it. */
function isAmount(value: string): boolean {
  return isDecimal(value) && !/^0\d/.test(value);
}

export function sameValue(a: string, b: string): boolean {
  return a === b || (isAmount(a) && isAmount(b) && compare("number", a, b) === 0);
}

/** Free text keeps the digits of its keyboard's script, which is no mistake in copying. */
export function isRight(expected: string, stored: string): boolean {
  return sameValue(expected, stored) || plainCode(expected) === plainCode(stored);
}

export function mistakeIn(stored: string, expected: string): Mistake {
  const figures = (value: string): string => value.replace(".", "").replace(/(?<=^-?)0+|0+$/g, "");
  if (isAmount(stored) && isAmount(expected) && figures(stored) === figures(expected)) return "out-by-ten";
  const [typed, right] = [[...stored], [...expected]];
  if (typed.length < right.length) return isSubsequence(typed, right) ? "omission" : "other";
  if (typed.length > right.length) return isSubsequence(right, typed) ? "insertion" : "other";
  const [first = 0, second, third] = typed.flatMap((character, index) => (character === right[index] ? [] : [index]));
  if (second === undefined) return "substitution";
  if (third !== undefined) return "other";
  return typed[first] === right[second] && typed[second] === right[first] ? "transposition" : "substitution";
}

function isSubsequence(part: readonly string[], whole: readonly string[]): boolean {
  return whole.reduce((found, character) => found + Number(character === part[found]), 0) === part.length;
}
