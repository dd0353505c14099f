import { expect, test } from "vitest";
import { analyzeStudy } from "../../src/analysis/analysis.ts";
import { MetricsCache } from "../../src/analysis/selection.ts";
import { analysisReport } from "../../src/analysis/usability-report/report.ts";
import { renderText } from "../../src/common/report/render-text.ts";
import { atOnce } from "../../src/common/steps.ts";
import { startPart } from "../../src/study/assignment.ts";
import { builtStudy, clinicFiles, scratchLog } from "../support/study.ts";

const shown = (study, variant = "A", setting = {}) =>
  startPart(scratchLog(), study, { user: "P1", order: [variant], variant, ...setting }).view.study.document;

const SURVEY = `
casts: 1
title: Survey
elements:
  ill: { prompt: "Were you ill at any time in the last twelve months or so?", values: { 1: Yes, 0: No } }
  signs: { prompt: Signs, values: { a: "Fever, high", b: Cough, c: Rash }, multiple: true }
  best: { prompt: Rank them, values: { a: Tea, b: Milk }, multiple: true, ranked: true }
  doctor: { prompt: Which doctor?, length: 10 }
  born: { prompt: Born, date: DD/MM/YYYY, control: date-parts }
  seen: { prompt: Seen, date: DD/MM/YYYY, control: picker }
  left: { prompt: Left, date: DD/MM/YYYY }
  pain: { prompt: Pain, type: integer, range: { min: 0, max: 100 }, control: box, step: 5 }
  photo: { prompt: Photo, type: text, control: stand-in }
transactions:
  T:
    fields: [ill, signs, best, { element: doctor, when: "\${ill} = 0" }, born, seen, left, pain, photo]
`;
const ROWS = `REF,ill,signs,best,doctor,born,seen,left,pain,photo
X1,1,"a,c","b,a",GP,1990-02-01,2026-04-03,2026-04-05,35,given`;

const survey = ({ mode = "form", task = "source: rows.csv", rows = ROWS } = {}) =>
  builtStudy({
    "s.study.yaml": `casts-study: 1
variants: { A: { spec: a.yaml, mode: ${mode} }, B: { spec: b.yaml, mode: ${mode} } }
tasks: [{ transaction: T, ${task} }]`,
    "a.yaml": SURVEY,
    "b.yaml": SURVEY.replace("control: box", "control: slider"),
    "rows.csv": rows,
  });

test("beside a form it has the questions, the labels and only what applies", () => {
  const { slip, elements } = shown(survey().study);
  expect(slip).toEqual([
    ["REF", "X1"],
    ["Were you ill at any time in the last twelve months or so?", "Yes"],
    ["Signs", "Fever, high\nRash"],
    ["Rank them", "1. Milk\n2. Tea"],
    ["Born", "01 / 02 / 1990"],
    ["Seen", "April 3, 2026"],
    ["Left", "05/04/2026"],
    ["Pain", "35"],
    ["Photo", "✓ Mark as done"],
  ]);
  expect(elements).toEqual(["", "ill", "signs", "best", "born", "seen", "left", "pain", "photo"]);
});

test.each(["prompt", "screen", "block", "direct", "form"])("typed in %s mode, it has the codes too", (mode) => {
  const device = mode === "form" ? "terminal" : "computer";
  const values = shown(survey({ mode }).study, "A", { device }).slip.map(([, value]) => value);
  expect(values.slice(1, 6)).toEqual([
    "1 (Yes)",
    "a,c (Fever, high; Rash)",
    "b,a (Milk; Tea)",
    "01/02/1990",
    "03/04/2026",
  ]);
});

test("where a field is shown only by its name, the document gives that too", () => {
  const headings = (mode) => shown(survey({ mode }).study).slip.map(([heading]) => heading.slice(-9));
  expect([headings("screen").slice(1, 4), headings("direct").slice(1, 4)]).toEqual([
    ["so? (ill)", "Signs", "Rank them"],
    ["so? (ill)", "Signs", "em (best)"],
  ]);
});

test("it is in the participant's language, with answers filled in and rows named", () => {
  const { slip, elements } = shown(builtStudy(clinicFiles()).study, "A", { language: "fr" });
  expect(slip).toEqual([
    ["Quel est votre nom ?", "AB"],
    ["AB fume ?", "Oui"],
    ["Quelle ville ?", "Ville du nord"],
    ["Enfant 1: Quel âge ?", "7"],
    ["Enfant 2: Quel âge ?", "9"],
  ]);
  expect(elements.slice(-2)).toEqual(["age(1)", "age(2)"]);
});

test("one that was stored without its cells' names is shown as its first participants saw it", () => {
  const { study } = survey();
  const [first] = study.variants;
  const documents = first.documents.map((document) => ({ ...document, names: undefined }));
  expect(shown({ ...study, variants: [{ ...first, documents }] }).slip).toEqual(documents[0].slip);
});

test("two controls get the same documents, which both can give, and the report says what differs", () => {
  const { study } = survey({ task: "generate: 12" });
  const [a, b] = study.variants.map(({ documents }) => documents);
  expect(a).toEqual(b);
  const given = (name) => new Set(a.map(({ expected }) => expected[name]).filter(Boolean));
  expect([given("pain").size > 3, [...given("pain")].filter((pain) => pain % 5 !== 0)]).toEqual([true, []]);
  expect([...given("photo")]).toEqual(["given"]);
  expect(shown(study, "A")).toEqual(shown(study, "B"));
  const report = analysisReport(atOnce(analyzeStudy(new MetricsCache(undefined), study, {})), "");
  expect(report.data.differences).toEqual([{ variant: "B", of: "pain", change: "control box became slider" }]);
  expect(renderText(report)).toMatch(/What differs[^]*B +pain +control box became slider/);
});

test("a value that a control cannot give is reported", () => {
  expect(survey({ rows: ROWS.replace(",35,", ",37,") }).problems).toMatchObject([
    {
      line: 2,
      message: 'pain cannot be "37" in variant B, whose slider does not offer it.',
      fix: 'The nearest that it offers is "35".',
    },
  ]);
});

test("questions with the same words are told apart, and a date's parts run as their boxes do", () => {
  const { study } = builtStudy({
    "s.study.yaml":
      "casts-study: 1\nvariants: { A: { spec: a.yaml, mode: form } }\ntasks: [{ transaction: T, source: r.csv }]",
    "a.yaml": `casts: 1
language: he
elements:
  a: { prompt: Days, hint: Rice, length: 1 }
  b: { prompt: Days, hint: Beans, length: 1 }
  c: { prompt: Other, hint: Say which, length: 1 }
  d: { prompt: Other, hint: Say which, length: 1 }
  e: { prompt: Born, date: DD/MM/YYYY, control: date-parts }
transactions:
  T: { fields: [a, b, { section: x, heading: Food, fields: [c] }, { section: y, heading: Fuel, fields: [d] }, e] }`,
    "r.csv": "a,b,c,d,e\n1,2,3,4,2026-04-03",
  });
  expect(shown(study).slip.map((line) => line.join(" "))).toEqual([
    ...["Days (Rice) 1", "Days (Beans) 2", "Food: Other 3", "Fuel: Other 4", "Born \u200f03 / 04 / 2026"],
  ]);
});
