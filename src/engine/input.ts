import type { EndReason } from "./events.ts";
import { type Mode, takesWholeLines } from "./modes.ts";

/** A line that a participant typed. `typed` is the whole line; `text` is its answer or help topic. */
export interface Input {
  readonly type: "answer" | "help" | "back" | "leave";
  readonly typed: string;
  readonly text: string;
}

export interface Answer {
  readonly element: string;
  readonly text: string;
}

/** Answers from a sheet. They are always data. With `store`, the record is stored if it is then whole. */
export interface SheetSubmission {
  readonly answers: readonly Answer[];
  readonly store?: boolean;
  /** The element that the participant goes on to. */
  readonly next?: string;
  /** They are not checked or counted; they only bring the rest of the sheet up to date. */
  readonly peek?: boolean;
}

/** Help for an element on a sheet: the short help or the `full` page. */
export interface HelpRequest {
  readonly help: string;
  readonly full?: boolean;
}

/** In batch, a row of a table. Any cells beyond one for each field had no column. */
export interface BatchRow {
  readonly cells: readonly string[];
  /** Its line number in the file. */
  readonly line?: number;
  /** A quotation mark in it is never closed, so its cells cannot be told apart. */
  readonly unclosed?: boolean;
  /** The cells for fields of repeating sections, which have no fixed place among the others. */
  readonly inRows?: readonly Answer[];
}

export const BETWEEN_CELLS = "\t";

interface Rows {
  readonly rows: readonly BatchRow[];
  /** A dry run: the events will not be logged, so values that only the log needs may be left empty. */
  readonly isDry?: boolean;
}

export const COMMANDS = ["yes", "no", "back", "leave", "help", "end", "skip"] as const;
export type Command = (typeof COMMANDS)[number];

/** The lines that are commands in the line modes. */
export const COMMAND_SIGNS = { help: "?", back: "<", leave: "@" } as const;

/** What a button or key means, whatever its label says. `choose` is one of the prompt's `choices`. */
export type Intent =
  | { readonly command: Command }
  | { readonly choose: string }
  | { readonly language: string }
  | { readonly rating: number }
  | { readonly comment: string };

/** What a client sends: in any mode a line or an intent, and on a sheet also its answers or a request for help. */
export type Submission = { readonly text: string } | Intent | SheetSubmission | HelpRequest | Rows;

export function isIntent(submission: Submission): submission is Intent {
  return (
    "command" in submission ||
    "choose" in submission ||
    "language" in submission ||
    "rating" in submission ||
    "comment" in submission
  );
}

export type MachineEvent =
  | Input
  | ({ readonly type: "fill" } & SheetSubmission)
  | ({ readonly type: "peek" } & SheetSubmission)
  | ({ readonly type: "rows" } & Rows)
  | ({ readonly type: "explain" } & HelpRequest)
  | { readonly type: "start"; readonly text: string; readonly now: string }
  | { readonly type: "tick"; readonly now: string }
  | { readonly type: "stop"; readonly reason: EndReason }
  /** Begins a record of the transaction that `text` names, from any state. Scripts and studies steer by it. */
  | { readonly type: "assign"; readonly text: string }
  /** Raised by the machine itself, to go to a state that is known only at run time. */
  | { readonly type: `to ${string}`; readonly element?: string };

const COMMAND_LINE = /^(?<escape>\\*)(?:(?<sign>[?<@])|\?\/(?<topic>.*))$/s;
const SIGN_MEANINGS: Record<string, Input["type"] | undefined> = { "?": "help", "<": "back", "@": "leave" };

/** Tells a command from data. Only a backslash in front of a command is dropped, so `\\server\share` stays whole. */
export function readLine(typed: string, mode: Mode): Input {
  // In a fixed-width line, a sign after spaces is data in its column.
  const command = COMMAND_LINE.exec(takesWholeLines(mode) ? typed.trimEnd() : typed.trim())?.groups;
  if (!command) return { type: "answer", typed, text: typed };
  if (command.escape) return { type: "answer", typed, text: typed.replace("\\", "") };
  // Batch has no help or going back, and a line taken for either would be lost without an error.
  if (mode === "batch" && command.sign !== "@") return { type: "answer", typed, text: typed };
  return { type: SIGN_MEANINGS[command.sign ?? "?"] ?? "help", typed, text: command.topic?.trim() ?? "" };
}

/** The line that `readLine` takes as this answer, even if it looks like a command. */
export function answerLine(text: string): string {
  return COMMAND_LINE.test(text.trim()) ? text.replace(/\S/, "\\$&") : text;
}
