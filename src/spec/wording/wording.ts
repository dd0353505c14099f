// What a dialogue says, by code. A spec's `wording` replaces any of it, and `{name}` is filled in.
import type { FailureCode } from "../validation/failure.ts";
import { CHECK_WORDS } from "./check-words.ts";
import { CONTROL_WORDS } from "./control-words.ts";
import { FORM_VARIANTS, FORM_WORDS } from "./form-words.ts";
import { PAGE_WORDS } from "./page-words.ts";
import { TOPIC_WORDS } from "./participant-topics.ts";
import { placeholdersIn } from "./plurals.ts";
import { REFUSAL_WORDS } from "./refusal-words.ts";

export const DIALOGUE_WORDS = {
  "which-transaction": "Which transaction? (END to finish)",
  "choose-transaction": "What do you want to enter?",
  "transaction-help": "Enter {names}. Enter END to finish.",
  "unknown-transaction": "There is no transaction by that name. Enter {names}, or END to finish.",
  "nothing-to-enter": "{name} has no fields to ask for yet.",
  "current-transaction": "Current transaction: {name}",
  "enter-line": "Enter the record on one line",
  "line-help": "Type each answer in its columns. A blank answer takes its default.",
  layout: "Leave column {column} blank: it lies between fields. Check that the line is lined up.",
  "line-too-long": "End the line by column {length}. Check that it is lined up.",
  "row-too-long": "This row has more cells than the table has columns. Check it for a stray separator.",
  "row-unclosed": "A quotation mark in this row is not closed.",
  "in-line": "Line {line}",
  "default-help": "An empty answer takes {default}.",
  "unknown-topic": "There is no help on that topic. Try {names}.",
  "no-way-back": "There is nothing to go back to.",
  "record-stored": "Record stored.",
  "record-dropped": "The unfinished record was not stored.",
  "record-refused": "The record was not stored.",
  "session-ended": "The session has ended. Thank you.",
  recorded: "Your keystrokes and their timing are recorded; masked ones are only counted.",
  or: "or",
  "which-option": "Which one?",
  "menu-help": "Enter an option's number or code. @ goes back, and END finishes.",
  "unknown-option": "That is not on this menu. Enter a number or code from it.",
  "more-actions": "For its stored records, put CHANGE, DELETE, VIEW or SEARCH before {names}.",
  unknown: "There is no {table} record for {key}.",
  duplicate: "{table} already has a record for {key}.",
  dependants: "It cannot be deleted while it is used by {records}.",
  rule: "This does not go with the other answers.",
  warning: "To keep it, enter or submit it again.",
  "soft-range": "Check this answer. It is usually {expected}.",
  overridden: "Kept in spite of the warning.",
  verify: "The two do not match. Type both again.",
  "secret-again": "A masked answer is not kept while a session is interrupted. Enter it once more.",
  "add-row": "Add a row to {section}?",
  entry: "Entry {number}",
  "add-first-entry": "Do you want to add an entry?",
  "add-another-entry": "Do you want to add another entry?",
  "too-many-rows": "That makes {count} rows, and there may be at most {most}.",
  again: "Once more: {prompt}",
  compute: "That makes {element} {value}, which does not fit.",
  "not-computed": "Leave {element} blank, or enter {value}.",
  "does-not-apply": "{element} does not apply to this record, and is stored blank.",
  "worked-out": "{element}: {value}",
  "keep-help": "An empty answer keeps {default}, and - clears it.",
  "confirm-store": "Store this record? ({yes}/{no})",
  "confirm-delete": "Delete this record? ({yes}/{no})",
  "confirm-help": "{yes} goes ahead, {no} drops it, and < goes back.",
  cascade: "This also deletes {records}.",
  "count-of": "{count} {table} records",
  "one-of": "1 {table} record",
  "record-changed": "Record changed.",
  "record-deleted": "Record deleted.",
  "record-kept": "Nothing was deleted.",
  "search-for": "Search for (empty to browse)",
  found: "{first}–{last} of {count} found.",
  "found-more": "An empty search shows the next.",
  "none-found": "No records.",
  "listing-cut": "These are its first {count} lines.",
  "study-notice":
    "You will copy a few documents into a data-entry design, so that its designers can see what is hard about it. It is the design that is being tested, and not you.\nWhat you type is recorded, with its timing, under a number and not your name. You may skip a document, or stop at any time.",
  "consent-question": "Do you agree to take part? ({yes}/{no})",
  "nothing-recorded": "Nothing was recorded.",
  "entry-count": "Number of entries",
  slip: "Document {number} of {count}",
  "practice-slip": "Document {number} of {count}, for practice",
  rating: "{number} of {count}: {statement}\n1 (strongly disagree) to 5 (strongly agree)",
  "rating-help": "Enter a number from 1 to 5, or @ to leave this one out.",
  comment: "Is there anything that you would like to add? (optional)",
  subtotal: "Total {group}",
  total: "Total",
  count: "Count",
} as const;

