import { type CheckCode, type CheckWording, phrase } from "../wording/check-words.ts";
import { describeRanges, describeShape, whatToEnter } from "./describe.ts";
import { type Validator, wholeRanges } from "./validator.ts";
import type { ValidationFailure, FailureCode } from "./failure.ts";

export type MessageStyle = "plain" | "classic";

type Messages = Record<FailureCode, (validator: Validator, fault: ValidationFailure) => string>;

const MOST_CLASSIC_VALUES = 100;

function plainMessage(
  validator: Validator,
  { code, cause, expected }: ValidationFailure,
  wording: CheckWording,
): string {
  const { picture, free, type, choices, length, longest = length } = validator;
  const enter = (what = describeShape(validator, wording)): string => phrase(wording, "enter", { what });
  const because = (why: CheckCode, how = enter()): string => `${phrase(wording, why, { expected })} ${how}`;
  switch (code) {
    case "required":
      return because("is-blank", whatToEnter(validator, wording));
    case "too-long": {
      const { places, wholeDigits } = picture?.numeric ?? {};
      if (places !== undefined && cause === "decimals")
        return phrase(wording, places === 0 ? "has-decimals" : "has-too-many-places", { count: places });
      if (places && free) return phrase(wording, "is-too-large", { count: wholeDigits });
      if (type && !choices) return because("is-too-long", enter(phrase(wording, "a-length", { count: longest })));
      return because("is-too-long", whatToEnter(validator, wording));
    }
    case "numeric":
      return because(cause === "missing-digit" ? "lacks-digit" : cause === "short" ? "is-too-short" : "needs-digit");
    case "alphabetic":
      return because("needs-letter");
    case "alphanumeric":
      return because("has-symbols");
    case "sign":
      return free ? phrase(wording, "is-negative") : because("needs-sign");
    case "decimal-point":
      return because("needs-point");
    case "literal":
      return because(expected === " " ? "needs-space" : "needs-literal");
    case "number":
      if (cause === "decimals") return phrase(wording, "has-decimals");
      return cause === "places" ? enter() : because(cause === "grouping" ? "has-grouping" : "is-not-a-number");
    case "type":
      return enter();
    case "date":
      if (cause === "day") return phrase(wording, "no-such-day", { max: expected });
      return because(cause === "month" || cause === "year" ? `no-such-${cause}` : "no-such-date");
    case "values":
      return whatToEnter(validator, wording);
    case "range":
      return enter(describeRanges(validator, wording));
    case "pattern":
      return phrase(wording, "fails-pattern");
    case "check-digit":
      return phrase(wording, "fails-check-digit");
    case "constant":
      return phrase(wording, "needs-constant", { expected });
  }
}

/** The eight texts of Humphrey and Millard's CASTS (Georgia Tech, 1981), and the newer checks in their voice. */
const CLASSIC: Messages = {
  numeric: () => "DATA MUST BE NUMERIC",
  alphabetic: () => "DATA MUST BE ALPHABETIC",
  alphanumeric: () => "NO SPECIAL CHARACTERS ALLOWED",
  sign: () => "DATA MUST BE A PLUS OR MINUS SIGN",
  "decimal-point": () => "DATA MUST BE A DECIMAL POINT",
  literal: () => "SPECIAL CHARACTER DID NOT MATCH FORMAT",
  values: ({ choices = [] }) => {
    const codes = choices.slice(0, MOST_CLASSIC_VALUES).map(({ code }) => code);
    const more = choices.length > codes.length ? ` OR ${choices.length - codes.length} MORE` : "";
    return `DATA MUST BE ONE OF THE FOLLOWING VALUES: ${codes.join(", ")}${more}`;
  },
  range: (validator) =>
    `DATA MUST FALL WITHIN THE RANGE ${wholeRanges(validator)
      ?.map(({ min, max }) => `${min?.shown ?? "LOWEST"} TO ${max?.shown ?? "HIGHEST"}`)
      .join(" OR ")}`,
  required: () => "DATA MUST BE ENTERED",
  "too-long": () => "DATA IS TOO LONG FOR THIS ELEMENT",
  number: ({ places }, { cause }) =>
    `DATA MUST BE A NUMBER${cause === "places" ? ` WITH ${places} DECIMALS` : cause === "grouping" ? " WITH NO MARK BETWEEN THOUSANDS" : ""}`,
  date: ({ date, dayFormat }) => `DATA MUST BE A CALENDAR DATE AS ${(date ?? dayFormat)?.source ?? "YYYY-MM-DD"}`,
  type: (validator) => `DATA MUST BE ${describeShape(validator).toUpperCase()}`,
  pattern: () => "DATA DID NOT MATCH PATTERN",
  "check-digit": () => "CHECK DIGIT DID NOT MATCH DATA",
  constant: (_, { expected }) => `DATA MUST BE BLANK OR THE CONSTANT ${expected}`,
};

export function failureMessage(
  style: MessageStyle,
  validator: Validator,
  fault: ValidationFailure,
  wording: CheckWording = {},
): string {
  // Free entry refuses a sign only where none is allowed, which the 1981 text would contradict.
  if (style === "classic" && fault.code === "sign" && validator.free) return "DATA MUST NOT BE NEGATIVE";
  if (fault.cause === "ambiguous") return phrase(wording, fault.code === "date" ? "unclear-date" : "unclear-comma");
  if (style === "classic") return CLASSIC[fault.code](validator, fault);
  return fault.cause === "out-of-line" ? phrase(wording, "is-out-of-line") : plainMessage(validator, fault, wording);
}
