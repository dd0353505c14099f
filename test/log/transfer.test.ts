import fs from "node:fs";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { analyzeSpec } from "../../src/analysis/analysis.ts";
import { MetricsCache } from "../../src/analysis/selection.ts";
import { playback } from "../../src/analysis/session-reports/playback.ts";
import { sessionReport } from "../../src/analysis/session-reports/session-reports.ts";
import { analysisReport } from "../../src/analysis/usability-report/report.ts";
import { atOnce } from "../../src/common/steps.ts";
import { Refusal } from "../../src/common/refusal.ts";
import { render } from "../../src/common/report/render.ts";
import { REPORT_NAMES } from "../../src/common/report/report.ts";
import { MODES } from "../../src/engine/modes.ts";
import { EventLog } from "../../src/log/event-log.ts";
import { pinnedSpec } from "../../src/log/session/pinned-spec.ts";
import { exportLines, importLines } from "../../src/log/transfer.ts";
import { Random } from "../../src/study/random.ts";
import { retest } from "../../src/testing/retest/retest.ts";
import { playRandomly } from "../support/random-sessions.ts";
import { scratchLog } from "../support/study.ts";
import { workspace } from "../support/workspace.ts";

const FROZEN = fs.readFileSync("test/fixtures/v1/workspace/export.jsonl", "utf8").trim().split("\n");

async function exported(sessionsAMode) {
  const [log, random] = [scratchLog(), new Random(3)];
  for (const mode of MODES) for (let run = 0; run < sessionsAMode; run++) await playRandomly(log, random, { mode });
  return [...exportLines(log, {})];
}

test("every event that the engine writes meets its schema", async () => {
  expect(importLines(scratchLog(), await exported(10), "in.jsonl").added).toBe(10 * MODES.length);
});

function withEvent(type, change) {
  const index = FROZEN.findIndex((line) => line.includes(`"type":"${type}"`));
  const line = JSON.parse(FROZEN[index]);
  change(line.events.find((event) => event.type === type));
  return FROZEN.with(index, JSON.stringify(line));
}

test.each([
  [
    "transaction-chosen",
    (event) => delete event.fields,
    /event \d+ \(transaction-chosen\) has a missing or wrong "fields"/,
  ],
  ["answer-refused", (event) => (event.input = 7), /\(answer-refused\) has a missing or wrong "input"/],
  ["study-joined", (event) => (event.plan.documents[0].expected = null), /"plan.documents.0.expected"/],
  ["study-joined", (event) => (event.plan.documents = []), /shows a document that its study does not have/],
  ["rated", (event) => (event.rating = 50), /\(rated\) has a missing or wrong "rating"/],
  ["prompted", (event) => (event.type = "teleported"), /has the unknown type "teleported"/],
  ["prompted", (event) => (event.seq += 1), /event \d+ is missing/],
  ["record-stored", (event) => (event.elapsed = 0), /is earlier than the one before it/],
])("a malformed %s is named, and nothing is imported (%#)", (type, change, message) => {
  const log = scratchLog();
  expect(() => importLines(log, withEvent(type, change), "in.jsonl")).toThrow(message);
  expect(log.sessions()).toEqual([]);
});

const ODD = [undefined, null, -1, 0, 3, 1e15, "", "x", "__proto__", "SALE", "QTY", [], {}, [[]], true];

function damage(random, value) {
  const key = random.pick([...Object.keys(value), "element"]);
  if (value[key] instanceof Object && random.chance(0.8)) damage(random, value[key]);
  else value[key] = random.pick(ODD);
}

test("whatever is imported can be reported on, analysed, retested and replayed", async () => {
  const random = new Random(1981);
  const lines = [...FROZEN, ...(await exported(1)).slice(1)];
  const sessions = lines.filter((line) => line.startsWith('{"session"'));
  const others = lines.filter((line) => !sessions.includes(line));
  let taken = 0;
  for (let run = 0; run < 300 * Number(process.env.CASTS_FUZZ ?? 1); run++) {
    const line = JSON.parse(random.pick(sessions));
    const { events, session } = line;
    if (random.chance(0.7)) damage(random, random.pick(events));
    else {
      const { seq, at, elapsed } = random.pick(events);
      events[seq - 1] = { ...random.pick(JSON.parse(random.pick(sessions)).events), seq, at, elapsed };
    }
    const log = new EventLog(":memory:");
    try {
      importLines(log, [...others, JSON.stringify(line)], "in.jsonl");
    } catch (error) {
      expect(error).toBeInstanceOf(Refusal);
      log.close();
      continue;
    }
    taken++;
    const spec = pinnedSpec(log, session.version);
    for (const name of REPORT_NAMES) render(sessionReport(log, name, session.id), "text");
    const analysis = atOnce(analyzeSpec(new MetricsCache(log), spec, { kind: session.kind }));
    expect(render(analysisReport(analysis, ""), random.pick(["text", "csv"]))).not.toContain("NaN");
    await retest(log, spec, session.kind);
    playback(spec, session, log.events(session.id), 0);
    log.close();
  }
  expect(taken).toBeGreaterThan(50);
});

test.each([
  ["a malformed event", "{}"],
  ["an event that is not JSON", '{"'],
])("a stored session with %s is named and left out, and the others are analysed", (_, data) => {
  const [there, here] = [workspace(), workspace()];
  there.casts(["run", "specs/shop.yaml", "--user", "AB", "--transaction", "SPAN"], ["10", "20"]);
  here.casts(["run", "specs/shop.yaml", "--user", "CD", "--transaction", "SPAN"], ["10", "20"]);
  there.casts(["sessions", "export", here.file("in.jsonl")]);
  here.casts(["sessions", "import", "in.jsonl"]);
  const [{ session }] = here.json("sessions", "--user", "AB").sessions;
  const database = new Database(here.file("sessions/casts.db"));
  database
    .prepare(
      "INSERT INTO events SELECT session, max(seq) + 1, at, elapsed, 'transaction-chosen', ? FROM events WHERE session = ?",
    )
    .run(data, session);
  database.close();

  expect(here.json("analyze", "specs/shop.yaml")).toMatchObject({
    summary: expect.stringContaining("1 participant entered 1 record. 1 damaged session is left out."),
    leftOut: [{ session }],
  });
  expect(here.json("retest", "specs/shop.yaml")).toMatchObject({ sessions: 1, leftOut: [{ session }] });
  expect(here.casts(["report", "summary", "--session", session])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Session ${session} is damaged`),
  });
  expect(here.casts(["sessions", "erase", "--user", "AB"]).status).toBe(0);
});
