// Answers that no picture describes, because they have no fixed number of characters.
import type { AnswerType } from "./answer-type-names.ts";
import { parseDateFormat, readDate, tidyDate, writeDate } from "./date.ts";
import { bareNumber, infiniteNumber } from "./number-spelling.ts";
import type { Validator } from "../validator.ts";
import { type ValidationFailure, failure } from "../failure.ts";
import { plainNumber } from "../picture/free-number.ts";

export const LONGEST_ANSWER = 100_000;

interface TypeRule {
  /** Its positions in a fixed-width record, unless the element gives a length. */
  readonly positions: number;
  readonly read: (text: string, validator: Validator) => string | ValidationFailure;
}

export const ISO_DATE = parseDateFormat("YYYY-MM-DD");
const TIME = /^([01]?\d|2[0-3])(:[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?) ?(Z|[-+]\d\d(?::?\d\d)?)?$/;

const matching = (shape: RegExp) => (text: string) => (shape.test(text) ? text : failure("type"));

function readTime(text: string, { seconds }: Validator): string | ValidationFailure {
  const [, hour, rest = "", zone = ""] = TIME.exec(text) ?? [];
  const isAsAsked = seconds === undefined || (rest + zone).replace(/\d/g, "0") === (seconds ? ":00:00" : ":00");
  return hour === undefined || !isAsAsked ? failure("type") : hour.padStart(2, "0") + rest + zone;
}

/** The day may always be written as ISO, which is how the record holds it. */
function readDay(typed: string, { dayFormat = ISO_DATE, looseDate }: Validator): string | ValidationFailure {
  if (/^\d{4}-\d\d-\d\d$/.test(typed)) return readDate(ISO_DATE, typed);
  const day = looseDate ? tidyDate(dayFormat, typed) : typed;
  const shapeOf = (text = ""): string => text.replace(/\d/g, "9").replace(/[a-z]/gi, "A");
  return shapeOf(day) === shapeOf(writeDate(dayFormat, "2024-03-27")) ? readDate(dayFormat, day) : failure("type");
}

function readDateAndTime(text: string, validator: Validator): string | ValidationFailure {
  const [, day, clock = ""] = /^(.{1,40}?)[T ](\d\d?:.*)$/.exec(text) ?? [];
  if (day === undefined) return failure("type");
  const [date, time] = [readDay(day, validator), readTime(clock, validator)];
  return typeof date !== "string" ? date : typeof time !== "string" ? time : `${date}T${time}`;
}

function readNumber(text: string, { free = ".", bare, infinite }: Validator): string | undefined {
  return plainNumber(bare === false ? bareNumber(text) : text, free) ?? (infinite ? infiniteNumber(text) : undefined);
}

function readInteger(text: string, validator: Validator): string | ValidationFailure {
  const number = readNumber(text, validator)?.replace(/\.0*$/, "");
  return number === undefined || number.includes(".") ? failure("number", number ? { cause: "decimals" } : {}) : number;
}

export const TYPE_RULES: Record<AnswerType, TypeRule> = {
  text: { positions: 40, read: (text) => text },
  integer: { positions: 10, read: readInteger },
  decimal: {
    positions: 12,
    read: (text, validator) => readNumber(text, validator) ?? failure("number"),
  },
  time: {
    positions: 8,
    read: readTime,
  },
  datetime: {
    positions: 20,
    read: readDateAndTime,
  },
  email: {
    positions: 40,
    read: matching(/^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/),
  },
  url: {
    positions: 60,
    read: matching(/^[a-z][a-z\d+.-]*:\S+$/i),
  },
};
