import fs from "node:fs";
import { expect, test } from "vitest";
import { isRunning, serveHeldJobs } from "../../support/jobs.ts";
import { begin } from "../../support/socket.ts";

const POST = { method: "POST" };
const DELETE = { method: "DELETE" };
const UPLOAD = { method: "POST", body: "CREATE TABLE part (code CHAR(4) NOT NULL);" };

test("two jobs run and the rest wait in order, while reports, the dashboard and participants are answered", async () => {
  const { server, ask, api, json, states, processes, release } = await serveHeldJobs();
  const first = await ask("specs/parcels/prediction");
  await ask("specs/orders/tests/generate", POST);
  const third = await ask("import?file=part.sql", UPLOAD);
  await ask("specs/orders/retest");
  expect(third).toMatchObject({
    title: "Importing part.sql",
    state: "waiting",
    waitingFor: ["Predicting times and errors for parcels", "Generating tests for orders"],
  });
  await expect.poll(() => processes().length).toBe(2);

  const { session, input } = await begin(server);
  expect(await input(1, "1234")).toMatchObject({ type: "view", n: 1 });
  for (const path of [`sessions/${session}/reports/log`, "studies/parcels/analysis/page", "studies"])
    expect((await api(path)).status, path).toBe(200);

  expect(await json(`jobs/${first.id}`, DELETE)).toMatchObject({ message: "Cancelled. Nothing was changed." });
  expect(await states()).toEqual(["cancelled", "running", "running", "waiting"]);
  release();
  const result = await api(`jobs/${third.id}/result`);
  expect([result.status, (await result.json()).name]).toEqual([201, "part"]);
  await expect.poll(states).toEqual(["cancelled", "done", "done", "done"]);
  await expect.poll(() => processes().filter(isRunning)).toEqual([]);
  expect(await json("jobs/nothing")).toMatchObject({ code: "unknown-job" });
});

test("a cancelled import or generation writes nothing, and whoever waited for it is told", async () => {
  const { w, ask, api, json, processes, release } = await serveHeldJobs();
  const files = () => ["specs", "sessions"].flatMap((folder) => fs.readdirSync(w.file(folder)));
  const before = files();
  const waiting = api("specs/orders/tests/generate", POST);
  await ask("import?file=part.sql", UPLOAD);
  await expect.poll(() => processes().length).toBe(2);
  for (const { id } of (await json("jobs")).jobs) await api(`jobs/${id}`, DELETE);
  release();
  await expect.poll(() => processes().filter(isRunning)).toEqual([]);
  expect(files()).toEqual(before);
  const reply = await waiting;
  expect([reply.status, (await reply.json()).code]).toEqual([409, "cancelled"]);
});

test("making a study can be cancelled, and then leaves no file", async () => {
  const { w, api, json, states, release } = await serveHeldJobs();
  const study = (title) => ({
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({
      title,
      design: "between",
      variants: [{ spec: "orders.yaml", mode: "form" }],
      tasks: [{ transaction: "ORDER", generate: 2 }],
      sus: false,
    }),
  });
  const dropped = api("studies", study("Dropped"));
  await expect.poll(states).toEqual(["running"]);
  await api(`jobs/${(await json("jobs")).jobs[0].id}`, DELETE);
  release();
  expect((await (await dropped).json()).code).toBe("cancelled");
  expect(await json("studies", study("Kept"))).toEqual({ name: "kept", problems: [] });
  expect(fs.readdirSync(w.file("specs")).filter((name) => /^(dropped|kept)/.test(name))).toEqual(["kept.study.yaml"]);
});

test("a program that stops waiting cancels a prediction, but not an import", async () => {
  const { w, api, states, release } = await serveHeldJobs();
  const [importing, predicting] = [new AbortController(), new AbortController()];
  api("import?file=part.sql", { ...UPLOAD, signal: importing.signal }).catch(() => undefined);
  await expect.poll(states).toEqual(["running"]);
  api("specs/parcels/prediction", { signal: predicting.signal }).catch(() => undefined);
  await expect.poll(states).toEqual(["running", "running"]);
  importing.abort();
  predicting.abort();
  await expect.poll(states).toEqual(["running", "cancelled"]);
  release();
  await expect.poll(states).toEqual(["done", "cancelled"]);
  expect(w.read("specs/part.yaml")).toContain("code");
});

