import { expect, test } from "vitest";
import { scenario } from "../support/scenario.ts";
import { ORDERS, specOf } from "../support/specs.ts";

const spec = specOf(ORDERS);
const direct = (...lines) => scenario(spec, "direct", "ORDER", lines);

test("a short line is filled, blanks take their defaults, and a constant may be typed or not", () => {
  expect(direct("1111", "2222  25OR😀 ok").records()).toEqual(["1111   1OR            ", "2222  25OR😀 ok        "]);
});

test("only the failing elements are prompted for, with columns counted in the line", () => {
  const run = direct("11x1 25   note");
  expect(run.refusals()).toEqual([
    ["PART", "numeric", 3],
    ["QTY", "numeric", 8],
  ]);
  expect([run.asking(), run.type("1111").asking()]).toEqual(["PART", "QTY"]);
  expect(run.type("25").records()).toEqual(["1111  25ORnote        "]);
});

test("back goes through the failing elements to the line, which starts the record again", () => {
  const run = direct("11x1 25   old", "1111", "<");
  expect([run.asking(), run.type("<").asking()]).toEqual(["PART", "line"]);
  expect(run.type("2222 999", "7").records()).toEqual(["2222   7OR            "]);
});

test.each([
  ["11111 25", [undefined, "layout", 5]],
  ["1111  25ORtwelve chars!", [undefined, "too-long", 23]],
  ["1111  25XX", ["KIND", "constant", 9]],
])("%j is refused whole", (line, refusal) => {
  const run = direct(line);
  expect([run.refusals(), run.asking(), run.records()]).toEqual([[refusal], "line", []]);
});

test("batch refuses a bad record with an error for each element, skips empty lines and stores the rest", () => {
  const run = scenario(spec, "batch", "ORDER", ["1111", "", "22x2 999", "   ", "3333"]);
  expect(run.records().map((text) => text.slice(0, 4))).toEqual(["1111", "3333"]);
  expect(run.ofType("answer-refused").map(({ line, element, code }) => [line, element, code])).toEqual([
    [3, "PART", "numeric"],
    [3, "QTY", "range"],
  ]);
});

test("a batch may change transaction, and a line outside any is an error rather than lost", () => {
  const run = scenario(spec, "batch", undefined, ["ORDER", "1111", "@", "2222", "SIGN IN", "3333abc"]);
  expect(run.records()).toHaveLength(2);
  expect(run.ofType("answer-refused").map(({ line, code }) => [line, code])).toEqual([[4, "transaction"]]);
});

test("in a batch, a line that would ask for help or go back is data", () => {
  expect(
    scenario(spec, "batch", "ORDER", ["?", "<"])
      .ofType("answer-refused")
      .map(({ line }) => line),
  ).toEqual([1, 2]);
});

test("a number that is only out of line is told so, and too-long points at the first column too many", () => {
  expect(direct("1111 25").ofType("answer-refused")[0].message).toBe("Line the number up on the right of its columns.");
  expect(direct(`1111${" ".repeat(30)}x`).refusals()).toEqual([[undefined, "too-long", 23]]);
});

test("a record that is only rows has no line, and is prompted for from the start", () => {
  const rows = specOf(`casts: 1
elements: { AGE: { type: integer } }
transactions:
  HOME: { fields: [{ section: PEOPLE, repeats: true, fields: [AGE] }] }
`);
  const run = scenario(rows, "direct", "HOME", ["<", "y", "<"]);
  expect(run.asking()).toBe("PEOPLE(1)");
  expect(run.type("y", "41", "n").ofType("record-stored")[0].values).toEqual({ PEOPLE: "1", "AGE(1)": "41" });
});
