import { expect, test } from "vitest";
import { analysisReport } from "../../src/analysis/usability-report/report.ts";
import { FORMATS } from "../../src/common/report/report.ts";
import { render } from "../../src/common/report/render.ts";
import { slipsOf } from "../../src/study/simulation/slips.ts";
import { ORDERS } from "../support/specs.ts";
import { checkedStudy, parcelStudy, simulated } from "../support/study.ts";
import { workspace } from "../support/workspace.ts";

const studyOf = (options) => checkedStudy({ "parcels.study.yaml": parcelStudy(options) }).study;
const named = ({ findings }) =>
  findings.flatMap(({ group, element, troubles }) => troubles.map(({ kind }) => `${group} ${element} ${kind}`)).sort();

const PLANTED = {
  TOWN: { slower: 3 },
  // Whoever is refused follows the message, and types letters.
  QTY: {
    types: (right, attempt, random) =>
      attempt === 1 ? (random.chance(0.4) ? "5O" : right) : random.chance(0.6) ? "FIVE" : right,
  },
  ACCOUNT: {
    types: (right, _, random) => (random.chance(0.25) ? random.pick(slipsOf("transposition", right))?.() : right),
  },
};

test.each([
  ["prompt", 1],
  ["form", 2],
  ["screen", 3],
])("in %s mode, the findings name a slow field, a misleading message and transpositions", async (mode, seed) => {
  const analysis = await simulated(studyOf({ a: mode, b: mode }), 40, seed, { A: { troubles: PLANTED } });
  expect(named(analysis)).toEqual(["A ACCOUNT undetected", "A QTY message", "A QTY refusals", "A TOWN slow"]);
  const said = (element) => analysis.findings.find((finding) => finding.element === element).troubles.at(-1);
  expect(said("ACCOUNT").evidence).toMatch(/\d+ by transposition/);
  expect(said("ACCOUNT").change).toMatch(
    /`checkDigit: damm` and one more digit, which would have refused (\d+) of the \1;/,
  );
  expect(said("QTY").evidence).toContain("Use letters.");
  expect(analysis.comparisons.find(({ element, measure }) => element === "TOWN" && measure === "time").better).toBe(
    "B",
  );
});

test.each([1, 2, 3, 4, 5])("a clean control has no finding (seed %i)", async (seed) => {
  expect(named(await simulated(studyOf({ b: "form" }), 24, seed))).toEqual([]);
});

test("a remedy is counted by trying the refused answers on the changed element", async () => {
  const types = (right, attempt) => (attempt > 1 ? right : right === "0340" ? "34" : String(Number(right)));
  const analysis = await simulated(studyOf(), 4, 1, { A: { slipRate: 0, troubles: { QTY: { types } } } });
  // Free entry would take 34 too, but not as the 340 that was meant.
  expect(analysis.findings[0].troubles[0]).toEqual({
    kind: "refusals",
    evidence: expect.stringContaining('8 of 10 refusals were numbers written another way, such as "50".'),
    change: "Give it `entry: free`, which would have accepted those 8.",
  });
});

test("within subjects the test is paired, and a small sample says what it would take", async () => {
  const slower = { B: { secondsAKey: 0.4 } };
  const timeOf = ({ comparisons }) => comparisons.find(({ measure, element }) => measure === "time" && !element);
  expect(timeOf(await simulated(studyOf({ design: "within" }), 10, 1, slower))).toMatchObject({
    test: "paired",
    better: "A",
  });
  const few = await simulated(studyOf(), 4, 1);
  expect(timeOf(few)).toMatchObject({ test: "welch", verdict: "too-few" });
  expect(analysisReport(few, "").finding).toContain(`it would take about ${timeOf(few).needed} for each`);
});

test.each([0, 1, 2, 5])("with %i participants, no format has a figure that is not one", async (count) => {
  const report = analysisReport(await simulated(studyOf({ b: "direct" }), count, 1), "");
  for (const format of FORMATS) expect(render(report, format)).not.toMatch(/NaN|Infinity|undefined/);
  expect(report.title).toContain("simulated");
  expect(report.rows).toHaveLength(1 + count * 25);
});

test("a finding on a spec stands until its element changes", () => {
  const w = workspace();
  const run = (lines) => w.casts(["run", "specs/orders.yaml", "--transaction", "ORDER", "--user", "DH"], lines);
  const found = () => w.json("analyze", "specs/orders.yaml").findings.map(({ element }) => element);
  run(Array(6).fill(["12", "0012", "", ""]).flat());
  w.write("specs/orders.yaml", ORDERS.replace("title: Orders", "title: Orders\n# Moved down."));
  run(["1234", "", ""]);
  expect(found()).toEqual(["PART"]);
  w.write("specs/orders.yaml", ORDERS.replace("9(4)", "ZZZ9"));
  run(["12", "", ""]);
  expect(found()).toEqual([]);
});
