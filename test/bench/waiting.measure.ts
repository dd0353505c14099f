// How long participants and a report wait while the owner, and other participants, ask for slow things.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "vitest";
import { Session } from "../../src/log/session/session.ts";
import { patched } from "../../src/common/patch.ts";
import { fromWire } from "../../src/spec/editing/data.ts";
import { begin, connect, orderText, START } from "../support/socket.ts";
import { ORDERS, specOf } from "../support/specs.ts";
import { KEY, workspace } from "../support/workspace.ts";
import { judged, percentile, say, shown } from "./figures.ts";
import { realFile, WHO_FORM } from "./real-forms.ts";

const PARTICIPANTS = 10;
const ANSWER_EVERY_MS = 100;
const REPORT_EVERY_MS = 300;
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** Serves the workspace to participants who keep answering, and to an owner who keeps asking for a report. */
async function watchedServer(w) {
  const server = await w.serve();
  const api = async (path, body) => {
    const isFile = Buffer.isBuffer(body);
    const response = await fetch(`${server.url}/api/${path}`, {
      method: body ? "POST" : "GET",
      headers: { authorization: `Bearer ${KEY}`, ...(!isFile && { "content-type": "application/json" }) },
      body: isFile ? body : JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return JSON.parse(await response.text(), fromWire);
  };
  const [waits, reports, loops] = [[], [], []];
  let isOver = false;
  const repeat = (times, restMs, work) => {
    const loop = async () => {
      for (let n = 1; !isOver; n++) {
        await sleep(restMs * (0.5 + Math.random()));
        const started = performance.now();
        await work(n);
        times.push(performance.now() - started);
      }
    };
    loops.push(loop());
  };
  /** `inputFor` gives the participant's nth input. */
  const keepAnswering = (client, inputFor) =>
    repeat(waits, ANSWER_EVERY_MS, async (n) => {
      const reply = await client.ask({ type: "input", n, ...inputFor(n) });
      if (reply.n !== n) throw new Error(JSON.stringify(reply));
    });
  const clients = await Promise.all(many(PARTICIPANTS, () => begin(server)));
  for (const client of clients) keepAnswering(client, (n) => ({ text: orderText(n) }));
  repeat(reports, REPORT_EVERY_MS, () => api(`sessions/${clients[0].session}/reports/summary`));

  return {
    server,
    api,
    keepAnswering,
    async during(what, work) {
      const [firstWait, firstReport, started] = [waits.length, reports.length, performance.now()];
      const result = await work();
      const took = performance.now() - started;
      await sleep(2 * REPORT_EVERY_MS);
      const [wait, report] = [waits.slice(firstWait), reports.slice(firstReport)].map((own) => Math.max(0, ...own));
      say(`${what}: took ${shown(took)} ms; longest wait ${shown(wait)} ms, slowest report ${shown(report)} ms`);
      return result;
    },
    async judge(what) {
      isOver = true;
      await Promise.all(loops);
      judged(`${what}: a participant's longest wait`, percentile(waits, 1), { most: 150 }, " ms");
      judged(`${what}: the slowest report`, percentile(reports, 1), { most: 2000 }, " ms");
      const sizes = execFileSync("ps", ["-o", "rss=", "-p", server.pid, "--ppid", server.pid].map(String));
      const megabytes = sizes
        .toString()
        .match(/\d+/g)
        .map((kilobytes) => shown(kilobytes / 1024));
      say(`the server and its workers hold ${megabytes.join(" + ")} MB`);
    },
  };
}

test.each(WHO_FORM)("while the owner works on %s", async (form) => {
  const { server, api, keepAnswering, during, judge } = await watchedServer(workspace());
  const { name } = await during("importing", () =>
    api(`import?file=${form}.xlsx`, fs.readFileSync(realFile(form, "xlsx"))),
  );
  await during("listing the specs", () => api("specs"));
  let body = await during("opening the studio", () => api(`specs/${name}`));
  const [transaction] = body.outline.activities;
  const start = { ...START, spec: name, mode: "form", transaction, sheetChanges: true };
  /** Goes on typing into the form's first question. */
  const fillIn = (client, { sheet }) => {
    const { element } = sheet.fields.find((field) => field.choices?.length > 1);
    keepAnswering(client, (n) => ({ answers: [{ element, text: n % 2 ? "high" : "low" }] }));
  };

  await during("five people opening the form", () =>
    Promise.all(
      many(5, async () => {
        const client = await connect(server);
        fillIn(client, await client.ask(start));
      }),
    ),
  );
  await during("ten edits, each with its preview", async () => {
    for (let edit = 1; edit <= 10; edit++) {
      const changes = [{ op: "set-spec", path: ["title"], value: `Edit ${edit}` }];
      body = patched(
        body,
        (await api(`specs/${name}/changes?since=${body.reply}`, { base: body.revision, changes })).patch,
      );
      const preview = await connect(server, {}, `?preview=${name}&key=${body.previewKey}`);
      const { title } = await preview.ask({ ...start, key: body.previewKey });
      if (title !== `Edit ${edit}`) throw new Error(`The preview shows "${title}"`);
      preview.socket.close();
    }
  });

  const study = await during("making a study of 20 documents", () =>
    api("studies", {
      title: "Twenty",
      design: "between",
      variants: ["form", "prompt"].map((mode) => ({ spec: `${name}.yaml`, mode })),
      tasks: [{ transaction, generate: 20 }],
      sus: true,
    }),
  );
  await during("listing the studies", () => api("studies"));
  await during("twenty people joining it", () =>
    Promise.all(
      many(20, async () => {
        await api(`study/${study.name}`);
        const { session, token } = await api(`study/${study.name}/join`, {});
        const client = await connect(server);
        client.send({ type: "resume", protocol: 1, session, token, sheetChanges: true });
        // Parsing twenty whole forms here would count towards the waits that this process times.
        const [view] = await once(client.socket, "message");
        if (!view.includes('"study":')) throw new Error(String(view));
      }),
    ),
  );
  await during("closing it", () => api(`studies/${study.name}/closed`, { closed: true }));
  await during("predicting", () => api(`specs/${name}/prediction`));
  await during("generating tests", () => api(`specs/${name}/tests/generate`, {}));
  await during("simulating", () => api(`studies/${study.name}/simulate`, {}));
  await judge("the WHO form");
});

test("while others open large specs and resume a long session", async () => {
  const w = workspace();
  const rows = (count, header) => [header, ...many(count, (n) => `${100_000 + n},Item ${n}`)].join("\n");
  w.write("specs/stock.csv", rows(100_000, "CODE,NAME"));
  w.write("specs/places.csv", rows(20_000, "name,label"));
  const specs = {
    "100,000 starting records": `elements: { CODE: { format: 9(6) }, NAME: { length: 20 } }
transactions: { T: { key: CODE, records: stock.csv, fields: [CODE, NAME] } }`,
    "20,000 choices in a list": `lists: { places: { file: places.csv } }
elements: { PLACE: { choices: places } }
transactions: { T: { fields: [PLACE] } }`,
    "20,000 choices in the spec": `elements:
  PLACE:
    type: text
    values:
${many(20_000, (n) => `      p${n}: Place ${n}`).join("\n")}
transactions: { T: { fields: [PLACE] } }`,
  };
  for (const [index, text] of Object.values(specs).entries())
    w.write(`specs/large${index}.yaml`, `casts: 1\n${text}\n`);
  const long = Session.start(w.openLog(), { spec: specOf(ORDERS), mode: "prompt", user: "L", transaction: "ORDER" });
  await Promise.all(many(60_000, (n) => long.take({ text: orderText(n + 1) })));

  const { server, during, judge } = await watchedServer(w);
  const viewOf = async (message) => {
    const client = await connect(server);
    const view = await client.ask(message);
    if (view.type !== "view") throw new Error(JSON.stringify(view));
    return client;
  };
  await during("starting the reports' worker", () => sleep(2000));
  for (const [index, what] of Object.keys(specs).entries())
    await during(`opening a spec with ${what}`, () => viewOf({ ...START, spec: `large${index}`, transaction: "T" }));
  const client = await during("resuming a session of 60,000 answers", () =>
    viewOf({ type: "resume", protocol: 1, session: long.id, token: long.token }),
  );
  await during("ending it", async () => {
    await client.input(60_001, "@");
    await client.input(60_002, "END");
  });
  await judge("large specs and a long session");
});
