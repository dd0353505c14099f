import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runNode } from "../support/process.ts";
import { CASTS, workspace } from "../support/workspace.ts";
import { byTurns, judged, say, shown } from "./figures.ts";
import { csvFor, fieldsOf, specFor } from "./forms.ts";

const ROWS = 100_000;
const PEER = path.resolve("test/bench/programs/tableschema.js");
const FIELDS = fieldsOf(10);

function batchOf(rows) {
  const w = workspace();
  w.write("specs/form.yaml", specFor(FIELDS));
  w.write("rows.csv", csvFor(FIELDS, rows));
  const enter = async (...flags) => {
    fs.rmSync(w.file("sessions"), { recursive: true, force: true });
    const result = await runNode(
      [CASTS, "run", "specs/form.yaml", "--mode", "batch", "--input", "rows.csv", "--user", "B", ...flags],
      w.dir,
    );
    expect(result.output).toContain(`stored, ${rows / 100} refused`);
    return result;
  };
  return { w, enter };
}

test("CSV rows, beside tableschema", async () => {
  const { w, enter } = batchOf(ROWS);
  const fields = FIELDS.map(({ name, table }) => ({
    name,
    ...table,
    constraints: { ...table.constraints, required: true },
  }));
  w.write("schema.json", JSON.stringify({ fields }));
  const [peer, dry, stored] = await byTurns(5, [
    () => runNode([PEER, "rows.csv", "schema.json"], w.dir),
    () => enter("--dry-run"),
    enter,
  ]);
  expect(peer.output).toContain(`${ROWS * 0.99} good, ${ROWS / 100} bad`);
  const rate = ({ ms }) => shown((1000 * ROWS) / ms);
  say(`rows a second: ${rate(dry)} dry, ${rate(stored)} stored, tableschema ${rate(peer)}`);
  judged("a dry run, beside tableschema", peer.ms / dry.ms, { least: 2 });
  judged("a stored batch, beside tableschema", peer.ms / stored.ms, { least: 0.5 });
});

test("batch and reports at ten times the size", async () => {
  const sizes = [batchOf(ROWS), batchOf(10 * ROWS)];
  const report = (name, format) => [
    `${name} report as ${format}`,
    ({ w }) => runNode([CASTS, "report", name, "--format", format], w.dir),
  ];
  const works = [
    ["batch", ({ enter }) => enter()],
    report("summary", "text"),
    report("errors", "html"),
    report("data", "json"),
    report("log", "csv"),
  ];
  for (const [name, work] of works) {
    const [small, large] = await byTurns(
      1,
      sizes.map((size) => () => work(size)),
    );
    say(
      `${name}: ${shown(small.ms)} and ${shown(large.ms)} ms, ${shown(small.megabytes)} and ${shown(large.megabytes)} MB`,
    );
    judged(`${name}, time at ten times the size`, large.ms / small.ms, { most: 12 });
    judged(`${name}, memory at ten times the size`, large.megabytes / small.megabytes, { most: 1.2 });
  }
});
