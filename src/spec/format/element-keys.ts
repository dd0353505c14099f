// Every key that an element may have.
//
// To add a key, add a row. The spec reader, the JSON Schema, completion, the studio's form, the dictionaries, the
// console, the differences between versions, import and export all read this table, and a plain key (see `KeyRow`)
// becomes a property of `Element`. Then write the code that gives it its effect, say in
// engine/validation/known-features.ts whether batch mode's fast path handles it (the compiler insists), describe it in
// docs/specs.md, and run `npm run schema`.
import { CONTROL_LABELS, CONTROLS } from "../controls.ts";
import { defaultOf, formatOf, rangeTexts, valueTexts } from "../describe/validator-texts.ts";
import { ANSWER_TYPES } from "../validation/checks/answer-type-names.ts";
import { CHECK_DIGITS } from "../validation/checks/check-digit-names.ts";
import { LONGEST_ELEMENT } from "../validation/picture/picture.ts";
import { SIGN_PLACES } from "../validation/picture/signs.ts";
import type { Validator } from "../validation/validator.ts";
import { type KeyRow, KeyTable, TRANSLATIONS_ROW, yesIf } from "./key-table.ts";

/** The parts of the studio's form, from the top. The last two are folded away. */
export type ElementSection = "prompt" | "shape" | "checks" | "control" | "texts" | "more checks" | "entries";

/** "texts" are those that a participant reads, which may hold `${NAME}`. "checks" affect how an answer is taken. */
export type ElementGroup = "header" | "format" | "checks" | "texts";

export interface ElementKeyRow extends KeyRow<ElementSection, ElementGroup, { validator: Validator; secret: boolean }> {
  /**
   * The "shape" keys together say how an answer is written, so choosing another shape clears them all. A "constraint"
   * narrows the answers: it makes the element required, and a constant has none.
   */
  readonly role?: "shape" | "constraint";
  /** How the console asks for it. The question defaults to the label, and what `?` shows to the description. */
  readonly console?: {
    readonly question?: string;
    readonly help?: string;
    /** The MODIFY command that offers it, and its three letters there. */
    readonly option?: readonly [item: "EHDR" | "EDIT", code: string];
  };
  /** What an export calls a plain key among the "checks" when it lists what it cannot express. Default: the key. */
  readonly lostAs?: string;
}

