import type { ChoiceList } from "../choice-list.ts";
import type { AnswerType } from "./checks/answer-type-names.ts";
import type { CheckDigit } from "./checks/check-digit-names.ts";
import type { DateFormat } from "./checks/date.ts";
import type { Range } from "./checks/range.ts";
import { prepareFastPath } from "./fast-path.ts";
import type { Picture } from "./picture/picture.ts";
import type { SignPlace } from "./picture/signs.ts";

export type DecimalMark = "." | ",";

/** An accepted answer: `text` as it stands in the record, `value` without padding or decoration. */
export interface FieldValue {
  readonly text: string;
  readonly value: string;
}

export interface Choice {
  /** As the designer wrote it. */
  readonly code: string;
  readonly value: string;
  readonly label?: string;
  /** The label as it was written, if that holds markup. */
  readonly marked?: string;
  /** Its row of a list, by column. */
  readonly columns?: ReadonlyMap<string, string>;
}

export interface Pattern {
  readonly source: string;
  matches(text: string): boolean;
}

/** Everything that decides whether one answer is accepted. `validateAnswer` applies it. */
export interface Validator {
  readonly length: number;
  readonly required: boolean;
  readonly picture?: Picture;
  readonly type?: AnswerType;
  /** The most characters, where an answer may be longer than its positions in the record. */
  readonly longest?: number;
  /** Where the record keeps the sign, if not in front. */
  readonly sign?: SignPlace;
  /** Set for `entry: free`, to the decimal mark that people type. */
  readonly free?: DecimalMark;
  /** Exactly so many decimals must be typed. */
  readonly places?: number;
  /** False refuses marks between the thousands. */
  readonly grouping?: boolean;
  /** False drops any text before and after a number. */
  readonly bare?: boolean;
  /** NaN, INF and -INF are numbers too. */
  readonly infinite?: boolean;
  /** Whether a time must have its seconds, or must not. */
  readonly seconds?: boolean;
  readonly looseDate?: boolean;
  /** How the day of an instant is typed, if not as ISO. */
  readonly dayFormat?: DateFormat;
  /** Characters that are dropped from what is typed. */
  readonly ignore?: string;
  readonly case?: "upper" | "lower";
  /** The answer keeps its no-break spaces and unseen characters. See `asWritten`. */
  readonly verbatim?: boolean;
  readonly default?: FieldValue;
  readonly date?: DateFormat;
  readonly choices?: readonly Choice[];
  /** Where its choices come from. */
  readonly list?: ChoiceList;
  /** The start of a choice is enough. */
  readonly prefix?: boolean;
  /** For an answer of several choices: the validator of each one. */
  readonly multiple?: Validator;
  /** What stands between its stored codes, if not a comma. */
  readonly separator?: string;
  /** Its codes are stored in the order typed. */
  readonly ranked?: boolean;
  /** These have only fixed bounds. */
  readonly ranges?: readonly Range[];
  /** The whole of `ranges`, where one ends at `today` or `now`. These and the next are checked as rules of the record. */
  readonly clockRanges?: readonly Range[];
  /** An answer outside these is only warned of. */
  readonly softRanges?: readonly Range[];
  readonly pattern?: Pattern;
  readonly checkDigit?: CheckDigit;
}

/** The ranges as the designer wrote them. */
export function wholeRanges({ clockRanges, ranges }: Validator): readonly Range[] | undefined {
  return clockRanges ?? ranges;
}

/** For a value that nobody typed, such as a bound. */
export function withAnySpelling(validator: Validator): Validator {
  return {
    ...validator,
    places: undefined,
    grouping: undefined,
    seconds: undefined,
    bare: undefined,
    infinite: undefined,
  };
}

/** For text that nobody typed: a listed code or a computed value. Expressions compare those character by character. */
export function asWritten(validator: Validator): Validator {
  return validator.picture || (validator.type ?? "text") !== "text" ? validator : { ...validator, verbatim: true };
}

const requiredCopies = new WeakMap<Validator, Validator>();

/** One that refuses an empty answer, whatever the default. */
export function asRequired(validator: Validator): Validator {
  if (validator.required && !validator.default) return validator;
  let copy = requiredCopies.get(validator);
  if (!copy) requiredCopies.set(validator, (copy = inOneShape({ ...validator, required: true, default: undefined })));
  return copy;
}

/** A copy with every key, in one order. V8 reads objects of one shape much faster, and a batch reads these for every cell. */
export function inOneShape(validator: Validator): { [Key in keyof Required<Validator>]: Validator[Key] } {
  const { length, required, picture, type, longest, sign, free, ignore, date, choices, prefix, multiple, ranges } =
    validator;
  const shaped = {
    length,
    required,
    picture,
    type,
    longest,
    sign,
    free,
    ignore,
    date,
    choices,
    prefix,
    multiple,
    ranges,
    places: validator.places,
    grouping: validator.grouping,
    seconds: validator.seconds,
    looseDate: validator.looseDate,
    dayFormat: validator.dayFormat,
    list: validator.list,
    separator: validator.separator,
    clockRanges: validator.clockRanges,
    softRanges: validator.softRanges,
    bare: validator.bare,
    infinite: validator.infinite,
    ranked: validator.ranked,
    case: validator.case,
    verbatim: validator.verbatim,
    default: validator.default,
    pattern: validator.pattern,
    checkDigit: validator.checkDigit,
  };
  prepareFastPath(shaped);
  return shaped;
}
