// Spec format version 1, as the zod schema that drives both the reader and the JSON Schema for editors.
// The keys of elements, fields and transactions are in their tables; only their lists and mappings are spelt out here.
import * as z from "zod";
import { COLORS, EMPHASES, SCREEN } from "../layout/layout.ts";
import type { Validator } from "../validation/validator.ts";
import { WARNING_CODES } from "../warnings.ts";
import { BUILT_IN_WORDS, WORDING_CODES, type WordingCode } from "../wording/wording.ts";
import { effectFormat, listingFormat, menuFormat, oneOrMore, ruleFormat, when } from "./application-format.ts";
import { ELEMENT_KEYS } from "./element-keys.ts";
import { FIELD_KEYS } from "./field-keys.ts";
import { listFormat } from "./list-format.ts";
import { flag, lines, oneOf, text, whole } from "./scalars.ts";
import { SECTION_KEYS } from "./section-keys.ts";
import { tableFormat } from "./table-format.ts";
import { TRANSACTION_KEYS } from "./transaction-keys.ts";
import { SPEC_TEXTS, translationsFormat, translationsOf } from "./translation-format.ts";

export const FORMAT_VERSION = 1;
const MOST_ROWS = 200;

const row = whole(1, SCREEN.rows - 1).describe("Screen row. Row 24 is kept for key hints.");
const col = whole(1, SCREEN.cols).describe("Screen column.");

const style = {
  color: oneOf(COLORS).optional(),
  emphasis: oneOf(EMPHASES).optional(),
};

const warningCodes = oneOrMore(oneOf(WARNING_CODES));

const wording = Object.fromEntries(
  WORDING_CODES.map((code) => [code, text.optional().describe(`Replaces: ${BUILT_IN_WORDS[code]}`)]),
) as Record<WordingCode, z.ZodOptional<typeof text>>;

const range = z.strictObject({
  min: text.optional().describe("The lowest value allowed. For a date or time, it may be today or now."),
  max: text.optional().describe("The highest value allowed. For a date or time, it may be today or now."),
});

export const elementFormat = tableFormat(ELEMENT_KEYS, {
  values: z.union([z.array(text), z.record(z.string(), text)]),
  range: oneOrMore(range),
  softRange: oneOrMore(range),
  translations: translationsOf("element"),
  ignoreWarnings: warningCodes,
});

export const fieldFormat = tableFormat(FIELD_KEYS, {
  label: z.union([text, z.strictObject({ text: text.optional(), row: row.optional(), col: col.optional(), ...style })]),
  at: z.strictObject({
    row: row.optional(),
    col: col.optional(),
    width: whole(1, SCREEN.cols).optional().describe("Longer text wraps over rows."),
    ...style,
  }),
  translations: translationsOf("field"),
});

const { at, page } = fieldFormat.shape;

export const noteFormat = z.strictObject({
  note: lines.describe("Text that is shown and not stored. It may hold ${NAME}."),
  name: text.optional().describe("What an XPath expression calls it. It is always blank."),
  when,
  at,
  page,
  translations: translationsOf("note").optional(),
});

export const groupFormat = z.strictObject({
  repeat: text.describe("The name of a group of fields that is repeated until its first is left empty."),
  when,
  min: whole(0, MOST_ROWS).optional().describe("The rows that must be filled. Default: 0."),
  max: whole(1, MOST_ROWS).optional().describe("The most rows. Default: 10."),
  fields: z.array(z.union([text, fieldFormat, noteFormat])),
});

const flatItems = [text, fieldFormat, noteFormat, groupFormat] as const;
const sectionKeys = tableFormat(SECTION_KEYS, {
  at: at.unwrap(),
  translations: translationsOf("section"),
  fields: z.array(text),
}).omit({ fields: true });

export type SectionShape = z.output<typeof sectionKeys> & {
  fields?: (z.output<(typeof flatItems)[number]> | SectionShape)[];
};

