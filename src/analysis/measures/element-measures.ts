import { lengthOf } from "../../common/text/words.ts";
import type { Field, Transaction } from "../../spec/spec.ts";
import { asTyped } from "../../spec/validation/describe.ts";
import { groupBy } from "../group-by.ts";
import { fieldOperators, secondsFor } from "../prediction/klm.ts";
import {
  average,
  type Estimate,
  frequencies,
  median,
  ratio,
  type Share,
  share,
  sum,
  transformed,
} from "../statistics/estimates.ts";
import { type FieldSample, fieldTimes, type FieldUse, isButton, isFinished, type TransactionSample } from "./group.ts";
import type { Mistake } from "./scoring.ts";
import { checkOf, type RefusalMetrics } from "./session-metrics.ts";

const MOST_REFUSED_ANSWERS = 5;

export interface Recovery {
  readonly code: string;
  readonly rule?: string;
  /** The commonest of its wordings. */
  readonly message: string;
  readonly recovered: Share;
  /** The median. */
  readonly seconds: number | null;
}

export interface ElementMeasures {
  readonly element: string;
  /** How many records reached it. */
  readonly records: number;
  readonly hesitation: { readonly n: number; readonly seconds: number | null };
  readonly seconds: Estimate;
  readonly predictedSeconds: number | null;
  readonly idleSeconds: number | null;
  readonly firstTryErrors: Share;
  readonly refusals: number | null;
  readonly persistence: number | null;
  readonly recovery: readonly Recovery[];
  readonly returns: number | null;
  readonly corrections: number | null;
  /** Of the requests, those followed by an accepted answer. */
  readonly help: Share;
  readonly fill: Record<"typed" | "default" | "blank", number> | null;
  readonly dropOffs: number | null;
  readonly undetected: Share;
  readonly undetectedKinds: Partial<Record<Mistake, number>>;
  readonly secondsLostARecord: number | null;
  readonly hoursLostAYear: number | null;
  readonly refusedAnswers: readonly { readonly input: string; readonly count: number }[];
}

export function secondsOf(times: ReadonlyMap<string, number>): Estimate {
  return transformed(average([...times.values()]), Math.exp);
}

/** Each run of refusals of one field by one check in one record. */
export function episodesOf(uses: readonly FieldUse[]): RefusalMetrics[][] {
  return uses
    .filter(({ metrics }) => metrics.refusals.length > 0)
    .flatMap(({ metrics }) => [...groupBy(metrics.refusals, checkOf).values()]);
}

export function commonestMessage(refusals: readonly RefusalMetrics[]): string {
  return frequencies(refusals.map(({ message }) => message))[0]?.[0] ?? "";
}

export function isDropOff({ record, metrics }: FieldUse): boolean {
  return !isFinished(record) && record.lastElement === metrics.element;
}

/** The seconds that the keystroke-level model predicts for the answer that was given. */
export function predictedFor(
  activity: Transaction | undefined,
  field: Field | undefined,
  { session, metrics: { accepted } }: FieldUse,
): number | undefined {
  if (!activity || !field || !accepted || isButton(field, session)) return undefined;
  const characters = accepted.fill === "typed" ? lengthOf(asTyped(field.element.validator, accepted)) : 0;
  return secondsFor(fieldOperators(activity, field, session.mode, characters));
}

