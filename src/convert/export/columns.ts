// A field as the other formats see it: by the values that records hold, rather than by how people type them.
import Big from "big.js";
import { isNumberType } from "../../spec/validation/checks/answer-type-names.ts";
import { betweenChoices, choicesWith } from "../../spec/validation/checks/choices.ts";
import { isYearOnly } from "../../spec/validation/checks/date.ts";
import type { Choice, Validator } from "../../spec/validation/validator.ts";
import type { Position } from "../../spec/validation/picture/picture.ts";
import type { Field, Transaction } from "../../spec/spec.ts";
import type { Bounds } from "../draft/draft.ts";
import { escapedForPattern } from "../draft/shapes.ts";
import { plainChecksOf, type Remark } from "../remark.ts";

/** A character class for each picture symbol. Letters use a negated ASCII class, since not every dialect has `\p{L}`. */
export const SYMBOL_CLASSES: Partial<Record<Position["symbol"], string>> = {
  "9": "[0-9]",
  A: "[^!-@\\[-`{-~]",
  X: "[^!-/:-@\\[-`{-~]",
};

export interface ExportColumn {
  readonly field: Field;
  readonly name: string;
  /** A `code` is digits whose leading zeros matter. */
  readonly kind: "text" | "code" | "integer" | "decimal" | "date" | "time" | "datetime";
  /** The most characters, for text and codes that have a limit. */
  readonly length?: number;
  readonly digits?: { readonly whole: number; readonly places: number };
  /** Whether every record must have a value for it, whatever its other fields hold. */
  readonly required: boolean;
  readonly isKey: boolean;
  readonly choices?: readonly Choice[];
  /** Where the designer set no bound, it is the limit of the picture. */
  readonly ranges?: readonly Bounds[];
  /** Patterns for the whole value: the one that its picture implies, and the designer's. */
  readonly shape?: string;
  readonly pattern?: string;
  readonly default?: string;
  readonly remark: Remark;
}

/** By default, of the fields with a fixed place in the record. */
export function columnsOf(transaction: Transaction, fields = transaction.fields): ExportColumn[] {
  let next = 1;
  return fields.map((field) => {
    const { name, validator, constant } = field.element;
    const kind = kindOf(validator);
    const { when = [], counter, readOnly } = transaction.logic?.fields.get(name) ?? {};
    const isKey = transaction.table.key.includes(field);
    const isFilled =
      field.role === "computed"
        ? counter !== undefined
        : validator.default !== undefined || (validator.required && !constant && !readOnly);
    const numeric = validator.date ? undefined : validator.picture?.numeric;
    const isWritten = kind === "text" || kind === "code";
    const start = field.start === next || field.start === 0 ? undefined : field.start;
    next = field.start + validator.length;
    return {
      field,
      name,
      kind,
      length: isWritten && !validator.longest ? (validator.date?.parts.month ? 7 : validator.length) : undefined,
      digits: numeric && { whole: numeric.wholeDigits, places: numeric.places },
      required: isKey || (isFilled && when.length === 0),
      isKey,
      choices: validator.multiple ? undefined : distinctChoices(validator),
      ranges: rangesOf(validator, kind),
      shape: isWritten && (validator.multiple ?? !validator.choices) ? shapeOf(validator) : undefined,
      pattern: isWritten && !validator.date ? validator.pattern?.source : undefined,
      default: field.element.secret ? undefined : validator.default?.value,
      remark: { ...remarkOf(field), start },
    };
  });
}

/** A list's codes may repeat. */
function distinctChoices(validator: Validator): readonly Choice[] | undefined {
  return validator.choices?.filter((choice) => !validator.list || choicesWith(validator, choice.value)[0] === choice);
}

export function kindOf({ date, type, picture, ranges, multiple }: Validator): ExportColumn["kind"] {
  if (date) return date.parts.year && date.parts.day ? "date" : "text";
  if (type === "integer" || type === "decimal" || type === "time" || type === "datetime") return type;
  if (picture?.numeric) return picture.numeric.allNines ? "code" : picture.numeric.places > 0 ? "decimal" : "integer";
  return !multiple && ranges?.every(({ by }) => by === "number") ? "decimal" : "text";
}

