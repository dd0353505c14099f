import { expect, onTestFinished, test, vi } from "vitest";
import { Refusal } from "../../src/common/refusal.ts";
import { readShape } from "../../src/spec/yaml/read-shape.ts";
import { SourceFile } from "../../src/spec/yaml/source-file.ts";
import { YamlNode } from "../../src/spec/yaml/yaml-node.ts";
import { generateTests } from "../../src/testing/generation/generate.ts";
import { runScript } from "../../src/testing/scripts/run-script.ts";
import { scriptFormat, valuesIn, writeScript } from "../../src/testing/scripts/script.ts";
import { coverageReport } from "../../src/testing/scripts/test-reports.ts";
import { chainedMenus, impossibleConditions, longFields } from "../support/large-specs.ts";
import { example, specOf } from "../support/specs.ts";

const NEVER_OVERDUE = () => false;
const built = (files) => specOf(files["large.yaml"]);
const generate = (spec, pause, isOverdue = NEVER_OVERDUE) => generateTests(spec, "s.yaml", pause, isOverdue);
const failures = async (spec, script) =>
  (await runScript("generated", writeScript(script), () => spec)).cases.flatMap(({ problems }) => problems);

test("every option of a long chain of menus gets a short case, which passes", async () => {
  const spec = built(chainedMenus(60));
  const { script, coverage } = await generate(spec);
  expect([coverage.states, coverage.cutShort]).toEqual([{ covered: 122, total: 122 }, []]);
  expect(Math.max(...script.cases.filter(({ name }) => name.startsWith("M")).map(({ steps }) => steps.length))).toBe(
    11,
  );
  expect(await failures(spec, script)).toEqual([]);
});

test("fields of the greatest length are covered", async () => {
  const spec = built(longFields(10_000));
  const { script, coverage } = await generate(spec);
  expect([coverage.obstacles, coverage.undecided, await failures(spec, script)]).toEqual([[], [], []]);
});

test("a record is finished though it needs more rows than a search usually visits", async () => {
  const { coverage } = await generate(
    specOf(
      "casts: 1\nelements: { N: { format: 9 } }\ntransactions: { T: { fields: [{ section: a, repeats: true, min: 150, fields: [N] }] } }",
    ),
  );
  expect([coverage.obstacles, coverage.undecided]).toEqual([[], []]);
});

test("when the tries for conditions are used up, the rest are not decided, and the report says why", async () => {
  const generated = await generate(built(impossibleConditions(210)));
  const verdicts = generated.coverage.obstacles.map(({ verdict }) => verdict);
  expect(verdicts).toEqual([...Array(200).fill("never reached"), ...Array(10).fill("not decided")]);
  expect(coverageReport(generated, "s").finding).toContain("each further condition of T got only 100 tries");
}, 120_000);

test.each([0, 150, 1500])("out of time after %i checks, it keeps cases that pass and proves nothing", async (left) => {
  const spec = example("products");
  const generated = await generate(spec, undefined, () => left-- <= 0);
  const { states, obstacles } = generated.coverage;
  expect(states.covered).toBeLessThan(states.total);
  expect(obstacles.filter(({ verdict }) => verdict !== "not decided")).toEqual([]);
  expect(coverageReport(generated, "s").finding).toContain("the 60 seconds allowed ran out");
  if (generated.script.cases.length > 0) expect(await failures(spec, generated.script)).toEqual([]);
});

test("a script is cut short before it is too large to be read", async () => {
  const names = Array.from({ length: 100 }, (_, n) => `F${n}`);
  const elements = names.map((name) => `${name}: { format: 9(10000) }`).join(", ");
  const transactions = Array.from({ length: 10 }, (_, n) => `T${n}: { fields: [${names.slice(10 * n, 10 * n + 10)}] }`);
  const { script, coverage } = await generate(
    specOf(`casts: 1\nelements: { ${elements} }\ntransactions: { ${transactions.join(", ")} }`),
  );
  expect(Buffer.byteLength(writeScript(script))).toBeLessThanOrEqual(32 * 2 ** 20);
  expect(coverage.cutShort).toEqual([expect.stringContaining("too large to run")]);
  expect(coverage.states.covered).toBeLessThan(coverage.states.total);
}, 120_000);

test("the values of a step are counted as the reader of scripts counts them", async () => {
  const { script } = await generate(example("expenses"));
  const steps = script.cases.flatMap((own) => own.steps);
  const count = vi.spyOn(YamlNode.prototype, "count");
  onTestFinished(() => count.mockRestore());
  readShape(scriptFormat, new SourceFile("s", writeScript(script)).root, "A script");
  const heads =
    count.mock.calls.reduce((sum, [, more = 1]) => sum + more, 0) -
    steps.reduce((sum, step) => sum + valuesIn(step), 0);
  expect(heads).toBe(10 + 4 * script.cases.length);
});

test("progress only rises, in many steps, and the work stops when told to", async () => {
  const reports = [];
  await generate(example("expenses"), async (done, total) => void reports.push(done / total));
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  expect(new Set(reports).size).toBeGreaterThan(10);
  const stop = (done) => (done > 10 ? Promise.reject(new Refusal("interrupted", "Stopped.")) : Promise.resolve());
  await expect(generate(example("expenses"), stop)).rejects.toThrow("Stopped.");
});
