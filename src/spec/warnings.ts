/** Every warning that can be switched off, and what it is about. */
export const WARNINGS = {
  "no-prompt": "An element has no prompt",
  "no-help": "An element has no help",
  "no-description": "An element has no description",
  "unused-element": "An element is in no transaction",
  "duplicate-number": "Two elements have one number",
  "letters-only-name": "A name may hold no punctuation",
  "no-check-digit": "A long code has no check digit",
  "two-digit-year": "A year has two digits",
  "vague-error": "An error text does not say what to do",
  "tab-order": "The cursor moves against the reading order",
  "literal-picture": "A picture looks like a slip",
  "nothing-to-enter": "A transaction has no field to ask for",
  "reserved-name": "A transaction is called END",
  untranslated: "A text is missing in one of the languages",
  "stray-translation": "A translation can never be shown",
  "lost-placeholder": "A translation does not fill in an answer that its original does",
  "no-wording": "A language has no words for the buttons and messages",
} as const;

export type WarningCode = keyof typeof WARNINGS;

export const WARNING_CODES = Object.keys(WARNINGS) as WarningCode[];
