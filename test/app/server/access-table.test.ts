import fs from "node:fs";
import { expect, test } from "vitest";
import { begin, connect, START } from "../../support/socket.ts";
import { addParcels } from "../../support/study.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const HOLDERS = ["nobody", "token", "other trial", "trial", "study", "owner"];

/** Every route, grouped by who may use it besides the owner. */
const ROUTES = {
  anyone: ["GET /healthz", "GET /try/:spec", "GET /study/:study", "GET /api/words/:language"],
  trial: ["GET /api/try/:spec", "POST /api/try/:spec/batch"],
  study: ["GET /api/study/:study", "POST /api/study/:study/join"],
  owner: [
    ...[
      "/",
      "/specs/:spec{/:page}",
      "/sessions",
      "/sessions/:id{/:report}",
      "/studies{/:study}",
      "/new-study",
      "/analysis/:spec",
    ].map((page) => `GET ${page}`),
    ...[
      "status",
      "jobs",
      "jobs/:job",
      "jobs/:job/result",
      "schema",
      "specs",
      "sessions",
      "sessions/:id/replay",
      "sessions/:id/reports/:name{/page}",
      "studies",
      "studies/:study/analysis{/page}",
    ].map((route) => `GET /api/${route}`),
    ...["import", "specs", "sessions/:id/script", "studies", "studies/:study/closed", "studies/:study/simulate"].map(
      (route) => `POST /api/${route}`,
    ),
    ...[
      "",
      "/chart",
      "/tests",
      "/export/:target{/losses}",
      ...["analysis", "reports/:name", "versions", "retest", "prediction"].map((route) => `/${route}{/page}`),
    ].map((route) => `GET /api/specs/:spec${route}`),
    ...["changes", "text", "settle", "answer", "tests/generate"].map((route) => `POST /api/specs/:spec/${route}`),
    "DELETE /api/jobs/:job",
  ],
};

async function serveWithEveryKey() {
  const w = workspace();
  addParcels(w);
  const server = await w.serve();
  const listed = async (what, name) =>
    (await (await fetch(`${server.url}/api/${what}?key=${KEY}`)).json())[what].find((item) => item.name === name);
  const [target, another] = [await begin(server), await begin(server)];
  const keys = {
    nobody: undefined,
    token: another.resume.token,
    "other trial": (await listed("specs", "payroll")).trialKey,
    trial: (await listed("specs", "orders")).trialKey,
    study: (await listed("studies", "parcels")).key,
    owner: KEY,
  };
  expect(new Set(Object.values(keys)).size).toBe(HOLDERS.length);
  return { w, server, target, another, keys };
}

test("the table has every route that the server has", () => {
  const source = fs
    .readdirSync("src/app/server", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => fs.readFileSync(`src/app/server/${name}`, "utf8"))
    .join("");
  const routes = [...source.matchAll(/\.(get|post|put|patch|delete)\(\s*("\/[^"]*"|\[[^\]]*\])/g)].flatMap(
    ([, method, paths]) => paths.match(/\/[^"]*/g).map((path) => `${method.toUpperCase()} ${path}`),
  );
  expect(new Set(routes)).toEqual(new Set(Object.values(ROUTES).flat()));
});

test("each route opens to its own keys and no other, however the key is sent", async () => {
  const { server, target, keys } = await serveWithEveryKey();
  const asking = { headers: { prefer: "respond-async" } };
  const askForJob = async () =>
    (await (await fetch(`${server.url}/api/specs/orders/tests?key=${KEY}`, asking)).json()).id;
  const values = {
    spec: "orders",
    study: "parcels",
    id: target.session,
    page: "elements",
    report: "log",
    target: "sqlite",
  };
  for (const [who, routes] of Object.entries(ROUTES)) {
    for (const route of routes) {
      const [method, pattern] = route.replace(":name", route.includes("sessions") ? "log" : "elements").split(" ");
      if (pattern.includes(":job")) values.job = await askForJob();
      const expected = HOLDERS.filter((holder) => who === "anyone" || holder === who || holder === "owner");
      for (const form of new Set([pattern.replace(/\{.*\}/, ""), pattern.replace(/[{}]/g, "")])) {
        const address = server.url + form.replace(/:(\w+)/g, (_, name) => values[name]);
        const ways = [(key) => [address, { authorization: `Bearer ${key}` }], (key) => [`${address}?key=${key}`, {}]];
        for (const way of ways) {
          const admitted = [];
          for (const holder of HOLDERS) {
            const [url, headers] = keys[holder] ? way(keys[holder]) : [address, {}];
            const response = await fetch(url, { method, headers, redirect: "manual" });
            await response.arrayBuffer();
            // A POST without its body is refused, but only once it has been let in.
            expect([200, 302, 303, 401, ...(method === "POST" ? [400] : [])], `${route} for ${holder}`).toContain(
              response.status,
            );
            if (response.status !== 401) admitted.push(holder);
          }
          expect(admitted, route).toEqual(expected);
        }
      }
    }
  }
});

test("a key starts a session, only its own token resumes it, and nothing else reaches it", async () => {
  const { w, server, target, keys } = await serveWithEveryKey();
  const before = w.openLog().events(target.session);
  const outcomes = {};
  for (const [holder, key] of Object.entries(keys)) {
    const named = { session: target.session, token: key ?? "", key };
    const messages = [
      { type: "input", n: 1, text: "1111", ...named },
      { type: "keys", k: 1, strokes: [{ kind: "edit", ms: 1 }], ...named },
      { ...target.resume, ...named },
      { ...START, key },
    ];
    const client = await connect(server);
    outcomes[holder] = [];
    for (const message of messages) outcomes[holder].push((await client.ask(message)).code ?? "view");
  }
  expect(outcomes).toEqual(
    Object.fromEntries(
      HOLDERS.map((holder) => [
        holder,
        ["no-session", "no-session", "unknown-session", holder === "trial" || holder === "owner" ? "view" : "bad-key"],
      ]),
    ),
  );
  expect(w.openLog().events(target.session)).toEqual(before);
  expect(await (await connect(server)).ask(target.resume)).toMatchObject({ type: "view", session: target.session });
});
