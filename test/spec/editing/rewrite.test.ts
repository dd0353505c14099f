import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "../../../src/spec/editing/apply-changes.ts";
import { mapping } from "../../../src/spec/editing/data.ts";
import { YamlData } from "../../../src/spec/editing/yaml/read.ts";
import { rewrite } from "../../../src/spec/editing/yaml/rewrite.ts";
import { check } from "../../support/specs.ts";

const UNTIDY = `# The head
casts: 1   # version

elements:
    # Codes
    A:   { format: 999,  default: 001 }   # beside A
    B:
        prompt: |   # beside the bar
            One # is text
            Two
        # above help
        help:
        - first   # beside first
        - second

    C:    # beside C
    "D": {}

transactions:
    T:
        fields:
            # above A
            - A   # field A
            - element: B   # field B
              start: 5
            - C
    U: { fields: [A, B] }
    V:
        fields: [
            A,   # flow A
            # above flow B
            B
        ]
# The foot
`;

const changed = (text, ...changes) => applyChanges(check(text).draft, changes);
const set = (name, path, value) => ({ op: "set", kind: "element", name, path, value });
const comments = (text) => text.match(/# (?!is text).*/g)?.sort() ?? [];

test.each([
  ["a value in braces", set("A", ["default"], "002"), "default: 001 }", "default: 002 }"],
  ["a name in another case", set("a", ["format"], "9,9"), "format: 999,", 'format: "9,9",'],
  ["one of a list's lines", set("B", ["help"], "1st\nsecond"), "- first ", "- 1st "],
  ["an empty element", set("C", ["length"], "5"), "C:    # beside C", "C: # beside C\n      length: 5"],
  ["a block of lines", set("B", ["prompt"], "Three"), /prompt: \|.*\n.*\n.*Two/, "prompt: Three # beside the bar"],
  ["a new key", set("B", ["range", "min"], "1"), "        prompt:", "        range: { min: 1 }\n        prompt:"],
  [
    "a start",
    { op: "set-field", transaction: "U", element: "B", path: ["start"], value: "9" },
    "[A, B] }",
    "[A, { element: B, start: 9 }] }",
  ],
])("changing %s touches nothing else", (_, change, before, after) => {
  expect(changed(UNTIDY, change)).toBe(UNTIDY.replace(before, after));
});

test("a renamed element is renamed in every transaction, however it is written there", () => {
  const renamed = changed(UNTIDY, { op: "rename", kind: "element", name: "b", to: "NEW B" });
  expect(renamed).toBe(UNTIDY.replace(/(?<!# .*)\bB\b/g, "NEW B"));
});

test("a moved field takes its comments along", () => {
  const move = (transaction) => ({ op: "move-field", transaction, element: "A", after: "B" });
  const text = changed(UNTIDY, move("T"), move("V"));
  expect(text).toContain("start: 5\n            # above A\n            - A   # field A\n            - C");
  expect(text).toMatch(/# above flow B\n +B,\n +A # flow A\n/);
});

test("a comment above something deleted stays, since it may head a group", () => {
  const text = "casts: 1\nelements:\n  # Codes\n  A: { length: 1 } # its own\n  B:\n";
  expect(changed(text, { op: "delete", kind: "element", name: "A" })).toBe("casts: 1\nelements:\n  # Codes\n  B:\n");
});

test("changing what an alias points at leaves the other element as it was", () => {
  const text = "casts: 1\nelements:\n  A: &code { format: 999 }\n  B: *code\n  C: &name { length: 9 }\n  D: *name\n";
  expect(changed(text, set("B", ["format"], "99"))).toContain("D: *name");
  const { elements } = check(changed(text, set("A", ["format"], "99"))).spec;
  expect(elements.all.map(({ validator }) => validator.length)).toEqual([2, 3, 9, 9]);
});

test("a spec from nothing is written as a designer would write it", () => {
  const text = changed(
    "casts: 1\n",
    { op: "create", kind: "transaction", name: "T" },
    { op: "create", kind: "element", name: "E", value: mapping({ format: "99", prompt: "One\nTwo" }) },
    set(
      "E",
      ["values"],
      new Map([
        ["10", "Ten"],
        ["02", "Two"],
      ]),
    ),
    { op: "insert-field", transaction: "T", element: "e" },
  );
  expect(text).toBe(`casts: 1

elements:
  E:
    format: 99
    values: { 10: Ten, 02: Two }
    prompt: |-
      One
      Two

transactions:
  T:
    fields: [E]
`);
});

test("removing or inserting a field can leave the others where they are in the record", () => {
  const text =
    "casts: 1\nelements: { A: { length: 2 }, B: { length: 3 }, C: { length: 4 } }\ntransactions:\n  T: { fields: [A, B, C] }";
  const starts = (keepPositions) =>
    check(
      changed(text, { op: "remove-field", transaction: "T", element: "A", keepPositions }),
    ).spec.transactions.all[0].fields.map(({ start }) => start);
  expect([starts(true), starts(false)]).toEqual([
    [3, 6],
    [1, 4],
  ]);
});

test.each([
  [{ op: "create", kind: "element", name: " a " }, "element-exists"],
  [{ op: "rename", kind: "transaction", name: "T", to: "u" }, "transaction-exists"],
  [{ op: "create", kind: "topic", name: "a\nb" }, "bad-name"],
  [{ op: "delete", kind: "element", name: "B" }, "in-use"],
  [{ op: "insert-field", transaction: "T", element: "a" }, "duplicate-field"],
  [{ op: "insert-field", transaction: "T", element: "D", after: "Q" }, "unknown-field"],
  [set("NOPE", ["length"], "1"), "unknown-element"],
])("%j is refused as %s", (change, code) => {
  expect(() => changed(UNTIDY, change)).toThrow(expect.objectContaining({ code }));
});

test.each(["elements: [", "elements: { A: {}, A: {} }", "a: &a [*a]", "- a list"])(
  "%j must be mended as text first",
  (text) => {
    expect(() => rewrite(text, (root) => root.set("title", "x"))).toThrow(
      expect.objectContaining({ code: "mend-yaml" }),
    );
  },
);

const awkward = fc.oneof(
  fc.constantFrom(
    "",
    "~",
    "- a",
    "a: b",
    "a #b",
    " x",
    "x ",
    "[",
    "*a",
    "'\"",
    "\\9",
    "a\nb",
    " a\nb",
    "a\n",
    "a\n\n b",
    "?",
    "---",
    "\u2028",
    "\t",
    "\r",
    "__proto__",
  ),
  fc.string({ unit: "binary", maxLength: 6 }),
);
const data = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    awkward,
    fc.array(tie("value"), { maxLength: 3 }),
    fc.array(fc.tuple(awkward, tie("value")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  ),
})).value;
const collections = (part) => (part instanceof Object ? [part, ...[...part.values()].flatMap(collections)] : []);
const SAMPLES = [
  UNTIDY,
  '{ "casts": 1,\n  "elements": { "A": { "length": 1 } } }',
  ...["expenses", "acceptance"].map((name) => fs.readFileSync(`specs/${name}.yaml`, "utf8")),
];

test("any change to any part reads back as meant, and only a removal loses a comment", () => {
  const edit = fc.record({
    how: fc.constantFrom("add", "replace", "remove", "rotate"),
    where: fc.nat(),
    at: fc.nat(),
    key: awkward,
    value: data,
  });
  const property = fc.property(fc.constantFrom(...SAMPLES), edit, (text, { how, where, at, key, value }) => {
    let meant;
    const written = rewrite(text, (root) => {
      const all = collections((meant = root));
      const part = all[where % all.length];
      const entries = [...part.entries()];
      const index = at % Math.max(1, entries.length);
      if (how === "rotate") entries.push(...entries.splice(index, 1));
      else if (how === "add") entries.splice(index, 0, [key, value]);
      else entries.splice(index, 1, ...(how === "replace" ? [[entries[index]?.[0] ?? key, value]] : []));
      if (Array.isArray(part)) part.splice(0, Infinity, ...entries.map(([, item]) => item));
      else {
        part.clear();
        for (const [name, item] of entries) part.set(name, item);
      }
    });
    expect(YamlData.of(written).data).toEqual(meant);
    if (how === "add" || how === "rotate") expect(comments(written)).toEqual(expect.arrayContaining(comments(text)));
  });
  fc.assert(property, { seed: 1981, numRuns: Number(process.env.RUNS ?? 400) });
});
