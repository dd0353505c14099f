import { expect, test } from "vitest";
import { present } from "../../src/engine/views/present.ts";
import { formHint } from "../../src/spec/wording/form-messages.ts";
import { scenario } from "../support/scenario.ts";
import { specOf } from "../support/specs.ts";

const oneField = (element, header = "", field = "A") =>
  specOf(`casts: 1\n${header}\nelements: { A: ${element} }\ntransactions: { T: { fields: [${field}] } }`);
const fill = (answers) => ({
  answers: Object.entries(answers).map(([element, text]) => ({ element, text })),
  store: true,
});
const refusalIn = (spec, mode, text) => scenario(spec, mode, "T", [fill({ A: text })]).ofType("answer-refused")[0];
const shown = ({ message, advice }) => [message, advice].filter(Boolean).join(" | ");

const RANGE = "type: integer, range: { min: 1, max: 5 }";

test.each([
  ["{ values: { yes: Yes, no: No } }", "", "Select yes or no."],
  ["{ values: { y: Yes, n: No, d: Unsure } }", "", "Select an option."],
  ["{ values: [a, b, c, d, e, f] }", "x", "Select an option from the list."],
  ["{ values: [a, b], multiple: true }", "", "Select at least one option."],
  ["{ values: [OK], multiple: true }", "", "Tick the box to continue."],
  ["{ values: [a, b], multiple: true, ranked: true }", "", "Select the options in order, starting with the first."],
  [`{ ${RANGE}, control: slider }`, "", "Move the slider to give your answer."],
  [`{ ${RANGE}, control: scale }`, "", "Select a number from 1 to 5."],
  ["{ type: text, required: true, control: stand-in }", "", "Mark this as done."],
  ["{ date: DD/MM/YYYY, control: date-parts }", "", "Enter a day, a month and a year."],
  ["{ date: DD/MM/YYYY, control: date-parts }", "01//2020", "Enter a day, a month and a year."],
  ["{ date: DD/MM/YYYY, control: date-parts }", "31/04/2020", "Enter a day from 1 to 30."],
  ["{ date: DD/MM/YYYY, control: date-parts }", "01/13/2020", "Enter a month from 1 to 12."],
  ["{ date: DD/MM/YYYY, control: date-parts }", "01/12/202", "Enter a year of 4 digits, like 2024."],
  ["{ date: MM/YYYY, control: picker }", "", "Enter a month and a year."],
  ["{ date: DD/MM/YYYY, control: picker }", "", "Select a date."],
  ["{ type: time, control: picker }", "", "Select a time."],
  ["{ type: text, required: true }", "", "Enter an answer."],
  ["{ format: 9999 }", "12x4", "Enter 4 digits."],
  ["{ format: A(9) }", "R2", "Use only letters and spaces."],
  [`{ ${RANGE}, error: Count each room once. }`, "9", "Count each room once. | Enter a number from 1 to 5."],
  [`{ ${RANGE}, error: A home has 1 to 5 rooms. }`, "9", "A home has 1 to 5 rooms."],
  [`{ ${RANGE}, error: Count each room once. }`, "", "Enter a whole number. | Count each room once."],
  ["{ pattern: 'K.', error: It starts with K. }", "x", "It starts with K."],
])("%s refuses %j with a message that fits its control, and the same code as a screen", (element, text, expected) => {
  // A rule sends the answer the other way through the engine.
  for (const field of ["A", "{ element: A, check: '1 = 1' }"]) {
    const spec = oneField(element, "", field);
    const [onScreen, inForm] = [refusalIn(spec, "block", text), refusalIn(spec, "form", text)];
    expect([shown(inForm), inForm.code]).toEqual([expected, onScreen.code]);
  }
});

