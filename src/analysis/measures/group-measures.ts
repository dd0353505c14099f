import { mapInSteps, type Steps } from "../../common/steps.ts";
import { susScore } from "../../study/sus.ts";
import { groupBy } from "../group-by.ts";
import { average, type Estimate, ratio, type Share, share, sum, transformed } from "../statistics/estimates.ts";
import { type ElementMeasures, measureElement, secondsOf } from "./element-measures.ts";
import {
  byParticipant,
  type Group,
  hasCompleted,
  isFinished,
  mistakesIn,
  peopleIn,
  recordTimes,
  refusalsIn,
  type ScoredRecord,
  type TransactionSample,
} from "./group.ts";
import type { SessionMetrics } from "./session-metrics.ts";

const MOST_CURVE_POINTS = 10;

export interface TransactionMeasures {
  readonly name: string;
  /** Of the records begun. */
  readonly finished: Share;
  readonly secondsPerRecord: Estimate;
  readonly refusals: number;
  readonly undetected: Share;
  readonly hoursLostAYear: number | null;
  readonly learningCurve: readonly { readonly from: number; readonly to: number; readonly seconds: Estimate }[];
  readonly elements: readonly ElementMeasures[];
}

export interface Pace {
  readonly keystrokes: number | null;
  readonly keystrokesAnHour: number | null;
  readonly errorsPer1000Keystrokes: number | null;
}

export interface GroupMeasures extends Pace {
  readonly name: string;
  readonly spec: string;
  readonly modes: readonly string[];
  readonly participants: number;
  readonly sessions: number;
  readonly records: number;
  /** Only of a study's sessions, since others have no tasks to complete. */
  readonly completion: Share;
  readonly undetectedErrors: number | null;
  readonly undetected: Share;
  readonly secondsPerRecord: Estimate;
  readonly sus: Estimate;
  readonly transactions: readonly TransactionMeasures[];
}

export function* measureGroup({ name, spec, modes, sessions, records, transactions }: Group): Steps<GroupMeasures> {
  const measured: TransactionMeasures[] = [];
  for (const sample of transactions) measured.push(yield* measureTransaction(sample));
  const undetected = undetectedIn(records);
  return {
    name,
    spec: spec.sources.main,
    modes,
    participants: peopleIn({ sessions, records }).size,
    sessions: sessions.length,
    records: records.filter(isFinished).length,
    completion: completionOf(sessions),
    undetectedErrors: undetected.n === 0 ? null : undetected.count,
    undetected,
    secondsPerRecord: secondsOf(recordTimes(records)),
    sus: susOf(susScores(sessions)),
    ...paceOf(sessions),
    transactions: measured,
  };
}

export function completionOf(sessions: readonly SessionMetrics[]): Share {
  const started = sessions.filter(({ plan }) => plan);
  return share(started.filter(hasCompleted).length, started.length);
}

export function susScores(sessions: readonly SessionMetrics[]): Map<string, number> {
  return byParticipant(
    sessions.map((session) => ({ session })),
    ({ session }) => susScore(session.ratings),
  );
}

export function susOf(scores: ReadonlyMap<string, number>): Estimate {
  return transformed(average([...scores.values()]), (score) => Math.min(100, Math.max(0, score)));
}

export function paceOf(sessions: readonly SessionMetrics[]): Pace {
  const keyed = sessions.filter(({ keys }) => keys !== undefined);
  const keystrokes = sum(keyed, ({ keys = 0 }) => keys);
  return {
    keystrokes: keyed.length === 0 ? null : keystrokes,
    keystrokesAnHour: ratio(
      keystrokes * 3_600_000,
      sum(keyed, ({ activeMs }) => activeMs),
    ),
    errorsPer1000Keystrokes: ratio(
      1000 *
        sum(
          keyed.flatMap(({ records }) => records),
          refusalsIn,
        ),
      keystrokes,
    ),
  };
}

function undetectedIn(records: readonly ScoredRecord[]): Share {
  return share(
    sum(records, mistakesIn),
    sum(records, ({ scores }) => scores.size),
  );
}

function* measureTransaction(sample: TransactionSample): Steps<TransactionMeasures> {
  const { name, records, fields } = sample;
  const elements = yield* mapInSteps(fields, (field) => measureElement(field, sample));
  const hours = elements.flatMap(({ hoursLostAYear }) => hoursLostAYear ?? []);
  return {
    name,
    finished: share(records.filter(isFinished).length, records.length),
    secondsPerRecord: secondsOf(recordTimes(records)),
    refusals: sum(records, refusalsIn),
    undetected: undetectedIn(records),
    hoursLostAYear: hours.length === 0 ? null : sum(hours, Number),
    learningCurve: learningCurve(records),
    elements,
  };
}

function learningCurve(records: readonly ScoredRecord[]): TransactionMeasures["learningCurve"] {
  const first = records.reduce((lowest, { number }) => Math.min(lowest, number), Infinity);
  const last = records.reduce((highest, { number }) => Math.max(highest, number), 0);
  const step = Math.ceil((last - first + 1) / MOST_CURVE_POINTS);
  return [...groupBy(records, ({ number }) => String(number - ((number - first) % step)))]
    .map(([from, own]) => ({
      from: Number(from),
      to: Math.min(last, Number(from) + step - 1),
      seconds: secondsOf(recordTimes(own)),
    }))
    .filter(({ seconds }) => seconds.n > 0)
    .sort((a, b) => a.from - b.from);
}
