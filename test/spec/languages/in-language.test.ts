import { expect, test } from "vitest";
import { Dialogue } from "../../../src/engine/dialogue.ts";
import { inLanguage } from "../../../src/spec/languages/in-language.ts";
import { isRightToLeft } from "../../../src/spec/languages/languages.ts";
import { CLINIC } from "../../support/languages.ts";
import { check, specOf } from "../../support/specs.ts";

const spec = specOf(CLINIC);
const labelsOf = (own, name) => own.elements.find(name).validator.choices.map(({ label }) => label);

test("each language has its own texts, and the first one's where it lacks any", () => {
  const [french, arabic] = [inLanguage(spec, "FR-ca"), inLanguage(spec, "ar")];
  expect(spec.languages.map(({ name }) => name)).toEqual(["English", "Français", "العربية"]);
  expect([french.title, french.elements.find("name").prompt]).toEqual(["Visite à la clinique", "Quel est votre nom ?"]);
  expect(labelsOf(french, "smokes")).toEqual(["Oui", "Non"]);
  expect(labelsOf(french, "town")).toEqual(["Ville du nord", "South town"]);
  expect(arabic.elements.find("town").prompt).toBe("Which town?");
  expect(inLanguage(french, "en")).toBe(spec);
  expect(inLanguage(french, "ar")).toBe(arabic);
  expect(() => inLanguage(spec, "de")).toThrow('not in the language "de"; it has en (English), fr (Français) and ar');
});

test("a record goes on in another language, rows and all, and resumes in it", () => {
  const dialogue = new Dialogue(spec, "prompt");
  const events = [...dialogue.start("visit", "2026-01-05")];
  const enter = (...lines) => events.push(...lines.flatMap((text) => dialogue.take({ text })));
  enter("Ada", "?/language fr");
  expect(dialogue.progress.prompt.text).toBe("Ada fume ?");
  enter("n", "s", "y", "30");
  expect(events.findLast(({ type }) => type === "answer-refused").message).toBe("Un enfant a moins de 18 ans.");
  expect(new Dialogue(spec, "prompt", events).spec.language).toBe("fr");
  events.push(...dialogue.take({ language: "en" }));
  enter("7", "n");
  expect(events.filter((event) => "language" in event).map(({ language }) => language)).toEqual(["en", "fr", "en"]);
  expect(events.find(({ type }) => type === "record-stored").values).toMatchObject({ child: "1", "age(1)": "7" });
  expect(events.some(({ type }) => type === "helped")).toBe(false);
});

test("a translation that names no field, or no column, is an error at its own line", () => {
  const faulty = CLINIC.replace("${name} fume", "${nom} fume").replace("label: french", "label: francais");
  const lines = faulty.split("\n");
  expect(check(faulty).problems.map(({ line }) => lines[line - 1])).toEqual([
    expect.stringContaining("francais"),
    expect.stringContaining("${nom}"),
  ]);
});

test("the direction follows the language's script", () => {
  expect(["ar", "fa-AF", "he", "ur", "ps", "ckb", "ha-Arab"].filter((tag) => !isRightToLeft(tag))).toEqual([]);
  expect(["en", "ha", "ku", "qaa", "ar-Latn"].filter(isRightToLeft)).toEqual([]);
});
