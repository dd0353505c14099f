import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "vitest";
import { runNode } from "../support/process.ts";
import { connect, START } from "../support/socket.ts";
import { KEY, listening, workspace } from "../support/workspace.ts";
import { byTurns, judged, median, percentile, say, shown } from "./figures.ts";
import { csvFor, specFor } from "./forms.ts";
import { countEvents, FIELDS, fillLog } from "./large-log.ts";

const BARE = path.resolve("test/bench/programs/bare-server.js");
const ANALYST = path.resolve("test/bench/programs/analyst.js");
const MEMORY = path.resolve("test/bench/programs/memory.js");
const [WARM_UP_MS, LOOP_MS, CROWD_MS] = [3000, 5000, 30_000];

/** Each is a function that gives the next answer, and resolves when that is acknowledged. */
async function participants(server, count) {
  const all = [];
  while (all.length < count) {
    const joining = Array.from({ length: 100 }, async (_, index) => {
      const user = `L${all.length + index}`;
      const client = await connect(server);
      await client.ask({ ...START, spec: "test", transaction: "FORM", user });
      let n = 0;
      return async () => {
        const reply = await client.input(n + 1, FIELDS[n % FIELDS.length].good(n), { ms: 1000 });
        if (reply.n !== ++n) throw new Error(JSON.stringify(reply));
      };
    });
    all.push(...(await Promise.all(joining)));
  }
  return all;
}

async function closedLoop(server) {
  const all = await participants(server, 200);
  let [answers, isOver] = [0, false];
  const loops = all.map(async (answer) => {
    for (; !isOver; answers++) await answer();
  });
  await sleep(WARM_UP_MS);
  const [before, started] = [answers, performance.now()];
  await sleep(LOOP_MS);
  const rate = (1000 * (answers - before)) / (performance.now() - started);
  isOver = true;
  await Promise.all(loops);
  await server.stop();
  return { rate, answers };
}

test("durable round trips, beside a bare server", async () => {
  let rowsEach;
  const casts = async () => {
    const w = workspace();
    w.write("specs/test.yaml", specFor(FIELDS));
    const result = await closedLoop(await w.serve());
    rowsEach = countEvents(w.file("sessions/casts.db")) / result.answers;
    return result;
  };
  const bare = async () => closedLoop(await listening([BARE, "bare.db", String(rowsEach)], workspace().dir));
  const [ours, least] = await byTurns(3, [casts, bare]);
  say(`round trips a second, of ${shown(rowsEach)} rows each: ${shown(ours.rate)}, bare ${shown(least.rate)}`);
  judged("round trips, beside a bare server", (100 * ours.rate) / least.rate, { least: 50 }, "%");
});

test.each([2000, 3000])("%i participants, a dashboard and a large report", async (count) => {
  const w = workspace();
  await fillLog(w, 100_000, true);
  w.write("specs/rows.yaml", specFor(FIELDS));
  w.casts([
    "run",
    "specs/rows.yaml",
    "--mode",
    "batch",
    "--user",
    "B",
    "--input",
    w.write("rows.csv", csvFor(FIELDS, 100_000)),
  ]);
  const [{ session: id }] = w.json("sessions", "--user", "B").sessions;
  const server = await w.serve();
  const all = await participants(server, count);

  const [dashboard, report] = ["specs/test/analysis/page", `sessions/${id}/reports/log?format=html`].map(
    (own) => `${server.url}/api/${own}`,
  );
  const analyst = runNode([ANALYST, JSON.stringify({ dashboard, report, key: KEY, ms: WARM_UP_MS + CROWD_MS })]);
  const memory = runNode([MEMORY, server.pid, WARM_UP_MS + CROWD_MS]);
  const started = performance.now();
  const [first, waits] = [[], []];
  // From when an answer was due, so that one held up cannot hide those behind it.
  const answering = all.map(async (answer, index) => {
    for (let due = started + (1000 * index) / count; due < started + WARM_UP_MS + CROWD_MS; due += 1000) {
      await sleep(due - performance.now());
      await answer();
      (due < started + WARM_UP_MS ? first : waits).push(performance.now() - due);
    }
  });
  await Promise.all(answering);
  const [dashboards, reports] = JSON.parse((await analyst).output);
  const megabytes = Number((await memory).output);
  say(
    `${count} participants: median ${shown(median(waits))} ms, longest ${shown(percentile(waits, 1))} ms, beside ${dashboards} analyses and ${reports} reports`,
  );
  say(`longest while the server warmed up: ${shown(percentile(first, 1))} ms`);
  if (count > 2000) return say(`p99 ${shown(percentile(waits, 0.99))} ms, ${shown(megabytes)} MB`);
  judged("p99 of the wait for an answer", percentile(waits, 0.99), { most: 50 }, " ms");
  judged("memory of all the server's processes", megabytes, { most: 500 }, " MB");
});
