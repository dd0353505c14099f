import fs from "node:fs";
import { expect, test } from "vitest";
import { buildSpec } from "../../../src/spec/build/build-spec.ts";
import { CLINIC } from "../../support/languages.ts";
import { workspace } from "../../support/workspace.ts";

const QUIET = "ignoreWarnings: [no-prompt, no-help, no-description, unused-element]";
const problems = (yaml, others = {}) =>
  buildSpec("t.yaml", (name) => others[name] ?? `${yaml}\n${QUIET}`, { reviewed: true }).problems;
const messages = (yaml, others) => problems(yaml, others).map(({ message }) => message);
const TWO = "casts: 1\nlanguages: [en, fr]\n";

test("each item gets one warning, at its line, with the languages and keys that it lacks", () => {
  expect(problems(CLINIC).map(({ code, source, message }) => [code, source.trim().slice(0, 16), message])).toEqual([
    [
      "untranslated",
      "towns:",
      "List towns is not translated into fr (1 blank label: s), or into ar (no column of labels).",
    ],
    ["untranslated", "town: { prompt: ", "town is not translated into ar (prompt)."],
    ["untranslated", "age: { prompt: H", "age is not translated into ar (prompt)."],
    ["untranslated", "- section: child", "Section child is not translated into ar (heading)."],
    ["untranslated", "- element: age", "Field age is not translated into ar (message)."],
  ]);
});

test("languages that lack the same are named together, and an empty translation is none", () => {
  expect(
    messages(`casts: 1
languages: [en, fr, es]
elements:
  a: { prompt: A?, hint: H, values: [u, v, w], translations: { fr: { prompt: "", values: { u: U } }, es: { values: { u: U } } } }`),
  ).toEqual(["a is not translated into fr or es (prompt; hint; values: v and w)."]);
});

test("only what a participant sees counts", () => {
  expect(
    messages(`${TWO}markup: true
lists: { idle: { columns: [name, label], rows: [[a, Never offered]] } }
elements:
  n: { prompt: "<b>1.</b>", type: integer, values: { 1: "10", 2: "20 %" } }
  hidden: { prompt: Twice, hint: H, type: integer }
  shown: { prompt: Thrice, hint: H, type: integer }
  spare: { prompt: Unused }
transactions:
  t:
    fields:
      - n
      - { element: hidden, compute: "\${n} * 2", hidden: true }
      - { element: shown, compute: "\${n} * 3" }
      - note: "\${shown}!"`),
  ).toEqual(["shown is not translated into fr (prompt)."]);
});

test("every kind of text is looked at", () => {
  expect(
    messages(`${TWO}title: T
topics: { BINS: Text }
wording: { range: No }
elements: { a: { prompt: "1" } }
transactions:
  t:
    title: Visit
    screen: { text: [{ text: Top, row: 1, col: 1 }] }
    fields: [{ element: a, label: { text: Label } }, { note: Hello }]
    rules: [{ check: "\${a} != 'x'", message: Not x }]
listings: { l: { title: All, from: t, columns: [{ heading: Head, value: a }] } }
menus: { m: { A: { label: Add, do: t } } }`).map((message) => message.replace(" is not translated into fr", "")),
  ).toEqual([
    "The spec (title; topics: BINS; wording: range).",
    "Transaction t (title).",
    "A screen text of t (text).",
    "Field a (label).",
    "A note of t (note).",
    "A rule of t (message).",
    "Listing l (title).",
    "A column of l (heading).",
    "Option A of m (label).",
  ]);
});

test("an included element and a list's file are counted too", () => {
  const found = problems(`${TWO}include: lib.yaml\ntransactions: { t: { fields: [a] } }`, {
    "lib.yaml": `lists: { l: { file: l.csv, translations: { fr: { label: fr } } } }
elements: { a: { prompt: A?, choices: l, translations: { de: { prompt: A? } } } }`,
    "l.csv": "name,label,fr\na,One,Un\nb,Two,\nc,Three, \n",
  });
  expect(found.map(({ file, line, message }) => [file, line, message])).toEqual([
    ["lib.yaml", 1, "List l is not translated into fr (2 blank labels: b and c)."],
    ["lib.yaml", 2, "a is not translated into fr (prompt)."],
  ]);
});

test("a translation that can never be shown is warned of, once for each language", () => {
  const texts = "{ fr: { prompt: P, values: { 1: Un, 3: Trois } }, FR: { prompt: P }, en: { prompt: P } }";
  const found = problems(`${TWO}elements:
  a: { prompt: P, values: [1, 2], translations: ${texts} }
  b: { prompt: "1", translations: { FR: { prompt: P } } }`);
  expect(found.map(({ code, message, fix }) => [code, message, fix])).toEqual([
    ["stray-translation", 'There is no value "3" here, so its translation is never shown.', expect.any(String)],
    ["stray-translation", expect.stringContaining('"languages" does not list FR'), "Write fr, or list it."],
    ["stray-translation", expect.stringContaining("en is the spec's own language"), expect.any(String)],
  ]);
});

test.each([
  ["{name}$ fume ?", ["The prompt of smokes in fr shows {name} as it stands."]],
  ["${name} fume à {age} ans ?", ["The prompt of smokes in fr shows {age} as it stands."]],
  ["Il fume ?", ["The prompt of smokes in fr lacks the ${name} of its original."]],
  ["${NAME} fume {un peu} ?", []],
])("the translation %j is held to what its original fills in", (prompt, expected) => {
  const found = problems(CLINIC.replace("${name} fume ?", () => prompt));
  expect(found.filter(({ code }) => code !== "untranslated").map(({ message }) => message)).toEqual(expected);
});

test("a language needs words of ours, or the spec's", () => {
  expect(problems("casts: 1\nlanguages:\n  - en\n  - pt-BR\n  - sw")).toMatchObject([{ code: "no-wording", line: 5 }]);
  expect(problems("casts: 1\nlanguage: nb")).toMatchObject([{ code: "no-wording", line: 2 }]);
  expect(problems("casts: 1\nlanguages: [en, sw]\ntranslations: { sw: { wording: { or: au } } }")).toEqual([]);
});

test("the warning is switched off for one element", () => {
  expect(messages(`${TWO}elements: { a: { prompt: A, ignoreWarnings: untranslated }, b: { prompt: B } }`)).toEqual([
    "b is not translated into fr (prompt).",
  ]);
});

test("casts check gives each a line, and their fix once", () => {
  const w = workspace();
  const file = w.write("specs/clinic.yaml", `${CLINIC}${QUIET}`);
  const { stdout, status } = w.casts(["check", file]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/\(prompt\)\. \[untranslated\]\nspecs\/clinic.yaml:\d+:3: warning: age is not/);
  expect(stdout.match(/Fix: Add the texts/g)).toHaveLength(1);
  expect(w.casts(["check", file, "--ignore", "untranslated"]).stdout).toContain("no problems");
});

test("the example in three languages is wholly translated", () => {
  const text = fs.readFileSync("specs/water-survey.yaml", "utf8");
  expect(buildSpec("t.yaml", () => text, { reviewed: true }).problems).toEqual([]);
});
