// test/fixtures/v1 is frozen. If a test here fails, the product has changed, and needs a migration.
import fs from "node:fs";
import { expect, test } from "vitest";
import { connect } from "../support/socket.ts";
import { thawed } from "../support/workspace.ts";

const { reports, openSession } = JSON.parse(fs.readFileSync("test/fixtures/v1/expected.json", "utf8"));

// A later release may add keys, but not lose or change one.
test.each(reports)("casts $command gives what version 1 gave", ({ command, json }) => {
  expect(thawed("v1").json(...command.split(" "))).toMatchObject(json);
});

test("its specs and study pass their checks, and its script passes", () => {
  const w = thawed("v1");
  for (const args of [["check", "specs/shop.yaml"], ["check", "specs/parcels.study.yaml"], ["test"]])
    expect(w.casts(args).status).toBe(0);
});

test("its export imports", () => {
  const w = thawed("v1");
  const before = w.json("sessions");
  fs.rmSync(w.file("sessions/casts.db"));
  w.casts(["sessions", "import", "export.jsonl"]);
  expect(w.json("sessions")).toEqual(before);
});

test("its open session resumes, with its stored records", async () => {
  const client = await connect(await thawed("v1").serve());
  const { n, prompt } = await client.ask({ type: "resume", protocol: 1, ...openSession });
  expect(prompt.element).toBe("QTY");
  expect(
    JSON.stringify(
      (
        await client.ask({
          type: "input",
          n: n + 1,
          answers: [
            { element: "QTY", text: "19" },
            { element: "REASON", text: "x" },
          ],
          store: true,
        })
      ).marks,
    ),
  ).toContain("Only 18 left.");
});

test("its pinned study takes a newcomer, once the log has been migrated", () => {
  const w = thawed("v1");
  const { stdout } = w.casts(["run", "specs/parcels.study.yaml", "--variant", "B", "--user", "New"]);
  expect(stdout).toContain("Leeds");
});
