import { expect, test } from "vitest";
import { pictureOf } from "../../../src/engine/fields.ts";
import { Workspace } from "../../../src/common/files/workspace.ts";
import { outlineOf } from "../../../src/spec/describe/outline.ts";
import { applyChanges } from "../../../src/spec/editing/apply-changes.ts";
import { SpecFile } from "../../../src/spec/editing/spec-file.ts";
import { valuesFromLines } from "../../../src/spec/editing/written.ts";
import { inLanguage } from "../../../src/spec/languages/in-language.ts";
import { CLINIC } from "../../support/languages.ts";
import { specOf } from "../../support/specs.ts";
import { workspace } from "../../support/workspace.ts";

const edited = (text, ...changes) => applyChanges(specOf(text), changes);
const french = (text) => inLanguage(specOf(text), "fr");
const labels = (spec, name) => spec.elements.find(name).validator.choices.map(({ code, label }) => `${code} ${label}`);
const set = (name, key, value) => ({ op: "set", kind: "element", name, path: [key], value });

test("the texts are listed in the order of the form, with a list at its first use", () => {
  const { texts } = outlineOf(specOf(CLINIC), pictureOf);
  expect(texts.map(({ name }) => name).join()).toBe(
    "the spec,section person,name,smokes,town,list towns,section child,age,field age",
  );
  expect(texts[3].texts[1]).toEqual({ key: "values", code: "y", own: "Yes", translations: ["Oui", "نعم"] });
});

test("every text can be translated into a new language, and removing that leaves what was there", () => {
  const start = CLINIC.replace("markup: true", "language: en\nmarkup: true");
  const added = edited(start, { op: "set-language", language: "es" });
  const changes = outlineOf(specOf(added), pictureOf).texts.flatMap(({ path, texts }) =>
    texts.map(({ key, code, row, own }) => ({
      op: "translate",
      language: "es",
      path,
      key,
      code: row?.toString() ?? code,
      value: `¡${own}, sí!`,
    })),
  );
  const translated = edited(added, ...changes);
  const spanish = inLanguage(specOf(translated), "es");
  expect(spanish.title).toBe("¡Clinic visit, sí!");
  expect(labels(spanish, "town")).toEqual(["n ¡North town, sí!", "s ¡South town, sí!"]);
  expect(labels(spanish, "smokes")).toEqual(["y ¡Yes, sí!", "n ¡No, sí!"]);
  const { texts } = outlineOf(specOf(translated), pictureOf);
  expect(texts.flatMap((item) => item.texts).filter(({ translations }) => !translations[2])).toEqual([]);
  expect(edited(translated, { op: "remove-language", language: "es" })).toBe(start);
});

test("removing a language takes its texts and its column, unless an expression reads that", () => {
  const remove = { op: "remove-language", language: "fr" };
  expect(edited(CLINIC, remove)).not.toMatch(/\bfr\b|french|Ville/);
  const reading = `${CLINIC}          - note: Hello\n            when: \${town} != 'french'\n`;
  expect(edited(reading, remove)).toContain("[name, label, french]");
  const alone = specOf(edited(CLINIC, remove, { ...remove, language: "ar" }));
  expect([alone.language, alone.languages.length]).toEqual(["en", 1]);
});

test("a language is named, and a new tag takes its translations along", () => {
  const text = edited(CLINIC, { op: "set-language", language: "fr", to: "fr-CA", name: "Québécois" });
  expect(specOf(text).languages.map(({ tag, name }) => `${tag} ${name}`)).toEqual([
    "en English",
    "fr-CA Québécois",
    "ar العربية",
  ]);
  expect(labels(inLanguage(specOf(text), "fr-CA"), "town")[0]).toBe("n Ville du nord");
  expect(specOf(edited(CLINIC, { op: "set-language", language: "en", to: "de" })).languages[0].name).toBe("Deutsch");
});

test.each([
  [{ op: "set-language", language: "old norse" }, "is not a language tag"],
  [{ op: "set-language", language: "fr", to: "AR" }, "already has the language"],
  [{ op: "remove-language", language: "en" }, "is written in"],
  [{ op: "translate", language: "de", path: [], key: "title", value: "x" }, 'no language "de"'],
  [{ op: "translate", language: "fr", path: ["elements", "x"], key: "prompt", value: "x" }, "no prompt to translate"],
  [{ op: "translate", language: "fr", path: ["lists", "towns"], key: "label", code: "9", value: "x" }, "no such row"],
])("%j is refused", (change, why) => expect(() => edited(CLINIC, change)).toThrow(why));

