// What the server does in slices, or in another process, comes out as if it had been done at once.
import fs from "node:fs";
import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { patched } from "../../../src/common/patch.ts";
import { Dialogue } from "../../../src/engine/dialogue.ts";
import { presentWhole } from "../../../src/engine/views/present.ts";
import { Session } from "../../../src/log/session/session.ts";
import { fromWire } from "../../../src/spec/editing/data.ts";
import { begin, connect, orderText, START } from "../../support/socket.ts";
import { ORDERS, specOf } from "../../support/specs.ts";
import { addParcels, PARCEL_SLIPS, parcelStudy } from "../../support/study.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

async function call({ url }, path, body) {
  const response = await fetch(`${url}/api/${path}`, {
    method: body ? "POST" : "GET",
    headers: { authorization: `Bearer ${KEY}`, "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  return JSON.parse(await response.text(), fromWire);
}

/** It stops within a record, after many keystrokes. */
async function longSession(w, mode = "prompt", inputs = 2002) {
  const session = Session.start(w.openLog(), { spec: specOf(ORDERS), mode, user: "L", transaction: "ORDER" });
  await Promise.all(many(inputs, (n) => session.take({ text: orderText(n + 1) })));
  await session.note(many(1200, (n) => ({ kind: "edit", ms: 1, element: "QTY", text: String(n) })));
  return { type: "resume", protocol: 1, session: session.id, token: session.token };
}

test("messages sent while a large spec is built are answered in their order, for each who waits for it", async () => {
  const w = workspace();
  w.write("specs/stock.csv", ["CODE", ...many(20_000, (n) => 100_000 + n)].join("\n"));
  w.write(
    "specs/stock.yaml",
    "casts: 1\nelements: { CODE: { format: 9(6) } }\ntransactions: { T: { key: CODE, records: stock.csv, fields: [CODE] } }",
  );
  const server = await w.serve();
  const start = { ...START, spec: "stock", transaction: "T" };
  const [leaving, ...staying] = await Promise.all(many(3, () => connect(server)));
  leaving.send(start);
  const input = (n, text) => ({ type: "input", n, text });
  for (const { send } of staying)
    for (const message of [start, input(1, "119999"), "?", input(2, "120000"), START, input(1, "1111")]) send(message);
  leaving.socket.terminate();
  for (const { next } of staying)
    expect(await Promise.all(many(6, next))).toMatchObject([
      { n: 0, transaction: "T" },
      { n: 1, records: 0 },
      { code: "bad-frame" },
      { n: 2, records: 1 },
      { n: 0, transaction: "ORDER" },
      { n: 1, prompt: { element: "QTY" } },
    ]);
});

test("starting records in a workbook, or in another code page, are read again when the file changes", async () => {
  const w = workspace();
  w.write(
    "specs/towns.yaml",
    "casts: 1\nelements: { NAME: { length: 9 } }\ntransactions: { T: { key: NAME, records: towns.xlsx, fields: [NAME] } }",
  );
  const server = await w.serve();
  const storedAfter = async (file, name) => {
    w.write("specs/towns.xlsx", file);
    const client = await connect(server);
    const { code } = await client.ask({ ...START, spec: "towns", transaction: "T" });
    return code ?? (await client.input(1, name)).records;
  };
  const workbook = (name) => writeXlsxFile([[{ value: "NAME" }], [{ value: name }]]).toBuffer();
  expect(await storedAfter(await workbook("Hull"), "Hull")).toBe(0);
  expect(await storedAfter(await workbook("York"), "Hull")).toBe(1);
  expect(await storedAfter(Buffer.from("NAME\nOrléans\nBéziers\n", "latin1"), "Orléans")).toBe(0);
  expect(await storedAfter((await workbook("York")).subarray(0, 200), "Hull")).toBe("broken-spec");
});

test.each(["prompt", "form"])(
  "a long session resumes in %s mode with the view that all its events give",
  async (mode) => {
    const w = workspace();
    const resume = await longSession(w, mode);
    const events = w.events();
    const whole = presentWhole(new Dialogue(specOf(ORDERS), mode, events), events);
    const { type, session, token, k, ...view } = await (await connect(await w.serve())).ask(resume);
    expect([type, session, token, k]).toEqual(["view", resume.session, resume.token, 1200]);
    expect(view).toEqual(JSON.parse(JSON.stringify(whole)));
  },
);

test("a session that goes on while it is read for another socket loses nothing", async () => {
  const w = workspace();
  const resume = await longSession(w);
  const server = await w.serve();
  const [old, next] = [await connect(server), await connect(server)];
  let { n: stored } = await old.ask(resume);
  const resumed = next.ask(resume);
  for (let reply; (reply = await old.input(stored + 1, orderText(stored + 1))).type === "view";) stored = reply.n;
  expect(await resumed).toMatchObject({ n: stored });
  expect(await next.input(stored + 1, orderText(stored + 1))).toMatchObject({ n: stored + 1 });
});

test("a long session's summary is saved, even if the server is stopped as soon as it ends", async () => {
  const w = workspace();
  const resume = await longSession(w, "prompt", 600);
  const server = await w.serve();
  const client = await connect(server);
  await client.ask(resume);
  await client.input(601, "@");
  expect(await client.input(602, "END")).toMatchObject({ ended: true });
  expect([await server.stop("SIGTERM"), server.complaints()]).toEqual([0, ""]);
  expect(w.read(`reports/${fs.readdirSync(w.file("reports"))[0]}`)).toBe(w.casts(["report", "summary"]).stdout);
});

test("people who join a study that nobody has built each get a number, and the variants evenly", async () => {
  const w = workspace();
  addParcels(w, { "parcels.study.yaml": parcelStudy({ task: "generate: 2" }) });
  w.write("specs/bad.csv", PARCEL_SLIPS.replace("903152", "x"));
  w.write("specs/bad.study.yaml", parcelStudy({ task: "source: bad.csv" }));
  const server = await w.serve();
  const tickets = await Promise.all(many(10, () => call(server, "study/parcels/join", {})));
  expect(new Set(tickets.map(({ user }) => user))).toEqual(new Set(many(10, (n) => `P${n + 1}`)));
  const variants = w
    .openLog()
    .studies.sessions("parcels")
    .map(({ variant }) => variant);
  expect(variants.join("")).toBe("AB".repeat(5));
  const { session, token } = tickets[9];
  const { study } = await (await connect(server)).ask({ type: "resume", protocol: 1, session, token });
  expect(study).toMatchObject({ total: 2, document: { slip: expect.arrayContaining([["Zone", expect.any(String)]]) } });
  expect(await call(server, "study/bad/join", {})).toMatchObject({ code: "broken-study" });
});

test("an edit's patch gives the whole reply, and its preview and a new trial both have the edit", async () => {
  const w = workspace();
  const server = await w.serve();
  await begin(server);
  const before = await call(server, "specs/orders");
  const changes = [{ op: "set-spec", path: ["title"], value: "Edited" }];
  const { patch } = await call(server, `specs/orders/changes?since=${before.reply}`, {
    base: before.revision,
    changes,
  });
  const after = await call(server, "specs/orders");
  expect({ ...patched(before, patch), reply: after.reply }).toEqual(after);
  expect(
    await call(server, "specs/orders/text?since=forgotten", { base: after.revision, text: after.text }),
  ).toMatchObject({ title: "Edited" });

  const key = after.previewKey;
  const preview = await connect(server, {}, `?preview=orders&key=${key}`);
  const { title, session } = await preview.ask({ ...START, key });
  await preview.input(1, "1111");
  expect([title, w.openLog().session(session).kind]).toEqual(["Edited", "preview"]);
  // The preview is in the studio's process, and a socket with any other key is not.
  const trial = await connect(server, {}, `?preview=orders&key=${after.trialKey}`);
  expect(await trial.ask({ ...START, key: after.trialKey })).toMatchObject({ title: "Edited" });
  expect(await call(server, "status")).toMatchObject({ sockets: 2 });
  await expect(connect(server, { origin: "http://elsewhere.example" }, `?preview=orders&key=${key}`)).rejects.toThrow(
    "403",
  );
  expect([await server.stop("SIGTERM"), await preview.closed]).toEqual([0, 1001]);
});
