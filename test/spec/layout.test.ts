import fc from "fast-check";
import { expect, test } from "vitest";
import { check, specOf } from "../support/specs.ts";

const ELEMENTS =
  "casts: 1\nelements: { N: { format: 9(7) }, M: { format: 99 }, T: { length: 100 }, U: }\ntransactions:\n  X: ";
const layoutOf = (transaction) => specOf(ELEMENTS + transaction).transactions.all[0].layout;

test.each([
  ["{ fields: [{ element: N, at: { row: 2, col: 5 } }, { element: M, at: { row: 2, col: 11 } }] }", "collision"],
  ["{ fields: [{ element: N, label: { text: Number, row: 2, col: 1 }, at: { row: 2, col: 6 } }] }", "collision"],
  [
    "{ screen: { text: [{ text: Hi, row: 3, col: 9 }] }, fields: [{ element: T, at: { row: 2, col: 5 } }] }",
    "collision",
  ],
  ["{ fields: [{ element: N, at: { row: 2, col: 75 } }] }", "outside-area"],
  ["{ screen: { entry: [1, 5] }, fields: [{ element: T, at: { row: 5, col: 5 } }] }", "outside-area"],
  ["{ fields: [{ element: N, at: { row: 2, col: 5, width: 4 } }] }", "too-narrow"],
  ["{ fields: [{ element: N, protected: true }] }", "constant-without-value"],
])("%s has one problem, %s", (transaction, code) => {
  expect(
    check(ELEMENTS + transaction)
      .problems.filter(({ severity }) => severity === "error")
      .map((problem) => problem.code),
  ).toEqual([code]);
});

test("a field follows its label, an unfinished element takes one row, and the rest go below", () => {
  const { fields } = layoutOf(
    "{ fields: [{ element: N, label: { text: Number, row: 2, col: 4 } }, { element: U, at: { row: 3, col: 41 } }, M] }",
  );
  expect([...fields.values()].map(({ box }) => [box.row, box.col, box.width, box.rows])).toEqual([
    [2, 11, 7, 1],
    [3, 41, 38, 1],
    [5, 6, 2, 1],
  ]);
});

test("a field's own style wins over the screen's", () => {
  const { fields } = layoutOf(
    "{ screen: { style: { labels: { color: cyan, emphasis: bold } } }, fields: [{ element: N, label: { color: red } }] }",
  );
  expect(fields.get("N").label).toMatchObject({ color: "red", emphasis: "bold" });
});

test("an automatic layout keeps every field and label apart and inside the entry area, over pages", () => {
  const element = fc.record({
    length: fc.oneof(fc.integer({ min: 1, max: 90 }), fc.constant(3000)),
    label: fc.nat(90),
  });
  fc.assert(
    fc.property(
      fc.array(element, { minLength: 1, maxLength: 30, size: "max" }),
      fc.integer({ min: 3, max: 22 }),
      (elements, last) => {
        const written = elements
          .map(({ length, label }, index) => `  E${index}: { length: ${length}, prompt: P${"p".repeat(label)} }\n`)
          .join("");
        const { layout } = specOf(
          `casts: 1\nelements:\n${written}transactions:\n  X: { screen: { entry: [3, ${last}] }, fields: [${elements.map((_, index) => `E${index}`)}] }`,
        ).transactions.all[0];
        const texts = [...layout.texts, ...[...layout.fields.values()].map(({ label }) => label)].map((text) => ({
          ...text,
          width: text.text.length,
          rows: 1,
        }));
        const boxes = [...texts, ...[...layout.fields.values()].map(({ box }) => box)];
        const cells = boxes.flatMap(({ page, row, col, width, rows }) =>
          Array.from({ length: width * rows }, (_, at) => [page, row + Math.floor(at / width), col + (at % width)]),
        );
        expect(layout.fields.size).toBe(elements.length);
        expect(new Set(cells.map(String)).size).toBe(cells.length);
        expect(cells.filter(([, row, col]) => row < 3 || row > last || col < 1 || col > 80)).toEqual([]);
      },
    ),
    { seed: 1981, numRuns: 60 },
  );
});