const ROWS = {
  number: {
    value: "text",
    description: "Its number in the element dictionary.",
    label: "Number",
    studio: { section: "entries" },
    dictionary: { group: "header" },
    console: {
      question: "Element number",
      help: "Its number in the element dictionary. It may be empty.",
      option: ["EHDR", "NUM"],
    },
  },
  proponent: {
    value: "text",
    description: "Who is responsible for it.",
    label: "Proponent",
    studio: { section: "entries" },
    dictionary: { group: "header" },
    console: {
      help: "The person or department that answers for this element. It may be empty.",
      option: ["EHDR", "PRO"],
    },
  },
  description: {
    value: "lines",
    description: "What it is, for the dictionaries.",
    label: "Description",
    studio: { section: "texts", hint: "For the dictionaries; participants do not see it." },
    dictionary: { group: "header" },
    console: {
      question: "Description line",
      help: "What it is, for the dictionaries. Participants do not see this.",
      option: ["EHDR", "DES"],
    },
  },
  creator: {
    value: "text",
    description: "Who made it.",
    label: "Creator",
    studio: { section: "entries" },
    dictionary: { group: "header" },
  },
  created: {
    value: "text",
    description: "When it was made.",
    label: "Created",
    studio: { section: "entries" },
    dictionary: { group: "header" },
  },
  format: {
    value: "text",
    role: "shape",
    description:
      "A picture: 9 digit, Z digit or leading space, A letter, X letter or digit, S sign, V implied point; 9(5) repeats.",
    label: "Picture",
    studio: {
      section: "shape",
      hint: "9 digit, Z optional digit, A letter, X either",
      code: true,
      suggestions: [
        ["ZZZ9", "A whole number up to 9999"],
        ["9(6)", "Exactly six digits"],
        ["ZZ9.99", "An amount with two decimals"],
        ["SZZ9", "A number with a sign"],
        ["AAA", "Up to three letters"],
        ["AA-9999", "A code such as AB-1234"],
      ],
    },
    dictionary: { group: "format", show: ({ validator }) => formatOf(validator) },
    console: {
      question: "Format",
      help:
        "A symbol for each position: 9 digit, Z digit or leading space, A letter,\n" +
        "X letter or digit, S sign. 9(5) repeats. Empty accepts anything. See ?/FORMAT.",
      option: ["EDIT", "FOR"],
    },
  },
  length: {
    value: { min: 1, max: LONGEST_ELEMENT },
    role: "shape",
    description: "The most characters, where there is no picture. Default: 72.",
    label: "Most characters",
    studio: { section: "shape", placeholder: "72" },
    dictionary: { group: "header", show: ({ validator }) => String(validator.length) },
    console: {
      question: "Length",
      help: "How many positions it takes in a record. Leave it empty to let the format say.",
      option: ["EHDR", "LEN"],
    },
  },
  date: {
    value: "text",
    role: "shape",
    description: "A calendar day in this form, such as DD/MM/YYYY. YYYY is a year alone.",
    label: "Date format",
    studio: {
      section: "shape",
      code: true,
      suggestions: ["DD/MM/YYYY", "MM/DD/YYYY", "YYYY-MM-DD", "MM/YYYY", "YYYY"],
    },
    dictionary: false, // It is shown as the format.
    console: {
      help: "DD, MM or MMM, and YYYY or YY, as in DD/MM/YYYY. It replaces the format.",
      option: ["EDIT", "DAT"],
    },
  },
  type: {
    value: { oneOf: ANSWER_TYPES },
    role: "shape",
    description: "A kind of answer that has no fixed length, in place of a picture.",
    label: "Type",
    studio: { section: "shape", options: ANSWER_TYPES },
    dictionary: false, // It is shown as the format.
  },
  sign: {
    value: { oneOf: SIGN_PLACES },
    role: "shape",
    description: "Where the record keeps the sign of an S picture, if not in front. People type an ordinary number.",
    label: "Sign in the record",
    studio: { section: "more checks", options: [["", "In front"], ...SIGN_PLACES] },
    dictionary: { group: "checks", show: ({ validator }) => validator.sign },
  },
  entry: {
    value: { oneOf: ["exact", "free"] },
    role: "shape",
    description: "free reads a number as people write it, and sets it in the picture.",
    label: "Read a number as people write it, so that 5 fits 999.99",
    studio: { section: "shape", on: "free" },
    dictionary: {
      group: "checks",
      show: ({ validator: { free } }) => free && (free === "." ? "free" : "free, with a decimal comma"),
    },
    console: {
      question: "Entry",
      help: "free reads a number as people write it; exact wants it as the format has it.",
      option: ["EDIT", "ENT"],
    },
  },
  decimal: {
    value: { oneOf: [".", ","] },
    role: "shape",
    description: "The decimal mark that people type. Default: the spec's.",
    label: "Decimal mark",
    studio: {
      section: "more checks",
      options: [
        ["", "The spec's"],
        [".", "Point"],
        [",", "Comma"],
      ],
    },
    dictionary: false, // It is shown with the entry.
  },
  places: {
    value: { min: 0, max: 30 },
    role: "shape",
    description: "A number must be typed with exactly so many decimals.",
    label: "Decimals to be typed",
    studio: { section: "more checks" },
    dictionary: { group: "checks", name: "decimals typed", show: ({ validator }) => validator.places?.toString() },
  },
  grouping: {
    value: "flag",
    role: "shape",
    description: "false refuses marks between the thousands, as in 1,200.",
    label: "Marks between thousands",
    studio: {
      section: "more checks",
      options: [
        ["", "Allowed"],
        ["false", "Refused"],
      ],
    },
    dictionary: { group: "checks", show: ({ validator }) => (validator.grouping === false ? "refused" : undefined) },
  },
  bare: {
    value: "flag",
    role: "shape",
    description: "false drops any text before and after a number, as in EUR 95.",
    label: "Text around a number",
    studio: {
      section: "more checks",
      options: [
        ["", "Refused"],
        ["false", "Dropped"],
      ],
    },
    dictionary: {
      group: "checks",
      show: ({ validator }) => (validator.bare === false ? "text around it is dropped" : undefined),
    },
  },
  infinite: {
    value: "flag",
    role: "shape",
    description: "A decimal may also be NaN, INF or -INF.",
    label: "Take NaN, INF and -INF as numbers",
    studio: { section: "more checks" },
    dictionary: { group: "checks", show: ({ validator }) => yesIf(validator.infinite) },
  },
  seconds: {
    value: "flag",
    role: "shape",
    description: "Whether a time is typed with its seconds or without. Either way it then has no offset.",
    label: "Seconds of a time",
    studio: {
      section: "more checks",
      options: [
        ["", "Optional"],
        ["true", "Needed"],
        ["false", "Refused"],
      ],
    },
    dictionary: {
      group: "checks",
      show: ({ validator: { seconds } }) => (seconds === undefined ? undefined : seconds ? "needed" : "refused"),
    },
  },
  looseDate: {
    value: "flag",
    role: "shape",
    description: "A date may have / - . or nothing between its parts, and a day or month of one digit.",
    label: "Read a date with any separators, so that 3-1-2020 fits",
    studio: { section: "more checks" },
    dictionary: { group: "checks", name: "loose date", show: ({ validator }) => yesIf(validator.looseDate) },
  },
  case: {
    value: { oneOf: ["upper", "lower"] },
    description: "Converts the answer before it is checked.",
    label: "Convert to",
    studio: {
      section: "more checks",
      options: [
        ["", "As typed"],
        ["upper", "Capitals"],
        ["lower", "Small letters"],
      ],
    },
    dictionary: { group: "checks", show: ({ validator }) => validator.case },
    console: {
      question: "Case",
      help: "upper or lower converts the answer. Empty leaves it as typed.",
      option: ["EDIT", "CAS"],
    },
  },
  ignore: {
    value: "text",
    description: "Characters that are dropped from the answer.",
    label: "Characters to drop",
    studio: { section: "more checks", code: true },
    dictionary: { group: "checks", show: ({ validator }) => validator.ignore && `"${validator.ignore}"` },
  },
  required: {
    value: "flag",
    description: "Whether an empty answer is refused. Default: true if the element has any check.",
    label: "An empty answer",
    studio: {
      section: "checks",
      options: [
        ["", "Refused if there are checks"],
        ["true", "Refused"],
        ["false", "Allowed"],
      ],
    },
    dictionary: { group: "checks", show: ({ validator }) => (validator.required ? "yes" : "no") },
    console: {
      question: "Must it be answered?",
      help: "With N, an empty answer is stored blank.",
      option: ["EDIT", "REQ"],
    },
  },
  default: {
    value: "text",
    description: "What an empty answer takes.",
    label: "Default",
    studio: { section: "checks", code: true },
    dictionary: { group: "format", show: defaultOf },
    console: {
      question: "Default value",
      help: "What an empty answer takes, or a constant's value. It must fit the format.",
      option: ["EDIT", "DEF"],
    },
  },
  constant: {
    value: "flag",
    description: "Never asked; always holds its default.",
    label: "Constant: never asked, and always holds its default",
    studio: { section: "more checks" },
    dictionary: { group: "header" },
    console: {
      question: "Is it a constant?",
      help: "A constant is never asked for: every record holds its default.",
      option: ["EHDR", "CFD"],
    },
  },
  filler: {
    value: "flag",
    description: "Never asked and stored blank; in a line of a file its place may hold anything.",
    label: "Filler: never asked, and a file may hold anything in its place",
    studio: { section: "more checks" },
    dictionary: false, // It is shown as a constant.
  },
  secret: {
    value: "flag",
    description: "Masked on the screen; only its length is logged.",
    label: "Secret: masked, and only its length is logged",
    studio: { section: "more checks" },
    dictionary: { group: "checks" },
    lostAs: "secrets",
  },
  values: {
    value: "structure",
    role: "constraint",
    description: "The answers allowed: a list, or a map of code: label.",
    label: "Allowed values",
    studio: { section: "checks", hint: "One a line. To give it a label, write EA = Each.", lines: true, code: true },
    dictionary: { group: "checks", show: ({ validator }) => valueTexts(validator)?.join(", ") },
    console: {
      question: "Allowed value",
      help: "One answer that is accepted; EA = Each also gives it a label.\nWith none, anything that fits the format is.",
      option: ["EDIT", "VAL"],
    },
  },
  choices: {
    value: "text",
    role: "constraint",
    description: "The list whose codes are the answers allowed, in place of values.",
    label: "Take the values from the list",
    studio: { section: "more checks", whenDone: true },
    dictionary: { group: "checks", name: "list", show: ({ validator }) => validator.list?.name },
  },
  multiple: {
    value: "flag",
    description: "Several of the values may be chosen at once.",
    label: "Several may be chosen at once",
    studio: { section: "checks", shownWith: "values" },
    dictionary: { group: "checks", name: "several at once", show: ({ validator }) => yesIf(validator.multiple) },
  },
  separator: {
    value: "text",
    description: "What stands between the stored codes of several choices. Default: a comma.",
    label: "Between the stored codes",
    studio: { section: "more checks", code: true, shownWith: "multiple" },
    dictionary: { group: "checks", show: ({ validator }) => validator.separator && `"${validator.separator}"` },
  },
  ranked: {
    value: "flag",
    description: "Several choices are stored in the order typed, and not in that of the values.",
    label: "Keep the order in which they are typed",
    studio: { section: "more checks", shownWith: "multiple" },
    dictionary: { group: "checks", show: ({ validator }) => yesIf(validator.ranked) },
  },
  prefix: {
    value: "flag",
    description: "The start of a value's code or label is enough, if no other starts that way.",
    label: "The start of a choice is enough, if no other starts that way",
    studio: { section: "more checks" },
    dictionary: { group: "checks", name: "entered by prefix", show: ({ validator }) => yesIf(validator.prefix) },
  },
  verify: {
    value: "flag",
    description: "It is typed twice.",
    label: "Have it typed twice",
    studio: { section: "more checks" },
    dictionary: { group: "checks", name: "verified" },
    lostAs: "typing twice",
  },
  range: {
    value: "structure",
    role: "constraint",
    description: "Inclusive bounds, or a list of them.",
    label: "Lowest",
    studio: { section: "checks" },
    dictionary: { group: "checks", show: ({ validator }) => rangeTexts(validator)?.join(", ") },
    console: { option: ["EDIT", "RAN"] },
  },
  softRange: {
    value: "structure",
    description: "As range, but an answer outside it is only warned of, and may be kept.",
    label: "Warn outside",
    studio: false, // It is written on the YAML page.
    dictionary: {
      group: "checks",
      name: "warns outside",
      show: ({ validator }) => rangeTexts(validator, validator.softRanges ?? [])?.join(", ") || undefined,
    },
  },
  pattern: {
    value: "text",
    role: "constraint",
    description: "A regular expression (RE2) that the whole answer must match.",
    label: "Regular expression",
    studio: { section: "more checks", code: true },
    dictionary: { group: "checks", show: ({ validator }) => validator.pattern?.source },
    console: {
      question: "Pattern",
      help: "A regular expression that the whole answer must match. Empty for none.",
      option: ["EDIT", "PAT"],
    },
  },
  checkDigit: {
    value: { oneOf: CHECK_DIGITS },
    role: "constraint",
    description: "The scheme that the answer must satisfy.",
    label: "Check digit",
    studio: { section: "more checks" },
    dictionary: { group: "checks", name: "check digit", show: ({ validator }) => validator.checkDigit },
    console: { help: "luhn, verhoeff, damm, isbn10, gtin, iban or aba. Empty for none.", option: ["EDIT", "CHK"] },
  },
  prompt: {
    value: "lines",
    description: "The question. Default: the element's name.",
    label: "Prompt",
    studio: { section: "prompt" },
    dictionary: { group: "texts" },
    console: {
      question: "Prompt line",
      help: "The question that participants see. With none, they see the element's name.",
    },
  },
  error: {
    value: "lines",
    description: "Shown with the built-in message when an answer is refused.",
    label: "Error text",
    studio: { section: "texts", hint: "Shown with the built-in message when an answer is refused." },
    dictionary: { group: "texts" },
    console: { question: "Error line", help: "Shown with the built-in message on a refusal. Say how to get it right." },
  },
  hint: {
    value: "text",
    description:
      "The short help: under the label in a form, and the first F1 on a screen. Default: the first line of the help.",
    label: "Short help",
    studio: {
      section: "entries",
      hint: "Under the label in a form. Default: the first line of the help.",
      lines: true,
    },
    dictionary: { group: "texts" },
  },
  help: {
    value: "lines",
    description: "Shown when the participant asks for help.",
    label: "Help",
    studio: { section: "texts" },
    dictionary: { group: "texts" },
    console: { question: "Help line", help: "Shown when a participant types ? or presses F1." },
  },
  control: {
    value: { oneOf: CONTROLS },
    description: "How a web form asks for it. Default: the one that its checks call for.",
    label: "In a web form, ask with",
    studio: { section: "control", options: [["", "Whatever suits it"], ...Object.entries(CONTROL_LABELS)] },
    dictionary: { group: "format" },
  },
  step: {
    value: "text",
    description: "How far a slider moves at a time. Default: 1.",
    label: "A slider's step",
    studio: { section: "control", placeholder: "1" },
    dictionary: { group: "format", name: "slider's step" },
  },
  sliderLabels: {
    value: "lines",
    description: "The words along a slider or a scale of numbers, from its lowest end to its highest.",
    label: "Words along the slider or scale",
    studio: { section: "control", hint: "One a line, from the lowest end to the highest." },
    dictionary: { group: "texts", name: "slider's labels" },
  },
  translations: TRANSLATIONS_ROW,
  ignoreWarnings: {
    value: "structure",
    description: "Warnings that are switched off here.",
    label: "Ignored warnings",
    studio: false, // The Review page sets it.
    dictionary: false,
  },
} as const satisfies Record<string, ElementKeyRow>;