test("two imports of one file take turns, and get a name each", async () => {
  const { ask, json, release } = await serveHeldJobs();
  const jobs = [await ask("import?file=part.sql", UPLOAD), await ask("import?file=part.sql", UPLOAD)];
  expect(jobs.map(({ state }) => state)).toEqual(["running", "waiting"]);
  release();
  const results = await Promise.all(jobs.map(({ id }) => json(`jobs/${id}/result`)));
  expect(results.map(({ name }) => name)).toEqual(["part", "part-2"]);
});

test.each([
  [5, "The 2 simulated participants who had finished are kept.", ["SIM1", "SIM1", "SIM2", "SIM2"]],
  [2, "The 1 simulated participant who had finished is kept.", ["SIM1", "SIM1"]],
  [1, "No simulated participant was added.", []],
])("a simulation that is cancelled after %i sessions keeps only whole participants", async (count, left, users) => {
  const { w, ask, json, release, hangAfterSessions } = await serveHeldJobs();
  const log = w.openLog();
  await json("jobs");
  hangAfterSessions(count);
  release();
  const { id } = await ask("studies/parcels/simulate", POST);
  await expect.poll(() => log.studies.sessions("parcels").length).toBe(count);
  await expect.poll(() => log.sessions().every(({ ended }) => ended)).toBe(true);
  expect(await json(`jobs/${id}`, DELETE)).toMatchObject({ state: "cancelled", message: `Cancelled. ${left}` });
  expect(log.studies.sessions("parcels").map(({ user }) => user)).toEqual(users);
  expect(log.sessions()).toHaveLength(users.length);
});

test("a job is stopped at its limit of time", async () => {
  const { api } = await serveHeldJobs({ CASTS_JOB_SECONDS: "1" });
  const reply = await api("specs/parcels/prediction");
  expect([reply.status, await reply.json()]).toEqual([
    422,
    {
      type: "refused",
      code: "job-limit",
      message:
        'Predicting times and errors for parcels was stopped at the limit of 1 second. Nothing was changed. The command "casts predict" has no such limit.',
    },
  ]);
});

test("a job that takes too much memory, or crashes, fails alone", async () => {
  const { server, json, cause, release } = await serveHeldJobs({ CASTS_JOB_MEGABYTES: "300" });
  cause("buffers");
  expect((await json("specs/orders/tests")).message).toContain("was stopped at the limit of 300 MB of memory.");
  cause("crash");
  expect((await json("specs/orders/tests")).message).toContain("Running the tests of orders stopped unexpectedly");
  await expect.poll(server.complaints).toContain("it ended with status 7");
  release();
  expect(await json("specs/orders/tests")).toMatchObject({ passed: 0, failed: 0 });
});

test("a limit that is no number is refused by its name", async () => {
  const { json } = await serveHeldJobs({ CASTS_JOB_SECONDS: "soon" });
  expect((await json("specs/orders/tests")).message).toBe(
    "The server's CASTS_JOB_SECONDS must be a whole number from 1 to 86400.",
  );
});

test.each(["SIGTERM", "SIGKILL"])("no job outlives a server that gets %s", async (signal) => {
  const { server, ask, processes } = await serveHeldJobs();
  await ask("specs/parcels/prediction");
  await expect.poll(() => processes().length).toBe(1);
  await server.stop(signal);
  await expect.poll(() => processes().filter(isRunning)).toEqual([]);
});

test.runIf(process.platform === "linux")("no job outlives the worker that started it", async () => {
  const { ask, processes } = await serveHeldJobs();
  await ask("specs/parcels/prediction");
  await expect.poll(() => processes().length).toBe(1);
  const [, worker] = /^PPid:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${processes()[0]}/status`, "utf8"));
  process.kill(Number(worker), "SIGKILL");
  await expect.poll(() => processes().filter(isRunning)).toEqual([]);
});

test("a program that just waits gets what the command gives, or the refusal", async () => {
  const { w, api, json, release } = await serveHeldJobs();
  release();
  const download = await api("specs/parcels/prediction?transaction=PARCEL&format=csv");
  expect(download.headers.get("content-disposition")).toMatch(/^attachment; filename="?parcels-prediction.csv/);
  expect(download.headers.get("content-type")).toBe("text/csv; charset=utf-8");
  expect(Buffer.from(await download.arrayBuffer()).toString()).toBe(
    w.casts(["predict", "specs/parcels.yaml", "--transaction", "PARCEL", "--format", "csv"]).stdout,
  );
  const unknown = await api("studies/nothing/simulate", POST);
  expect([unknown.status, (await unknown.json()).message]).toEqual([
    404,
    'There is no study "nothing" in this workspace.',
  ]);
  expect(await json("studies/parcels/simulate", POST)).toEqual({ participants: 20 });
});
