import { expect, test } from "vitest";
import { analyzeSpec } from "../../src/analysis/analysis.ts";
import { MetricsCache } from "../../src/analysis/selection.ts";
import { atOnce } from "../../src/common/steps.ts";
import { Session } from "../../src/log/session/session.ts";
import { checkedStudy, PARCEL_ANSWERS, scratchLog } from "../support/study.ts";

const [{ spec }, { spec: other }] = checkedStudy().study.variants;
const DAY = 86_400_000;

function trial(mode = "prompt") {
  const log = scratchLog();
  const session = Session.start(log, { spec, mode, user: "DH", transaction: "PARCEL" });
  const analyzed = async () => {
    await session.latest;
    log.flush();
    const analysis = atOnce(analyzeSpec(new MetricsCache(log), spec, {}));
    const [parcel] = analysis.measures[0].transactions;
    const fields = Object.fromEntries(parcel.elements.map((own) => [own.element, own]));
    return { metrics: analysis.groups[0].sessions[0], group: analysis.measures[0], parcel, ...fields };
  };
  const type = (...steps) => steps.forEach(([text, seconds = 1]) => void session.take({ text }, seconds * 1000));
  const stroke = (kind, seconds, element, text) => void session.note([{ kind, ms: seconds * 1000, element, text }]);
  return { session, type, stroke, analyzed };
}

test("errors, recovery, help, returns, drop-off and yearly cost", async () => {
  const { type, analyzed } = trial();
  type(["481736", 2], ["Leeds"], ["5", 3], ["50", 4], ["?", 1], ["0050", 5], ["NW"], ["<"], ["NE"], ["12.50"]);
  type(["903152", 8], ["York"], ["0012", 2], ["XX", 6], ["@", 2]);
  const { parcel, ACCOUNT, QTY, ZONE, PRICE } = await analyzed();
  expect(parcel.finished).toMatchObject({ count: 1, n: 2 });
  expect(parcel.secondsPerRecord.mean).toBeCloseTo(20);
  expect(ACCOUNT.seconds.mean).toBeCloseTo(4);
  expect(QTY).toMatchObject({
    firstTryErrors: { count: 1, n: 2 },
    refusals: 2,
    persistence: 2,
    recovery: [{ recovered: { count: 1, n: 1 }, seconds: 10 }],
    help: { count: 1, n: 1 },
    fill: { typed: 2, default: 0, blank: 0 },
    secondsLostARecord: 5,
    hoursLostAYear: 50,
  });
  expect(ZONE).toMatchObject({ returns: 1, dropOffs: 1, recovery: [{ recovered: { count: 0, n: 1 }, seconds: null }] });
  expect(PRICE).toMatchObject({ dropOffs: 0, persistence: null, corrections: null, undetected: { rate: null } });
});

test("two idle days between two one-minute stretches count as two minutes", async () => {
  const { type, stroke, analyzed } = trial();
  type(["481736", 30], ["Leeds", 30]);
  stroke("first-key", (2 * DAY) / 1000);
  type(["0050", 20], ["NW", 20], ["12.50", 20]);
  const { metrics, parcel, QTY } = await analyzed();
  expect([metrics.activeMs, metrics.idleMs]).toEqual([120_000, 2 * DAY]);
  expect(parcel.secondsPerRecord.mean).toBeCloseTo(120);
  expect(QTY.idleSeconds).toBe((2 * DAY) / 1000);
});

test("on a form, time follows the focus, and stops in a hidden tab", async () => {
  const { session, stroke, analyzed } = trial("form");
  stroke("focus", 0, "TOWN");
  stroke("first-key", 2, "TOWN");
  stroke("edit", 0, "TOWN", "L");
  stroke("hidden", 1);
  stroke("visible", 40);
  stroke("delete", 1, "TOWN", "");
  stroke("leave", 1, "TOWN");
  stroke("focus", 7, "QTY");
  stroke("leave", 1, "QTY");
  stroke("focus", 0, "TOWN");
  stroke("leave", 3, "TOWN");
  const answers = ["ACCOUNT", "TOWN", "QTY", "ZONE", "PRICE"].map((element, index) => ({
    element,
    text: PARCEL_ANSWERS[0][index],
  }));
  void session.take({ answers, store: true }, 2000);
  const { group, TOWN, ZONE } = await analyzed();
  expect(TOWN).toMatchObject({ hesitation: { seconds: 2 }, idleSeconds: 40, returns: 1, corrections: 1 });
  expect(TOWN.seconds.mean).toBeCloseTo(8);
  expect(ZONE.seconds).toMatchObject({ n: 0, mean: null });
  expect(group).toMatchObject({ keystrokes: 7, keystrokesAnHour: 1400, errorsPer1000Keystrokes: 0 });
});

test("sessions are chosen by mode, user, day and kind, and compared by version", async () => {
  const log = scratchLog();
  const revised = {
    ...other,
    sources: {
      ...other.sources,
      main: "parcels.yaml",
      files: { "parcels.yaml": Object.values(other.sources.files)[0] },
    },
  };
  const start = (own, day) =>
    Session.start(
      log,
      { spec, mode: "prompt", transaction: "PARCEL", ...own },
      { wall: () => day * DAY, monotonic: () => 0 },
    );
  await start({ user: "A" }, 1).latest;
  await start({ user: "B", mode: "form" }, 2).latest;
  await start({ user: "C", spec: revised }, 3).latest;
  await start({ user: "D", kind: "simulated" }, 3).latest;
  const users = (selection, by) =>
    atOnce(analyzeSpec(new MetricsCache(log), spec, selection, by)).groups.map(
      ({ name, sessions }) => `${name}:${sessions.map(({ user }) => user)}`,
    );
  expect(users({})).toEqual(["1:A,B", "2:C"]);
  expect(users({}, "mode")).toEqual(["prompt:A,C", "form:B"]);
  expect(users({ mode: "form" })).toEqual(["1:B"]);
  expect(users({ user: "C" })).toEqual(["2:C"]);
  expect(users({ from: "1970-01-03", to: "1970-01-03" })).toEqual(["1:B"]);
  expect(users({ kind: "simulated" })).toEqual(["1:D"]);
  expect(() => users({ from: "1970-02-30" })).toThrow("is not a day");
});