export function measureElement(
  { element, field, uses }: FieldSample,
  { records, activity }: TransactionSample,
): ElementMeasures {
  const { refused, hesitations, fill, ...total } = totalsOf(uses, (use) => predictedFor(activity, field, use));
  const refusals = refused.flatMap(({ metrics }) => metrics.refusals);
  const episodes = episodesOf(refused);
  const scores = records.filter(({ scores: own }) => own.size > 0).flatMap(({ scores: own }) => own.get(element) ?? []);
  const mistakes = scores.flatMap(({ mistake }) => mistake ?? []);
  const ifAny = (count: number, amount: number): number | null => (count === 0 ? null : amount);
  const timed = sum(records, ({ session }) => Number(session.mode !== "batch"));
  const lost = total.answered === 0 ? null : ratio(total.lostMs / 1000, timed);
  return {
    element,
    records: uses.length,
    hesitation: { n: hesitations.length, seconds: median(hesitations) },
    seconds: secondsOf(fieldTimes(uses)),
    predictedSeconds: ratio(total.predictedSeconds, total.predicted),
    idleSeconds: ifAny(total.visited, total.idleMs / 1000),
    firstTryErrors: share(total.firstRefused, total.answered),
    refusals: ifAny(total.answered, refusals.length),
    persistence: ratio(refusals.length, episodes.length),
    recovery: recoveries(episodes),
    returns: ifAny(total.visited, total.returns),
    corrections: ifAny(total.keyed, total.corrections),
    help: share(total.helpsFollowed, total.helps),
    fill: fill.typed + fill.default + fill.blank === 0 ? null : fill,
    dropOffs: ifAny(uses.length, total.dropOffs),
    undetected: share(mistakes.length, scores.length),
    undetectedKinds: Object.fromEntries(frequencies(mistakes)),
    secondsLostARecord: lost,
    hoursLostAYear: lost === null || activity?.volume === undefined ? null : (lost * activity.volume) / 3600,
    refusedAnswers: frequencies(refusals.map(({ input }) => input))
      .slice(0, MOST_REFUSED_ANSWERS)
      .map(([input, count]) => ({ input, count })),
  };
}

const COUNTS = {
  answered: 0,
  firstRefused: 0,
  visited: 0,
  returns: 0,
  idleMs: 0,
  lostMs: 0,
  keyed: 0,
  corrections: 0,
  helps: 0,
  helpsFollowed: 0,
  dropOffs: 0,
  predicted: 0,
  predictedSeconds: 0,
};
type Totals = typeof COUNTS & {
  refused: FieldUse[];
  hesitations: number[];
  fill: NonNullable<ElementMeasures["fill"]>;
};

/** In one pass, since a field's uses lie far apart in memory and reaching them is most of the cost. */
function totalsOf(uses: readonly FieldUse[], predict: (use: FieldUse) => number | undefined): Totals {
  const total: Totals = { ...COUNTS, refused: [], hesitations: [], fill: { typed: 0, default: 0, blank: 0 } };
  for (const use of uses) {
    const { metrics, session } = use;
    if (metrics.firstAnswer) total.answered++;
    if (metrics.firstAnswer === "refused") total.firstRefused++;
    if (metrics.refusals.length > 0) total.refused.push(use);
    if (metrics.hesitationMs !== undefined) total.hesitations.push(metrics.hesitationMs / 1000);
    if (metrics.accepted) total.fill[metrics.accepted.fill === "cleared" ? "blank" : metrics.accepted.fill]++;
    if (isDropOff(use)) total.dropOffs++;
    total.lostMs += metrics.lostMs;
    total.helps += metrics.helps;
    total.helpsFollowed += metrics.helpsFollowed;
    const seconds = predict(use);
    if (seconds !== undefined) total.predicted++;
    total.predictedSeconds += seconds ?? 0;
    if (metrics.visits === 0) continue;
    total.visited++;
    total.returns += metrics.visits - 1;
    total.idleMs += metrics.idleMs;
    if (session.keys !== undefined) total.keyed++;
    total.corrections += metrics.corrections;
  }
  return total;
}

function recoveries(episodes: readonly RefusalMetrics[][]): Recovery[] {
  const firsts = episodes.flatMap((refusals) => refusals.slice(0, 1));
  return [...groupBy(firsts, checkOf).values()]
    .map((own) => {
      const [{ code, rule }, message] = [own[0] as RefusalMetrics, commonestMessage(own)];
      const times = own.flatMap(({ recoveredIn }) => (recoveredIn === undefined ? [] : [recoveredIn / 1000]));
      return { code, rule, message, recovered: share(times.length, own.length), seconds: median(times) };
    })
    .sort((a, b) => b.recovered.n - a.recovered.n);
}
