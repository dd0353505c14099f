// The answers that try an element's own checks, at and just beyond their limits.
import { writeDate } from "../../spec/validation/checks/date.ts";
import type { FailureCode } from "../../spec/validation/failure.ts";
import { textToType } from "../../spec/validation/fit-value.ts";
import type { Position } from "../../spec/validation/picture/picture.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import type { Validator } from "../../spec/validation/validator.ts";
import { sampleAnswer } from "../../study/documents/sample-answer.ts";
import { scaleOf } from "../../study/documents/scale.ts";
import { Random } from "../../study/random.ts";
import { SLIPS, slipsOf } from "../../study/simulation/slips.ts";

const MOST_POSITIONS = 40;
const MOST_VALUES = 100;
const SAMPLES = 30;
/** For each kind of picture position, characters that it refuses. */
const MOST_RANDOM_TRIES: Record<Position["symbol"], string> = {
  "9": "X",
  Z: "X",
  A: "1",
  X: "#",
  S: "X",
  ".": "0",
  literal: "0",
};
const ODD_DAYS = { "2024-02-29": "a leap day", "2023-02-29": "no such day", "2024-13-01": "no such month" };

export interface Probe {
  readonly type: string;
  readonly why: string;
}

/** `good` is an answer that the element accepts, if one is known. */
export function probesOf(validator: Validator, good = ""): Probe[] {
  const all = [
    ...lengths(validator, good),
    ...positions(validator, good),
    ...probe(validator.type && validator.type !== "text" ? "x" : undefined, "not of its type"),
    ...probe(validator.type === "integer" ? `1${validator.free}5` : undefined, "not whole"),
    ...strictSpellings(validator),
    ...limits(validator),
    ...values(validator),
    ...spellings(validator, good),
    ...nearMisses(validator, good),
  ];
  const seen = new Set([good]);
  return all.filter(({ type }) => !seen.has(type) && seen.add(type));
}

function probe(type: string | undefined, why: string): Probe[] {
  return type === undefined ? [] : [{ type, why }];
}

function lengths({ length, picture, multiple, longest }: Validator, good: string): Probe[] {
  const characters = [...good];
  const filled = (count: number): string =>
    good + (characters.at(-1) ?? "9").repeat(Math.max(0, count - characters.length));
  return multiple || longest
    ? []
    : [
        ...probe(filled(length + 1), "too long"),
        ...probe(picture?.numeric ? undefined : filled(length), "as long as it may be"),
        ...probe(picture && characters.length > 1 ? characters.slice(0, -1).join("") : undefined, "one short"),
      ];
}

function strictSpellings({ free = ".", places, grouping, seconds, type }: Validator): Probe[] {
  const day = type === "datetime" ? "2024-03-27 " : "";
  return [
    ...probe(places === undefined ? undefined : `1${free}${"0".repeat(places + 1)}`, "other decimals than it asks for"),
    ...probe(grouping === false ? `1${free === "." ? "," : "."}200` : undefined, "a mark between the thousands"),
    ...probe(
      seconds === undefined ? undefined : `${day}14:30${seconds ? "" : ":05"}`,
      `${seconds ? "without" : "with"} seconds`,
    ),
  ];
}

function positions(validator: Validator, good: string): Probe[] {
  const entry = validateAnswer(validator, good);
  const characters = entry.ok ? [...entry.text] : [];
  const filler: Record<string, string | undefined> = { "9": "1", Z: "1", A: "A", X: "A", S: "+" };
  const all = validator.picture?.positions ?? [];
  const whole = all.map(({ symbol, character }, index) => characters[index]?.trim() || (filler[symbol] ?? character));
  return all.flatMap(({ symbol, character }, index) =>
    index < MOST_POSITIONS || index === all.length - 1
      ? probe(whole.with(index, character === "0" ? "X" : MOST_RANDOM_TRIES[symbol]).join(""), `position ${index + 1}`)
      : [],
  );
}

