// One session's observations, summed by record and field. All times are in milliseconds.
import { unknownCase } from "../../common/unknown-case.ts";
import type { Device } from "../../engine/events.ts";
import type { Plan } from "../../engine/study-plan.ts";
import { isCompletion } from "../../engine/record-end.ts";
import type { SessionRow } from "../../log/session-row.ts";
import type {
  AcceptedAnswer,
  Observation,
  ObservedRecord,
  Position,
  RecordEnded,
  RefusedAnswer,
  VisitEnded,
} from "../observations/observation.ts";
import { IDLE_AFTER_MS } from "../observations/record-time.ts";

/** The language of a record that was entered in more than one. No tag is so long. */
export const MIXED = "mixed";

export interface RefusalMetrics {
  readonly code: string;
  readonly rule?: string;
  readonly input: string;
  readonly message: string;
  /** Into the session, for replay. */
  readonly elapsed: number;
  readonly activeMs: number;
  /** From here to the acceptance that followed, if one did. */
  recoveredIn?: number;
}

/** One field in one record. */
export interface FieldMetrics {
  readonly element: string;
  /** When it was first reached. */
  readonly elapsed: number;
  /** Coming back to it counts only after another field. */
  visits: number;
  /** Over all visits. Absent if it had none, or if the time of one cannot be told. */
  ms?: number;
  idleMs: number;
  /** The time that passed while it stood refused. */
  lostMs: number;
  hesitationMs?: number;
  keys: number;
  corrections: number;
  helps: number;
  /** The requests for help whose next answer was accepted. */
  helpsFollowed: number;
  firstAnswer?: "accepted" | "refused";
  readonly refusals: RefusalMetrics[];
  accepted?: Pick<AcceptedAnswer, "text" | "value" | "fill">;
}

export interface RecordMetrics extends ObservedRecord, Pick<RecordEnded, "ms" | "lastElement" | "values"> {
  readonly outcome: "finished" | "skipped" | "dropped" | "open";
  readonly fields: ReadonlyMap<string, FieldMetrics>;
  /** Those of its fields, and of lines that were refused as a whole. */
  readonly refusals: number;
  /** The one in which its keys were pressed and its answers given, or `MIXED`. */
  readonly language?: string;
}

export interface SessionMetrics extends SessionRow {
  startedAt: number;
  lastAt: number;
  ended: boolean;
  readonly records: RecordMetrics[];
  activeMs: number;
  idleMs: number;
  /** Absent where keystrokes were not logged. */
  keys?: number;
  plan?: Plan;
  readonly ratings: (number | undefined)[];
  comment?: string;
  /** The one that it was last in. */
  language?: string;
  device?: Device;
}

/** Refusals are of one kind if one check gave them, in whatever words and language. */
export function checkOf({ code, rule = "" }: Pick<RefusalMetrics, "code" | "rule">): string {
  return `${code} ${rule}`;
}

export function isUnderWay({ ended, lastAt }: SessionMetrics, now: number): boolean {
  return !ended && now - lastAt < IDLE_AFTER_MS;
}

/** The observations may come from any source. */
export function sessionMetrics(row: SessionRow, observations: Iterable<Observation>): SessionMetrics {
  const collector = new MetricsCollector(row);
  for (const observation of observations) collector.take(observation);
  return collector.session;
}

const NO_FIELDS: RecordMetrics["fields"] = new Map();

class MetricsCollector {
  readonly session: SessionMetrics;
  private submits = 0;
  // The rest is of the record being entered.
  private fields?: Map<string, FieldMetrics>;
  private refusals = 0;
  private language?: string;
  private visit?: { readonly field: FieldMetrics; readonly since: number };
  private lastVisited?: FieldMetrics;
  private readonly refused = new Set<FieldMetrics>();
  private readonly unansweredHelps = new Map<FieldMetrics, number>();

  constructor(row: SessionRow) {
    this.session = { ...row, startedAt: 0, lastAt: 0, ended: false, records: [], activeMs: 0, idleMs: 0, ratings: [] };
  }

  take(observation: Observation): void {
    const { session } = this;
    const { position } = observation;
    this.passTime(position.activeMs);
    switch (observation.kind) {
      case "key":
        if (observation.key !== "submit") this.workIn(position);
        return this.key(observation.key, this.fieldAt(position, observation.element));
      case "visit-begun":
        return this.beginVisit(this.fieldAt(position, observation.element));
      case "visit-ended":
        return this.endVisit(observation);
      case "answer-accepted":
        return this.accept(observation);
      case "answer-refused":
        return this.refuse(observation);
      case "help-asked":
        return this.help(this.fieldAt(position, observation.element));
      case "record-ended":
        return this.endRecord(observation);
      case "session-begun":
        session.startedAt = position.at;
        session.device = observation.device;
        return;
      case "row-removed":
        return this.removeRow(observation.elements);
      case "study-joined":
        session.plan = observation.plan;
        return;
      case "rated":
        return void session.ratings.push(observation.rating);
      case "commented":
        session.comment = observation.text || undefined;
        return;
      case "log-ended":
        Object.assign(session, { lastAt: position.at, ended: observation.ended, idleMs: observation.idleMs });
        session.language = position.language;
        if (session.keys !== undefined) session.keys += this.submits;
        return;
      case "transaction-begun":
      case "record-begun":
        return;
      default:
        return unknownCase(observation);
    }
  }

