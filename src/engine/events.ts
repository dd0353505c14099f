// Events are stored permanently, and carry their outcomes, so that no report needs the spec or the checks.
import { Refusal } from "../common/refusal.ts";
import type { Page } from "../common/report/report.ts";
import type { Action } from "../spec/spec.ts";
import type { FailureCode } from "../spec/validation/failure.ts";
import type { FillKind } from "../spec/validation/validate-answer.ts";
import type { Serial } from "./record/counters.ts";
import type { ParsedAnswer } from "./record/field-state.ts";
import type { Plan, ShownDocument } from "./study-plan.ts";
import type { Search } from "./tables/browse.ts";
import type { Write } from "./tables/writes.ts";
import type { ViolationCode } from "./validation/violations.ts";

export interface FieldSpan {
  readonly element: string;
  readonly start: number;
  readonly length: number;
}

/** How an answer arrived: on its own, cut from a whole line, in a cell of a table, or from a screen or form. `recheck`: another answer changed its outcome. */
export type Via = "prompt" | "line" | "cell" | "sheet" | "recheck";

export interface SessionStarted {
  readonly type: "session-started";
  /** The session's `today`. */
  readonly date: string;
  /** The participant's clock, as an ISO instant with their offset. */
  readonly now?: string;
  /** Where the spec has several. */
  readonly language?: string;
  readonly device?: Device;
}

export interface TransactionChosen {
  readonly type: "transaction-chosen";
  readonly transaction: string;
  readonly action: Action;
  readonly application?: string;
  readonly length: number;
  readonly fields: readonly FieldSpan[];
  readonly message: string;
}

export interface Prompted {
  readonly type: "prompted";
  readonly asks: "transaction" | "line" | "element" | "confirmation" | "question";
  readonly element?: string;
  readonly text: string;
}

/** One input, as typed; the answers of a sheet are one each, with the same `n`. Secrets are asterisks here and in every other event. */
export interface Typed {
  readonly type: "typed";
  readonly n: number;
  readonly element?: string;
  readonly text: string;
  /** It is a row of a table: a cell for each of the transaction's fields, with tabs between. This is its line in the file. */
  readonly row?: number;
  /** The participant's clock, where the transaction reads it. */
  readonly now?: string;
}

export interface AnswerAccepted {
  readonly type: "answer-accepted";
  readonly element: string;
  readonly text: string;
  readonly value: string;
  readonly fill: FillKind;
  readonly via: Via;
}

export interface AnswerRefused {
  readonly type: "answer-refused";
  /** Absent when a line is refused as a whole. */
  readonly element?: string;
  readonly code: FailureCode | ViolationCode | "layout" | "transaction";
  /** The rule, computed field or effect that refused it. */
  readonly rule?: string;
  /** For a warning: the rule with the values that it read. */
  readonly basis?: string;
  /** The answer, if it passed its own checks. It is kept, since a change to another answer may make it valid. */
  readonly held?: ParsedAnswer;
  /** The answer or, via a line, the whole line. */
  readonly input: string;
  /** From 1, in `input`. */
  readonly column?: number;
  readonly message: string;
  /** The designer's `error` text. */
  readonly advice?: string;
  readonly via: Via;
  /** In batch, the line of the file, from 1. */
  readonly line?: number;
  /** The same refusal stood already, in other words, as after a change of language. It is no new error. */
  readonly reworded?: boolean;
}

export interface Helped {
  readonly type: "helped";
  readonly element?: string;
  readonly topic?: string;
  /** Shown as a page of its own. */
  readonly full?: boolean;
  readonly text: string;
}

export const KEYSTROKE_KINDS = [
  "focus",
  "first-key",
  "edit",
  "delete",
  "paste",
  "leave",
  "hidden",
  "visible",
  "page",
] as const;

/** What a session was taken on, as coarsely as will tell a thumb from a keyboard. */
export const DEVICES = ["phone", "tablet", "computer", "terminal"] as const;
export type Device = (typeof DEVICES)[number];

