import { asTyped } from "../edits/describe.ts";
import { fieldOperators, secondsFor } from "../prediction/klm.ts";
import { groupBy } from "../reports/replay.ts";
import type { Field, Transaction } from "../spec/spec.ts";
import { lengthOf } from "../words.ts";
import type { Refused } from "./account.ts";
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
} from "./estimates.ts";
import { type FieldSample, fieldTimes, isFinished, type TransactionSample, type Used } from "./group.ts";
import type { Mistake } from "./scoring.ts";

const MOST_REFUSED_ANSWERS = 5;

export interface Recovery {
  readonly code: string;
  readonly message: string;
  readonly recovered: Share;
  /** The median. */
  readonly seconds: number | null;
}

export interface ElementMeasures {
  readonly element: string;
  /** In how many it was reached. */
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

/** Each run of refusals of one field with one code in one record. */
export function episodesOf(uses: readonly Used[]): Refused[][] {
  return uses.flatMap(({ use }) => [...groupBy(use.refusals, ({ code }) => code).values()]);
}

export function isDropOff({ record, use }: Used): boolean {
  return !isFinished(record) && record.attempt.lastTouched === use.element;
}

/** By the keystroke-level model, for the answer that was given. */
export function predictedFor(
  activity: Transaction | undefined,
  field: Field | undefined,
  { record, use: { accepted } }: Used,
): number | undefined {
  if (!activity || !field || !accepted) return undefined;
  const characters = accepted.fill === "typed" ? lengthOf(asTyped(field.element.edit, accepted)) : 0;
  return secondsFor(fieldOperators(activity, field, record.account.session.mode, characters));
}

export function measureElement(
  { element, field, uses }: FieldSample,
  { records, activity }: TransactionSample,
): ElementMeasures {
  const all = uses.map(({ use }) => use);
  const answered = all.filter(({ firstAnswer }) => firstAnswer);
  const visited = all.filter(({ visits }) => visits > 0);
  const keyed = uses.filter(({ record, use }) => use.visits > 0 && record.account.keys !== undefined);
  const hesitations = all.flatMap(({ hesitationMs }) => (hesitationMs === undefined ? [] : [hesitationMs / 1000]));
  const refusals = all.flatMap((use) => use.refusals);
  const episodes = episodesOf(uses);
  const predicted = uses.flatMap((used) => predictedFor(activity, field, used) ?? []);
  const fills = all.flatMap(({ accepted }) => accepted?.fill ?? []);
  const filled = (...kinds: string[]): number => fills.filter((fill) => kinds.includes(fill)).length;
  const scores = records.flatMap(({ scores: own }) => own.get(element) ?? []);
  const mistakes = scores.flatMap(({ mistake }) => mistake ?? []);
  const total = <T>(items: readonly T[], amount: (item: T) => number): number | null =>
    items.length === 0 ? null : sum(items, amount);
  const timed = records.filter(({ account }) => account.session.mode !== "batch");
  const lost = answered.length === 0 ? null : ratio(sum(all, ({ lostMs }) => lostMs) / 1000, timed.length);
  return {
    element,
    records: uses.length,
    hesitation: { n: hesitations.length, seconds: median(hesitations) },
    seconds: secondsOf(fieldTimes(uses)),
    predictedSeconds: ratio(sum(predicted, Number), predicted.length),
    idleSeconds: total(visited, ({ idleMs }) => idleMs / 1000),
    firstTryErrors: share(answered.filter(({ firstAnswer }) => firstAnswer === "refused").length, answered.length),
    refusals: total(answered, (use) => use.refusals.length),
    persistence: ratio(refusals.length, episodes.length),
    recovery: recoveries(episodes),
    returns: total(visited, ({ visits }) => visits - 1),
    corrections: total(keyed, ({ use }) => use.corrections),
    help: share(
      sum(all, ({ helpsFollowed }) => helpsFollowed),
      sum(all, ({ helps }) => helps),
    ),
    fill:
      fills.length === 0
        ? null
        : { typed: filled("typed"), default: filled("default"), blank: filled("blank", "cleared") },
    dropOffs: total(uses, (used) => Number(isDropOff(used))),
    undetected: share(mistakes.length, scores.length),
    undetectedKinds: Object.fromEntries(frequencies(mistakes)),
    secondsLostARecord: lost,
    hoursLostAYear: lost === null || activity?.volume === undefined ? null : (lost * activity.volume) / 3600,
    refusedAnswers: frequencies(refusals.map(({ input }) => input))
      .slice(0, MOST_REFUSED_ANSWERS)
      .map(([input, count]) => ({ input, count })),
  };
}

function recoveries(episodes: readonly Refused[][]): Recovery[] {
  const firsts = episodes.flatMap((refusals) => refusals.slice(0, 1));
  return [...groupBy(firsts, ({ code, message }) => `${code} ${message}`).values()]
    .map((own) => {
      const { code, message } = own[0] as Refused;
      const times = own.flatMap(({ recoveredIn }) => (recoveredIn === undefined ? [] : [recoveredIn / 1000]));
      return { code, message, recovered: share(times.length, own.length), seconds: median(times) };
    })
    .sort((a, b) => b.recovered.n - a.recovered.n);
}