const sectionFormat: z.ZodType<SectionShape> = z.strictObject({
  ...sectionKeys.shape,
  // A getter, since sections nest.
  get fields() {
    return z
      .array(z.union([...flatItems, sectionFormat]))
      .optional()
      .describe(SECTION_KEYS.rows.fields.description);
  },
});

export const transactionFormat = tableFormat(TRANSACTION_KEYS, {
  key: oneOrMore(text),
  table: z.strictObject({
    header: flag.optional().describe("false: the columns are the fields in their order, with no row of names."),
    delimiter: text.optional().describe("The character that parts the cells. Default: the one that the file shows."),
    missing: oneOrMore(text).optional().describe("Cells that count as empty, such as NA."),
  }),
  screen: z.strictObject({
    entry: z.array(row).length(2).optional().describe("First and last row of the entry area."),
    messages: z.array(row).length(2).optional().describe("First and last row of the message area."),
    text: z
      .array(z.strictObject({ text, row, col, page, ...style, translations: translationsOf("screen text").optional() }))
      .optional()
      .describe("Fixed text."),
    style: z
      .strictObject({
        labels: z.strictObject(style).optional(),
        fields: z.strictObject(style).optional(),
        messages: z.strictObject(style).optional(),
      })
      .optional()
      .describe("Colour and emphasis for the whole screen."),
    autoskip: flag.optional().describe("Move on when a field is full."),
  }),
  ignoreWarnings: warningCodes,
  fields: z.array(z.union([...flatItems, sectionFormat])),
  rules: z.array(ruleFormat),
  effects: z.array(effectFormat),
  translations: translationsOf("transaction"),
});

export const specFormat = z.strictObject({
  casts: whole(1, 9999).optional().describe("The format version: 1."),
  title: text.optional().describe("Shown to participants and in reports."),
  include: z
    .union([text, z.array(text)])
    .optional()
    .describe("Files whose elements, lists and topics this spec shares."),
  messages: oneOf(["plain", "classic"]).optional().describe("classic uses the 1981 wording of the built-in messages."),
  decimal: oneOf([".", ","]).optional().describe("The decimal mark that people type in free entry."),
  showValues: flag.optional().describe("In the line modes, list an element's values under its prompt."),
  language: text.optional().describe("The language of its texts, such as fr or pt-BR. Default: en."),
  languages: z
    .union([z.array(text), z.record(z.string(), text)])
    .optional()
    .describe("The languages that a participant may choose: a list of tags, or a map of tag: name."),
  markup: flag
    .optional()
    .describe("Questions, hints, help, notes, headings and labels may hold Markdown and simple HTML."),
  ignoreWarnings: elementFormat.shape.ignoreWarnings,
  lists: z.record(z.string(), listFormat).optional().describe("Tables of choices, or of values to look up, by name."),
  elements: z.record(z.string(), elementFormat).optional().describe("The items of data, by name."),
  transactions: z.record(z.string(), transactionFormat).optional().describe("The records that people enter, by name."),
  listings: z.record(z.string(), listingFormat).optional().describe("Reports over the stored records, by name."),
  menus: z
    .record(z.string(), menuFormat)
    .optional()
    .describe("Each menu's options by their codes. A session starts in the first."),
  topics: z.record(z.string(), lines).optional().describe("Help pages that a participant reaches with ?/TOPIC."),
  wording: z.strictObject(wording).optional().describe("Replaces built-in messages, by their codes."),
  translations: translationsFormat({ ...SPEC_TEXTS, wording: z.strictObject(wording) }).optional(),
});

/** Whether a default is an expression rather than a value. In XPath, so is one that calls a function. */
export function isComputedDefault(
  written: string | undefined,
  { date, type }: Pick<Validator, "date" | "type">,
  syntax?: string,
): boolean {
  if (written === undefined) return false;
  if (/(?<!\$)\$\{/.test(written) || (syntax === "xpath" && /^[a-z][\w:-]*\(.*\)/s.test(written))) return true;
  return (date !== undefined || type === "datetime" || type === "time") && /\b(?:today|now)\b/i.test(written);
}
