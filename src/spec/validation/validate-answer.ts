// Where one answer is validated against its element. In order, it is:
//   1. fitted: rid of unseen characters, trimmed, put in its case, and matched to the picture or length, which gives its text;
//   2. read as a number, a date or another type, which gives its value;
//   3. checked against the element's choices, ranges, pattern and check digit.
// Checks that need other fields or stored records, such as rules and lookups, are in engine/validation/.
import { plainCode, seenText } from "../../common/text/typed-text.ts";
import { lengthOf, padded } from "../../common/text/words.ts";
import { isNumberType } from "./checks/answer-type-names.ts";
import { TYPE_RULES } from "./checks/answer-types.ts";
import { hasRightCheckDigit } from "./checks/check-digit.ts";
import {
  betweenChoices,
  choicesWith,
  completeChoice,
  inListedOrder,
  listedSpelling,
  splitChoices,
} from "./checks/choices.ts";
import { readDate, tidyDate } from "./checks/date.ts";
import { bareNumber, checkNumberSpelling } from "./checks/number-spelling.ts";
import { compare, isDecimal, isWithin } from "./checks/range.ts";
import { failure, type ValidationFailure } from "./failure.ts";
import { fitFast } from "./fast-path.ts";
import { columnAt, normalize, type NormalizedAnswer } from "./normalize.ts";
import { fitPicture, lineUp, numericValue } from "./picture/fit-picture.ts";
import { fitFreeNumber } from "./picture/free-number.ts";
import { type SignPlace, withSignAt, withSignInFront } from "./picture/signs.ts";
import { asWritten, type FieldValue, inOneShape, type Validator } from "./validator.ts";

/** Where a field's value came from. */
export type FillKind = "typed" | "default" | "blank" | "cleared";

export interface ValidationSuccess extends FieldValue {
  readonly ok: true;
  readonly fill: FillKind;
}

export type ValidationResult = ValidationSuccess | ValidationFailure;

/** Validates an answer typed on its own. An accepted `text` is `validator.length` long, unless `longest` allows more. */
export function validateAnswer(validator: Validator, answer: string): ValidationResult {
  return validate(validator, answer, false);
}

/** Validates an answer cut from a fixed-width line, where each character must stand in its own column. */
export function validateInPlace(validator: Validator, answer: string): ValidationResult {
  if (validator.type) return validate(validator, answer, true);
  if (validator.sign) return validateSigned(validator, validator.sign, answer, true);
  // A stored record must be read back as it was written, whatever mark or implied point its picture has.
  const exact = validate(validator.free ? { ...validator, free: undefined } : validator, answer, true);
  const fitsPicture = exact.ok || exact.column === undefined;
  if (fitsPicture || !validator.picture?.numeric) return exact;
  // The number may be sound, and only in the wrong columns.
  const asIfTyped = validate(validator, answer, false);
  if (validator.free) return asIfTyped;
  return asIfTyped.ok && !validator.ignore ? { ...exact, cause: "out-of-line" } : exact;
}

function validate(validator: Validator, answer: string, inPlace: boolean): ValidationResult {
  if (validator.multiple) return validateMultiple(validator, validator.multiple, answer);
  if (validator.sign) return validateSigned(validator, validator.sign, answer, inPlace);

  const text = fitAnswer(validator, answer, inPlace);
  if (text === undefined) return validateEmpty(validator);
  if (typeof text !== "string") return text;

  const value = readValue(validator, text);
  if (typeof value !== "string") return value;
  const number = validator.free && plainCode(answer, validator.free);
  const misspelt = number && checkNumberSpelling(validator, validator.bare === false ? bareNumber(number) : number);
  if (misspelt) return misspelt;
  const recordText = !validator.type || validator.type === "text" ? text : padValue(validator, value);
  if (!validator.longest && validator.type && lengthOf(recordText) > validator.length) return failure("too-long");

  const fault = checkConstraints(validator, text, value);
  if (!fault) return { ok: true, text: recordText, value, fill: "typed" };
  // Text keeps its own digits, unless its pattern asks for the ASCII ones.
  const plain = fault.code === "pattern" ? plainCode(answer, validator.free) : answer;
  return plain === answer ? fault : validate(validator, plain, inPlace);
}

/** Step 1: the answer at its field's full length, or undefined if it is empty. */
function fitAnswer(validator: Validator, answer: string, inPlace: boolean): string | ValidationFailure | undefined {
  const { prefix, choices, looseDate, date } = validator;
  const completed =
    (prefix && choices ? completeChoice(choices, answer) : undefined) ??
    (looseDate && date ? tidyDate(date, plainCode(answer)) : undefined);
  const listed = choices && listedSpelling(validator, completed ?? answer);
  if (listed) return fitNormalized(validator, normalize(asWritten(validator), listed, false), inPlace);
  return (
    fitFast(validator, completed ?? answer, inPlace) ??
    fitNormalized(validator, normalize(validator, completed ?? answer, inPlace && completed === undefined), inPlace)
  );
}