export type ElementRows = typeof ROWS;
export type ElementKey = keyof ElementRows;

// A new key need not be named in these orders.
// prettier-ignore
export const ELEMENT_KEYS = new KeyTable<ElementKeyRow, ElementRows>(ROWS, {
  studio: [
    "format", "date", "type", "length", "entry", "range", "default", "required", "values", "multiple", "help", "error",
    "checkDigit", "case", "sign", "ignore", "pattern", "prefix", "verify", "hint",
  ],
  dictionary: [
    "description", "proponent", "number", "constant", "length",
    "required", "range", "values", "pattern", "checkDigit", "entry", "sign", "case", "ignore", "multiple", "prefix", "verify",
  ],
  console: [
    "description", "proponent", "number", "constant", "length",
    "format", "date", "default", "range", "values", "required", "pattern", "checkDigit",
  ],
  import: [
    "prompt", "control", "step", "sliderLabels", "format", "date", "type", "length", "sign", "entry", "decimal", "places", "grouping", "bare",
    "infinite", "seconds", "looseDate", "case", "ignore", "required", "default", "constant", "filler", "secret", "multiple", "separator",
    "ranked", "prefix", "range", "softRange", "pattern", "checkDigit", "choices", "values", "hint", "help", "error",
  ],
});

export const SHAPE_KEYS = ELEMENT_KEYS.keysWhere(({ role }) => role === "shape");
export const CONSTRAINT_KEYS = ELEMENT_KEYS.keysWhere(({ role }) => role === "constraint");
export const TEXT_KEYS = ELEMENT_KEYS.keysWhere(({ dictionary }) => dictionary && dictionary.group === "texts");

/** Whether an element with these keys is required when it does not say. */
export function isRequiredByDefault(written: Partial<Record<ElementKey, unknown>>): boolean {
  const { format, date, type = "text" } = written;
  return (format ?? date) !== undefined || type !== "text" || CONSTRAINT_KEYS.some((key) => written[key] !== undefined);
}

/** Each of these keys with no value, to clear them. */
export function unset(keys: readonly ElementKey[]): Partial<Record<ElementKey, undefined>> {
  return Object.fromEntries(keys.map((key) => [key, undefined]));
}
