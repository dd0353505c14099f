// Most answers are already as their element wants them. Telling that by a regular expression is several times faster
// than going through them character by character, which is needed only to tidy an answer or to find its fault.
import type { Validator } from "./validator.ts";
import { setInPicture } from "./picture/free-number.ts";
import type { Picture, Position } from "./picture/picture.ts";

/** Latin text, which is in NFC and has a unit for each code point, with no space at either end. */
const TIDY = /^[!-~\u00c0-\u024f](?:[ -~\u00c0-\u024f]*[!-~\u00c0-\u024f])?$/;
const PLAIN_NUMBER = /^(0|[1-9]\d*)(?:\.(\d+))?$/;
/** The plainest characters that each symbol accepts. */
const SYMBOL_PATTERNS: Partial<Record<Position["symbol"], string>> = {
  "9": "\\d",
  Z: "\\d",
  A: "[A-Za-z]",
  X: "[A-Za-z\\d]",
  S: "[-+]",
};

const picturePatterns = new WeakMap<Picture, RegExp>();
const checkedValidators = new WeakSet<Validator>();

/** Checks a lasting validator's keys once, so that each answer need not. A changed copy of it is checked anew. */
export function prepareFastPath(validator: Validator): void {
  if (handlesEveryKey(validator)) checkedValidators.add(validator);
}

/** Gives the text that the usual path would give, or undefined to leave the answer to that path. */
export function fitFast(validator: Validator, answer: string, inPlace: boolean): string | undefined {
  if (!checkedValidators.has(validator) && !handlesEveryKey(validator)) return undefined;
  if (!TIDY.test(answer)) return undefined;
  const { picture, free, length, longest = length, case: wantedCase } = validator;
  if (wantedCase && answer !== (wantedCase === "upper" ? answer.toUpperCase() : answer.toLowerCase())) return undefined;
  if (!picture) return answer.length <= longest ? answer.padEnd(length) : undefined;
  const { numeric } = picture;
  if (numeric && free) {
    const [, whole, fraction = ""] = (free === "." && PLAIN_NUMBER.exec(answer)) || [];
    const fits = whole !== undefined && whole.length <= numeric.wholeDigits && fraction.length <= numeric.places;
    return fits
      ? setInPicture(
          picture,
          numeric,
          whole.padStart(numeric.wholeDigits, "0") + fraction.padEnd(numeric.places, "0"),
          false,
        )
      : undefined;
  }
  if (answer.length === length) return patternOf(picture).test(answer) ? answer : undefined;
  const isShortWholeNumber =
    numeric?.wholeDigits === length &&
    !inPlace &&
    length - answer.length <= numeric.suppressible &&
    answer.length < length;
  return isShortWholeNumber && /^\d+$/.test(answer) ? answer.padStart(length) : undefined;
}

function handlesEveryKey(validator: Validator): boolean {
  let key: keyof Validator;
  for (key in validator) if (validator[key] !== undefined && !handles(key)) return false;
  return true;
}

/**
 * A new key of `Validator` does not compile until it is listed here, and one that is not listed takes the usual path.
 */
function handles(key: keyof Validator): boolean {
  switch (key) {
    // `fitFast` applies these.
    case "length":
    case "longest":
    case "picture":
    case "free":
    case "case":
      return true;
    // These play no part in fitting, and are applied on either path.
    case "required":
    case "default":
    case "prefix":
    case "type":
    case "date":
    case "choices":
    case "ranges":
    case "places":
    case "grouping":
    case "seconds":
    case "looseDate":
    case "dayFormat":
    case "list":
    case "separator":
    case "clockRanges":
    case "softRanges":
    case "bare":
    case "verbatim":
    case "infinite":
    case "ranked":
    case "pattern":
    case "checkDigit":
      return true;
    // These change how an answer is fitted.
    case "ignore":
    case "sign":
    case "multiple":
      return false;
    default:
      key satisfies never;
      return false;
  }
}

/** Matches an answer that fills every position of the picture. */
function patternOf(picture: Picture): RegExp {
  let pattern = picturePatterns.get(picture);
  if (!pattern) {
    const literal = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
    pattern = new RegExp(
      `^${picture.positions.map(({ symbol, character }) => SYMBOL_PATTERNS[symbol] ?? literal(character)).join("")}$`,
      "u",
    );
    picturePatterns.set(picture, pattern);
  }
  return pattern;
}
