// What an element's checks accept, in words. With no `wording` they are English.
import { alternatives, type CheckCode, type CheckWording, phrase } from "../wording/check-words.ts";
import { ISO_DATE } from "./checks/answer-types.ts";
import { type DateFormat, isYearOnly, writeDate } from "./checks/date.ts";
import type { Bound, Range } from "./checks/range.ts";
import type { NumericShape, Picture, Position } from "./picture/picture.ts";
import { type Choice, type FieldValue, type Validator, wholeRanges } from "./validator.ts";

const SAMPLE_DAY = "2024-03-27";
const MOST_NAMED = 20;

const TYPE_PHRASES = {
  text: "a-text",
  integer: "a-whole-number",
  decimal: "a-number",
  time: "a-time-like",
  datetime: "a-date-and-time",
  email: "an-email",
  url: "a-url",
} as const;

/** A spec that translates "or" and not the sentences around it keeps those wholly in English. */
function forSentences(wording: CheckWording): CheckWording {
  return wording.or !== undefined && wording.enter === undefined ? { ...wording, or: undefined } : wording;
}

/** What the element's shape accepts, as a phrase that follows "Enter": "4 digits", "a date as DD/MM/YYYY". */
export function describeShape(validator: Validator, wording: CheckWording = {}): string {
  const { date, picture, length, free, places, type, seconds } = validator;
  const example = exampleOf(validator);
  if (isYearOnly(date)) return phrase(wording, "a-year-like", { example });
  if (free && places)
    return phrase(wording, "a-number-with-exact-places", {
      count: places,
      example: `1${free}${"5".padEnd(places, "0")}`,
    });
  if (date) return phrase(wording, "a-date-like", { format: shownFormat(date, wording), example });
  if (type === "decimal" && free === ",") return phrase(wording, "a-number-such-as", { example: "1,5" });
  if (type && (type !== "text" || validator.longest)) {
    const about = seconds === undefined ? "" : ` ${phrase(wording, seconds ? "with-seconds" : "without-seconds")}`;
    return phrase(wording, TYPE_PHRASES[type], { example, seconds: about });
  }
  if (!picture) return phrase(wording, "a-length", { count: length });
  if (picture.numeric) return describeNumber(validator, picture, picture.numeric, wording);
  if (hasOnly(picture, "A")) return phrase(wording, "a-letters", { count: length });
  if (hasOnly(picture, "X")) return phrase(wording, "a-letters-or-digits", { count: length });
  return phrase(wording, "a-shape", { example: sampleOf(picture) });
}

export function hasOnly(picture: Picture | undefined, symbol: Position["symbol"]): boolean {
  return picture?.positions.every((position) => position.symbol === symbol) ?? false;
}

/** A date or time as the element takes it. */
export function exampleOf({ date, type, seconds, dayFormat = ISO_DATE }: Validator): string | undefined {
  const time = seconds ? "14:30:05" : "14:30";
  if (type === "datetime") return `${writeDate(dayFormat, SAMPLE_DAY)} ${time}`;
  return type === "time" ? time : date && writeDate(date, SAMPLE_DAY);
}

/** JJ/MM/AAAA in French. */
function shownFormat({ source }: DateFormat, wording: CheckWording): string {
  const letters = [...(wording["date-letters"] ?? "")];
  return source.replace(/[DMY]/gi, (letter) => letters["DMY".indexOf(letter.toUpperCase())] ?? letter);
}

function describeNumber(
  { free, length }: Validator,
  picture: Picture,
  numeric: NumericShape,
  wording: CheckWording,
): string {
  const { wholeDigits: count, places } = numeric;
  if (free && places === 0) return phrase(wording, "a-short-whole-number", { count });
  if (free) return phrase(wording, "a-number-with-places", { count: places, example: `${count > 0 ? 1 : 0}${free}5` });
  if (numeric.allNines) return phrase(wording, "a-digits", { count });
  if (count === length) {
    const fewest = length - numeric.suppressible;
    return phrase(wording, fewest > 1 ? "a-digits-between" : "a-short-whole-number", { fewest, count });
  }
  const hasNoPoint = places > 0 && numeric.point === undefined;
  return phrase(wording, hasNoPoint ? "a-number-with-no-point" : "a-number-like", {
    count: places,
    example: sampleOf(picture),
  });
}

