import { dayNumber, dayOf, isoOf } from "../../spec/expression/dates.ts";
import { isNumberType } from "../../spec/validation/checks/answer-type-names.ts";
import { writeDate } from "../../spec/validation/checks/date.ts";
import { asTyped } from "../../spec/validation/describe.ts";
import { fitValue, textToType } from "../../spec/validation/fit-value.ts";
import type { NumericShape } from "../../spec/validation/picture/picture.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import { asRequired, type Validator } from "../../spec/validation/validator.ts";
import type { Random } from "../random.ts";
import { samplePattern } from "./sample-pattern.ts";
import { usualRanges } from "./usual-ranges.ts";

const TRIES = 400;
const DIGITS = "0123456789";
const LETTERS = "ABCDEFGHJKLMNPRSTUVWXYZ";
const WORDS =
  "amber basin cedar delta ember field grove harbor island juniper kestrel linden meadow north orchard prairie quarry river summit timber valley willow".split(
    " ",
  );
const USUAL_DAYS = [dayNumber([2020, 1, 1]), dayNumber([2029, 12, 31])] as const;
/** People do not enter nine-figure amounts just because a picture has room for them. */
const USUAL_DIGITS = 4;

/** An answer, as it would be typed, that the element accepts. Undefined if none was found. */
export function sampleAnswer(validator: Validator, random: Random): string | undefined {
  const required = asRequired(validator);
  let ranges = usualRanges(validator, true);
  for (let tries = 0; tries < TRIES; tries++) {
    if (tries === TRIES / 2) ranges = usualRanges(validator, false);
    const text = candidate(ranges ? { ...validator, ranges } : validator, random, tries >= TRIES / 2);
    const result = validateAnswer(required, text);
    if (result.ok) return asTyped(validator, result);
  }
  return undefined;
}

function candidate(validator: Validator, random: Random, withSigns: boolean): string {
  const { choices, multiple, date, picture, ranges, pattern, checkDigit, type } = validator;
  if (choices?.length)
    return Array.from({ length: multiple ? random.whole(1, 2) : 1 }, () => random.pick(choices).code).join(",");
  const range = ranges && random.pick(ranges);
  if (date) {
    const [min, max] = [range?.min, range?.max]
      .map((bound) => dayOf(bound?.value.replace(/^\d{4}$/, "$&-01-01")))
      .map((day) => day && dayNumber(day));
    const lowest = min ?? Math.min(USUAL_DAYS[0], (max ?? Infinity) - 3650);
    return writeDate(date, isoOf(random.whole(lowest, max ?? Math.max(USUAL_DAYS[1], lowest + 365))) ?? "") ?? "";
  }
  if (isNumberType(type) || range?.by === "number" || (picture?.numeric && !picture.numeric.allNines)) {
    const result = fitValue(
      validator,
      sampleNumber(
        picture?.numeric,
        validator.places ?? (type === "decimal" ? 2 : 0),
        range?.min?.value,
        range?.max?.value,
        random,
      ),
    );
    return result.ok ? asTyped(validator, result) : "";
  }
  const isTimed = type === "time" || type === "datetime";
  // A time is typed with its seconds or without, as the element asks.
  const timed = (value: string): string => (isTimed ? (textToType(validator, value) ?? value) : value);
  if (range) return timed(random.pick([range.min, range.max].flatMap((bound) => bound?.shown ?? [])));
  if (pattern && (!picture || random.chance(0.5))) return samplePattern(pattern.source, random, withSigns);
  const [word, time] = [
    (): string => random.pick(WORDS),
    (): string => `${random.whole(10, 18)}:${random.whole(10, 59)}`,
  ];
  if (type === "time") return timed(time());
  if (type === "datetime") return timed(`${isoOf(random.whole(...USUAL_DAYS))} ${time()}`);
  if (type === "email") return `${word()}@example.org`;
  if (type === "url") return `https://example.org/${word()}`;
  const randomText = (count: number, from = DIGITS): string =>
    Array.from({ length: count }, () => random.pick(from)).join("");
  if (!picture && checkDigit)
    return checkDigit === "iban"
      ? `DE${randomText(Math.min(20, validator.length - 2))}`
      : randomText(checkDigit === "aba" ? 9 : Math.min(10, validator.length));
  const symbols = new Set(picture?.positions.map(({ symbol }) => symbol));
  if (
    !picture ||
    (symbols.size === 1 && validator.length > 6 && (symbols.has("A") || symbols.has("X")) && !checkDigit)
  ) {
    const words = Array.from({ length: validator.length > 15 ? 2 : 1 }, () =>
      random.pick(WORDS).replace(/^./, (first) => first.toUpperCase()),
    );
    return words.join(" ").slice(0, validator.length);
  }
  const kinds: Record<string, string | undefined> = {
    "9": DIGITS,
    Z: DIGITS,
    A: LETTERS,
    X: checkDigit ? DIGITS : LETTERS + DIGITS,
    S: "+-",
  };
  return picture.positions.map(({ symbol, character }) => randomText(1, kinds[symbol] ?? character)).join("");
}

/** Small numbers are as likely as large ones, as on real documents. */
function sampleNumber(
  numeric: NumericShape | undefined,
  usualPlaces: number,
  min: string | undefined,
  max: string | undefined,
  random: Random,
): string {
  const places = numeric?.places ?? usualPlaces;
  const room = 10 ** (numeric?.wholeDigits ?? USUAL_DIGITS) - 10 ** -places;
  const lowest = Number(min ?? Math.min(0, Number(max ?? (numeric ? 0 : 1)) - 1));
  const highest = Number(max ?? (numeric?.allNines ? room : Math.min(room, lowest + 10 ** USUAL_DIGITS)));
  const floor = numeric?.signed === false ? Math.max(0, lowest) : lowest;
  const span = highest - floor;
  const above = numeric?.allNines || span < 20 ? random.fraction() * span : span ** random.fraction();
  return (floor + above).toFixed(Math.min(places, 20));
}