function limits(validator: Validator): Probe[] {
  const { ranges = [], date, free, picture } = validator;
  const scale = scaleOf(validator);
  const typed = (value: string): string =>
    textToType(validator, value) ?? (date ? (writeDate(date, value) ?? value) : value.replace(".", free ?? "."));
  const beyond = (value: string, by: 1n | -1n): string | undefined => {
    const step = scale?.stepOf(value);
    if (scale) return step === undefined ? undefined : typed(scale.valueAt(step + by));
    return date
      ? undefined
      : value.replace(/.$/u, (last) => String.fromCodePoint((last.codePointAt(0) ?? 0) + Number(by)));
  };
  const end = (value: string | undefined, by: 1n | -1n, what: string): Probe[] =>
    value === undefined
      ? []
      : [...probe(typed(value), what), ...probe(beyond(value, by), `just ${by > 0 ? "above" : "below"} ${what}`)];
  const [least, most] = scale?.ends?.map((step) => scale.valueAt(step)) ?? [];
  return [
    ...ranges.flatMap(({ min, max }) => [
      ...end(min?.value, -1n, "the minimum"),
      ...end(max?.value, 1n, "the maximum"),
    ]),
    ...(validator.softRanges ?? []).flatMap(({ min, max }) => [
      ...end(min?.clock ? undefined : min?.value, -1n, "the least without a warning"),
      ...end(max?.clock ? undefined : max?.value, 1n, "the most without a warning"),
    ]),
    ...end(least, -1n, "the least that fits"),
    ...end(most, 1n, "the most that fits"),
    ...probe(
      picture?.numeric && !date ? `1${free ?? "."}${"1".repeat(picture.numeric.places + 1)}` : undefined,
      "one decimal too many",
    ),
    ...Object.entries(date?.parts.month ? ODD_DAYS : { "0000": "no such year" }).flatMap(([day, why]) =>
      probe(date && writeDate(date, day), why),
    ),
  ];
}

function values({ choices = [], multiple, prefix }: Validator): Probe[] {
  const [first, second] = choices;
  return [
    ...choices.slice(0, MOST_VALUES).flatMap(({ code }) => probe(code, "a listed value")),
    ...probe(multiple && first && second && `${second.code},${first.code}`, "two values"),
    ...probe(prefix ? (first?.label ?? first?.code)?.slice(0, -1) || undefined : undefined, "the start of a value"),
  ];
}

function spellings(validator: Validator, good: string): Probe[] {
  const [first = "", ...rest] = good;
  return [
    ...probe(
      validator.case && (validator.case === "upper" ? good.toLowerCase() : good.toUpperCase()),
      "the other case",
    ),
    ...[...(validator.ignore ?? "")].flatMap((character) =>
      probe(first + character + rest.join(""), "with an ignored character"),
    ),
  ];
}

/** Answers that pass every check but one. */
function nearMisses(validator: Validator, good: string): Probe[] {
  const random = new Random(1);
  const missing = (code: FailureCode, without: Partial<Validator>, why: string): Probe[] => {
    const lax = { ...(validator.multiple ?? validator), ...without };
    const candidates = [
      ...SLIPS.flatMap((kind) => slipsOf(kind, good.slice(0, MOST_POSITIONS)).reverse()),
      ...Array<() => string>(SAMPLES).fill(() => sampleAnswer(lax, random) ?? ""),
      () => "!",
    ];
    for (const candidate of candidates) {
      const text = candidate();
      const verdict = validateAnswer(validator, text);
      if (!verdict.ok && verdict.code === code) return probe(text, why);
    }
    return [];
  };
  return [
    ...(validator.choices ? missing("values", { choices: undefined }, "not a listed value") : []),
    ...(validator.pattern ? missing("pattern", { pattern: undefined }, "against the pattern") : []),
    ...(validator.checkDigit ? missing("check-digit", { checkDigit: undefined }, "a wrong check digit") : []),
  ];
}