/** What may be filled in wherever the words are about one element. */
export const ELEMENT_PLACEHOLDERS = ["element", "length", "picture", "values", "min", "max", "default"] as const;

/** These messages are built from the element's checks, so each entry here is only an example. */
export const ELEMENT_WORDS: Record<FailureCode | "accepts", string> = {
  accepts: "Enter 4 digits.",
  required: "This cannot be left blank. Enter 4 digits.",
  "too-long": "That is too long. Enter 4 digits.",
  numeric: "Only a digit can go here. Enter 4 digits.",
  alphabetic: "Only a letter or a space can go here. Enter up to 3 letters.",
  alphanumeric: "Leave out punctuation and symbols. Enter up to 3 letters or digits.",
  sign: "Only + or - can go here. Enter a number written like +12.",
  "decimal-point": "A point (.) goes here. Enter a number written like 1.23.",
  literal: '"-" goes here. Enter an answer shaped like 12-34.',
  number: "That does not read as a number. Enter a whole number of up to 3 digits.",
  type: "Enter a time on the 24-hour clock, like 14:30.",
  date: "Enter a day from 01 to 30 for that month.",
  values: "Enter EA or BX.",
  range: "Enter a number from 1 to 500.",
  pattern: "That is not in the form asked for. Check how it is written and enter it again.",
  "check-digit": "A character is wrong, or two are swapped. Check each one and enter it again.",
  constant: "Enter PRT in this place, or leave it blank.",
};

export const BUILT_IN_WORDS = {
  ...ELEMENT_WORDS,
  ...DIALOGUE_WORDS,
  ...CONTROL_WORDS,
  ...CHECK_WORDS,
  ...FORM_WORDS,
  ...TOPIC_WORDS,
  ...PAGE_WORDS,
  ...REFUSAL_WORDS,
};

export type WordingCode = keyof typeof BUILT_IN_WORDS;
export type Wording = Partial<Record<WordingCode, string>>;

/** A translation has the phrases of `CHECK_WORDS`, and so needs none of `ELEMENT_WORDS`. */
export type ShippedWording = Omit<Wording, keyof typeof ELEMENT_WORDS>;

export const WORDING_CODES = Object.keys(BUILT_IN_WORDS) as WordingCode[];

export function placeholdersOf(code: WordingCode): readonly string[] {
  if (code in FORM_VARIANTS) return placeholdersOf(code.replace("form-", "") as WordingCode);
  if (!(code in ELEMENT_WORDS)) {
    const names = placeholdersIn(BUILT_IN_WORDS[code]);
    return names.includes("yes") ? [...names, "ownyes", "ownno"] : names;
  }
  return code === "literal" || code === "constant" ? [...ELEMENT_PLACEHOLDERS, "expected"] : ELEMENT_PLACEHOLDERS;
}
