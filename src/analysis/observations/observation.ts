// What happened in a session, in terms that do not depend on the tool that logged it. Reports, the analysis, retest and
// replay all start from these, so no two can disagree. To read another tool's log, write a function that gives them.
import type { Device, FieldSpan, Via } from "../../engine/events.ts";
import type { Plan } from "../../engine/study-plan.ts";
import type { RecordEnd } from "../../engine/record-end.ts";
import type { Write } from "../../engine/tables/writes.ts";
import type { FillKind } from "../../spec/validation/validate-answer.ts";

/** The transaction that is being entered, with its fields as they were then. */
export interface ObservedTransaction {
  readonly name: string;
  readonly application?: string;
  readonly length: number;
  /** By element, in the order asked. */
  readonly fields: ReadonlyMap<string, FieldSpan>;
}

/** One record, finished or not. In a study it is all that was done for one source document. */
export interface ObservedRecord {
  readonly transaction: string;
  /** Counts the transaction's records in the session from 1, unfinished ones included. */
  readonly number: number;
  /** In a study: its document's index in the plan. */
  readonly document?: number;
}

/** When and where something happened. */
export interface Position {
  /** Its place in the session's log, from 1. */
  readonly seq: number;
  /** Milliseconds since 1970. */
  readonly at: number;
  /** Milliseconds into the session. */
  readonly elapsed: number;
  /** The same, on a clock that stands still while the participant is idle. */
  readonly activeMs: number;
  readonly transaction?: ObservedTransaction;
  readonly record?: ObservedRecord;
  /** Where the form has several. */
  readonly language?: string;
}

/**
 * Besides the ends of a `RecordEnd`: a study's document was `skipped`, or the log stops with the record `open`. A
 * record is begun as soon as the one before it ends, so one that nobody typed in is `untouched`, and counts nowhere.
 */
export type RecordOutcome = RecordEnd | "skipped" | "open" | "untouched";

export interface TableChange extends Write {
  readonly state: "added" | "changed" | "deleted";
}

export interface RecordEnded {
  readonly kind: "record-ended";
  readonly position: Position;
  readonly record: ObservedRecord;
  readonly outcome: RecordOutcome;
  /** Its working time; absent if that cannot be told. See record-time.ts. */
  readonly ms?: number;
  /** The last field that was typed in. */
  readonly lastElement?: string;
  /** Of a stored record: its fixed-width text, and its values by element. */
  readonly text?: string;
  readonly values?: Readonly<Record<string, string>>;
  readonly changes?: readonly TableChange[];
}

/** The cursor has left a field. */
export interface VisitEnded {
  readonly kind: "visit-ended";
  readonly position: Position;
  readonly element: string;
  /** Its working time; absent if that cannot be told. */
  readonly ms?: number;
  readonly idleMs: number;
}

interface Answer {
  readonly position: Position;
  readonly via: Via;
  /** What was typed for this field: of a fixed-width line, only the field's own part. */
  readonly input: string;
}

export interface AcceptedAnswer extends Answer {
  readonly kind: "answer-accepted";
  readonly element: string;
  readonly text: string;
  readonly value: string;
  readonly fill: FillKind;
}

export interface RefusedAnswer extends Answer {
  readonly kind: "answer-refused";
  /** Absent when a line was refused as a whole. */
  readonly element?: string;
  /** Which check refused it. Unlike the message, it does not depend on wording or language. */
  readonly code: string;
  readonly rule?: string;
  readonly message: string;
  /** From 1, in `input`. */
  readonly column?: number;
  /** The value, if it passed its own checks and was refused for the rest of the record. */
  readonly value?: string;
  /** The same input and column before the field was cut from its line. In batch, `line` counts in the file. */
  readonly source: { readonly input: string; readonly column?: number; readonly line?: number };
}

type Other =
  | { readonly kind: "session-begun"; readonly device?: Device }
  /** `elements` are the row's fields. */
  | { readonly kind: "row-removed"; readonly elements: readonly string[] }
  | { readonly kind: "study-joined"; readonly plan: Plan }
  | { readonly kind: "transaction-begun"; readonly transaction: ObservedTransaction }
  | { readonly kind: "record-begun"; readonly record: ObservedRecord }
  | { readonly kind: "visit-begun"; readonly element: string }
  /** `first` marks the start of typing in a visit, and is no key of its own. `submit` is the Enter or Tab after an answer. */
  | { readonly kind: "key"; readonly key: "first" | "edit" | "delete" | "submit"; readonly element?: string }
  | { readonly kind: "help-asked"; readonly element?: string; readonly topic?: string }
  /** With no `rating`, the statement was left out. */
  | { readonly kind: "rated"; readonly rating?: number }
  | { readonly kind: "commented"; readonly text: string }
  /** Always the last. `ended` is false for a session that is still open, or was abandoned. */
  | { readonly kind: "log-ended"; readonly ended: boolean; readonly idleMs: number };

export type Observation =
  RecordEnded | VisitEnded | AcceptedAnswer | RefusedAnswer | (Other & { readonly position: Position });
