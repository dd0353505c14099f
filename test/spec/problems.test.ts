import { expect, test } from "vitest";
import { formatProblem } from "../../src/spec/problem.ts";
import { check } from "../support/specs.ts";

const errors = (yaml, others) => check(yaml, others).problems.filter(({ severity }) => severity === "error");
const places = (yaml, others) => errors(yaml, others).map(({ code, line, column }) => [code, line, column]);

test("all problems come at once, each at its place, and none follows from another", () => {
  const yaml = `casts: 1
titel: x
elements:
  A: { format: 999, default: 1, promt: hi }
  B: { format: 9(5, default: 1, pattern: '(?=a)' }
  C: { format: 99 }
  a:
transactions:
  T:
    fields: [A, { element: C, start: 2 }, BB, B]
`;
  expect(places(yaml)).toEqual([
    ["unknown-key", 2, 1],
    ["bad-default", 4, 30],
    ["unknown-key", 4, 33],
    ["bad-picture", 5, 16],
    ["bad-pattern", 5, 42],
    ["duplicate-name", 7, 3],
    ["overlap", 10, 38],
    ["unknown-element", 10, 43],
  ]);
});

test("a problem shows its line with a caret, and a fix", () => {
  expect(formatProblem(errors("casts: 1\nelements:\n  数量: { format: 999, default: 1 }")[0])).toBe(
    [
      'test.yaml:3:31: error: The default "1" does not fit the picture 999. [bad-default]',
      "  3 |   数量: { format: 999, default: 1 }",
      `    | ${" ".repeat(32)}^`,
      "  Fix: Write 001.",
    ].join("\n"),
  );
});

test.each([
  ["{ formt: 9 }", "unknown-key", 'Did you mean "format"?'],
  ["{ checkdigit: luhn }", "unknown-key", 'Did you mean "checkDigit"?'],
  ["{ format: Z,ZZ9 }", "unknown-key", "put that value in quotes"],
  ["{ format:9 }", "unknown-key", "space after the colon"],
  ["{ format: 9, format: 99 }", "duplicate-name", "Remove"],
  ["999", "wrong-kind", "key: value"],
  ["{ required: maybe }", "bad-value", "true or false"],
  ["{ length: 0 }", "bad-value", "from 1 to 10000"],
  ["{ checkDigit: crc }", "bad-value", "luhn, verhoeff"],
  ["{ format: 9(0) }", "bad-picture", "1 or more"],
  ["{ format: 9(99999999999) }", "bad-picture", "smaller"],
  ["{ date: DD/YYYY }", "bad-date-format", "DD/MM/YYYY"],
  ["{ format: 99, length: 3 }", "length-mismatch", "agree"],
  ["{ format: AA, entry: free }", "free-needs-number", "ZZ9.99"],
  ["{ format: 99-99, ignore: '-' }", "ignored-literal", "ignore"],
  ["{ format: 99, constant: true }", "constant-without-value", "default"],
  ["{ format: AA, values: [ABC] }", "bad-value", "up to 2 letters"],
  ["{ values: [] }", "no-values", "List the answers"],
  ["{ format: A, values: [Y, N], default: Q }", "bad-default", "Write Y or N."],
  ["{ format: 99, range: { max: 100 } }", "bad-bound", "2 digits"],
  ["{ format: 99, range: { min: 9, max: 1 } }", "bad-range", "Swap"],
  ["{ prompt: *Required }", "yaml", "quotes"],
  ["{ error: !Stop now }", "yaml", "quotes"],
])("the element %s has one problem, %s", (element, code, fix) => {
  expect(errors(`casts: 1\nelements:\n  E: ${element}`)).toEqual([
    expect.objectContaining({ code, line: 3, fix: expect.stringContaining(fix) }),
  ]);
});

test.each([
  ["{ fields: [E, e] }", "duplicate-field"],
  ["{ fields: [{ start: 1 }] }", "missing-key"],
  ["{ fields: [{ element: E, at: { col: 1 } }] }", "missing-key"],
  ["{ fields: [E], screen: { entry: [1, 20], messages: [20, 23] } }", "bad-area"],
  ["{ fields: [E], screen: { messages: [20, 24] } }", "bad-value"],
])("the transaction %s has one problem, %s", (transaction, code) => {
  expect(
    errors(`casts: 1\nelements: { E: { length: 5 } }\ntransactions:\n  T: ${transaction}`).map((problem) => [
      problem.code,
      problem.line,
    ]),
  ).toEqual([[code, 4]]);
});

test.each([
  ["", "empty"],
  ["# nothing yet\n", "empty"],
  ["just words", "wrong-kind"],
  ["title: No version", "missing-key"],
  ["casts: 2\nholograms: true", "later-version"],
  ["casts: 1\nelements:\n\tA:", "yaml"],
  ["casts: 1\ntitle: a: b", "yaml"],
  ["casts: 1\n---\ncasts: 1", "yaml"],
])("the file %j has one problem, %s", (yaml, code) =>
  expect(errors(yaml).map((problem) => problem.code)).toEqual([code]),
);

test("a problem in an included file names that file, and a cycle names its line", () => {
  const found = errors("casts: 1\ninclude: [lib/a.yaml]", {
    "lib/a.yaml": "elements: { E: { lenght: 1 } }\ninclude: ../test.yaml",
  });
  expect(found.map(({ file, code, line }) => [file, code, line])).toEqual([
    ["lib/a.yaml", "unknown-key", 1],
    ["lib/a.yaml", "include-cycle", 2],
  ]);
});

test("a missing include is one problem, not one for each element that it held", () => {
  expect(places("casts: 1\ninclude: [gone.yaml]\ntransactions: { T: { fields: [A, B] } }")).toEqual([
    ["bad-include", 2, 11],
  ]);
});

test.each([
  ["casts: 1\ntitle:\u00a0Parts\nelements:", "no-break space"],
  ["```yaml\ncasts: 1\n```", "Remove the ```"],
])("what pasting left in %j is named", (yaml, fix) => expect(errors(yaml)[0].fix).toContain(fix));

test.each([
  ["zz9", "capitals"],
  ["9(3)v99", "capitals"],
  ["PIC 9(3)", "PIC"],
  ["DD/MM/YYYY", '"date"'],
  ["'##-##'", "9 for a digit"],
])("the picture %s runs, with a warning", (picture, fix) => {
  expect(check(`casts: 1\nelements: { E: { format: ${picture} } }`).problems).toMatchObject([
    { severity: "warning", fix: expect.stringContaining(fix) },
  ]);
});