test("yes and no are known in the form's language, and a spec's own or classic wording stays", () => {
  const message = (header) => refusalIn(oneField("{ values: { 1: Oui, 0: Non } }", header), "form", "").message;
  expect(["language: fr", "wording: { required: Answer! }", "messages: classic"].map(message)).toEqual([
    "Sélectionnez oui ou non.",
    "Answer!",
    "DATA MUST BE ENTERED",
  ]);
});

test("a check with no message shows the element's error, or else says that it is not allowed", () => {
  const message = (element) =>
    shown(refusalIn(oneField(element, "", "{ element: A, check: '${A} > 1' }"), "form", "0"));
  expect(message("{ type: integer }")).toBe("This answer is not allowed. Check it and try again.");
  expect(message("{ type: integer, error: Give 2 or more. }")).toBe("Give 2 or more.");
});

test.each([
  ["{ type: text }", undefined],
  ["{ type: integer }", undefined],
  ["{ values: [a, b] }", undefined],
  ["{ date: DD/MM/YYYY, control: date-parts }", undefined],
  ["{ date: DD/MM/YYYY }", "For example, 27/03/2024"],
  ["{ type: time }", "For example, 14:30"],
  ["{ format: AA-99 }", "Enter an answer shaped like AB-12."],
])("the hint of %s is %s", (element, hint) => {
  const spec = oneField(element);
  expect(formHint(spec, spec.elements.find("A"))).toBe(hint);
});

const HOUSES = `casts: 1
title: Houses
elements:
  v_id: { prompt: House number, format: 99 }
  v_fuel: { prompt: Which fuels does this household use for its cooking?, values: { c_w: Wood, c_g: Gas }, multiple: true }
  v_rooms: { prompt: Rooms, type: integer, softRange: { max: 8 } }
  v_why: { prompt: Why so many?, type: text }
  v_twice: { format: Z9 }
  v_beds: { prompt: Beds, type: integer }
transactions:
  t_house:
    title: A house
    key: v_id
    confirm: true
    fields:
      - v_id
      - v_fuel
      - v_rooms
      - { element: v_why, when: "\${v_rooms} > 20" }
      - { element: v_twice, compute: "\${v_rooms} * 2" }
      - { element: v_beds, compute: "\${v_rooms} + 1" }
  t_visit: { fields: [{ element: v_id, lookup: t_house }] }`;

test("nothing that a form says holds a name or a code, though a screen of the same spec has gone first", () => {
  const spec = specOf(HOUSES);
  const house = { v_id: "01", v_fuel: "c_g,c_w", v_rooms: "9", v_why: "" };
  const inputs = [
    ...["?", "t_house", { help: "v_fuel", full: true }, fill({ ...house, v_fuel: "", v_rooms: "70" })],
    ...[fill({ ...house, v_why: "x" }), fill(house), "?", "y", fill({ v_id: "01" }), "@"],
    ...["t_visit", fill({ v_id: "02" }), fill({ v_id: "01" }), "@"],
    ...["VIEW t_house", "01", "@", "SEARCH t_house", "wood", "@", "DELETE t_house", "01"],
  ];
  const linesIn = (mode) => {
    const { dialogue, events } = scenario(spec, mode, undefined, inputs);
    const { lines } = present(dialogue, events);
    return lines.flatMap(({ kind, text }) => (kind === "input" || kind === "refused" ? [] : [text])).join("\n");
  };
  expect(linesIn("block")).toMatch(/v_twice.*c_w.*t_house/s);
  const said = linesIn("form");
  expect(said).not.toMatch(/\b[vtc]_\w|Y\/N/);
  for (const text of [
    "Select at least one option.",
    "This gives a result that is not allowed.",
    "If it is right, leave it as it is and continue.",
    "An answer that no longer applies was left out.",
    "There is already a record for 01.",
    "There is no record for 02.",
    "It cannot be deleted while it is used by 1 record.",
    "Beds: 10",
    "A house",
  ])
    expect(said).toContain(text);
  expect(said).toMatch(/for its cooking\?\W+Wood, Gas/);
});