test("a column that two languages share is copied before one of them changes", () => {
  const shared = CLINIC.replace("{ fr: { label: french } }", "{ fr: { label: french }, ar: { label: french } }");
  const change = { op: "translate", language: "ar", path: ["lists", "towns"], key: "label", code: "1", value: "جنوب" };
  const spec = specOf(edited(shared, change));
  expect(labels(inLanguage(spec, "ar"), "town")).toEqual(["n Ville du nord", "s جنوب"]);
  expect(labels(inLanguage(spec, "fr"), "town")).toEqual(["n Ville du nord", "s South town"]);
});

test.each([
  ["a new code", ["1 = Yes", "n = No"], ["1 Oui", "n Non"]],
  ["swapped codes", ["n = Yes", "y = No"], ["n Oui", "y Non"]],
  ["a new label", ["y = Daily", "n = No"], ["y Oui", "n Non"]],
  ["another value in its place", ["m = Maybe", "n = No"], ["m Maybe", "n Non"]],
  ["a removed value", ["n = No"], ["n Non"]],
])("the translations of values follow %s", (_, lines, expected) => {
  const text = edited(CLINIC, set("smokes", "values", valuesFromLines(lines)));
  expect(labels(french(text), "smokes")).toEqual(expected);
  expect(text.includes("Oui")).toBe(expected.join().includes("Oui"));
});

test("a text that is removed takes its translations, and one that is reworded keeps them", () => {
  expect(edited(CLINIC, set("town", "prompt"))).toContain("town: { choices: towns }");
  expect(french(edited(CLINIC, set("town", "prompt", "Where?"))).elements.find("town").prompt).toBe("Quelle ville ?");
});

test("a new name is followed into translated texts, topics and the labels of lists", () => {
  const start = CLINIC.replace("Ville du nord", '"Ville de ${name}"')
    .replace("{ title: Visite à la clinique }", '{ topics: { WHO: "Pour ${name}" } }')
    .concat("topics: { WHO: Who }\n");
  const text = edited(
    start,
    { op: "rename", kind: "element", name: "name", to: "who" },
    { op: "rename", kind: "topic", name: "WHO", to: "PERSON" },
  );
  expect(text).not.toContain("${name}");
  expect(french(text).elements.find("smokes").prompt).toBe("${who} fume ?");
  expect(french(text).topics.find("PERSON").text).toBe("Pour ${who}");
});

test("the console keeps translations, and drops that of a value which goes", () => {
  const w = workspace();
  const file = w.write("specs/clinic.yaml", CLINIC);
  w.casts(
    ["design", file, "--user", "DH"],
    ["MODIFY/EDIT/smokes", "VAL", "1 = Yes", "", "", "MODIFY/EHDR/name", "NAM", "who", "", "END"],
  );
  const spec = french(w.read(file));
  expect([spec.elements.find("smokes").prompt, ...labels(spec, "smokes")]).toEqual(["${who} fume ?", "1 Oui"]);
});

test("an element is offered the controls that suit it, and loses one that no longer does", () => {
  const w = workspace();
  const file = new SpecFile(new Workspace(w.dir), w.file("specs/water-survey.yaml"));
  const base = file.current();
  const offered = Object.fromEntries(outlineOf(base.draft, pictureOf).elements.map((own) => [own.name, own.controls]));
  expect(offered.litres).toEqual(["box", "slider"]);
  expect(offered.born).toEqual(["box", "date-parts", "picker"]);
  expect(offered.source).toEqual(["radios", "box", "dropdown", "search", "scale", "matrix"]);

  const unbounded = file.changed(base, [{ op: "set", kind: "element", name: "litres", path: ["range", "max"] }]);
  expect(unbounded.spec.elements.find("litres")).toMatchObject({ control: undefined, step: undefined });
  expect(file.changed(base, [set("source", "multiple", "true")]).spec.elements.find("source").control).toBeUndefined();
  const halfTyped = file.changed(base, [
    { op: "set", kind: "element", name: "litres", path: ["range", "max"], value: "x" },
  ]);
  expect(halfTyped.text).toContain("control: slider");
  expect(file.changed(base, [set("litres", "control", "ranking")]).problems).toMatchObject([{ code: "bad-control" }]);
});
