// The words on buttons, key hints and the like. A client knows these, and is sent only those that a spec rewords.

export const CONTROL_WORDS = {
  next: "Next",
  continue: "Continue",
  submit: "Submit",
  back: "Back",
  help: "Help",
  "close-help": "Close help",
  leave: "Leave",
  finish: "Finish",
  "finish-again": "This record is not stored yet. Submit it, or press Finish again to end without it.",
  "start-again": "Start a new session",
  yes: "Yes",
  no: "No",
  "question-keys": "{yes} yes   {no} no   Esc back",
  skip: "Skip this document",
  stop: "Stop for now",
  practice: "Practice",
  "document-count": "Document {number} of {count}",
  disagree: "Strongly disagree",
  agree: "Strongly agree",
  "study-keys": "? help   < back   @ skip this document",
  optional: "(optional)",
  "no-answer": "No answer",
  "type-to-search": "Type to search",
  "more-choices": "{count} more; type to narrow the list",
  "question-count": "Question {number} of {count}",
  "page-count": "Page {number}/{count}",
  "form-page-count": "Page {number} of {count}",
  "form-page": "Page {number}",
  progress: "Progress",
  "skip-answered": "Skip answered pages",
  language: "Language",
  "add-first": "Add an entry",
  "add-another": "Add another",
  remove: "Remove",
  "remove-question": "Remove this entry and its answers?",
  "remove-shifts": "The entries after it move up by one. Check any later answers that refer to them.",
  keep: "Keep it",
  "clear-answer": "Clear answer",
  "select-one": "Select…",
  "no-matches": "Nothing matches.",
  day: "Day",
  month: "Month",
  year: "Year",
  "ranking-hint": "Select them in order, starting with the first.",
  "slider-hint": "Tap or drag to answer.",
  "stand-in": "Mark as done",
  "stand-in-hint": "Photos, recordings and locations are not collected in this trial.",
  "error-summary": "There is a problem",
  "error-prefix": "Error:",
  "error-count": "{count} fields need correcting.",
  "one-stored": "1 record stored",
  "count-stored": "{count} records stored",
  "screen-stored": "{count} stored",
  "line-keys": "? help   ?/TOPIC more help   < back   @ leave the transaction",
  "menu-keys": "Enter choose   F1 help",
  "submenu-keys": "Enter choose   F1 help   Esc back",
  "screen-keys": "Enter next   Shift-Tab back   F1 help   Esc leave",
  "last-keys": "Enter send   Shift-Tab back   F1 help   Esc leave",
  "block-keys": "Enter send   Tab next   Shift-Tab back   F1 help   Esc leave",
  "help-keys": "Esc back   ↑↓ scroll",
  "typed-ahead": "What you typed ahead is kept, and will follow once this is put right.",
  offline:
    "The connection was lost. Keep typing, and do not reload: it is all kept, and will follow when the connection is back.",
  "not-stored": "The server cannot store answers just now. They are kept, and will be sent again.",
} as const;

export type ControlCode = keyof typeof CONTROL_WORDS;
export type ControlWording = Partial<Record<ControlCode, string>>;
export type Placeholders = Record<string, string | number | undefined>;

export function controlWord(wording: ControlWording | undefined, code: ControlCode, values?: Placeholders): string {
  return filled(wording?.[code] ?? CONTROL_WORDS[code], values);
}

export function filled(template: string, values: Placeholders = {}): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name.toLowerCase()] ?? ""));
}
