// The element for each of REDCap's field types and text validations.
import type { DraftElement } from "../draft/draft.ts";
import { type OwnWord, ownWords } from "../draft/own-words.ts";
import { lookUp } from "../expressions/read-expression.ts";
import { ATTACHMENT, choiceOf, ISO_DAY } from "../draft/shapes.ts";
import { richText } from "./rich-texts.ts";

export const MINUTES_AND_SECONDS = String.raw`[0-5]\d:[0-5]\d`;

const DAY_FORMATS: Record<string, string> = { ymd: ISO_DAY, dmy: "DD-MM-YYYY", mdy: "MM-DD-YYYY" };
const INTEGER: DraftElement = { type: "integer", grouping: false, places: 0 };

type Validation = DraftElement | ((language: string | undefined) => DraftElement);

function shaped(pattern: string, words: OwnWord, example = ""): Validation {
  return (language) => {
    // Among words that run from right to left, its groups of digits would change places.
    const shown = language?.split("-")[0] === "ar" ? `\u2066${example}\u2069` : example;
    return { type: "text", pattern, error: ownWords(language, words, { example: shown }) };
  };
}

const VALIDATIONS: Record<string, Validation> = {
  "": { type: "text" },
  autocomplete: { type: "text" },
  integer: INTEGER,
  int: INTEGER,
  time: { type: "time", seconds: false },
  time_hh_mm_ss: { type: "time", seconds: true },
  time_mm_ss: shaped(MINUTES_AND_SECONDS, "minutes-seconds", "04:30"),
  email: { type: "email" },
  alpha_only: shaped("[A-Za-z]+", "letters"),
  phone: shaped(
    String.raw`\(?[2-9][0-8]\d\)? *[-.]? *[2-9]\d\d *[-.]? *\d{4}( *(#|x\.?|ext\.?|extension) *\d+)?`,
    "phone",
    "(404) 555-0123",
  ),
  phone_australia: shaped(
    String.raw`(\(0[2-8]\)|0[2-8]) *\d{4} *\d{4}|04\d\d *\d{3} *\d{3}`,
    "phone",
    "(02) 5550 0123",
  ),
  zipcode: shaped(String.raw`\d{5}(-\d{4})?`, "zip-code", "30332-0001"),
  postalcode_australia: { format: "9999" },
  postalcode_germany: { format: "9(5)" },
  postalcode_french: { format: "9(5)" },
  postalcode_canada: shaped(String.raw`(?i)[A-CEGHJ-NPR-TVXY]\d[A-Z] *\d[A-Z]\d`, "postal-code", "K1A 0B1"),
  ssn: { format: "999-99-9999" },
  mrn_10d: { format: "9(10)" },
  mrn_generic: shaped("[-_A-Za-z0-9]+", "record-number"),
  vmrn: shaped(String.raw`\d{4,9}`, "four-to-nine"),
};

/** The element for a text validation, or undefined if it is not known: each REDCap server may add its own. */
export function elementOfValidation(written: string, language?: string): DraftElement | undefined {
  const validation = written.toLowerCase();
  const [isNumber, places, comma] = /^(?:number|float)(?:_([1-9])dp)?(_comma_decimal)?$/.exec(validation) ?? [];
  if (isNumber)
    return {
      type: "decimal",
      grouping: false,
      places: places ? Number(places) : undefined,
      decimal: comma ? "," : undefined,
    };
  const [isDate, time, seconds, order = "ymd"] = /^date(time(_seconds)?)?(?:_(ymd|dmy|mdy))?$/.exec(validation) ?? [];
  if (!isDate) {
    const known = lookUp(VALIDATIONS, validation);
    return typeof known === "function" ? known(language) : known;
  }
  const day = { date: DAY_FORMATS[order], looseDate: true };
  return time ? { ...day, type: "datetime", seconds: seconds !== undefined } : day;
}

/** The element for a field type, or undefined if it is not known. `choices` is written as `1, Yes | 0, No`. */
export function elementOfType(type: string, choices: string, language?: string): DraftElement | undefined {
  if (type === "yesno")
    return choiceOf([
      ["1", ownWords(language, "yes")],
      ["0", ownWords(language, "no")],
    ]);
  if (type === "truefalse")
    return choiceOf([
      ["1", ownWords(language, "true")],
      ["0", ownWords(language, "false")],
    ]);
  if (type === "slider") return { ...INTEGER, control: "slider" };
  if (type === "calc") return { type: "decimal" };
  if (type === "file") return ATTACHMENT;
  if (/^(?:notes|textarea)$/.test(type)) return { type: "text", control: "long-text" };
  const options = choices.split(/\||\\n|\n/).filter((option) => option.trim() !== "");
  if (!/^(?:radio|dropdown|select|checkbox)$/.test(type) || options.length === 0) return undefined;
  const element = choiceOf(
    options.map((option) => {
      const [code = "", ...label] = option.split(",");
      return [code.trim(), withoutEmbedded(richText(label.join(",")) ?? "").replaceAll("\n", " ") || undefined];
    }),
  );
  return type === "checkbox" ? { ...element, multiple: true } : element;
}

/** `{name}` in a text is where REDCap draws that field. */
export const EMBEDDED = /(?<!\$)\{([a-z][a-z\d_]*)(?::icons)?\}/g;

export function withoutEmbedded(text: string): string {
  return text.replace(EMBEDDED, "…");
}
