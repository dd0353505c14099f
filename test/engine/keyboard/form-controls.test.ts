import { expect, test } from "vitest";
import { searchAnswer } from "../../../src/engine/keyboard/choice-search.ts";
import { joinDate, splitDate } from "../../../src/engine/keyboard/date-parts.ts";
import { formClient } from "../../support/form-client.ts";
import { check } from "../../support/specs.ts";

const specWith = (element, more = "") => `
casts: 1
markup: true
elements: { first: { type: text }, E: ${element}, out: { type: text } }
transactions: { T: { form: page-per-question, syntax: xpath, fields: [E, first${more}] } }`;

const SHIFTED = "{ type: text, required: false, values: { 1: 0, 2: 1, 3: 2, 11: 10 }, control: CONTROL }";

test.each([
  ["2", "3"],
  ["٢", "3"],
  ["10", "11"],
  ["3", ""],
])("typing %s at radios labelled 0, 1, 2 and 10 picks by what is shown", (keys, code) => {
  expect(formClient(specWith(SHIFTED.replace("CONTROL", "radios"))).keys(`${keys}\n\n`).record.E).toBe(code);
});

test("keys typed ahead of a page pick by what it will show, and Delete takes a choice back", () => {
  const form = formClient(specWith(SHIFTED.replace("CONTROL", "dropdown")).replace("[E, first", "[first, E"));
  form.held = true;
  expect(form.keys("x\n2\n").release().record).toEqual({ first: "x", E: "3" });
  const radios = formClient(specWith("{ type: text, required: false, values: { 1: Yes, 2: No } }")).keys("2");
  expect(radios.state.answers.text(radios.field("E"))).toBe("2");
  expect(radios.press("Delete").keys("\n\n").record.E).toBe("");
});

test.each([
  ["ward 2", "1"],
  ["2", "2…"],
  ["MO", "MO"],
  ["7", "7"],
  ["Nowhere", "Nowhere"],
])("in a searchable list, %j stands for the answer %j", (typed, answer) => {
  const labels = { 1: "Ward 2", 2: "Ward 13", 7: "Harbour", MO: "Missouri", MT: "Montana" };
  expect(
    searchAnswer(
      Object.entries(labels).map(([code, label]) => ({ code, label })),
      typed,
    ),
  ).toBe(answer);
});

test.each([
  ["DD/MM/YYYY", ["3", "1", "2020"], "03/01/2020"],
  ["YYYY-MM-DD", ["٢٠٢٠", "١", " 3"], "2020-01-03"],
  ["DD-MMM-YYYY", ["3", "2", "2020"], "03-FEB-2020"],
  ["MMYYYY", ["7", "1999"], "071999"],
  ["DD/MM/YYYY", ["3", "", "20"], "03//20"],
  ["DD/MM/YYYY", ["", " ", ""], ""],
])("the parts of a date as %s, %j, make %j", (format, parts, answer) => {
  expect(joinDate(format, parts)).toBe(answer);
  expect(joinDate(format, splitDate(format, answer))).toBe(answer);
});

test.each([
  ["{ type: text, control: slider }", "a range with both ends"],
  ["{ format: $99.99, range: { min: $01.00, max: $09.00 }, control: slider }", "entry: free"],
  ["{ type: integer, range: { min: 0, max: 50 }, control: scale }", "up to 11 whole numbers"],
  ["{ values: [a, b], control: checkboxes }", "multiple: true"],
  ["{ values: [a, b], control: matrix-heading }", "cannot be answered"],
  ["{ type: integer, control: picker }", 'a "date"'],
  ["{ secret: true, control: long-text }", "not secret"],
])("%s is an error that says what is needed", (element, needs) => {
  expect(check(specWith(element)).problems).toMatchObject([
    { code: "bad-control", message: expect.stringContaining(needs) },
  ]);
});

test.each([
  ["{ format: 99, range: { min: 01, max: 03 }, control: scale }", { choices: [{ code: "01", label: "1" }, {}, {}] }],
  ["{ type: integer, range: { min: 0, max: 7 } }", { inputMode: "numeric", signs: undefined }],
  ["{ type: decimal }", { inputMode: "decimal", signs: "-." }],
  ["{ date: YYYY-MM-DD, control: date-parts }", { dayFirst: true }],
  ["{ date: DD/MM/YY, control: picker }", { control: "date-parts" }],
  ["{ date: MM/YYYY, control: picker }", { control: "date-parts", dateFormat: "MM/YYYY" }],
  ['{ prompt: "Sex\\n1 = man, 2 = woman", values: [1, 2] }', { question: "Sex" }],
  [
    '{ prompt: "We keep your answers.\\nDo you agree?", values: [1, 2] }',
    { question: "We keep your answers.\nDo you agree?" },
  ],
])("%s is shown as %j", (element, shown) => {
  expect(formClient(specWith(element, ", { note: Bye }")).field("E")).toMatchObject(shown);
});

test("a note follows the answers, which stay text, and shows nothing for what cannot be worked out", () => {
  const more = ', { element: out, compute: "${E} * 2", hidden: true }, { note: "**${E}** twice is ${out}." }';
  const form = formClient(specWith("{ type: text }", more).replace("page-per-question", "one-page"));
  const note = () => form.field("note 1");
  expect(note().question).toBe(" twice is .");
  expect(form.pick("E", "4") && note().question).toBe("4 twice is 8.");
  form.pick("E", "<b>*x*</b>");
  expect(note().richQuestion[0]).toMatchObject({
    style: "b",
    parts: ["", { style: "bdi", parts: ["<b>*x*</b>"] }, ""],
  });
});

test("a choice that a filter takes away is no longer the answer, and is again if it comes back", () => {
  const form = formClient(`
casts: 1
elements:
  land: { values: [N, S] }
  town: { values: [N1, S1], control: dropdown, required: false }
  sights: { values: [N1, S1, X], multiple: true, required: false }
transactions:
  T:
    fields:
      - land
      - { element: town, filter: 'left(\${town}, 1) = \${land}' }
      - { element: sights, filter: 'left(\${sights}, 1) = \${land} or \${sights} = "X"' }`);
  const shown = () => ["town", "sights"].map((name) => form.state.answers.shown(form.field(name)));
  form.pick("land", "N").pick("town", "N1").pick("sights", "N1,X").pick("land", "S");
  expect(shown()).toEqual(["", "X"]);
  expect(form.pick("land", "N") && shown()).toEqual(["N1", "N1,X"]);
  expect(form.pick("land", "S").next().record).toEqual({ land: "S", town: "", sights: "X" });
});
