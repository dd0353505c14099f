// Which field each column of a batch's table is for, and how its cells become answers.
import { hasArabicNumberMark, isAscii, plainCode } from "../../common/text/typed-text.ts";
import { Refusal } from "../../common/refusal.ts";
import { listed } from "../../common/text/words.ts";
import type { BatchRow } from "../../engine/input.ts";
import { takesEmptyLater } from "../../engine/validation/validate-field.ts";
import { cellText, fieldFinder, headingKey } from "../../spec/logic/table-cells.ts";
import { likelyMeant, nameKey } from "../../spec/names.ts";
import { type Field, isAsked, type Spec, type Transaction } from "../../spec/spec.ts";
import { isNumberType } from "../../spec/validation/checks/answer-type-names.ts";
import { betweenChoices } from "../../spec/validation/checks/choices.ts";
import { textToType } from "../../spec/validation/fit-value.ts";
import { plainNumber } from "../../spec/validation/picture/free-number.ts";
import { evidentMark, isoDate } from "../../spec/validation/spellings.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import type { Validator } from "../../spec/validation/validator.ts";
import { rowAdder, type RowCount, rowCountIn, rowFieldFinder } from "./row-columns.ts";

/** The headings that a file of refused rows adds. They are ignored, so that it can be corrected and entered again. */
export const REFUSAL_HEADINGS = ["Refused line", "Refused because"];
/** REDCap and ODK give each choice of a multiple answer a column, as in `sport___2` or `sport/2`. */
const CHOICE_COLUMN = /^(.+?)(?:___|\/)(.+)$/;
const TICKED = /^(?:1|true|yes|checked)$/i;

type Cells = readonly string[];

interface Columns {
  /** A row's cells in the order of the fields, and after them any that stand under no heading. */
  readonly arrange: (cells: Cells) => Pick<BatchRow, "cells" | "inRows">;
  /** The headings that name no field. */
  readonly unused: readonly string[];
}

/** Finds the field of a heading, in a row of a repeating section too. `headings` are all of the file's, once known. */
export function columnFinder(
  spec: Spec,
  activity: Transaction,
  headings?: Cells,
): (heading: string) => Field | undefined {
  const elsewhere = spec.transactions.all.flatMap(({ table, fields }) => (table === activity.table ? [] : fields));
  const [inRow, fixed] = [rowFieldFinder(activity), fieldFinder(activity.fields, { headings, elsewhere })];
  return (heading) => inRow(heading) ?? (rowCountIn(activity, heading) ? undefined : fixed(heading));
}

/** `delimiter` is absent for a workbook. @throws Refusal */
export function matchColumns(
  spec: Spec,
  activity: Transaction,
  headings: Cells,
  name: string,
  delimiter?: string,
): Columns {
  const { fields, dialect } = activity;
  const fieldOf = columnFinder(spec, activity, headings);
  const columnOf = new Map<Field, number>();
  const ticks = new Map<Field, [column: number, code: string][]>();
  const counts = new Map<number, RowCount>();
  const unused: string[] = [];
  const seen = new Map<string, number>();
  for (const [column, heading] of headings.entries()) {
    // An import names the fields of repeated headings NAME-2, NAME-3 and so on.
    seen.set(nameKey(heading), (seen.get(nameKey(heading)) ?? 0) + 1);
    const times = seen.get(nameKey(heading)) ?? 1;
    const field = (times > 1 ? fieldOf(`${heading}-${times}`) : undefined) ?? fieldOf(heading);
    const [, stem = "", suffix = ""] = CHOICE_COLUMN.exec(heading.trim()) ?? [];
    const several = fieldOf(stem);
    const choice = several?.element.validator.multiple?.choices?.find(({ code }) =>
      [code, code.replace(/\W/g, "_")].some((own) => own.toLowerCase() === suffix.toLowerCase()),
    );
    const count = rowCountIn(activity, heading);
    if (field && columnOf.has(field))
      throw new Refusal("duplicate-column", `${name} has two columns for ${field.element.name}; remove one.`);
    if (field) columnOf.set(field, column);
    else if (count) counts.set(column, count);
    else if (several && choice) ticks.set(several, [...(ticks.get(several) ?? []), [column, choice.code]]);
    else if (heading.trim() !== "" && !REFUSAL_HEADINGS.includes(heading)) unused.push(heading.trim());
  }
  requireColumns(
    activity,
    fields.filter((field) => isAsked(field) && !columnOf.has(field) && !ticks.has(field)),
    unused,
    name,
  );

  const missing = dialect?.missing ?? [];
  const readerOf = (field: Field): ((cells: Cells) => string) => {
    const [column, ticked] = [columnOf.get(field), ticks.get(field) ?? []];
    if (column === undefined)
      return (cells) =>
        ticked
          .flatMap(([at, code]) => (TICKED.test(cellText(cells[at])) ? [code] : []))
          .join(betweenChoices(field.element.validator));
    const normalize = inAnyScript(field.element.validator, cellNormalizer(field.element.validator, delimiter));
    return (cells) => {
      const text = cellText(cells[column]);
      return text === "" || missing.includes(text) ? "" : normalize(text);
    };
  };
  const readers = fields.map(readerOf);
  const inRows = [...new Set([...columnOf.keys(), ...ticks.keys()])].filter(({ row }) => row);
  // A computed field of a row is worked out afresh.
  const rowReaders = inRows.filter(isAsked).map((field) => [field.element.name, readerOf(field)] as const);
  const adders = [...counts].map(([column, count]) => [column, rowAdder(count, inRows)] as const);
  const width = headings.findLastIndex((heading) => heading.trim() !== "") + 1;
  return {
    unused,
    arrange(cells) {
      const answers = readers.map((read) => read(cells));
      if (cells.length > width) answers.push(...cells.slice(width).map(cellText).filter(Boolean));
      if (inRows.length === 0) return { cells: answers };
      const added = adders.flatMap(([column, add]) => add(cells[column]));
      const filled = rowReaders.map(([element, read]) => ({ element, text: read(cells) })).filter(({ text }) => text);
      return { cells: answers, inRows: [...added, ...filled] };
    },
  };
}

