import { expect, test } from "vitest";
import { compareGroups } from "../../src/analysis/statistics/comparison.ts";
import { geometricMean, median, share } from "../../src/analysis/statistics/estimates.ts";
import { groupOf, recordsOf } from "../../src/analysis/measures/group.ts";
import { mistakeIn, sameValue } from "../../src/analysis/measures/scoring.ts";
import {
  chanceOfAtLeast,
  chiSquare,
  holm,
  paired,
  sampleSize,
  welch,
} from "../../src/analysis/statistics/significance.ts";
import { atOnce } from "../../src/common/steps.ts";
import { Random } from "../../src/study/random.ts";
import { susScore } from "../../src/study/sus.ts";
import { checkedStudy } from "../support/study.ts";

test("4 of 5 completing is 0.3596 to 0.9797, and no interval leaves 0 to 1", () => {
  const { rate, low, high } = share(4, 5);
  expect([rate, low.toFixed(4), high.toFixed(4)]).toEqual([0.8, "0.3596", "0.9797"]);
  expect([share(0, 3).low, share(3, 3).high]).toEqual([0, 1]);
});

test("six times have a geometric mean of 68.2, from 46.0 to 101.2", () => {
  const { mean, low, high } = geometricMean([55, 65, 75, 62, 45, 135]);
  expect([mean, low, high].map((value) => value.toFixed(1))).toEqual(["68.2", "46.0", "101.2"]);
});

test("the SUS of 5,4,2,1,2,3,2,4,5,2 is 55, and there is none with a statement left out", () => {
  expect(susScore([5, 4, 2, 1, 2, 3, 2, 4, 5, 2])).toBe(55);
  expect(susScore([5, 4, 2, 1, 2, 3, 2, 4, 5, undefined])).toBeUndefined();
});

test("with too few values there is no figure", () => {
  expect([share(0, 0).rate, geometricMean([]).mean, geometricMean([4]).low, median([])]).toEqual([
    null,
    null,
    null,
    null,
  ]);
  expect([welch([1], [2, 3]), paired([1]), paired([2, 2])]).toEqual([undefined, undefined, undefined]);
});

test("the tests give the published p-values", () => {
  // Student's sleep data, as R's t.test reports them.
  const a = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const b = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  expect(welch(a, b)).toBeCloseTo(0.07939, 5);
  expect(paired(a.map((value, index) => value - b[index]))).toBeCloseTo(0.002833, 6);
  // Sauro and Lewis: 11 of 12 against 5 of 10.
  expect(chiSquare({ count: 11, n: 12 }, { count: 5, n: 10 })).toBeCloseTo(0.033, 3);
  expect(holm([0.01, 0.04, undefined, 0.03, 0.005])).toEqual([0.03, 0.06, undefined, 0.06, 0.02]);
  // Cohen: half a standard deviation takes 64 in each group.
  expect(sampleSize(0.5, 2, 1)).toBe(64);
  expect(chanceOfAtLeast(2, 3, 0.5)).toBeCloseTo(0.5);
});

test.each([false, true])("with no true difference, about 5% of studies report one (within subjects: %s)", (within) => {
  const [{ spec }] = checkedStudy().study.variants;
  const random = new Random(7);
  const session = (user, pace) => ({
    user,
    mode: "prompt",
    ratings: [],
    records: [1, 2, 3].map(() => {
      const uses = ["ACCOUNT", "TOWN", "QTY", "ZONE", "PRICE"].map((element) => ({
        element,
        visits: 1,
        ms: 3000 * pace * Math.exp(0.5 * random.normal()),
        firstAnswer: random.chance(0.2) ? "refused" : "accepted",
      }));
      const ms = uses.reduce((total, use) => total + use.ms, 0);
      return { transaction: "PARCEL", outcome: "finished", ms, fields: new Map(uses.map((use) => [use.element, use])) };
    }),
  });
  const paces = () => Array.from({ length: 15 }, () => Math.exp(0.1 * random.normal()));
  const group = (name, own) => {
    const sessions = own.map((pace, index) => session(`${within || name} ${index}`, pace));
    return atOnce(groupOf(name, spec, { sessions, records: atOnce(recordsOf(sessions)) }));
  };
  const studies = Array.from({ length: 1000 }, () => {
    const first = paces();
    return compareGroups([[group("A", first), group("B", within ? first : paces())]], within);
  });
  const rate = studies.filter((rows) => rows.some(({ verdict }) => verdict === "differs")).length / studies.length;
  expect(rate).toBeGreaterThan(0.025);
  expect(rate).toBeLessThan(0.07);
});

test.each([
  ["481763", "481736", "transposition"],
  ["481738", "481736", "substitution"],
  ["48136", "481736", "omission"],
  ["", "Leeds", "omission"],
  ["Leeeds", "Leeds", "insertion"],
  ["125.00", "12.50", "out-by-ten"],
  ["5", "50", "out-by-ten"],
  ["0500", "0050", "transposition"],
  ["York", "Leeds", "other"],
])("%s for %s is %s", (stored, expected, kind) => expect(mistakeIn(stored, expected)).toBe(kind));

test("amounts are the same by value, and codes by every digit", () => {
  expect([sameValue("12.5", "12.50"), sameValue("0350", "350"), sameValue("12", "13")]).toEqual([true, false, false]);
});