function fitNormalized(
  { picture, free, length, longest = length }: Validator,
  typed: NormalizedAnswer,
  inPlace: boolean,
): string | ValidationFailure | undefined {
  if (typed.characters.length === 0) return undefined;
  if (picture?.numeric && free) return fitFreeNumber(picture, picture.numeric, free, typed);
  if (typed.characters.length > longest) return failure("too-long", { column: columnAt(typed, longest) });
  if (!picture) return padded(typed.characters.join(""), length);
  return fitPicture(picture, picture.numeric && !inPlace ? lineUp(picture, picture.numeric, typed) : typed);
}

/** Step 2: a number as a plain decimal, a date as ISO, and other text without its padding. */
function readValue(validator: Validator, text: string): string | ValidationFailure {
  const { date, picture, type } = validator;
  if (type) return TYPE_RULES[type].read(text.trim(), validator);
  if (date) return readDate(date, text);
  return picture?.numeric ? numericValue(picture.numeric, text) : text.trim();
}

/** Step 3: the first check that fails, if any does. */
function checkConstraints(validator: Validator, text: string, value: string): ValidationFailure | undefined {
  if (validator.choices && choicesWith(validator, value).length === 0) return failure("values");
  if (validator.ranges && !isInAnyRange(validator, value)) return failure("range");
  if (validator.pattern && !validator.pattern.matches(text.trim())) return failure("pattern");
  if (validator.checkDigit && !hasRightCheckDigit(validator.checkDigit, text)) return failure("check-digit");
  return undefined;
}

function validateEmpty(validator: Validator): ValidationResult {
  if (validator.default)
    return { ok: true, text: validator.default.text, value: validator.default.value, fill: "default" };
  return validator.required
    ? failure("required")
    : { ok: true, text: " ".repeat(validator.length), value: "", fill: "blank" };
}

/**
 * For a number whose record keeps the sign last, or punched into a digit. People type it as usual (`-12`), and the
 * record's own form (`1K`) is accepted when it fills the field.
 */
function validateSigned(validator: Validator, place: SignPlace, answer: string, inPlace: boolean): ValidationResult {
  if (seenText(answer).trim() === "") return validateEmpty(validator);
  const signFirst = { ...validator, sign: undefined, length: validator.picture?.positions.length ?? 0 };
  const plain = plainCode(answer);
  const isRecordForm =
    plain.length === validator.length && (inPlace ? /^[^-+.,\s]+[-+]?$/ : /^\d*[^\d.,]\d*$/).test(plain);
  const converted = isRecordForm ? withSignInFront(place, plain) : undefined;
  const result = converted
    ? validate({ ...signFirst, free: undefined }, converted, true)
    : validate(signFirst, answer, false);
  if (result.ok) return { ...result, text: withSignAt(place, result.text) };
  return converted && result.column ? { ...result, column: Math.max(1, result.column - 1) } : result;
}

/** For an answer of several choices. They are stored once each, in the order in which the element lists them unless it is `ranked`. */
function validateMultiple(validator: Validator, single: Validator, answer: string): ValidationResult {
  const { one, valuesByCode } = choiceReader(single, validator.prefix);
  const parts = splitChoices({ choices: single.choices, separator: validator.separator }, answer);
  if (parts.length === 0) return validateEmpty(validator);
  const chosen: string[] = [];
  for (const part of parts) {
    let value = valuesByCode.get(part);
    if (value === undefined) {
      const result = validateAnswer(one, part);
      if (!result.ok) return failure("values");
      value = result.value;
      if (choicesWith(one, value)[0]?.code === part) valuesByCode.set(part, value);
    }
    chosen.push(value);
  }
  const value = (validator.ranked ? [...new Set(chosen)] : inListedOrder(single, chosen)).join(
    betweenChoices(validator),
  );
  return { ok: true, text: padded(value, validator.length), value, fill: "typed" };
}

interface ChoiceReader {
  readonly one: Validator;
  /** The listed codes that it has accepted so far. Other spellings are not kept, since there is no end to them. */
  readonly valuesByCode: Map<string, string>;
}

const choiceReaders = new WeakMap<Validator, ChoiceReader>();

function choiceReader(single: Validator, prefix: boolean | undefined): ChoiceReader {
  const known = choiceReaders.get(single);
  if (known && known.one.prefix === prefix) return known;
  const reader: ChoiceReader = { one: inOneShape({ ...single, prefix, required: true }), valuesByCode: new Map() };
  choiceReaders.set(single, reader);
  return reader;
}

function isInAnyRange({ ranges = [], infinite }: Validator, value: string): boolean {
  if (infinite && value.endsWith("INF")) return ranges.some(({ min, max }) => !(value === "INF" ? max : min));
  return ranges.some((range) => isWithin(range, value));
}

/** Decimals are the same if their numbers are, as 1.5 and 1.50. */
export function isSameValue({ type }: Validator, a: string, b: string): boolean {
  return a === b || (type === "decimal" && isDecimal(a) && isDecimal(b) && compare("number", a, b) === 0);
}

/** In a record, numbers stand on the right and other values on the left. */
function padValue({ type, length, free }: Validator, value: string): string {
  return isNumberType(type) ? value.replace(".", free ?? ".").padStart(length) : padded(value, length);
}
