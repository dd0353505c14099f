import type * as z from "zod";
import type { Steps } from "../../common/steps.ts";
import { counted, lengthOf } from "../../common/text/words.ts";
import { controlNeeds } from "../controls.ts";
import { ELEMENT_KEYS, isRequiredByDefault } from "../format/element-keys.ts";
import { joinLines } from "../format/key-table.ts";
import { type elementFormat, isComputedDefault } from "../format/spec-format.ts";
import { didYouMean } from "./logic/link-tables.ts";
import { withPlainTexts } from "../markup/marked-texts.ts";
import type { Names } from "../names.ts";
import type { Element } from "../spec.ts";
import { isNumberType } from "../validation/checks/answer-type-names.ts";
import { LONGEST_ANSWER, TYPE_RULES } from "../validation/checks/answer-types.ts";
import { BETWEEN_CHOICES } from "../validation/checks/choices.ts";
import { parseDateFormat } from "../validation/checks/date.ts";
import { compilePattern } from "../validation/checks/pattern.ts";
import { LONGEST_ELEMENT, NotationError, parsePicture } from "../validation/picture/picture.ts";
import { type DecimalMark, inOneShape, type Validator } from "../validation/validator.ts";
import type { Written } from "../yaml/read-shape.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import type { BuiltList } from "./build-list.ts";
import { readRanges } from "./read-ranges.ts";
import { choicesOfList, readChoices, readDefault } from "./read-values.ts";

const DEFAULT_LENGTH = 72;
/** The positions for several choices from a long list. An answer may be longer, as one of `type: text` may. */
const ROOM_FOR_A_LIST = 240;

