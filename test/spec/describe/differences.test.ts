import { expect, test } from "vitest";
import { differences } from "../../../src/spec/describe/differences.ts";
import { designReport } from "../../../src/analysis/design-reports/design-reports.ts";
import { CLINIC } from "../../support/languages.ts";
import { ORDERS, specOf } from "../../support/specs.ts";

test.each([
  ["max: 500", "max: 999", ["QTY: range 1–500 became 1–999"]],
  ["format: 9(4),", "format: 9(4), checkDigit: luhn,", ["PART: check digit luhn added"]],
  ["Which part?", "Part?", ['PART: prompt "Which part?" became "Part?"']],
  ["secret: true, ", "", ["PIN: no longer secret"]],
  [/PART\b/g, "ITEM", ["ITEM: renamed from PART"]],
  ["[PART, PIN]", "[PART]", ["SIGN IN: length 12 became 4", "SIGN IN: field PIN removed"]],
  [
    "[PART, PIN]",
    "[PIN, PART]",
    [
      "SIGN IN: now asks in the order PIN and PART",
      "SIGN IN: field PIN: start 5 became 1",
      "SIGN IN: field PART: start 1 became 9",
    ],
  ],
  ["topics:", "wording: { range: No. }\ntopics:\n  NEW: x", ["NEW: topic added", 'range: text "No." added']],
  ["title: Orders", "title:   Orders # only a comment", []],
])("%s becoming %j is told in a designer's terms", (before, after, told) => {
  const found = differences(specOf(ORDERS), specOf(ORDERS.replace(before, after)));
  expect(found.map(({ name, change }) => `${name}: ${change}`)).toEqual(told);
});

test.each([
  ["Quel âge ?", "Âge ?", ['age: prompt in fr "Quel âge ?" became "Âge ?"']],
  ["y: Oui, ", "", ['smokes: value y in fr "Oui" removed']],
  ['South town, ""', "South town, Sud", ['list towns: value s in fr "Sud" added']],
  ["heading: Enfant", "heading: Petit", ['section child: heading in fr "Enfant" became "Petit"']],
  ["fr: { title:", "fr: { wording: { or: ou bien }, title:", ['Spec: wording or in fr "ou bien" added']],
  ["[en, fr, ar]", "[en, fr]", ["Spec: language ar (العربية) removed"]],
  ["[en, fr, ar]", "[en, ar, fr]", []],
  ["your **name**", "your _name_", ['name: prompt "What is your **name**?" became "What is your _name_?"']],
  ["markup: true\n", "", ["Spec: no longer with markup"]],
  ["choices: towns,", "choices: towns, control: dropdown,", ["town: control dropdown added"]],
  [
    "heading: About you",
    "heading: About you\n        together: false",
    ['visit: section person "About you" became "About you", split into pages'],
  ],
])("in a translated form, %j becoming %j is told", (before, after, told) => {
  const found = differences(specOf(CLINIC), specOf(CLINIC.replace(before, after)));
  expect(found.map(({ name, change }) => `${name}: ${change}`)).toEqual(told);
});

test("the dictionaries give a form's languages, translations and controls", () => {
  const spec = specOf(CLINIC.replace("values: { y: Yes, n: No }", "values: { y: Yes, n: No }\n    control: dropdown"));
  const elements = designReport(spec, "elements", {});
  expect(elements.facts).toContainEqual(["Languages", "en (English), fr (Français), ar (العربية)"]);
  expect(elements.sections.find(({ heading }) => heading === "age").facts).toContainEqual(["Translated into", "fr"]);
  expect(elements.data.elements.find(({ name }) => name === "smokes")).toMatchObject({
    control: "dropdown",
    translations: { fr: { prompt: "${name} fume ?", "value y": "Oui" } },
  });
  const [{ facts, body }] = designReport(spec, "transactions", {}).sections;
  expect(facts).toContainEqual(["Section child, heading in fr", "Enfant"]);
  expect(body.rows[1][3]).toMatch(/Values in fr: y \(Oui\), n \(Non\)[^]*Control: dropdown/);
});