function requireColumns(activity: Transaction, lacking: readonly Field[], unused: Cells, name: string): void {
  const isNeeded = (field: Field): boolean => {
    const { validator, name: own } = field.element;
    return (
      validator.required &&
      !validator.default &&
      !takesEmptyLater(activity, field) &&
      !activity.logic?.fields.get(own)?.when.length
    );
  };
  const needed = lacking.filter(isNeeded).map(({ element }) => element.name);
  if (needed.length === 0) return;
  const near = needed.map((own) => likelyMeant(headingKey(own), unused)).find(Boolean);
  throw new Refusal(
    "missing-column",
    `${name} has no column for ${listed(needed, "or")}, which ${activity.name} needs${near ? `; is "${near}" misspelt?` : "."}`,
  );
}

/**
 * Undoes what saving a table does to an answer: a date comes as ISO or without its zeros, a number with other decimals, and from a workbook
 * a code without its leading zeros. Anything else is left for the checks to judge.
 */
function cellNormalizer(validator: Validator, delimiter: string | undefined): (text: string) => string {
  const { date, picture, free, choices } = validator;
  const shape = picture?.numeric;
  if (date)
    return (text) => {
      if (text.length === validator.length && date.source === "YYYY-MM-DD") return text;
      const iso = /^\d{4}-\d\d-\d\d/.test(text) && date.source !== "YYYY-DD-MM" ? isoDate(text) : undefined;
      return (
        (iso && textToType(validator, iso)) ?? (text.length < validator.length ? text.replace(/\b\d\b/g, "0$&") : text)
      );
    };
  if (choices?.length === 2 && choices.every(({ code }) => code === "0" || code === "1"))
    return (text) => (/^(?:t|true|f|false)$/i.test(text) ? String(Number(/^t/i.test(text))) : text);
  if (validator.seconds && delimiter === undefined) return (text) => text.replace(/(?<![:\d])\d\d:\d\d$/, "$&:00");
  if (validator.grouping === false || validator.places !== undefined)
    // A design that is strict about how a number is written is so in a text file too. A workbook has only its value.
    return (text) => (delimiter === undefined ? strictNumber(validator, text) : text);
  if (shape?.allNines)
    return (text) => (delimiter === undefined && /^\d+$/.test(text) ? text.padStart(validator.length, "0") : text);
  if (!shape && !isNumberType(validator.type)) {
    // Excel turns any spelling of true and false into TRUE and FALSE.
    const truth = (text: string): string => choices?.find(({ code }) => code.toUpperCase() === text)?.code ?? text;
    return choices ? (text) => (text === "TRUE" || text === "FALSE" ? truth(text) : text) : (text) => text;
  }
  const hasImpliedPoint = shape && shape.places > 0 && shape.point === undefined && !free;
  return (text) => {
    if (
      !free &&
      shape?.wholeDigits === validator.length &&
      shape.suppressible === validator.length - 1 &&
      /^[1-9]\d*$/.test(text)
    )
      return text;
    if (free && !(free === "." ? /[,e]/i : /[.e]/i).test(text)) return text;
    if (hasImpliedPoint && delimiter !== undefined && !/[.,]/.test(text)) return text;
    const mark =
      delimiter === "," && free !== "," ? "." : (evidentMark(text) ?? (delimiter === undefined ? "." : (free ?? ".")));
    const value = plainNumber(text, mark);
    return (
      (value !== undefined && !(!free && validateAnswer(validator, text).ok) && textToType(validator, value)) || text
    );
  };
}

/** A number or date is read alike in any script. One with Arabic marks leaves no doubt of its meaning, and stays. */
function inAnyScript(
  { date, picture, type }: Validator,
  normalize: (text: string) => string,
): (text: string) => string {
  if (!(date ?? picture?.numeric ?? isNumberType(type))) return normalize;
  return (text) =>
    isAscii(text) ? normalize(text) : hasArabicNumberMark(text) ? text : normalize(plainCode(text).trim());
}

function strictNumber(validator: Validator, text: string): string {
  const [, whole, decimals = ""] = /^(-?\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined) return text;
  const { places } = validator;
  const fraction = places === undefined ? decimals : decimals.replace(/0+$/, "").padEnd(places, "0");
  return fraction === "" ? whole : whole + (validator.free ?? ".") + fraction;
}
