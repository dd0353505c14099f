// A table's headings and cells, as its fields read them.
import { isNumberType } from "../validation/checks/answer-type-names.ts";
import { validateAnswer, type ValidationResult } from "../validation/validate-answer.ts";
import type { DecimalMark, Validator } from "../validation/validator.ts";
import { failure } from "../validation/failure.ts";
import { fitValue } from "../validation/fit-value.ts";
import { plainNumber } from "../validation/picture/free-number.ts";
import {
  type DayOrder,
  evidentMark,
  evidentOrder,
  isAmbiguousDate,
  isoDate,
  orderOf,
} from "../validation/spellings.ts";
import type { TableRow } from "../../common/tables/csv.ts";
import { hasArabicNumberMark, plainCode, seenText } from "../../common/text/typed-text.ts";
import { oneLine } from "../../common/text/words.ts";
import { nameKey } from "../names.ts";
import { checkWritten } from "../build/read-values.ts";
import { shortNameOf } from "../sections.ts";
import type { Field } from "../spec.ts";

export const headingKey = (name: string): string => nameKey(seenText(name)).replace(/[\s_()-]+/g, "");

interface Rivals {
  /** The file's own headings. */
  readonly headings?: readonly string[];
  /** The fields of the spec's other transactions. */
  readonly elsewhere?: readonly Field[];
}

/**
 * Finds the field of a heading: by its name or `column` or, failing that, by what a participant sees it called. A name
 * always comes first. So a label does not win a heading that names a field elsewhere, nor a field that another heading names.
 */
export function fieldFinder(
  fields: readonly Field[],
  { headings = [], elsewhere = [] }: Rivals = {},
): (heading: string) => Field | undefined {
  const keyed = (key: (text: string) => string, texts: (field: Field) => (string | undefined)[]): Map<string, Field> =>
    new Map(
      fields
        .toReversed()
        .flatMap((field) => texts(field).flatMap((text) => (text ? [[key(text), field] as const] : []))),
    );
  const names = ({ column, element }: Field): (string | undefined)[] => [column, element.name];
  const labels = ({ label, element }: Field): (string | undefined)[] => [label, element.prompt];
  const [exact, paths] = [keyed(nameKey, names), keyed(nameKey, pathsOf)];
  const [loose, captions] = [keyed(headingKey, names), keyed(headingKey, labels)];
  const named = new Set(headings.map((heading) => exact.get(nameKey(heading))));
  const otherNames = new Set(elsewhere.flatMap(names));
  const otherKeys = new Set([...otherNames].map((name) => name && nameKey(name)));
  return (heading) => {
    const own = exact.get(nameKey(heading)) ?? paths.get(nameKey(heading));
    const near = own ?? loose.get(headingKey(heading)) ?? captions.get(headingKey(heading));
    if (own ?? !near) return own;
    // `Name` is still a label, though another transaction has a field NAME.
    const isJustItsLabel = near && labels(near).includes(heading.trim()) && !otherNames.has(heading.trim());
    return named.has(near) || (otherKeys.has(nameKey(heading)) && !isJustItsLabel) ? undefined : near;
  };
}

/** ODK and Kobo head a column with the field's sections, as in `mother-age` and `mother/age`. */
function pathsOf(field: Field): string[] {
  const parts = [shortNameOf(field)];
  for (let { section } = field; section; section = section.parent) parts.unshift(section.shortName);
  return parts.length > 1 ? [parts.join("-"), parts.join("/")] : [];
}

/** A cell's trimmed text, without the apostrophe that keeps a spreadsheet from running it as a formula. */
export function cellText(cell = ""): string {
  const text = oneLine(cell).trim();
  if (seenText(text).trim() === "") return "";
  return text.startsWith("'") && /^'\s*[-=+@]/.test(text) ? text.slice(1) : text;
}

/** What the cells of a column show about how all of them are written. */
export interface Spelling {
  readonly mark?: DecimalMark;
  readonly order?: DayOrder;
  /** Whether commas part the cells, which makes a decimal comma unlikely. */
  readonly byCommas: boolean;
  /** The cells that show the `order`. */
  readonly telling: readonly string[];
}

export function spellingOf(rows: readonly TableRow[], column: number, delimiter: string): Spelling {
  const cells = rows
    .map(({ cells: rowCells }) => plainCode(rowCells[column] ?? "").trim())
    .filter((cell) => /^\W*\d.*[-,./ ]/.test(cell));
  const only = <T>(found: (T | undefined)[]): T | undefined => {
    const [one, other] = new Set(found.filter(Boolean));
    return other ? undefined : one;
  };
  const telling = cells.filter(evidentOrder);
  return {
    mark: only(cells.map(evidentMark)),
    order: only(telling.map(evidentOrder)),
    byCommas: delimiter === ",",
    telling,
  };
}

/** A spreadsheet drops leading zeros and respells numbers and dates, so these are read by value. */
export function readCell(validator: Validator, cell: string, spelling: Spelling): ValidationResult {
  if (validator.date) return readDateCell(validator, plainCode(cell).trim(), spelling);
  const places = validator.type === "decimal" ? Infinity : validator.picture?.numeric?.places;
  if (validator.multiple || !(validator.picture?.numeric ?? isNumberType(validator.type)))
    return checkWritten(validator, cell);
  const text = plainCode(cell).trim();
  const known = text !== cell && hasArabicNumberMark(cell) ? "." : (evidentMark(text) ?? spelling.mark);
  if (!known && !spelling.byCommas && validator.free !== "," && (places ?? 0) >= 3 && /^\D*\d+,\d{3}$/.test(text))
    return failure("number", { cause: "ambiguous" });
  const mark = known ?? (validator.free === "," && text.includes(",") ? "," : ".");
  const value = plainNumber(text, mark);
  return value === undefined ? validateAnswer({ ...validator, free: mark }, text) : fitValue(validator, value);
}

function readDateCell(validator: Validator, text: string, { order, telling }: Spelling): ValidationResult {
  const elementOrder = validator.date && orderOf(validator.date);
  // If the cells that suggest another order all fit the element's picture, they are typing errors.
  const isOwnShape = (cell: string): boolean =>
    validateAnswer({ length: validator.length, required: true, picture: validator.picture }, cell).ok;
  const isRespelt = order !== undefined && order !== elementOrder && (!elementOrder || !telling.every(isOwnShape));
  const written = checkWritten(validator, text);
  if (written.ok && !(isRespelt && elementOrder)) return written;
  const iso = isoDate(
    text,
    isRespelt ? order : (elementOrder ?? evidentOrder(text) ?? (text.includes(".") ? "day-first" : undefined)),
  );
  if (iso) return fitValue(validator, iso);
  return isAmbiguousDate(text) ? failure("date", { cause: "ambiguous" }) : written;
}
