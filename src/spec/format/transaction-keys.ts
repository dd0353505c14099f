// Every key that a transaction may have.
// A key is added as in element-keys.ts, and a plain one becomes a property of `Transaction`.
import { counted } from "../../common/text/words.ts";
import { type KeyRow, KeyTable, TRANSLATIONS_ROW } from "./key-table.ts";

/** The groups set where a key stands among the facts that are not keys, such as the record's length. */
export type TransactionGroup = "header" | "layout" | "records" | "provenance";

const PAGINGS = ["one-page", "page-per-section", "page-per-question"] as const;
export type Paging = (typeof PAGINGS)[number];

/** What the builder made of a transaction's keys. */
interface BuiltTransaction {
  readonly form: Paging;
  readonly table: {
    readonly key: readonly { readonly element: { readonly name: string } }[];
    readonly starting: { readonly size: number };
    readonly startingFile?: string;
  };
}

type TransactionKeyRow = KeyRow<"details", TransactionGroup, BuiltTransaction>;

const ROWS = {
  title: {
    value: "text",
    description: "What a web form calls it, where there are several to choose from. Default: its name.",
    label: "Title",
    studio: { section: "details" },
    dictionary: { group: "header" },
  },
  application: {
    value: "text",
    description: "The application that it belongs to.",
    label: "Application",
    studio: { section: "details" },
    dictionary: { group: "header" },
  },
  description: {
    value: "lines",
    description: "What it is, for the dictionaries.",
    label: "Description",
    studio: { section: "details" },
    dictionary: { group: "header" },
  },
  creator: {
    value: "text",
    description: "Who made it.",
    label: "Creator",
    studio: { section: "details" },
    dictionary: { group: "provenance" },
  },
  created: {
    value: "text",
    description: "When it was made.",
    label: "Created",
    studio: { section: "details" },
    dictionary: { group: "provenance" },
  },
  key: {
    value: "structure",
    description: "The field or fields that tell its records apart, which makes it a table.",
    label: "Key",
    studio: {
      section: "details",
      hint: "The field that tells its records apart, or several, one a line. They can then be looked up, changed, deleted and searched.",
      lines: true,
      code: true,
      whenDone: true,
    },
    dictionary: {
      group: "records",
      show: ({ table }) => table.key.map(({ element }) => element.name).join(", ") || undefined,
    },
  },
  records: {
    value: "text",
    description: "A CSV or xlsx file of starting records. Each session works on its own copy.",
    label: "Starting records",
    studio: {
      section: "details",
      hint: "A CSV file, by its path from this spec. Its first row names the fields.",
      code: true,
      whenDone: true,
    },
    dictionary: {
      group: "records",
      name: "starting records",
      show: ({ table }) => table.startingFile && `${counted(table.starting.size, "record")} in ${table.startingFile}`,
    },
  },
  table: {
    value: "structure",
    description: "How its tables are written, for batch mode.",
    label: "Table dialect",
    studio: false,
    dictionary: false,
  },
  volume: {
    value: { min: 1, max: 10 ** 12 },
    description: "How many records are entered a year, for the yearly cost of errors.",
    label: "Records a year",
    studio: { section: "details", hint: "For the yearly cost of errors." },
    dictionary: { group: "header" },
  },
  confirm: {
    value: "flag",
    description: "Shows the record, and asks before storing it.",
    label: "Show the record, and ask before storing it",
    studio: { section: "details" },
    dictionary: { group: "records", name: "confirmed" },
  },
  syntax: {
    value: { oneOf: ["casts", "xpath"] },
    description: "The language of its expressions. xpath is that of XLSForm and ODK. Default: casts.",
    label: "Its expressions are XPath, as in XLSForm",
    studio: { section: "details", on: "xpath" },
    dictionary: { group: "records" },
  },
  screen: {
    value: "structure",
    description: "The 24×80 screen of the screen and block modes.",
    label: "Screen",
    studio: false, // It has a view of its own, as have the fields, rules and effects.
    dictionary: false,
  },
  form: {
    value: { oneOf: PAGINGS },
    description: "How form mode asks. Default: one-page.",
    label: "Pages of a web form",
    studio: {
      section: "details",
      options: [
        ["", "Everything on one page"],
        ["page-per-section", "A page for each section"],
        ["page-per-question", "A page for each question"],
      ],
    },
    dictionary: {
      group: "layout",
      show: ({ form }) => (form === "one-page" ? undefined : form.replace("page-per-", "a page for each ")),
    },
  },
  translations: TRANSLATIONS_ROW,
  ignoreWarnings: {
    value: "structure",
    description: "Warnings that are switched off here.",
    label: "Ignored warnings",
    studio: false, // The Review page sets it.
    dictionary: false,
  },
  fields: {
    value: "structure",
    description: "The elements, in the order asked.",
    label: "Fields",
    studio: false,
    dictionary: false,
  },
  rules: {
    value: "structure",
    description: "Checks across fields.",
    label: "Rules across fields",
    studio: false,
    dictionary: false,
  },
  effects: {
    value: "structure",
    description: "What adding a record changes in the records that it looks up.",
    label: "Effects on looked-up records",
    studio: false,
    dictionary: false,
  },
} as const satisfies Record<string, TransactionKeyRow>;

export type TransactionRows = typeof ROWS;

// A new key need not be named in this order.
export const TRANSACTION_KEYS = new KeyTable<TransactionKeyRow, TransactionRows>(ROWS, {
  studio: ["key", "records", "confirm", "description", "application", "volume"],
});
