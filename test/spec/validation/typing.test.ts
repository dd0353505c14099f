import { expect, test } from "vitest";
import { readCell, spellingOf } from "../../../src/spec/logic/table-cells.ts";
import { fitValue } from "../../../src/spec/validation/fit-value.ts";
import { validateAnswer } from "../../../src/spec/validation/validate-answer.ts";
import { scenario } from "../../support/scenario.ts";
import { specOf, validatorOf } from "../../support/specs.ts";

const outcome = (result) => (result.ok ? result.value : [result.code, result.column].filter(Boolean).join(" at "));
const typed = (element, answer) => outcome(validateAnswer(validatorOf(element), answer));

test("the digits of every numbering system that Intl knows are digits", () => {
  const validator = validatorOf("{ format: 9(10) }");
  const written = Intl.supportedValuesOf("numberingSystem")
    .map((numberingSystem) => new Intl.NumberFormat("en", { numberingSystem, useGrouping: false }).format(1234567890))
    .filter((text) => /^\p{Nd}+$/u.test(text));
  expect(written.length).toBeGreaterThan(50);
  expect(new Set(written.map((text) => outcome(validateAnswer(validator, text))))).toEqual(new Set(["1234567890"]));
});

test.each([
  ["{ type: integer }", "\u200f−٤٢", "-42"],
  ["{ type: decimal }", "١٬٢٣٤٫٥", "1234.5"],
  ['{ type: decimal, decimal: "," }', "١٬٢٣٤٫٥", "1234.5"],
  ["{ type: decimal, places: 2 }", "۱٫۵۰", "1.50"],
  ["{ type: decimal, grouping: false }", "١٬٢٣٤", "number"],
  ["{ type: integer, bare: false }", "EUR ٩٥", "95"],
  ["{ format: S99.9 }", "－１２．５", "-12.5"],
  ["{ format: S999, sign: last }", "−१२", "-12"],
  ["{ format: AA-99 }", "ＡＢ\u2011４２", "AB-42"],
  ['{ format: "99\u00a099" }', "12 34", "12\u00a034"],
  ["{ date: DD/MM/YYYY, looseDate: true }", "৩.১.২০", "2020-01-03"],
  ["{ type: time }", "١٤:٣٠", "14:30"],
  ["{ length: 11, checkDigit: luhn }", "٧٩٩٢٧٣٩٨٧١٣", "79927398713"],
  ["{ range: { min: 1, max: 50 } }", "٤٢", "42"],
  ["{ pattern: '\\d{3}' }", "٠٤٢", "042"],
  ["{ pattern: '[٠-٩]+' }", "٠٤٢", "٠٤٢"],
  ["{ values: [1, 2] }", "٢", "2"],
  ["{ values: [1, 2, 3], multiple: true }", "٣، ١ \u200b", "1,3"],
  ["{ values: { a: 1 room, b: 2 rooms }, prefix: true }", "٢\u00a0r", "b"],
  ["{ type: text }", "عمري ٤٢ – ４２", "عمري ٤٢ – ４２"],
  ["{ type: url }", "https://example.org/٤٢–\u200b", "https://example.org/٤٢–"],
])("%s reads %s as %s", (element, answer, expected) => {
  expect(typed(element, answer)).toBe(expected);
});

test.each([
  ["{ type: text }", "\ufeffK\u00ad1\u200b \u2066x\u2069\u00a0y\u200e", "K1 x y"],
  ["{ type: text }", "a\u200db\u200cc\ufe0f", "abc"],
  ["{ type: text }", "\u200cکتاب\u200c", "کتاب"],
  ["{ type: text, required: true }", "\u200b \u200e", "required"],
  ["{ format: 999 }", "\u200b1\u200bx2", "numeric at 4"],
  ["{ length: 2 }", "a\u200bb", "ab"],
])("unseen characters do not count in %s", (element, answer, expected) => {
  expect(typed(element, answer)).toBe(expected);
});

