// Every key that a section may have. A key is added as in element-keys.ts.
import { type KeyRow, KeyTable, TRANSLATIONS_ROW } from "./key-table.ts";

const MOST_SECTION_ROWS = 10_000;

type SectionKeyRow = KeyRow<"section", never, never>;

const ROWS = {
  // It comes first, because the reader tells a section from a field by its first key.
  section: {
    value: "text",
    mandatory: true,
    description: "The name of a section: fields that belong together, and may repeat together.",
    label: "Name",
    studio: { section: "section", code: true, whenDone: true },
    dictionary: false,
  },
  heading: {
    value: "lines",
    description: "Shown above its fields. It may hold ${NAME}.",
    label: "Heading",
    studio: { section: "section" },
    dictionary: false,
  },
  when: {
    value: "expression",
    description: "A condition. Where it does not hold, none of its fields applies.",
    label: "Applies only when",
    studio: { section: "section", lines: true },
    dictionary: false,
  },
  repeats: {
    value: "flag",
    description: "Its fields are asked again for each row that the participant adds.",
    label: "Repeat it, for as many rows as the participant adds",
    studio: { section: "section" },
    dictionary: false,
  },
  count: {
    value: "expression",
    description: "An expression that gives its number of rows, such as ${PEOPLE}. It then repeats without asking.",
    label: "Or repeat it this many times",
    studio: { section: "section", hint: "A number, or an expression such as ${PEOPLE}." },
    dictionary: false,
  },
  add: {
    value: "lines",
    description: "The question that offers another row. Default: the wording of add-row.",
    label: "Question that offers a row",
    studio: { section: "section", shownWith: "repeats" },
    dictionary: false,
  },
  min: {
    value: { min: 0, max: MOST_SECTION_ROWS },
    description: "The rows that it has without asking. Default: 0.",
    label: "Fewest rows",
    studio: { section: "section", shownWith: "repeats" },
    dictionary: false,
  },
  max: {
    value: { min: 1, max: MOST_SECTION_ROWS },
    description: "The most rows. Default: 1,000.",
    label: "Most rows",
    studio: { section: "section" },
    dictionary: false,
  },
  together: {
    value: "flag",
    description: "Whether a web form shows all of it on one page. Default: true with page-per-section.",
    label: "In a web form with pages",
    studio: {
      section: "section",
      options: [
        ["", "As the form says"],
        ["true", "Keep it on one page"],
        ["false", "Split it into pages"],
      ],
    },
    dictionary: false,
  },
  translations: TRANSLATIONS_ROW,
  at: {
    value: "structure",
    description: "Where its heading stands on a screen.",
    label: "Place",
    studio: false, // The layout editor sets this and the next.
    dictionary: false,
  },
  page: {
    value: { min: 1, max: 999 },
    description: "Which of the transaction's screens its heading is on. Default: 1.",
    label: "Page",
    studio: false,
    dictionary: false,
  },
  fields: {
    value: "structure",
    description: "Its fields, notes and sections, in the order asked.",
    label: "Fields",
    studio: false,
    dictionary: false,
  },
} as const satisfies Record<string, SectionKeyRow>;

export type SectionRows = typeof ROWS;

export const SECTION_KEYS = new KeyTable<SectionKeyRow, SectionRows>(ROWS, {});
