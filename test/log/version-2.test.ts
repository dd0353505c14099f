// test/fixtures/v2 is frozen. If a test here fails, the product has changed, and needs a migration.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../../src/common/files/workspace.ts";
import { StudyFile } from "../../src/study/study-file.ts";
import { thawed } from "../support/workspace.ts";

const { reports, documents } = JSON.parse(fs.readFileSync("test/fixtures/v2/expected.json", "utf8"));

function documentsOf(w, name) {
  const { study } = new StudyFile(new Workspace(w.dir), w.file(`specs/${name}.study.yaml`)).status(w.openLog());
  return study.variants.map((variant) => variant.documents);
}

// A later release may add keys, but not lose or change one.
test.each(reports)("casts $command gives what version 2 gave", ({ command, json }) => {
  expect(thawed("v2").json(...command.split(" "))).toMatchObject(json);
});

test.each(["pinned", "waiting"])("the %s study keeps its generated documents in each variant", (name) => {
  expect(documentsOf(thawed("v2"), name)).toEqual(documents[name]);
});

test("its export imports, and brings the pinned study's documents", () => {
  const w = thawed("v2");
  const before = w.json("sessions");
  fs.rmSync(w.file("sessions/casts.db"));
  w.casts(["sessions", "import", "export.jsonl"]);
  expect([w.json("sessions"), documentsOf(w, "pinned")]).toEqual([before, documents.pinned]);
});