/** Something that happened at the keyboard between inputs. */
export interface Keystroke {
  /** `page`: a form was turned to a page with nothing to answer, on which `element` is the first note. */
  readonly kind: (typeof KEYSTROKE_KINDS)[number];
  readonly element?: string;
  /** After an edit, deletion or paste: all that the field then holds. */
  readonly text?: string;
}

export interface Keyed extends Keystroke {
  readonly type: "keyed";
}

export interface RecordStored {
  readonly type: "record-stored";
  readonly text: string;
  readonly values: Readonly<Record<string, string>>;
  readonly message: string;
  /** Its table and `id`, if a lookup, listing or other action can read it. */
  readonly place?: Pick<Write, "table" | "id">;
  readonly effects?: readonly Write[];
  readonly serials?: readonly Serial[];
}

export interface RuleOverridden {
  readonly type: "rule-overridden";
  readonly element: string;
  readonly rule: string;
  readonly basis: string;
  readonly warning: string;
  readonly message: string;
}

/** On a sheet: typing that is not sent to be checked yet, but that other fields depend on. It is one input. */
export interface Peeked {
  readonly type: "peeked";
  readonly n: number;
  readonly answers: readonly { readonly element: string; readonly held?: ParsedAnswer }[];
  readonly now?: string;
}

/** `end`: the participant ended it. `end-of-input`: the answers ran out. `interrupted`: the program was stopped. */
export type EndReason = "end" | "end-of-input" | "interrupted";

export type DialogueEvent =
  | TransactionChosen
  | Prompted
  | Typed
  | AnswerAccepted
  | AnswerRefused
  | Helped
  | Keyed
  | RecordStored
  | RuleOverridden
  | Peeked
  | SessionStarted
  | { readonly type: "language-chosen"; readonly language: string }
  /** A form's Remove button: `element` is the question that had added the row, and `forgets` are the row's answers. */
  | { readonly type: "row-removed"; readonly element: string; readonly forgets: readonly string[] }
  | {
      readonly type: "record-deleted";
      readonly key: string;
      readonly writes: readonly Write[];
      readonly message: string;
    }
  /** A note, or a computed value. */
  | { readonly type: "noted"; readonly element: string; readonly text: string }
  /** A listing, a stored record, or what a search found. */
  | { readonly type: "shown"; readonly page: Page; readonly search?: Search }
  | { readonly type: "study-joined"; readonly plan: Plan }
  /** `again`: it is the document at hand, in the language that has just been chosen. */
  | ({ readonly type: "document-shown"; readonly heading: string; readonly again?: boolean } & ShownDocument)
  | { readonly type: "document-done"; readonly skipped: boolean }
  /** With no `rating`, the statement was left out. */
  | { readonly type: "rated"; readonly rating?: number }
  | { readonly type: "commented"; readonly text: string }
  | { readonly type: "menu-opened"; readonly menus: readonly string[] }
  | { readonly type: "session-resumed" | "transaction-left" }
  | { readonly type: "told"; readonly code: string; readonly message: string }
  /** To `element` or, with none, to the line. The answers to the elements in `forgets` are taken back. */
  | { readonly type: "went-back"; readonly element?: string; readonly forgets: readonly string[] }
  | { readonly type: "record-dropped"; readonly message: string; readonly declined?: boolean }
  | { readonly type: "session-ended"; readonly reason: EndReason; readonly message: string };

/** The `default` of a switch over events: a compile error unless every type has a case. */
export function unknownEvent(event: never): never {
  const { type } = event as DialogueEvent;
  throw new Refusal("unknown-event", `The log holds an event of type "${type}", which this CASTS does not know.`);
}

export interface Stamp {
  /** From 1 in each session. The only source of order. */
  readonly seq: number;
  /** Wall-clock time, in milliseconds since 1970. */
  readonly at: number;
  /** Milliseconds into the session on a monotonic clock. The only source of durations. */
  readonly elapsed: number;
}

export type LoggedEvent = DialogueEvent & Stamp;

/** Events that happened together. `seq` is the first one's. */
export interface Stamped extends Stamp {
  readonly events: readonly DialogueEvent[];
}
