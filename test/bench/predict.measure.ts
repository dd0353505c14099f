import { test } from "vitest";
import { workspace } from "../support/workspace.ts";

const RUNS = 5;
const KINDS = [
  (n) => `format: 9(${5 + (n % 9)}), checkDigit: ${["luhn", "damm", "verhoeff"][n % 3]}`,
  (n) => `format: ZZZ9.99, entry: free, range: { max: ${100 + n} }`,
  (n) => `length: ${10 + n}`,
  (n) => `date: DD/MM/YYYY, range: { min: ${1900 + n}-01-01 }`,
  (n) => `format: A99, values: [A${10 + (n % 80)}, B20, C30]`,
];

test("casts predict on 100 fields of five kinds, without and with rules", () => {
  const w = workspace();
  const names = Array.from({ length: 100 }, (_, n) => `F${n}`);
  const elements = names.map((name, n) => `  ${name}: { ${KINDS[n % KINDS.length](n)} }\n`).join("");
  const rules = names.filter((_, n) => n % KINDS.length === 1).map((name) => `{ check: "\${${name}} >= 0" }`);
  for (const own of [[], rules]) {
    w.write(
      "specs/wide.yaml",
      `casts: 1\nelements:\n${elements}transactions: { T: { fields: [${names}], rules: [${own}] } }`,
    );
    const times = Array.from({ length: RUNS }, () => {
      const started = performance.now();
      if (w.json("predict", "specs/wide.yaml").elements.length !== names.length)
        throw new Error("Not every field was predicted.");
      return Math.round(performance.now() - started);
    }).sort((a, b) => a - b);
    process.stdout.write(
      `100 fields, ${own.length} rules: median ${times[RUNS >> 1]} ms, slowest ${times.at(-1)} ms\n`,
    );
  }
});