function sampleOf({ positions }: Picture): string {
  let digits = 0;
  let letters = 0;
  const sample = positions.map(({ symbol, character }) => {
    if (symbol === "9" || symbol === "Z") return String(++digits % 10);
    if (symbol === "A" || symbol === "X") return String.fromCharCode(65 + (letters++ % 26));
    return symbol === "S" ? "+" : character;
  });
  return sample.join("");
}

const choiceText = ({ code, label }: Choice): string => (label ? `${code} (${label})` : code);

/** The first choices with their labels, and then how many more there are. */
export function choiceTexts(choices: readonly Choice[], most: number): string[] {
  const texts = choices.slice(0, most).map(choiceText);
  return choices.length > most ? [...texts, `${choices.length - most} more`] : texts;
}

export function listChoices({ choices = [] }: Validator, wording: CheckWording): string {
  return alternatives(wording, choices.slice(0, MOST_NAMED).map(choiceText), choices.length);
}

/** As `listChoices`, and that several may be chosen, if the language can say so. */
export function describeChoices(validator: Validator, wording: CheckWording = {}): string {
  const values = listChoices(validator, wording);
  const canSaySeveral = wording["one-or-more"] !== undefined || (wording.or ?? "or") === "or";
  return validator.multiple && canSaySeveral ? phrase(wording, "one-or-more", { values }) : values;
}

export function describeRanges(
  validator: Validator,
  given: CheckWording = {},
  ranges = wholeRanges(validator) ?? [],
): string {
  const wording = forSentences(given);
  const [noun, atLeast, atMost] = rangePhrases(validator, ranges);
  const shown = (bound: Bound | undefined): string | undefined =>
    (bound?.clock && wording[bound.clock]) ?? bound?.shown;
  const describe = ({ min, max }: Range): string =>
    phrase(wording, min && max ? "between" : min ? atLeast : atMost, { min: shown(min), max: shown(max) });
  return `${phrase(wording, noun)} ${alternatives(wording, ranges.slice(0, MOST_NAMED).map(describe), ranges.length)}`;
}

function rangePhrases(
  { date, type }: Validator,
  ranges: readonly Range[],
): [noun: CheckCode, min: CheckCode, max: CheckCode] {
  if (isYearOnly(date)) return ["a-year", "no-earlier", "no-later"];
  if (type === "time") return ["a-time", "no-earlier", "no-later"];
  if (date ?? type === "datetime") return ["a-date", "on-or-after", "on-or-before"];
  return [ranges[0]?.by === "number" ? "a-number" : "an-answer", "at-least", "at-most"];
}

/** What someone would type to get this value. */
export function asTyped({ free }: Validator, fieldValue: FieldValue): string {
  return free ? fieldValue.value.replace(".", free) : fieldValue.text.trim();
}

/** "Enter 4 digits.", or "Enter EA or BX." */
export function whatToEnter(validator: Validator, given: CheckWording): string {
  const wording = forSentences(given);
  return phrase(wording, "enter", { what: (validator.choices ? describeChoices : describeShape)(validator, wording) });
}

/** Sentences that say what to enter, for an element whose designer wrote no help. */
export function describeValidator(
  validator: Validator,
  wording: CheckWording = {},
  instruction = whatToEnter(validator, wording),
): string {
  const sentences = [instruction];
  if (wholeRanges(validator)) sentences.push(phrase(wording, "must-be", { what: describeRanges(validator, wording) }));
  if (!validator.required && !validator.default) sentences.push(phrase(wording, "may-be-blank"));
  return sentences.join(" ");
}
