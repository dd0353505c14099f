// The words of the page that sets up a trial, and of the one that takes a file of records.
import type { RefusalWord } from "./refusal-words.ts";
import { filled, type Placeholders } from "./template.ts";

export const PAGE_WORDS = {
  "setup-title": "Start a trial",
  "setup-key": "Key",
  "setup-key-hint": "It follows key= in the link that you were sent.",
  "setup-user": "Your name or ID",
  "setup-user-hint": "Initials will do. It labels this session in the reports.",
  "setup-mode": "How will you enter records?",
  "setup-start": "Start",
  "mode-prompt": "One question at a time",
  "mode-form": "A web form",
  "mode-screen": "A terminal screen, checked field by field",
  "mode-block": "A terminal screen, checked as a whole",
  "mode-direct": "A whole record on one line",
  "mode-batch": "A file of records",
  "batch-title": "Batch entry",
  "batch-transaction": "Which transaction does the file hold?",
  "batch-any-transaction": "The file shows it, by its headings or its first line",
  "batch-drop": "Drop a file of records here, or choose one",
  "batch-drop-hint": "A CSV or Excel table headed by the fields' names, or lines with each field in its columns.",
  "batch-one-file": "Drop one file at a time.",
  "batch-entering": "Entering {file}…",
  "batch-stored": "{count, plural, one {# record} other {# records}} stored",
  "batch-would-store": "{count, plural, one {# record} other {# records}} would be stored",
  "batch-warned": "{count} with a warning",
  "batch-deleted": "{count} deleted",
  "batch-refused": "{count} refused",
  "batch-unread": "{count, plural, one {# line} other {# lines}} after END not read.",
  "batch-stopped": "Stopped after line {line}; no later line was entered.",
  "batch-lines": "What became of the lines",
  "batch-first-errors": "These are the first {shown} of {count} errors.",
  "batch-save": "Save the refused rows",
  unreachable: "The server cannot be reached. Check that it is running.",
} as const;

/** The words from elsewhere that these pages use too. */
export const SHARED_CODES = [
  "comma",
  "see-reports",
  "cannot-start",
  "try-again",
  "study-cannot-start",
  "study-closed",
] as const;

export type PageCode = keyof typeof PAGE_WORDS;
export type PageWording = Partial<Record<PageCode | RefusalWord | (typeof SHARED_CODES)[number], string>>;

export function pageWord(wording: PageWording | undefined, code: PageCode, values?: Placeholders): string {
  return filled(wording?.[code] ?? PAGE_WORDS[code], values);
}
