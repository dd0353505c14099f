// A condition on an answer becomes its element's own check where it can, since that reads better, gives better messages
// and tells generated tests where the limits are. The rest become rules.
import Big from "big.js";
import { fitValue } from "../../spec/validation/fit-value.ts";
import { LONGEST_ELEMENT } from "../../spec/validation/picture/picture.ts";
import { compare, isDecimal } from "../../spec/validation/checks/range.ts";
import { dayNumber, dayOf, isoOf } from "../../spec/expression/dates.ts";
import type { Syntax } from "../../spec/expression/parse.ts";
import type { Bounds, DraftElement, DraftField, DraftTransaction, Origin } from "../draft/draft.ts";
import { type OwnWord, ownWords } from "../draft/own-words.ts";
import { choiceOf, shapeOf, typeIn } from "../draft/shapes.ts";
import { literally } from "../draft/texts.ts";
import {
  argsOf,
  call,
  constantIn,
  foldSyntax,
  joined,
  literal,
  named,
  namesIn,
  operandsOf,
  partsOf,
} from "./syntax.ts";
import { type ExpressionContext, writeExpression } from "./write-expression.ts";

const MIRRORED: Record<string, string | undefined> = { "=": "=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
const NUMBER_SIGNS: Record<string, OwnWord> = {
  "=": "exactly",
  "<": "less-than",
  "<=": "at-most",
  ">": "more-than",
  ">=": "at-least",
};
const DATE_SIGNS: Record<string, OwnWord> = {
  "=": "on",
  "<": "before",
  "<=": "no-later",
  ">": "after",
  ">=": "no-earlier",
};
const MOST_RANGES = 50;

interface ImportedCheck {
  readonly syntax: Syntax;
  readonly origin: Origin;
  /** The field that it is stated on. It does not apply while that is blank. */
  readonly on?: DraftField;
  readonly message?: string;
  /** The tag of the form's language, for a message that must be made up. */
  readonly language?: string;
}

/** @throws Unsupported, having changed nothing. */
export function addCheck(
  transaction: DraftTransaction,
  { syntax, origin, on, message, language }: ImportedCheck,
  context: ExpressionContext,
): void {
  writeExpression(syntax, context, "boolean");
  const [only, other] = namesIn(syntax).map((name) => context.field(name));
  const field = on ?? (other ? undefined : only);
  const isOwn = (part: Syntax): boolean => namesIn(part).every((name) => context.field(name) === field);
  const parts = operandsOf("and", field && !other ? withoutBlankTests(syntax) : syntax);
  const rest = parts.filter(
    (part) => !(field && !field.compute && isOwn(part) && moveIntoElement(field, part, context)),
  );
  if (field && rest.length < parts.length && message) field.element.error = message;
  if (rest.length === 0) return;
  const { text } = writeExpression(joined("and", rest), context, "boolean");
  const mayBeBlank = field && (!field.element.required || field.when !== undefined);
  transaction.rules.push({
    origin,
    check: text,
    when: mayBeBlank ? `not blank(\${${field.name}})` : undefined,
    at: field && !field.compute && !field.protected ? field.name : undefined,
    message: message ?? (field && rest.every(isOwn) ? inPlainWords(field.element, rest, language) : undefined),
  });
}

/** What a few comparisons of an answer with constants ask for. Anything else gets the built-in message of a rule. */
function inPlainWords(element: DraftElement, parts: readonly Syntax[], language?: string): string | undefined {
  const type = typeIn(element);
  const comparisons = parts.map(comparisonIn);
  const isAbout = (test: (subject: Syntax) => boolean): boolean => comparisons.every((own) => own && test(own.subject));
  const isLength = isAbout((subject) => argsOf("length", subject)?.[0]?.kind === "name");
  if (parts.length > 2 || !(isLength || (type !== "text" && !element.values && isAbout(({ kind }) => kind === "name"))))
    return undefined;
  const signs = type === "date" && !isLength ? DATE_SIGNS : NUMBER_SIGNS;
  const [first = "", second] = comparisons.flatMap((own) => {
    const words = own && signs[own.sign];
    return words ? ownWords(language, words, { bound: literally(own.value) }) : [];
  });
  const limits = second === undefined ? first : ownWords(language, "and", { first, second });
  return ownWords(language, isLength ? "characters" : "must-be", { limits });
}

/** A limit or a pattern that a format states by a key of its own. */
export function limit(field: DraftField, sign: string, value: string, of?: "length"): Syntax {
  const reference = named(field.name);
  if (sign === "matches") return call(sign, reference, literal(value));
  return call(sign, of ? call(of, reference) : reference, of ? { kind: "number", text: value } : literal(value));
}

/** Drops `x IS NULL OR` from a check on one field, since no check applies to a blank answer. */
function withoutBlankTests(syntax: Syntax): Syntax {
  const rest = operandsOf("or", syntax).filter((part) => !argsOf("blank", part));
  return rest.length > 0 ? joined("or", rest) : syntax;
}

function moveIntoElement(field: DraftField, part: Syntax, { isSql = false }: ExpressionContext): boolean {
  const { element } = field;
  const uses = (name: string): boolean => partsOf(part).some((inner) => argsOf(name, inner));
  if (argsOf("true", part) || (field.isRemarked && (uses("matches") || uses("length")))) return true;
  if (argsOf("blank", argsOf("not", part)?.[0])?.[0]?.kind === "name") return (element.required = true);
  const [subject, pattern] = argsOf("matches", part) ?? [];
  if (subject?.kind === "name" && pattern?.kind === "text" && !element.pattern && !element.multiple) {
    element.pattern = pattern.text;
    return true;
  }
  return (
    !element.multiple &&
    (moveIntoLength(element, part) || moveIntoValues(element, part) || moveIntoRanges(element, part, isSql))
  );
}

/** Reads a comparison with a constant, turned so that the constant is on the right. */
function comparisonIn(part: Syntax): { subject: Syntax; sign: string; value: string } | undefined {
  const [left, right] = part.kind === "call" && MIRRORED[part.name] ? part.args : [];
  if (part.kind !== "call" || !left || !right) return undefined;
  const [value, mirrored] = [constantIn(right), constantIn(left)];
  if (value !== undefined) return { subject: left, sign: part.name, value };
  return mirrored === undefined ? undefined : { subject: right, sign: MIRRORED[part.name] ?? "", value: mirrored };
}

function moveIntoLength(element: DraftElement, part: Syntax): boolean {
  const { subject, sign = "", value = "" } = comparisonIn(part) ?? {};
  const isPlainText = element.type === "text" || (element.type ?? element.format ?? element.date) === undefined;
  if (argsOf("length", subject)?.[0]?.kind !== "name" || !/^\d+$/.test(value)) return false;
  const count = Number(value) + Number(sign === ">") - Number(sign === "<");
  if (sign.startsWith(">") && count <= 1) return true;
  if (!isPlainText || sign.startsWith(">") || count < 1 || count > LONGEST_ELEMENT) return false;
  Object.assign(element, { type: undefined, length: Math.min(count, element.length ?? count) });
  return sign !== "=";
}

function moveIntoValues(element: DraftElement, part: Syntax): boolean {
  const options = operandsOf("or", part).map(comparisonIn);
  if (!options.every((option) => option?.sign === "=" && option.subject.kind === "name") || element.range) return false;
  const codes = options.flatMap((option) => option?.value || []);
  const { values } = element;
  // A check that narrows a list of choices is a rule, so that the choices are still offered.
  if (values) return [...values.keys()].every((code) => codes.includes(code));
  if (codes.length === 0 || !codes.every((code) => fitValue(shapeOf(element), code).ok)) return false;
  element.values = choiceOf(codes.map((code) => [code])).values;
  return true;
}

function moveIntoRanges(element: DraftElement, part: Syntax, ordersText: boolean): boolean {
  const type = typeIn(element);
  const shape = shapeOf(element);
  const isOrdered = (type !== "text" || element.type === "time" || ordersText) && !element.values;
  const by = type === "number" || type === "digits" ? "number" : "text";
  const found = isOrdered ? rangesIn(part, element, by) : undefined;
  const ranges = found && intersection(element.range ?? [{}], found, by).map((range) => withinPicture(range, element));
  const fits = (bound: string | undefined): boolean => bound === undefined || fitValue(shape, bound).ok;
  if (!ranges?.length || ranges.length > MOST_RANGES || !ranges.every(({ min, max }) => fits(min) && fits(max)))
    return false;
  element.range = ranges.some(({ min, max }) => (min ?? max) === undefined) ? undefined : ranges;
  return true;
}

/** The ranges that comparisons joined by `and` and `or` allow. Undefined if the condition is of any other kind. */
function rangesIn(condition: Syntax, element: DraftElement, by: "number" | "text"): Bounds[] | undefined {
  return foldSyntax<Bounds[] | undefined>(condition, (part, [left, right]) => {
    if (!(argsOf("or", part) ?? argsOf("and", part))) return rangeOfComparison(part, element, by);
    if (!left || !right || left.length + right.length > MOST_RANGES) return undefined;
    return argsOf("or", part) ? [...left, ...right] : intersection(left, right, by);
  });
}

function rangeOfComparison(part: Syntax, element: DraftElement, by: "number" | "text"): Bounds[] | undefined {
  const { subject, sign = "", value = "" } = comparisonIn(part) ?? {};
  if (subject?.kind !== "name" || (by === "number" && !isDecimal(value))) return undefined;
  const bound = nextValue(element, value.replace(/^\+/, ""), Number(sign === ">") - Number(sign === "<"));
  return bound === undefined
    ? undefined
    : [{ min: sign.startsWith("<") ? undefined : bound, max: sign.startsWith(">") ? undefined : bound }];
}

/** The next value that the element can hold, up or down. Undefined if there is no next one. */
function nextValue(element: DraftElement, value: string, step: number): string | undefined {
  const { date, type, picture } = shapeOf(element);
  const day = dayOf(value);
  if (type === "datetime" && day && value.length === 10)
    return step < 0 ? `${isoOf(dayNumber(day) - 1)}T23:59:59` : `${value}T00:00${step > 0 ? ":01" : ""}`;
  if (step === 0) return value;
  if (date) return (date.parts.day && day && isoOf(dayNumber(day) + step)) ?? undefined;
  const places = type === "integer" ? 0 : picture?.numeric?.places;
  return places === undefined ? undefined : new Big(value).plus(`${step}e-${places}`).toFixed();
}

function intersection(these: readonly Bounds[], those: readonly Bounds[], by: "number" | "text"): Bounds[] {
  const tighter = (a: string | undefined, b: string | undefined, sign: number): string | undefined =>
    a === undefined || (b !== undefined && sign * compare(by, b, a) > 0) ? b : a;
  return these
    .flatMap((a) => those.map((b) => ({ min: tighter(a.min, b.min, 1), max: tighter(a.max, b.max, -1) })))
    .filter(({ min, max }) => min === undefined || max === undefined || compare(by, min, max) <= 0);
}

/** Drops the bounds that lie outside the picture's own limits, and both if they allow all that it can hold. */
function withinPicture(bounds: Bounds, element: DraftElement): Bounds {
  const numeric = element.date ? undefined : shapeOf(element).picture?.numeric;
  if (!numeric) return bounds;
  const most = new Big(10).pow(numeric.wholeDigits).minus(`1e-${numeric.places}`);
  const { min, max } = bounds;
  const [below, above] = [new Big(min ?? -1e300).cmp(numeric.signed ? most.neg() : 0), most.cmp(max ?? 1e300)];
  if (min !== undefined && max !== undefined && below <= 0 && above <= 0) return {};
  return { min: below < 0 ? undefined : min, max: above < 0 ? undefined : max };
}
