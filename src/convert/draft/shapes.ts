// The elements that several formats call for, and what follows from a draft element's shape.
import { isNumberType } from "../../spec/validation/checks/answer-type-names.ts";
import { type Control, controlOf } from "../../spec/controls.ts";
import { LONGEST_ANSWER, TYPE_RULES } from "../../spec/validation/checks/answer-types.ts";
import { parseDateFormat } from "../../spec/validation/checks/date.ts";
import type { Validator } from "../../spec/validation/validator.ts";
import { LONGEST_ELEMENT, NotationError, parsePicture } from "../../spec/validation/picture/picture.ts";
import { isDecimal } from "../../spec/validation/checks/range.ts";
import type { Type } from "../../spec/expression/value.ts";
import type { DraftElement } from "./draft.ts";

export const ISO_DAY = "YYYY-MM-DD";
export const UUID: DraftElement = { length: 36, pattern: "(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}" };

/** Stands for a photo, a signature or a file. Nothing can be attached, so any text says that it was given. */
export const ATTACHMENT: DraftElement = { type: "text", control: "stand-in" };

export function repeated(symbol: string, count: number): string {
  return count > 4 ? `${symbol}(${count})` : symbol.repeat(Math.max(0, count));
}

/** A number that people write freely, with room for so many digits. */
export function amount(wholeDigits: number, places: number, signed = true): DraftElement {
  const whole = `${repeated("Z", wholeDigits - 1)}${wholeDigits > 0 ? "9" : ""}`;
  return { format: `${signed ? "S" : ""}${whole}${places > 0 ? `.${repeated("9", places)}` : ""}`, entry: "free" };
}

export function textUpTo(length: number | undefined): DraftElement {
  return length && length <= LONGEST_ELEMENT ? { length } : { type: "text" };
}

export function choiceOf(values: Iterable<readonly [code: string, label?: string]>): DraftElement {
  const labels = new Map([...values].map(([code, label]) => [code, label === code ? undefined : label]));
  return { type: "text", values: labels };
}

export function escapedForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Turns a pattern that may match anywhere in a text into one that matches the whole text. */
export function matchingAnywhere(pattern: string): string {
  const [, inner] = /^\^\((?:\?:)?(.*)\)\$$/s.exec(pattern) ?? [];
  if (inner !== undefined && outermost(pattern) === "^$") return inner;
  if (outermost(pattern).includes("|")) return `.*(?:${pattern}).*`;
  return (pattern.startsWith("^") ? pattern.slice(1) : `.*${pattern}`).replace(/(?<!\\)\$$|$/, (end) =>
    end ? "" : ".*",
  );
}

/** What stands outside all of a pattern's brackets, with `+` for each bracket after the first. */
function outermost(pattern: string): string {
  let [depth, groups, outside] = [0, 0, ""];
  for (const [token] of pattern.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|./gs)) {
    if (token === "(" && depth++ === 0 && groups++ > 0) outside += "+";
    else if (token === ")") depth--;
    else if (depth === 0 && token.length === 1) outside += token;
  }
  return outside;
}

/** A validator for only the element's picture, date, type and length. */
export function shapeOf({ format, date, type, length, entry }: DraftElement): Validator {
  try {
    const day = date === undefined ? undefined : parseDateFormat(date);
    const picture = format === undefined ? day?.picture : parsePicture(format);
    const free = isNumberType(type) || (entry === "free" && picture?.numeric) ? "." : undefined;
    return {
      required: true,
      length: picture?.positions.length ?? length ?? LONGEST_ANSWER,
      date: day,
      picture,
      type,
      free,
    };
  } catch (error) {
    if (error instanceof NotationError) return { required: true, length: LONGEST_ANSWER };
    throw error;
  }
}

/** The control that the element gets if it names none. `count` is how many choices it has. */
export function usualControl(element: DraftElement, count: number | undefined): Control {
  const shape = shapeOf(element);
  const { type, length, multiple, ranked, secret = false } = element;
  const validator = {
    ...shape,
    length: length ?? shape.picture?.positions.length ?? TYPE_RULES[type ?? "text"].positions,
    choices: count === undefined ? undefined : Array.from({ length: count }, () => ({ code: "", value: "" })),
    multiple: multiple ? shape : undefined,
    ranked,
  };
  return controlOf({ validator, secret });
}

/** The element's type in expressions. */
export function typeIn(element: DraftElement): Type {
  const { date, type, values, range, multiple } = element;
  const numeric = shapeOf(element).picture?.numeric;
  if (multiple) return "text";
  if (date ?? type === "datetime") return "date";
  if (numeric ?? isNumberType(type)) return numeric?.allNines ? "digits" : "number";
  const written = values ? [...values.keys()] : range?.flatMap(({ min, max }) => [min ?? "0", max ?? "0"]);
  return written?.every(isDecimal) ? "digits" : "text";
}
