// Two groups side by side. All the tests of one analysis are one family, so that chance alone seldom reports a difference.
import { secondsOf } from "../measures/element-measures.ts";
import { completionOf, susOf, susScores } from "../measures/group-measures.ts";
import {
  byParticipant,
  fieldTimes,
  type FieldUse,
  type Group,
  mistakesIn,
  peopleIn,
  recordTimes,
} from "../measures/group.ts";
import { type Estimate, mean, type Share, share, variance } from "./estimates.ts";
import { ALPHA, chiSquare, holm, paired, sampleSize, welch } from "./significance.ts";

/** The smallest differences worth recruiting for: a tenth of the time, ten points of a share, five of the SUS. */
const WORTHWHILE = { time: Math.log(1.1), share: 0.1, sus: 5 };
/** Standard deviations between people, for planning while there are too few to have their own. */
const ASSUMED_DEVIATION = { time: 0.25, sus: 20 };
/** With nothing seen yet, plan for twice the smallest worthwhile difference. */
const PLANNED = 2;
const FEWEST_TO_PLAN_FROM = 5;

export type Measure = "time" | "completion" | "undetected" | "first-try" | "sus";

export interface Comparison {
  readonly groups: readonly [string, string];
  readonly measure: Measure;
  readonly transaction?: string;
  readonly element?: string;
  readonly figures: readonly [Estimate, Estimate] | readonly [Share, Share];
  readonly test: "welch" | "paired" | "chi-square";
  /** After Holm's correction. */
  readonly p: number | null;
  readonly verdict: "differs" | "alike" | "too-few";
  readonly better?: string;
  /** For `too-few`: about how many participants each group would need. */
  readonly needed?: number;
}

type Values = ReadonlyMap<string, number>;

interface Tested extends Pick<Comparison, "figures" | "test"> {
  readonly p: number | undefined;
  readonly firstIsLower: boolean;
  readonly n: number;
  readonly needed: (tests: number) => number;
}

type Row = Tested & Pick<Comparison, "groups" | "measure" | "transaction" | "element">;

/** `within`: the same people tried both. Left out, that is read from who they are. */
export function compareGroups(pairs: readonly (readonly [Group, Group])[], within?: boolean): Comparison[] {
  const rows = pairs.flatMap(([a, b]) => rowsOf(a, b, within ?? haveSamePeople(a, b)));
  const adjusted = holm(rows.map(({ p }) => p));
  return rows.map(({ firstIsLower, n, needed, ...row }, index): Comparison => {
    const p = adjusted[index] ?? null;
    const higherIsBetter = row.measure === "completion" || row.measure === "sus";
    if (p !== null && p < ALPHA)
      return { ...row, p, verdict: "differs", better: row.groups[firstIsLower === higherIsBetter ? 1 : 0] };
    const wanted = needed(rows.length);
    return wanted <= n && p !== null
      ? { ...row, p, verdict: "alike" }
      : { ...row, p, verdict: "too-few", needed: Math.max(wanted, n + 1) };
  });
}

function haveSamePeople(a: Group, b: Group): boolean {
  const people = (group: Group): string => JSON.stringify([...peopleIn(group)].sort());
  return people(a) === people(b);
}

function rowsOf(a: Group, b: Group, within: boolean): Row[] {
  const groups = [a.name, b.name] as const;
  const both = <T>(read: (group: Group) => T): [T, T] => [read(a), read(b)];
  const erring = ({ records }: Group): Share =>
    shareAffected(byParticipant(records, (own) => (own.scores.size > 0 ? mistakesIn(own) : undefined)));
  const refused = (uses: readonly FieldUse[]): Share =>
    shareAffected(
      byParticipant(uses, ({ metrics }) => metrics.firstAnswer && Number(metrics.firstAnswer === "refused")),
    );
  const rows: Row[] = [
    { groups, measure: "completion", ...testShares(...both(({ sessions }) => completionOf(sessions))) },
    { groups, measure: "undetected", ...testShares(...both(erring)) },
    { groups, measure: "sus", ...testMeans("sus", ...both(({ sessions }) => susScores(sessions)), within) },
  ];
  for (const { name: transaction, records, fields } of a.transactions) {
    const other = b.transactions.find(({ name }) => name === transaction);
    if (!other) continue;
    rows.push({
      groups,
      measure: "time",
      transaction,
      ...testMeans("time", recordTimes(records), recordTimes(other.records), within),
    });
    for (const { element, uses } of fields) {
      const theirs = other.fields.find((field) => field.element === element)?.uses ?? [];
      const place = { groups, transaction, element };
      rows.push(
        { ...place, measure: "time", ...testMeans("time", fieldTimes(uses), fieldTimes(theirs), within) },
        { ...place, measure: "first-try", ...testShares(refused(uses), refused(theirs)) },
      );
    }
  }
  return rows.filter(({ figures }) => figures.every(({ n }) => n > 0));
}

/** The share of participants whose amount is above zero. */
function shareAffected(amounts: Values): Share {
  return share([...amounts.values()].filter((amount) => amount > 0).length, amounts.size);
}

function testShares(a: Share, b: Share): Tested {
  const difference = Math.max(WORTHWHILE.share, Math.abs((a.rate ?? 0) - (b.rate ?? 0)));
  // Drawn towards a half, since a few people who all agree do not show that everyone would.
  const pooled = (a.count + b.count + 2) / (a.n + b.n + 4);
  return {
    figures: [a, b],
    test: "chi-square",
    p: chiSquare(a, b),
    firstIsLower: (a.rate ?? 0) < (b.rate ?? 0),
    n: Math.min(a.n, b.n),
    needed: (tests) => sampleSize(difference, 2 * pooled * (1 - pooled), tests),
  };
}

function testMeans(kind: "time" | "sus", a: Values, b: Values, within: boolean): Tested {
  const [ofA, ofB] = [[...a.values()], [...b.values()]];
  const differences = [...a].flatMap(([user, value]) => (b.has(user) ? [value - (b.get(user) ?? 0)] : []));
  const p = within ? paired(differences) : welch(ofA, ofB);
  const n = within ? differences.length : Math.min(a.size, b.size);
  const seen = within ? mean(differences) : mean(ofA) - mean(ofB);
  const spread = within ? variance(differences) : variance(ofA) + variance(ofB);
  return {
    figures: kind === "time" ? [secondsOf(a), secondsOf(b)] : [susOf(a), susOf(b)],
    test: within ? "paired" : "welch",
    p,
    firstIsLower: seen < 0,
    n,
    needed: (tests) =>
      p === undefined || n < FEWEST_TO_PLAN_FROM
        ? plannedSample(kind, within, tests)
        : sampleSize(Math.max(WORTHWHILE[kind], Math.abs(seen)), spread, tests),
  };
}

/** How many each group needs, before there is anything to go by. */
export function plannedSample(kind: "time" | "sus", within: boolean, tests = 1): number {
  return sampleSize(PLANNED * WORTHWHILE[kind], (within ? 1 : 2) * ASSUMED_DEVIATION[kind] ** 2, tests);
}