test.each([
  "می\u200cخواهم",
  "क्\u200dष",
  "അവന്\u200d",
  "ශ්\u200dරී",
  "👩🏽\u200d🌾",
  "❤\ufe0f\u200d🔥",
  "1\ufe0f\u20e3",
  "🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}",
])("%s keeps its joiners", (word) => {
  expect(typed("{ type: text }", word)).toBe(word);
});

test("a picture of letters takes a word with its joiner", () => {
  expect(typed("{ format: A(10) }", "می\u200cخواهم")).toBe("می\u200cخواهم");
});

test("a listed code is found by how it looks, and stored as the list writes it", () => {
  const element = '{ values: ["Port\u00a0Ash", "18–24", ٣, ٤, 4] }';
  expect(["Port Ash", "18-24", "3", "۳", "٤", "4"].map((answer) => typed(element, answer))).toEqual([
    "Port\u00a0Ash",
    "18–24",
    "٣",
    "٣",
    "٤",
    "4",
  ]);
});

test("computed text stays as it was worked out", () => {
  expect(outcome(fitValue(validatorOf("{ type: text }"), "5\u00a0kg"))).toBe("5\u00a0kg");
});

test("a table's cells are read by value in any script", () => {
  const cell = (element, text) =>
    outcome(readCell(validatorOf(element), text, spellingOf([{ cells: [text] }], 0, ";")));
  expect(cell("{ type: decimal }", "١٬٢٣٤")).toBe("1234");
  expect(cell("{ format: 9(5) }", "\u200e٤٢")).toBe("00042");
  expect(cell("{ date: MM/DD/YYYY }", "٢٧.٣.٢٠٢٦")).toBe("2026-03-27");
});

const STOCK = `casts: 1
elements: { CODE: { length: 4, required: true }, QTY: { format: "99" } }
transactions:
  ITEM: { key: CODE, records: items.csv, fields: [CODE, { element: QTY, start: 6 }] }
  SALE: { fields: [{ element: CODE, lookup: ITEM }] }
menus: { MAIN: { I: ITEM, S: SALE } }`;
const stock = () => specOf(STOCK, { "items.csv": "CODE,QTY\nK\u00a01\u200b,٠٥\n" });

test("keys that look alike are one key, in starting records and lookups too", () => {
  expect(scenario(stock(), "prompt", "ITEM", ["K 1", "K ١", "K\u00ad 1"]).refusals()).toEqual(
    Array(3).fill(["CODE", "duplicate", undefined]),
  );
  expect(scenario(stock(), "prompt", undefined, ["٢", "\ufeffK 1"]).records()).toEqual(["K 1 "]);
});

test("an unseen character takes no column of a typed line, and takes one in a file that counted it", () => {
  expect(scenario(stock(), "direct", "ITEM", ["\u200eK2\u00a0\u00a0\u00a0٤٢"]).records()).toEqual(["K2   42"]);
  expect(scenario(stock(), "batch", "ITEM", ["K\u00ad3  42", "\ufeffK4   42"]).records()).toEqual([
    "K3   42",
    "K4   42",
  ]);
});

test.each(["prompt", "form", "batch"])("in %s mode, text whose check asks for 0–9 takes any digits", (mode) => {
  const spec = specOf(`casts: 1
elements: { phone: { type: text }, note: { type: text } }
transactions:
  T:
    syntax: xpath
    fields: [{ element: phone, check: "regex(., '^[0-9]{3}$')" }, { element: note, check: "string-length(.) < 5" }]`);
  const enter = (phone) => {
    const answers = [
      { element: "phone", text: phone },
      { element: "note", text: "٤٢" },
    ];
    return scenario(spec, mode, "T", mode === "prompt" ? [phone, "٤٢"] : [{ answers, store: true }]);
  };
  expect(enter("٠٤٢").ofType("record-stored")[0].values).toEqual({ phone: "042", note: "٤٢" });
  expect(enter("٠٤").refusals()[0]).toEqual(["phone", "rule", undefined]);
});