/** Pictures that are well formed, but in a notation that the designer probably did not mean. */
const SUSPECT_PICTURES: readonly (readonly [RegExp, string])[] = [
  [/^(?=.*MM)(?=.*(?:DD|YY))[DMY\W]+$/i, 'For a date, write "date" instead of "format".'],
  [/^PIC(?:TURE)? /i, "Leave out the word PIC."],
  [
    /^(?=.*[zaxsv])[zaxsvZAXSV\d\W]+$/,
    "Write its symbols in capitals, or put a backslash before a letter that people type.",
  ],
  [/^[^9ZAXS]+$|##/, "Write 9 for a digit, A for a letter and X for either."],
];

export type WrittenElement = Written<z.output<typeof elementFormat>>;

/** An element with what the rest of the build needs to know of it. Only `element` goes into the `Spec`. */
export interface BuiltElement {
  readonly name: string;
  readonly element: Element;
  /** False when a faulty picture hides the length, so that no overlap is reported on a guess. */
  readonly lengthKnown: boolean;
  readonly node: YamlNode;
}

export function* buildElement(
  name: string,
  written: WrittenElement,
  node: YamlNode,
  { decimal: mark, markup }: { readonly decimal: DecimalMark; readonly markup?: boolean },
  lists?: Names<BuiltList>,
): Steps<BuiltElement> {
  yield;
  const shape = withSpelling(readAnswerShape(written, node, written.decimal ?? mark), written, node);
  const list = findList(written, node.at("choices"), lists);
  const pattern = parseOrReport(compilePattern, written.pattern, node.at("pattern"), "bad-pattern");
  const lengthKnown = (shape.picture ?? shape.type) !== undefined || (written.format ?? written.date) === undefined;
  const constant = written.constant ?? false;
  if (constant && written.default === undefined) {
    node
      .at("constant")
      .error("constant-without-value", `${name} is a constant with no value.`, 'Give its value as "default".');
  }
  const plain = withPlainTexts({ ...ELEMENT_KEYS.plainValues(written), hint: joinLines(written.hint) }, markup);
  const element: Element = {
    name,
    ...plain,
    validator: lengthKnown ? yield* withChecks(shape, { pattern, list }, written, node, markup) : shape,
    lengthGiven: (shape.picture ?? written.length ?? written.multiple) !== undefined,
    prompt: plain.prompt ?? name,
    constant: constant || (written.filler ?? false),
    filler: written.filler,
    secret: written.secret ?? false,
  };
  if (lengthKnown) checkControl(element, written, node);
  return { name, element, lengthKnown, node };
}

function checkControl({ control, step, validator, secret }: Element, written: WrittenElement, node: YamlNode): void {
  const hasFaultyChoices = (written.values ?? written.choices) !== undefined && !validator.choices;
  const needs = control && !hasFaultyChoices && controlNeeds(control, validator, secret);
  if (needs)
    node.at("control").error("bad-control", `The control ${control} needs ${needs}.`, 'Add that, or remove "control".');
  if (step !== undefined && !(/^\d*\.?\d+$/.test(step) && Number(step) > 0))
    node.at("step").error("bad-value", `"step" cannot be "${step}".`, "Write a number above 0, such as 5 or 0.5.");
}

/** The part of a validator that says how an answer is written. Defaults, bounds and values are read against it. */
function readAnswerShape(written: WrittenElement, node: YamlNode, mark: DecimalMark): Validator {
  const hasOwnShape = (written.format ?? written.date ?? written.length ?? written.entry) !== undefined;
  const type = written.type ?? (written.choices === undefined || hasOwnShape ? undefined : "text");
  if (type && (written.format ?? written.sign) === undefined && (written.date === undefined || type === "datetime"))
    return {
      type,
      dayFormat: readDayFormat(written.date, node.at("date")),
      length: written.length ?? TYPE_RULES[type].positions,
      longest: written.length === undefined ? LONGEST_ANSWER : undefined,
      required: true,
      free: isNumberType(type) ? mark : undefined,
      ignore: written.ignore,
      case: written.case,
    };
  if (type)
    node.at("type").error("bad-value", "A type stands in place of a picture or date.", 'Remove "type", or the other.');
  const date = parseOrReport(parseDateFormat, written.date, node.at("date"), "bad-date-format");
  const picture =
    written.format === undefined
      ? date?.picture
      : parseOrReport(parsePicture, written.format, node.at("format"), "bad-picture");
  node.count("positions", picture?.positions.length ?? 0);
  const sign = readSign(written, picture, node);
  const length = picture
    ? picture.positions.length - Number(sign !== undefined && sign !== "last")
    : (written.length ?? DEFAULT_LENGTH);
  const free = written.entry === "free" || sign !== undefined;

  const disagree = (key: string, its: number): void =>
    node
      .at(key)
      .error(
        "length-mismatch",
        `"${key}" makes ${counted(its, "position")}, but the picture ${picture?.source} has ${length}.`,
        `Make them agree, or remove "${key === "date" ? "format" : key}".`,
      );
  if (written.length !== undefined && written.length !== length) disagree("length", written.length);
  if (date && lengthOf(date.source) !== length) disagree("date", lengthOf(date.source));

  if (free && (date ?? (picture ? !picture.numeric : written.format === undefined))) {
    node
      .at("entry")
      .error(
        "free-needs-number",
        "Free entry reads numbers, and this element has no numeric picture.",
        'Give it a format such as ZZ9.99, or remove "entry".',
      );
  }
  const suspect = written.constant
    ? undefined
    : SUSPECT_PICTURES.find(([sign]) => sign.test(written.format?.replace(/\\./gs, "") ?? "9"));
  if (picture && suspect)
    node
      .at("format")
      .warn(
        "literal-picture",
        `People must type parts of the picture ${picture.source} just as they stand.`,
        suspect[1],
      );
  const dropped = picture?.positions.find(
    ({ symbol, character }) => (symbol === "literal" || symbol === ".") && written.ignore?.includes(character),
  );
  if (dropped && !free) {
    node
      .at("ignore")
      .error(
        "ignored-literal",
        `"${dropped.character}" is dropped from every answer, yet the picture needs it.`,
        'Take it out of "ignore" or out of the picture.',
      );
  }
  return {
    length,
    required: true,
    picture,
    sign,
    date,
    free: free && picture?.numeric && !date ? mark : undefined,
    ignore: written.ignore,
    case: written.case,
  };
}

function readDayFormat(source: string | undefined, node: YamlNode): Validator["dayFormat"] {
  const format = parseOrReport(parseDateFormat, source, node, "bad-date-format");
  if (!format || Object.keys(format.parts).length === 3) return format;
  return node.error("bad-date-format", "An instant needs a day, a month and a year.", "Write one such as DD/MM/YYYY.");
}

/** Adds the keys that say how strictly a number, date or time is typed. */
function withSpelling(shape: Validator, written: WrittenElement, node: YamlNode): Validator {
  const { type, free, picture, date } = shape;
  const number = [free !== undefined, 'a number\'s "type", or "entry: free"'] as const;
  const several = [written.multiple === true, '"multiple: true"'] as const;
  const needs = {
    decimal: number,
    places: number,
    grouping: number,
    seconds: [type === "time" || type === "datetime", '"type: time" or "type: datetime"'],
    looseDate: [date !== undefined || type === "datetime", 'a "date", or "type: datetime"'],
    bare: [isNumberType(type), '"type: integer" or "type: decimal"'],
    infinite: [type === "decimal", '"type: decimal"'],
    separator: several,
    ranked: several,
  } as const;
  const isShapeKnown = (picture ?? type) !== undefined || (written.format ?? written.date) === undefined;
  for (const [key, [suits, wanted]] of Object.entries(needs))
    if (isShapeKnown && !suits && written[key as keyof typeof needs] !== undefined)
      node.at(key).error("bad-value", `"${key}" needs ${wanted}.`, `Add that, or remove "${key}".`);
  const { places, grouping, seconds, looseDate, bare, infinite } = written;
  const held = type === "integer" ? 0 : picture?.numeric?.places;
  if (places !== undefined && held !== undefined && places !== held)
    node.at("places").error("bad-value", `The element holds ${counted(held, "decimal place")}.`, "Make them agree.");
  return { places, grouping, seconds, looseDate, bare, infinite, ...shape };
}

function findList({ choices, values }: WrittenElement, node: YamlNode, lists?: Names<BuiltList>): Validator["list"] {
  if (choices === undefined) return undefined;
  if (values)
    return node.error("bad-value", "The element has both values and a list.", 'Remove "values" or "choices".');
  const found = lists?.find(choices);
  if (found) return found.list;
  const fix = didYouMean(choices, lists?.names ?? [], 'Add it under "lists".');
  return node.error("unknown-name", `There is no list "${choices}".`, fix);
}

function readSign(
  { sign, format, date }: WrittenElement,
  picture: Validator["picture"],
  node: YamlNode,
): Validator["sign"] {
  const symbols = picture?.positions.map(({ symbol }) => symbol).join("") ?? "";
  if (!sign || (picture?.numeric && !date && /^S9+$/.test(symbols))) return sign;
  if (format !== undefined && !picture) return undefined;
  return node.at("sign").error("bad-value", '"sign" needs a picture of S and 9s.', "Write one such as S9(7)V99.");
}

function* withChecks(
  shape: Validator,
  { pattern, list }: Pick<Validator, "pattern" | "list">,
  written: WrittenElement,
  node: YamlNode,
  markup?: boolean,
): Steps<Validator> {
  const validator: Validator = {
    pattern,
    checkDigit: written.checkDigit,
    ...shape,
    required: !written.filler && (written.required ?? isRequiredByDefault({ ...written, type: shape.type })),
    ...readRanges(shape, written, node),
  };
  const choices = list
    ? yield* choicesOfList(shape, list, node.at("choices"), markup)
    : yield* readChoices(shape, written.values, node.at("values"), markup);
  // Text with no length of its own needs no more room than its longest value.
  const room =
    shape.type === "text" && shape.longest && choices?.reduce((most, { value }) => Math.max(most, lengthOf(value)), 1);
  const whole = {
    choices,
    list,
    prefix: written.prefix,
    ...validator,
    length: Math.min(room || validator.length, LONGEST_ELEMENT),
    ...(written.multiple && multipleChoiceParts(validator, choices, written, node)),
  };
  const isValue = !isComputedDefault(written.default, shape);
  return inOneShape({
    ...whole,
    default: isValue ? readDefault(whole, written.default, node.at("default")) : undefined,
  });
}

/** What `multiple` changes in a validator: it becomes long enough for all of its choices together. */
function multipleChoiceParts(
  one: Validator,
  choices: Validator["choices"],
  { separator, ranked, choices: listName }: WrittenElement,
  node: YamlNode,
): Partial<Validator> | undefined {
  if (!choices && listName !== undefined) return undefined;
  if (!choices || (separator === undefined && choices.some(({ code }) => /[,;]/.test(code))))
    return node
      .at("multiple")
      .error(
        "bad-value",
        "Several choices need values, none of which holds a comma or semicolon.",
        choices ? 'Give it another "separator".' : 'List them under "values".',
      );
  if (separator !== undefined && !/^[^\p{L}\p{N}\p{C}]$/u.test(separator))
    return node
      .at("separator")
      .error("bad-value", "A separator is one space or sign.", 'Write one such as " " or "|".');
  const holder = separator && choices.find(({ code, value }) => (code + value).includes(separator));
  if (holder)
    return node.at("separator").error("bad-value", `The code "${holder.code}" holds the separator.`, "Choose another.");
  const length = lengthOf(choices.map(({ value }) => value).join(separator ?? BETWEEN_CHOICES));
  const isCut = listName !== undefined && length > ROOM_FOR_A_LIST;
  return {
    length: isCut ? ROOM_FOR_A_LIST : length,
    longest: isCut ? length : undefined,
    separator,
    ranked,
    picture: undefined,
    type: undefined,
    sign: undefined,
    free: undefined,
    multiple: { ...one, choices },
  };
}

function parseOrReport<T>(
  parse: (source: string) => T,
  source: string | undefined,
  node: YamlNode,
  code: string,
): T | undefined {
  try {
    return source === undefined ? undefined : parse(source);
  } catch (error) {
    if (error instanceof NotationError) return node.error(code, error.message, error.fix);
    throw error;
  }
}