  /** Time is lost to the refused field that the cursor is in or, failing that, shared among all that stand refused. */
  private passTime(activeMs: number): void {
    const { session, refused, visit } = this;
    const gap = activeMs - session.activeMs;
    session.activeMs = activeMs;
    if (gap === 0 || refused.size === 0) return;
    if (visit && refused.has(visit.field)) visit.field.lostMs += gap;
    else for (const field of refused) field.lostMs += gap / refused.size;
  }

  private workIn({ record, language }: Position): void {
    if (record && this.language !== language) this.language = this.language === undefined ? language : MIXED;
  }

  /** The work on a row stays counted, but its answers no longer stand, and its refusals cost no more time. */
  private removeRow(elements: readonly string[]): void {
    for (const field of elements.flatMap((element) => this.fields?.get(element) ?? [])) {
      field.accepted = undefined;
      this.refused.delete(field);
    }
  }

  private fieldAt({ record, elapsed }: Position, element: string | undefined): FieldMetrics | undefined {
    if (!record || element === undefined) return undefined;
    const fields = (this.fields ??= new Map<string, FieldMetrics>());
    const known = fields.get(element);
    if (known) return known;
    // Every key is there from the start, since a million of these would otherwise each be grown.
    const field = {
      element,
      ms: undefined,
      hesitationMs: undefined,
      firstAnswer: undefined,
      accepted: undefined,
      elapsed,
      visits: 0,
      idleMs: 0,
      lostMs: 0,
      keys: 0,
      corrections: 0,
      helps: 0,
      helpsFollowed: 0,
      refusals: [],
    };
    fields.set(element, field);
    return field;
  }

  private beginVisit(field: FieldMetrics | undefined): void {
    if (!field) return;
    if (field.visits === 0) field.ms = 0;
    if (field !== this.lastVisited) field.visits += 1;
    this.lastVisited = field;
    this.visit = { field, since: this.session.activeMs };
  }

  private endVisit({ position, element, ms, idleMs }: VisitEnded): void {
    const field = this.fieldAt(position, element);
    this.visit = undefined;
    if (!field) return;
    field.ms = ms === undefined || field.ms === undefined ? undefined : field.ms + ms;
    field.idleMs += idleMs;
  }

  private key(key: "first" | "edit" | "delete" | "submit", field: FieldMetrics | undefined): void {
    const { session, visit } = this;
    if (key === "submit") this.submits += 1;
    else if (key === "first") {
      const inThisVisit = visit && visit.field === field ? session.activeMs - visit.since : 0;
      if (field && !field.firstAnswer) field.hesitationMs ??= (field.ms ?? 0) + inThisVisit;
    } else {
      session.keys = (session.keys ?? 0) + 1;
      if (field) field.keys += 1;
      if (field && key === "delete") field.corrections += 1;
    }
  }

  private help(field: FieldMetrics | undefined): void {
    if (!field) return;
    field.helps += 1;
    this.unansweredHelps.set(field, (this.unansweredHelps.get(field) ?? 0) + 1);
  }

  private accept({ position, element, text, value, fill, via }: AcceptedAnswer): void {
    if (via !== "recheck") this.workIn(position);
    const field = this.fieldAt(position, element);
    if (!field) return;
    field.firstAnswer ??= "accepted";
    field.accepted = { text, value, fill };
    field.helpsFollowed += this.unansweredHelps.get(field) ?? 0;
    for (const refusal of field.refusals) refusal.recoveredIn ??= position.activeMs - refusal.activeMs;
    this.refused.delete(field);
    this.unansweredHelps.delete(field);
  }

  private refuse(answer: RefusedAnswer): void {
    const { position, element, code, rule, via } = answer;
    if (via !== "recheck") this.workIn(position);
    const field = this.fieldAt(position, element);
    if (position.record) this.refusals += 1;
    if (!field) return;
    const { elapsed, activeMs } = position;
    const input = via === "line" ? answer.input.trim() : answer.input;
    field.firstAnswer ??= "refused";
    field.accepted = undefined;
    field.refusals.push({ code, rule, input, message: withoutKey(answer), elapsed, activeMs });
    this.refused.add(field);
    this.unansweredHelps.delete(field);
  }

  private endRecord({ position, record, outcome, ms, lastElement, values }: RecordEnded): void {
    if (outcome !== "untouched")
      this.session.records.push({
        transaction: record.transaction,
        number: record.number,
        document: record.document,
        outcome: isCompletion(outcome) ? "finished" : outcome === "skipped" || outcome === "open" ? outcome : "dropped",
        ms,
        lastElement,
        values,
        fields: this.fields ?? NO_FIELDS,
        refusals: this.refusals,
        language: this.language ?? position.language,
      });
    this.fields = this.lastVisited = this.language = undefined;
    this.refusals = 0;
    // Clearing allocates, and most records leave these empty.
    if (this.refused.size > 0) this.refused.clear();
    if (this.unansweredHelps.size > 0) this.unansweredHelps.clear();
  }
}

/** A message that quotes the key is the same message for every key. */
function withoutKey({ code, message, value, input }: RefusedAnswer): string {
  const key = value || input.trim();
  const at = code === "unknown" || code === "duplicate" ? message.lastIndexOf(key) : -1;
  return at < 0 || key === ""
    ? message
    : `${message.slice(0, at)}…${message.slice(at + key.length).replace(/^\.$/, "")}`;
}
