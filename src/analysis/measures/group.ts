// The sessions that are measured together, sorted by transaction and field.
import { addTo } from "../../common/sequences.ts";
import { mapInSteps, type Steps } from "../../common/steps.ts";
import { askedFields, findAsked } from "../../engine/fields.ts";
import { repeatsAround } from "../../spec/sections.ts";
import type { Field, Spec, Transaction } from "../../spec/spec.ts";
import { groupBy } from "../group-by.ts";
import { mean } from "../statistics/estimates.ts";
import { type Score, scoresOf } from "./scoring.ts";
import type { FieldMetrics, RecordMetrics, SessionMetrics } from "./session-metrics.ts";

export interface ScoredRecord extends RecordMetrics {
  readonly session: SessionMetrics;
  readonly practice: boolean;
  /** By element. Empty outside a study, and for practice. */
  readonly scores: ReadonlyMap<string, Score>;
}

/** One field in one record of one session. */
export interface FieldUse {
  readonly session: SessionMetrics;
  readonly record: ScoredRecord;
  readonly metrics: FieldMetrics;
}

export interface FieldSample {
  readonly element: string;
  /** Absent if the group's spec no longer has it. */
  readonly field?: Field;
  readonly uses: readonly FieldUse[];
}

export interface TransactionSample {
  readonly name: string;
  readonly activity?: Transaction;
  readonly records: readonly ScoredRecord[];
  readonly fields: readonly FieldSample[];
}

/** A study's variant, a spec's version or mode, a language or a kind of device. */
export interface Group {
  readonly name: string;
  readonly spec: Spec;
  readonly modes: readonly string[];
  readonly sessions: readonly SessionMetrics[];
  /** Without practice. By language, they may be of sessions that count in another group. */
  readonly records: readonly ScoredRecord[];
  readonly transactions: readonly TransactionSample[];
}

const NO_SCORES: ReadonlyMap<string, Score> = new Map();

export function scoredRecords(session: SessionMetrics): ScoredRecord[] {
  const { plan } = session;
  return session.records.map((record) => {
    const { transaction, number, document, outcome, ms, lastElement, values, fields, refusals, language } = record;
    const practice = plan?.documents[document ?? -1]?.practice ?? false;
    const scores = practice || !plan ? NO_SCORES : scoresOf(session, record);
    // Written out, since a spread takes several times as long and there may be a million.
    return {
      transaction,
      number,
      document,
      outcome,
      ms,
      lastElement,
      values,
      fields,
      refusals,
      language,
      session,
      practice,
      scores,
    };
  });
}

export function* recordsOf(sessions: readonly SessionMetrics[]): Steps<ScoredRecord[]> {
  return (yield* mapInSteps(sessions, scoredRecords)).flat().filter(({ practice }) => !practice);
}

export type Members = Pick<Group, "sessions" | "records">;

/** Every session that a group has anything of. */
export function sessionsIn({ sessions, records }: Members): SessionMetrics[] {
  const all = new Set(sessions);
  for (const { session } of records) all.add(session);
  return [...all];
}

export function peopleIn(members: Members): Set<string> {
  return new Set(sessionsIn(members).map(({ user }) => user));
}

export function* groupOf(name: string, spec: Spec, members: Members, mode?: string): Steps<Group> {
  const { sessions, records } = members;
  const transactions = yield* mapInSteps(
    groupBy(records, ({ transaction }) => transaction),
    ([transaction, own]) => {
      const activity = spec.activities.find(transaction);
      return { name: transaction, activity, records: own, fields: fieldsOf(activity, own) };
    },
  );
  const modes = mode ? [mode] : [...new Set(sessionsIn(members).map((session) => session.mode))];
  return { name, spec, modes, sessions, records, transactions };
}

function fieldsOf(activity: Transaction | undefined, records: readonly ScoredRecord[]): FieldSample[] {
  const uses = new Map<string, FieldUse[]>();
  for (const record of records) {
    for (const metrics of record.fields.values())
      addTo(uses, metrics.element, { session: record.session, record, metrics });
  }
  const asked = (activity ? askedFields(activity) : []).filter(
    (field) => repeatsAround(field).length === 0 && (!field.repeats || uses.has(field.element.name)),
  );
  const fields = new Map(asked.map((field) => [field.element.name, field]));
  return [...new Set([...fields.keys(), ...uses.keys()])].map((element) => {
    const field = fields.get(element) ?? (activity?.rowFields && findAsked(activity, element));
    const own = uses.get(element) ?? [];
    return {
      element,
      field,
      uses: field?.opens ? own.map((use) => (isButton(field, use.session) ? untimed(use) : use)) : own,
    };
  });
}

/** A web form offers a row with a button, which nobody reads or types into as they do a question. */
export function isButton({ opens }: Field, { mode, device }: SessionMetrics): boolean {
  // Sessions with no device are from before there was such a button, and a terminal still asks the question.
  return opens !== undefined && mode === "form" && device !== undefined && device !== "terminal";
}

function untimed(use: FieldUse): FieldUse {
  return { ...use, metrics: { ...use.metrics, visits: 0, ms: undefined, hesitationMs: undefined } };
}

export function isFinished({ outcome }: ScoredRecord): boolean {
  return outcome === "finished";
}

/** The participant is the unit: this gives one value for each, the mean of their own. */
export function byParticipant<T extends { readonly session: SessionMetrics }>(
  items: readonly T[],
  valueOf: (item: T) => number | undefined,
): Map<string, number> {
  const values = new Map<string, number[]>();
  for (const item of items) {
    const value = valueOf(item);
    const { user } = item.session;
    if (value !== undefined) addTo(values, user, value);
  }
  return new Map([...values].map(([user, own]) => [user, mean(own)]));
}

export function logSeconds(ms: number): number {
  return Math.log(Math.max(1, ms) / 1000);
}

/** Each participant's mean log time for a finished record. A batch takes the machine's time, so it is left out. */
export function recordTimes(records: readonly ScoredRecord[]): Map<string, number> {
  return byParticipant(records, (record) =>
    isFinished(record) && record.session.mode !== "batch" && record.ms !== undefined
      ? logSeconds(record.ms)
      : undefined,
  );
}

export function fieldTimes(uses: readonly FieldUse[]): Map<string, number> {
  return byParticipant(uses, ({ metrics }) =>
    metrics.ms !== undefined && metrics.firstAnswer ? logSeconds(metrics.ms) : undefined,
  );
}

export function refusalsIn({ refusals }: RecordMetrics): number {
  return refusals;
}

export function mistakesIn({ scores }: ScoredRecord): number {
  return [...scores.values()].filter(({ mistake }) => mistake).length;
}

/** Whether every document was entered, practice aside. */
export function hasCompleted({ plan, records }: SessionMetrics): boolean {
  const finished = new Set(records.flatMap(({ outcome, document }) => (outcome === "finished" ? [document] : [])));
  return plan?.documents.every(({ practice }, index) => practice || finished.has(index)) ?? false;
}
