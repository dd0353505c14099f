import path from "node:path";
import { expect, test } from "vitest";
import { runNode } from "../support/process.ts";
import { CASTS, workspace } from "../support/workspace.ts";
import { byTurns, judged, say, shown } from "./figures.ts";
import { fillLog } from "./large-log.ts";

const SCAN = path.resolve("test/bench/programs/bare-scan.js");
const EVENTS = 1_000_000;

const casts =
  (w, ...args) =>
  async () => {
    const result = await runNode([CASTS, ...args], w.dir);
    expect(result.status).toBe(0);
    return result;
  };
const analyze = (w) => casts(w, "analyze", "specs/test.yaml", "--format", "json");

test.each([
  ["with keystrokes", true],
  ["without keystrokes", false],
])("a million events %s", async (kind, withKeys) => {
  const [w, tenth, alone] = [workspace(), workspace(), workspace()];
  const [events, fewer] = [await fillLog(w, EVENTS, withKeys), await fillLog(tenth, EVENTS / 10, withKeys)];
  const [scan, whole, part] = await byTurns(5, [
    () => runNode([SCAN, "sessions/casts.db"], w.dir),
    analyze(w),
    analyze(tenth),
  ]);
  expect(Number(scan.output)).toBe(events);
  say(
    `${shown(events)} events ${kind}: analysis ${shown(whole.ms)} ms and ${shown(whole.megabytes)} MB, bare scan ${shown(scan.ms)} ms`,
  );
  judged(`analysis ${kind}, beside a bare scan`, whole.ms / scan.ms, { most: 2 });
  judged(`analysis ${kind}, time at ten times the size`, (whole.ms / part.ms) * ((10 * fewer) / events), { most: 12 });

  const [{ session: id }] = w.json("sessions", "--user", "U7").sessions;
  w.casts(["sessions", "export", "one.jsonl", "--session", id]);
  alone.casts(["sessions", "import", alone.write("one.jsonl", w.read("one.jsonl"))]);
  const [among, single] = await byTurns(
    15,
    [w, alone].map((own) => casts(own, "report", "log", "--session", id)),
  );
  expect(among.output).toBe(single.output);
  say(`one session's report: ${shown(among.ms)} ms among the others, ${shown(single.ms)} ms alone`);
  judged(`one session's report ${kind}, beside a log of only that`, among.ms / single.ms, { most: 1.5 });
});
