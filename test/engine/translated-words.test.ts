import { expect, test } from "vitest";
import { present } from "../../src/engine/views/present.ts";
import { inLanguage } from "../../src/spec/languages/in-language.ts";
import { controlWord, CONTROL_WORDS } from "../../src/spec/wording/control-words.ts";
import { controlWording, say } from "../../src/spec/wording/say.ts";
import { scenario } from "../support/scenario.ts";
import { check, specOf } from "../support/specs.ts";

const oneField = (header, element, more = "") =>
  specOf(`casts: 1\n${header}\nelements: { A: ${element} }\ntransactions: { T: { fields: [A], ${more} } }`);
const refusal = (header, element, answer) =>
  scenario(oneField(header, element), "prompt", "T", [answer]).ofType("answer-refused")[0].message;

test.each([
  [
    "fr",
    "{ date: DD/MM/YYYY }",
    "",
    "Une réponse est obligatoire. Saisissez une date au format JJ/MM/AAAA, par exemple 27/03/2024.",
  ],
  [
    "fr",
    "{ date: YYYY-MM-DD, range: { max: today } }",
    "2999-01-01",
    "Saisissez une date égale ou antérieure à aujourd’hui.",
  ],
  [
    "es",
    "{ type: integer, range: [{ min: 1, max: 5 }, { min: 9 }] }",
    "7",
    "Escriba un número entre 1 y 5 o mayor o igual que 9.",
  ],
  ["pt", "{ values: [a, b, c], multiple: true }", "x", "Digite uma ou mais destas opções: a, b ou c."],
  ["ar", "{ format: 99 }", "x", "لا يُقبل هنا إلا رقم. أدخل رقمين."],
  ["ar", "{ values: [a, b, c] }", "x", "أدخل a، b أو c."],
])("language: %s alone words the refusals of %s", (language, element, answer, expected) => {
  expect(refusal(`language: ${language}`, element, answer)).toBe(expected);
});

test("a spec's own words come before the shipped ones, and the classic texts stay", () => {
  const several = "{ values: [a, b], multiple: true }";
  expect(refusal("language: fr\nwording: { values: 'Cochez {values}.' }", several, "x")).toBe("Cochez a ou b.");
  expect(refusal("language: fr\nwording: { enter: 'Tapez {what}.' }", "{ type: time }", "x")).toMatch(
    /^Tapez une heure/,
  );
  expect(refusal("language: nb\nwording: { or: eller }", several, "x")).toBe("Enter one or more of a or b.");
  expect(refusal("language: fr\nmessages: classic", "{ format: 99 }", "x")).toBe("DATA MUST BE NUMERIC");
});

test("a language has its own words, then the shipped ones, then those of the spec's language, then English", () => {
  const spec = oneField(
    `languages: [fr, fr-CA, en, es, ja]
wording: { submit: Valider, range: Hors limites. }
translations: { ja: { wording: { next: 次へ } }, es: { wording: { next: Sigue } } }`,
    "{}",
  );
  const words = (tag) =>
    ["next", "submit", "back"].map((code) => controlWord(controlWording(inLanguage(spec, tag)), code));
  expect(["fr", "fr-CA", "en", "es", "ja"].map(words)).toEqual([
    ["Suivant", "Valider", "Retour"],
    ["Suivant", "Valider", "Retour"],
    ["Next", "Submit", "Back"],
    ["Sigue", "Enviar", "Atrás"],
    ["次へ", "Valider", "Retour"],
  ]);
  expect(inLanguage(spec, "es").wording.range).toBeUndefined();
  // Japanese has no singular, but the French that it falls back on has.
  expect(say(inLanguage(spec, "ja"), "count-of", { count: 1, table: "T" })).toBe("1 fiche T");
});

