import { expect, test } from "vitest";
import { analyzeSpec } from "../../../src/analysis/analysis.ts";
import { sessionMetrics } from "../../../src/analysis/measures/session-metrics.ts";
import { observe } from "../../../src/analysis/observations/observe-events.ts";
import { MetricsCache } from "../../../src/analysis/selection.ts";
import { sessionReport } from "../../../src/analysis/session-reports/session-reports.ts";
import { atOnce } from "../../../src/common/steps.ts";
import { MODES } from "../../../src/engine/modes.ts";
import { Session } from "../../../src/log/session/session.ts";
import { Random } from "../../../src/study/random.ts";
import { playRandomly, shop } from "../../support/random-sessions.ts";
import { scratchLog } from "../../support/study.ts";

const metricsOf = (log, id) => atOnce(new MetricsCache(log).select([id], {})).sessions[0];
const isWritten = ({ transaction, outcome }) =>
  outcome === "finished" && ["add", "change", "delete"].includes(shop.activities.find(transaction).action);

// The summary gives a mean. It is compared after every input, so each record's own time is.
test.each(MODES)(
  "in %s mode, a session's summary and its analysis give the same time for every record",
  async (mode) => {
    const [log, random] = [scratchLog(), new Random(1981)];
    let compared = 0;
    const compare = (id) => {
      const records = metricsOf(log, id).records.filter(isWritten);
      for (const { name, ...summary } of sessionReport(log, "summary", id).data.transactions) {
        const own = records.filter(({ transaction }) => transaction === name);
        const times = own.flatMap(({ ms }) => ms ?? []);
        const mean = times.length === 0 ? null : times.reduce((sum, ms) => sum + ms) / times.length / 1000;
        expect(summary.records).toBe(own.length);
        if (mean === null) expect(summary.secondsPerRecord).toBeNull();
        else expect(Math.abs(summary.secondsPerRecord - mean)).toBeLessThanOrEqual(0.00501);
      }
      return records.length;
    };
    for (let run = 0; run < 12; run++) compared += compare(await playRandomly(log, random, { mode }, compare));
    expect(compared).toBeGreaterThan(5);
  },
);

test.each(MODES)("in %s mode, the reports and the analysis number records and count errors alike", async (mode) => {
  const [log, random] = [scratchLog(), new Random(7)];
  for (let run = 0; run < 12; run++) {
    const id = await playRandomly(log, random, { mode });
    const { records } = metricsOf(log, id);
    const errors = [...sessionReport(log, "errors", id).data.errors].filter(({ record }) => record !== null);
    const refusals = records.flatMap(({ transaction, number, refusals }) =>
      Array(refusals).fill(`${transaction} ${number}`),
    );
    expect(errors.map(({ transaction, record }) => `${transaction} ${record}`).sort()).toEqual(refusals.sort());
    const stored = records.filter((own) => isWritten(own) && !own.transaction.startsWith("DELETE"));
    expect([...sessionReport(log, "data", id).data.records].map(({ record }) => record)).toEqual(
      stored.map(({ number }) => number),
    );
    // The analysis reads only part of each event.
    const whole = sessionMetrics(log.session(id), observe({ mode, events: log.events(id) }));
    expect(whole.records.map(({ number, outcome }) => [number, outcome])).toEqual(
      records.map(({ number, outcome }) => [number, outcome]),
    );
  }
});

async function typed(mode, transaction, ...inputs) {
  const log = scratchLog();
  const session = Session.start(log, { spec: shop, mode, user: "DH", transaction });
  for (const [text, seconds] of inputs) await session.take({ text }, seconds * 1000);
  await session.latest;
  const [summary] = sessionReport(log, "summary", session.id).data.transactions;
  const [analysis] = atOnce(analyzeSpec(new MetricsCache(log), shop, {})).measures[0].transactions;
  return { summary, analysis };
}

test("a pause is left out of a record's time, and the field that it falls in has no time", async () => {
  const { summary, analysis } = await typed("prompt", "SPAN", ["10", 3], ["20", 320]);
  expect(summary.secondsPerRecord).toBe(3);
  expect(analysis.secondsPerRecord.mean).toBeCloseTo(3);
  expect(analysis.elements[1]).toMatchObject({ seconds: { n: 0, mean: null }, idleSeconds: 320 });
});

test("a record that was all typed within a pause has no time, rather than none at all", async () => {
  const { summary, analysis } = await typed("direct", "SPAN", ["1020", 2], ["1020", 360]);
  expect(summary).toMatchObject({ records: 2, secondsPerRecord: 2 });
  expect(analysis.secondsPerRecord.mean).toBeCloseTo(2);
});

test("the analysis counts every record of a batch", async () => {
  const { summary, analysis } = await typed("batch", "SPAN", ["1020", 0], ["1030", 0], ["2010", 0], ["1040", 0]);
  expect(summary.records).toBe(3);
  expect(analysis.finished).toMatchObject({ count: 3, n: 4 });
});

test("a listing that asks nothing is no record", async () => {
  expect((await typed("prompt", "SALES")).analysis).toBeUndefined();
});

test("observations from another tool give metrics, with no time for a visit that has no end", () => {
  const record = { transaction: "INTERVIEW", number: 1 };
  const at = (ms) => ({ seq: 1, at: ms, elapsed: ms, activeMs: ms, record });
  const visit = (element, from, ms) => [
    { kind: "visit-begun", position: at(from), element },
    { kind: "visit-ended", position: at(from + (ms ?? 0)), element, ms, idleMs: 0 },
  ];
  const observations = [
    { kind: "record-begun", position: at(0), record },
    ...[visit("age", 0, 4000), visit("name", 4000, 1000), visit("age", 5000, 2000), visit("job", 7000)].flat(),
    { kind: "record-ended", position: at(7000), record, outcome: "stored" },
  ];
  const [{ fields, ms }] = sessionMetrics({}, observations).records;
  expect([...fields.values()].map(({ element, visits, ms }) => [element, visits, ms])).toEqual([
    ["age", 2, 6000],
    ["name", 1, 1000],
    ["job", 1, undefined],
  ]);
  expect(ms).toBeUndefined();
});
