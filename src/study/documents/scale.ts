// The values of a number or a date, as whole steps, so that "just outside" and "halfway" mean the same for both.
import Big from "big.js";
import { dayNumber, dayOf, isoOf } from "../../spec/expression/dates.ts";
import { isNumberType } from "../../spec/validation/checks/answer-type-names.ts";
import { betweenChoices } from "../../spec/validation/checks/choices.ts";
import { isYearOnly } from "../../spec/validation/checks/date.ts";
import { isDecimal } from "../../spec/validation/checks/range.ts";
import { textToType } from "../../spec/validation/fit-value.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import { asRequired, type FieldValue, type Validator } from "../../spec/validation/validator.ts";

interface Scale {
  stepOf(value: string): bigint | undefined;
  valueAt(step: bigint): string;
  /** The lowest and highest steps that the picture has room for. */
  readonly ends?: readonly [bigint, bigint];
}

export function scaleOf({ date, picture, ranges, type, places: typed }: Validator): Scale | undefined {
  if (isYearOnly(date)) return YEARS;
  if (date) return date.parts.year && (date.parts.day ? DAYS : MONTHS);
  const shape = picture?.numeric;
  if (!shape && !isNumberType(type) && !ranges?.every(({ by }) => by === "number")) return undefined;
  const written = ranges?.flatMap(({ min, max }) => [min, max].map((bound) => bound?.value.split(".")[1]?.length ?? 0));
  const places = shape?.places ?? typed ?? Math.max(type === "decimal" ? 2 : 0, ...(written ?? []));
  const most = shape && 10n ** BigInt(shape.wholeDigits + places) - 1n;
  return {
    stepOf: (value) =>
      isDecimal(value) ? BigInt(new Big(`${value.replace("+", "")}e${places}`).toFixed(0)) : undefined,
    valueAt: (step) => new Big(`${step}e-${places}`).toFixed(places),
    ends: most === undefined ? undefined : [shape?.signed ? -most : 0n, most],
  };
}

const DAYS: Scale = {
  stepOf(value) {
    const day = dayOf(value);
    return day && BigInt(dayNumber(day));
  },
  valueAt: (step) => isoOf(Number(step)) ?? "",
};

const YEARS: Scale = {
  stepOf: (value) => (/^\d{4}(?:-|$)/.test(value) ? BigInt(value.slice(0, 4)) : undefined),
  valueAt: (step) => String(step).padStart(4, "0"),
};

const MONTHS: Scale = {
  stepOf(value) {
    const day = dayOf(value);
    return day && BigInt(day[0] * 12 + day[1] - 1);
  },
  valueAt: (step) => isoOf(dayNumber([0, Number(step) + 1, 1]))?.slice(0, 7) ?? "",
};

/**
 * Every answer that the element accepts, except the empty one. Undefined if there are over `most` candidates.
 * Each is checked only when it is reached, since most searches stop at one of the first.
 */
export function acceptedAnswers(validator: Validator, most: number): IterableIterator<FieldValue> | undefined {
  const { picture, pattern, checkDigit, choices, multiple, date } = validator;
  // These checks read the spelling, and 5 may also be typed as 05 or +5.
  if (validator.type === "decimal" && !choices) return undefined;
  if ((pattern ?? checkDigit) && picture?.numeric && !picture.numeric.allNines && !date) return undefined;
  // Each order of the same choices is another answer.
  if (validator.ranked) return undefined;
  if (validator.list && choices && choices.length > most) return undefined;
  if (multiple && 2 ** (choices?.length ?? 0) - 1 > most) return undefined;
  const codes = choices?.map(({ code }) => code);
  const texts = multiple ? combinations(codes ?? [], betweenChoices(validator)) : (codes ?? onScale(validator, most));
  return texts && acceptedAmong(texts, asRequired(validator));
}

function* acceptedAmong(texts: Iterable<string>, validator: Validator): Generator<FieldValue> {
  for (const text of texts) {
    const result = validateAnswer(validator, text);
    if (result.ok) yield result;
  }
}

function onScale(validator: Validator, most: number): Iterable<string> | undefined {
  const scale = scaleOf(validator);
  // With no picture, there are always more values between two others.
  if (!scale || !(validator.date ?? scale.ends)) return undefined;
  const spans: (readonly [from: bigint, to: bigint])[] = [];
  let count = 0;
  for (const { min, max } of validator.ranges ?? [{ min: undefined, max: undefined }]) {
    const from = min ? scale.stepOf(min.value) : scale.ends?.[0];
    const to = max ? scale.stepOf(max.value) : scale.ends?.[1];
    if (from === undefined || to === undefined || to - from >= most - count) return undefined;
    spans.push([from, to]);
    count += Math.max(0, Number(to - from) + 1);
  }
  return textsIn(spans, scale, validator);
}

function* textsIn(
  spans: readonly (readonly [bigint, bigint])[],
  scale: Scale,
  validator: Validator,
): Generator<string> {
  for (const [from, to] of spans)
    for (let step = from; step <= to; step++) yield textToType(validator, scale.valueAt(step)) ?? "";
}

function* combinations(codes: readonly string[], between: string): Generator<string> {
  for (let bits = 1; bits < 2 ** codes.length; bits++)
    yield codes.filter((_, place) => bits & (1 << place)).join(between);
}