test("a spec's plurals follow the rules of its language", () => {
  const spec = oneField(
    'language: pl\nwording: { count-of: "{count, plural, =0 {nic} one {# wpis} few {# wpisy} other {# wpisów}}" }',
    "{}",
  );
  expect([0, 1, 22, 25].map((count) => say(spec, "count-of", { count }))).toEqual([
    "nic",
    "1 wpis",
    "22 wpisy",
    "25 wpisów",
  ]);
});

test.each([
  ['wording: { count-of: "{count, plural, one {#}}" }', "bad-plural", '"other"'],
  ['wording: { count-of: "{count, plural, single {#} other {#}}" }', "bad-plural", '"single"'],
  ['wording: { count-of: "{count, plural, other {#}" }', "bad-plural", "cannot be read"],
  ['wording: { count-of: "{count, plural, other {{rows}}}" }', "unknown-placeholder", "{rows}"],
  ['languages: [en, fr]\ntranslations: { fr: { wording: { next: "{page}" } } }', "unknown-placeholder", "{page}"],
])("%s is an error", (yaml, code, message) => {
  expect(check(`casts: 1\n${yaml}`).problems).toMatchObject([{ code, message: expect.stringContaining(message) }]);
});

test("a client is sent the buttons and hints of its language, and nothing else", () => {
  const { dialogue, events } = scenario(oneField("language: ar", "{}"), "form", "T");
  expect(Object.keys(present(dialogue, events).words).sort()).toEqual(Object.keys(CONTROL_WORDS).sort());
});

test.each([
  ["fr", "Oui/Non", ["o", "oui"], ["non"]],
  ["es", "Sí/No", ["s", "si", "SÍ"], []],
  ["pt", "Sim/Não", ["sim"], ["nao", "não"]],
  ["ar", "نعم/لا", ["نعم", "ن"], ["لا"]],
])("in %s, its own yes and no work, and so do Y, N and END", (language, shown, yeses, noes) => {
  const header = `casts: 1\nlanguage: ${language}\nelements: { A: { format: 9 } }\ntransactions:\n  T:`;
  const confirmed = specOf(`${header} { fields: [A], confirm: true }`);
  const rows = specOf(`${header} { fields: [{ section: s, heading: "Who?", repeats: true, fields: [A] }] }`);
  expect(scenario(confirmed, "prompt", "T", ["1"]).dialogue.progress.prompt.text).toContain(shown);
  for (const yes of [...yeses, "Y", "yes"])
    for (const no of [...noes, "n", "No"]) {
      const run = scenario(confirmed, "prompt", "T", ["1", yes, "2", no, "@", "END"]);
      expect([run.records(), run.dialogue.progress.ended]).toEqual([["1"], true]);
      const [{ values }] = scenario(rows, "prompt", "T", [yes, "7", no]).ofType("record-stored");
      expect(values).toMatchObject({ "A(1)": "7" });
    }
});

test("the built-in topics are translated", () => {
  const [{ text }] = scenario(oneField("language: es", "{}"), "prompt", "T", ["?/commands"]).ofType("helped");
  expect(text).toContain("ayuda sobre esta pregunta");
});

test.each([
  [
    "{ type: integer, range: { min: 0, max: 100 }, control: slider, sliderLabels: [None, Worst] }",
    "From 0 (None) to 100 (Worst)",
  ],
  [
    "{ type: integer, range: { min: 1, max: 5 }, control: scale, sliderLabels: [Low, Fair, High] }",
    "From 1 to 5 (Low – Fair – High)",
  ],
  ["{ values: { a: Rice, b: Maize }, control: matrix }", "a (Rice) or b (Maize)"],
  [
    "{ values: [a, b], multiple: true, ranked: true, control: ranking }",
    "one or more of a or b\nList them in order, starting with the first.",
  ],
  ["{ type: text, control: stand-in }", "Nothing is collected here in this trial. Enter given to mark it as done."],
])("a terminal asks for %s in its own way", (element, aid) => {
  expect(scenario(oneField("", element), "prompt", "T").dialogue.progress.prompt.text).toBe(`A\n${aid}`);
});