/** The least and the most that a numeric picture holds. */
export function endsOf({ picture, date }: Validator): Bounds | undefined {
  const numeric = date ? undefined : picture?.numeric;
  const most = numeric && new Big(10).pow(numeric.wholeDigits).minus(`1e-${numeric.places}`).toFixed(numeric.places);
  return most ? { min: numeric.signed ? `-${most}` : "0", max: most } : undefined;
}

function rangesOf(validator: Validator, kind: ExportColumn["kind"]): Bounds[] | undefined {
  const ends = kind === "code" || validator.choices ? undefined : endsOf(validator);
  if (validator.multiple) return undefined;
  return (
    validator.ranges?.map(({ min, max }) => ({ min: min?.value ?? ends?.min, max: max?.value ?? ends?.max })) ??
    (ends && [ends])
  );
}

function shapeOf(validator: Validator): string | undefined {
  const { date, picture, multiple, type } = validator;
  if (isYearOnly(date)) return "[0-9]{4}";
  if (type === "email") return "[^@ ]+@[^@ ]+[.][^@ ]+";
  if (date) return date.parts.year ? "[0-9]{4}-(0[1-9]|1[0-2])" : "--(0[1-9]|1[0-2])-[0-3][0-9]";
  const one = multiple && `(${multiple.choices?.map(({ value }) => escapedForPattern(value)).join("|")})`;
  if (one) return `${one}(${escapedForPattern(betweenChoices(validator))}${one})*`;
  const runs = runsOf(picture?.positions ?? []);
  // A value has lost the spaces at its ends, so its last letters may be missing.
  return (
    runs
      ?.map(({ position: { symbol, character }, count }, index) => {
        const isTail = runs
          .slice(index)
          .every(({ position }) => "AX".includes(position.symbol) || position.character === " ");
        return (
          (SYMBOL_CLASSES[symbol] ?? escapedForPattern(character)) +
          (isTail ? `{0,${count}}` : count > 1 ? `{${count}}` : "")
        );
      })
      .join("") || undefined
  );
}

/** A picture as runs of one symbol. Undefined if it has `S` or `Z`, which may be blank, or a run too long for PostgreSQL. */
export function runsOf(positions: readonly Position[]): { position: Position; count: number }[] | undefined {
  const runs: { position: Position; count: number }[] = [];
  for (const position of positions) {
    const last = runs.at(-1);
    if (last?.position.symbol === position.symbol && last.position.character === position.character) last.count++;
    else runs.push({ position, count: 1 });
  }
  return runs.some(({ position, count }) => position.symbol === "Z" || position.symbol === "S" || count > 255)
    ? undefined
    : runs;
}

/** The element's keys that no target format can express. */
function remarkOf({ element }: Field): Remark {
  const { validator, constant, filler } = element;
  const { date, picture, type, length, longest, free, sign } = validator.multiple ?? validator;
  const isPlain =
    !date &&
    !picture &&
    (type ? longest !== undefined && type !== "email" && type !== "url" : !validator.choices && !validator.ranges);
  const shape: Remark = date
    ? { date: date.source }
    : picture
      ? { format: picture.source, sign, entry: free && !sign ? "free" : undefined }
      : { type, length: longest ? undefined : length };
  const hidesPattern = date ?? picture ?? validator.multiple ?? (isNumberType(type) || validator.ranges);
  return {
    ...(isPlain && !validator.multiple ? {} : shape),
    ...(validator.dayFormat && { type, date: validator.dayFormat.source }),
    places: validator.places,
    grouping: validator.grouping,
    seconds: validator.seconds,
    looseDate: validator.looseDate,
    bare: validator.bare,
    infinite: validator.infinite,
    separator: validator.separator,
    ranked: validator.ranked,
    case: validator.case,
    ignore: validator.ignore,
    pattern: hidesPattern ? validator.pattern?.source : undefined,
    checkDigit: validator.checkDigit,
    constant: (constant && !filler && validator.default !== undefined) || undefined,
    filler,
    ...plainChecksOf(element),
    control: element.control,
    step: element.step,
    sliderLabels: element.sliderLabels,
    multiple: validator.multiple && true,
    values: (validator.multiple ?? validator.prefix) ? validator.choices?.map(({ value }) => value) : undefined,
    ...(validator.prefix && { prefix: true, labels: validator.choices?.map(({ label = "" }) => label) }),
  };
}

/** The remark, or undefined if it is empty. */
export function remarkIfAny(remark: Remark): Remark | undefined {
  return Object.values(remark).some((value) => value !== undefined) ? remark : undefined;
}
