import { once } from "node:events";
import http from "node:http";
import { expect, test } from "vitest";
import { begin, connect, START } from "../../support/socket.ts";
import { check } from "../../support/specs.ts";
import { addParcels } from "../../support/study.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("\n");
const withField = (element, field = "A") => `elements: { A: ${element} }\ntransactions: { T: { fields: [${field}] } }`;

test.each([
  ["size", `# ${"x".repeat(9 * 2 ** 20)}`, /8 MB/],
  [
    "aliases",
    `elements:\n  A: &a { values: [${many(2000, (n) => `${n},`).replaceAll("\n", "")}] }\n${many(2000, (n) => `  A${n}: *a`)}`,
    /1,?000,?000/,
  ],
  [
    "fields",
    `${withField("{ length: 1 }", "{ repeat: R, max: 200, fields: [A] }").replace("{ T:", "\n  T: &t").slice(0, -1)}\n${many(600, (n) => `  T${n}: *t`)}`,
    /100000 fields/,
  ],
  ["positions", `elements:\n  A: &a { format: 9(10000) }\n${many(5000, (n) => `  A${n}: *a`)}`, /2000000 positions/],
  ["nesting in brackets", `title: ${"[".repeat(200_000)}`, /100 levels/],
  ["nesting by dashes", `title:\n  ${"- ".repeat(200_000)}x`, /100 levels/],
  ["nesting by indents", many(2000, (n) => `${" ".repeat(n)}a:`), /100 levels/],
  ["picture repeats", withField("{ format: 9(999999999999) }"), /10,?000/],
  ["many picture repeats", withField(`{ format: ${"9(9999)".repeat(10_000)} }`), /10,?000/],
  ["an element's length", withField("{ length: 10001 }"), /10,?000/],
  ["a start position", withField("{ length: 1 }", "{ element: A, start: 999999999 }"), /100,?000/],
  ["record length", withField("{ length: 10000 }", "{ repeat: R, max: 11, fields: [A] }"), /100,?000/],
  ["rows", withField("{ length: 1 }", "{ repeat: R, max: 999999, fields: [A] }"), /200/],
  [
    "an expression's nesting",
    withField("{ length: 1 }", `{ element: A, when: "${"(".repeat(500)}1${")".repeat(500)}" }`),
    /40/,
  ],
])("a spec past the limit on %s is refused by naming it", (_, text, limit) => {
  const w = workspace();
  const { status, stdout, stderr } = w.casts(["check", w.write("specs/big.yaml", `casts: 1\n${text}\n`)]);
  expect([1, 2]).toContain(status);
  expect((stdout + stderr).slice(0, 5000)).toMatch(limit);
  expect((stdout + stderr).length).toBeLessThan(5000);
});

test("a check stops after a thousand errors", () => {
  const { problems } = check(`casts: 1\nelements:\n${many(5000, (n) => `  A${n}: { size: 1 }`)}`);
  expect([problems.length, problems[0].code, problems.at(-1).message]).toEqual([
    1001,
    "unknown-key",
    expect.stringContaining("more than 1000 errors"),
  ]);
});

test("a frame past the limit gets a sentence, and one far past it a closed socket", async () => {
  const client = await begin(await workspace().serve());
  expect(await client.input(1, "x".repeat(2 ** 20))).toMatchObject({
    code: "too-large",
    message: expect.stringContaining("1 MB"),
  });
  const strokes = Array(2001).fill({ kind: "edit", ms: 1 });
  expect((await client.ask({ type: "keys", k: 1, strokes })).message).toContain("2000");
  expect(await client.input(1, "1111")).toMatchObject({ n: 1 });
  client.send("x".repeat(5 * 2 ** 20));
  expect(await client.closed).toBe(1009);
});

test("a full server says so, and has room again when someone leaves", async () => {
  const w = workspace();
  addParcels(w);
  const server = await w.serve({ args: ["--max-sessions", "2"] });
  const [first] = [await begin(server), await begin(server)];
  expect(await (await connect(server)).next()).toMatchObject({
    code: "busy",
    message: expect.stringContaining("2 open sessions"),
  });
  expect(
    (
      await fetch(`${server.url}/api/study/parcels/join?key=${KEY}`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: "{}",
      })
    ).status,
  ).toBe(503);
  expect(w.openLog().studies.sessions("parcels")).toEqual([]);
  first.socket.close();
  await expect.poll(async () => (await (await connect(server)).ask(START)).type).toBe("view");
});

test("an upload too large, or one too many, is refused before it is read", async () => {
  const server = await workspace().serve();
  const announce = (bytes) => {
    const request = http.request(`${server.url}/api/try/orders/batch?user=x&key=${KEY}`, {
      method: "POST",
      headers: { "content-length": bytes },
    });
    request.on("error", () => {}).write("x");
    return new Promise((resolve) =>
      request.on("response", async (response) =>
        resolve([response.statusCode, JSON.parse(await once(response, "data"))]),
      ),
    );
  };
  expect(await announce(51 * 2 ** 20)).toMatchObject([413, { message: expect.stringContaining("50 MB") }]);
  expect(await Promise.race(Array.from({ length: 9 }, () => announce(1000)))).toMatchObject([503, { code: "busy" }]);
});
