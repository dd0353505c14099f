// What an import and an export make of a form's pages, controls, markup and languages.
import { describe, expect, test } from "vitest";
import { guessLanguage, readLanguageName } from "../../src/convert/draft/language-tags.ts";
import { titleFor } from "../../src/convert/draft/texts.ts";
import { exportSpec } from "../../src/convert/export/export-spec.ts";
import { describeImport } from "../../src/convert/import/summary.ts";
import { present } from "../../src/engine/views/present.ts";
import { controlOf } from "../../src/spec/controls.ts";
import { textItemsIn } from "../../src/spec/describe/translations.ts";
import { inLanguage } from "../../src/spec/languages/in-language.ts";
import { lacks } from "../../src/spec/languages/text-item.ts";
import { isSection } from "../../src/spec/sections.ts";
import { RecordMaker } from "../../src/study/documents/generate-documents.ts";
import { imported, whatIsShown, workbook } from "../support/convert.ts";
import { CLINIC } from "../support/languages.ts";
import { specOf } from "../support/specs.ts";

const table = (rows) => {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return [columns, ...rows.map((row) => columns.map((column) => row[column] || null))];
};

/** Each worksheet is a list of rows, each by its headings. */
async function formOf(survey, { files = {}, language, ...others } = {}) {
  const sheets = Object.entries({ survey, ...others }).map(([name, rows]) => [name, table(rows)]);
  const beside = (name) => (name in files ? Buffer.from(files[name]) : undefined);
  return imported(await workbook(Object.fromEntries(sheets)), "form.xlsx", { beside, language });
}

const listOf = (name, count, more = () => ({})) =>
  Array.from({ length: count }, (_, at) => ({ list_name: name, name: `c${at}`, label: `Choice ${at}`, ...more(at) }));
const elementIn = ({ spec }, tag, name) => inLanguage(spec, tag).elements.find(name);
const labelsOf = ({ validator }) => validator.choices.map(({ label }) => label);
const again = async (spec) => imported((await exportSpec(spec, "xlsform")).content, "again.xlsx");
const sectionsOf = ({ spec }) => spec.transactions.all[0].table.root.items.filter(isSection);

describe("an XLSForm's controls", async () => {
  const CASES = [
    ["select_one few", "", "radios"],
    ["select_one some", "", "radios"],
    ["select_one many", "", "search"],
    ["select_one many", "", "radios", { choice_filter: "part = ${q0}" }],
    ["select_one few", "w2 minimal", "dropdown"],
    ["select_one few", "minimal autocomplete", "search"],
    ["select_one few", "search", "search"],
    ["select_one few", "likert", "scale"],
    ["select_one some", "likert", "radios"],
    ["select_one few", "label", "matrix-heading"],
    ["select_one few", "list-nolabel", "matrix"],
    ["select_one few", "label", "matrix", { required: "yes" }],
    ["select_multiple few", "list", "matrix"],
    ["select_multiple few", "minimal", "checkboxes"],
    ["select_multiple some", "minimal", "search"],
    ["rank few", "minimal", "ranking"],
    ["acknowledge", "", "checkboxes"],
    ["range", "", "slider"],
    ["range", "rating", "scale"],
    ["range", "", "scale", { parameters: "start=1 end=5" }],
    ["range", "", "scale", { parameters: "start=0 end=2 step=0.5" }],
    ["range", "", "slider", { parameters: "start=0 end=10 step=0.1", required: "yes" }],
    ["text", "", "box"],
    ["text", "", "box", { constraint: "string-length(.) <= 200" }],
    ["text", "multiline", "long-text"],
    ["text", "multiline masked", "box"],
    ["integer", "minimal likert", "box"],
    ["date", "", "picker"],
    ["date", "no-calendar", "date-parts"],
    ["date", "month-year", "date-parts"],
    ["date", "year", "box"],
    ["time", "", "picker"],
    ["dateTime", "", "picker"],
    ["image", "signature", "stand-in"],
    ["geopoint", "", "stand-in"],
    ["geoshape", "", "stand-in"],
  ];
  const form = await formOf(
    CASES.map(([type, appearance, , more], at) => ({ type, name: `q${at}`, label: "Q", appearance, ...more })),
    { choices: [...listOf("few", 3), ...listOf("some", 20), ...listOf("many", 150, (at) => ({ part: `c${at % 3}` }))] },
  );

  test.each(CASES.map((own, at) => [...own.slice(0, 3), at]))("%s with '%s' is %s", (_, __, control, at) => {
    expect(controlOf(form.spec.elements.find(`q${at}`))).toBe(control);
  });

  test("are named only where they are not the usual one, and add no words of ours", () => {
    const named = form.spec.elements.all.filter(({ control }) => control);
    expect(named.filter((own) => controlOf({ ...own, control: undefined }) === own.control)).toEqual([]);
    expect(form.spec.elements.all.flatMap(({ hint, error }) => hint ?? error ?? [])).toEqual([]);
    expect(form.spec.markup).toBeUndefined();
  });

  test("let a record be made, and outlast an export", async () => {
    expect(new RecordMaker(form.spec, 1).make(form.spec.transactions.all[0])).toBeDefined();
    expect(whatIsShown((await again(form.spec)).spec)).toEqual(whatIsShown(form.spec));
  });

  test("a slider takes only its steps", async () => {
    const slider = await formOf([{ type: "range", name: "x", label: "X", parameters: "start=0.5 end=9.5 step=0.3" }]);
    expect(slider.spec.elements.find("x").step).toBe("0.3");
    for (const { run } of [slider, await again(slider.spec)]) {
      const entered = run(["0.9", "9.8", "1.1"]);
      expect([entered.refusals().length, entered.ofType("record-stored").length]).toEqual([2, 1]);
    }
  });

  test("one that does not suit its question is dropped and listed", async () => {
    const casts = 'casts: {"control":"slider"}';
    const { spec, omitted } = await formOf([{ type: "text", name: "x", label: "X", casts }]);
    expect([spec.elements.find("x").control, omitted]).toEqual([undefined, ["2: control of x: slider"]]);
  });
});

describe("a choice among earlier answers", async () => {
  const form = await formOf([
    { type: "begin_repeat", name: "people", repeat_count: "3" },
    { type: "text", name: "who", label: "Who?" },
    { type: "end_repeat" },
    { type: "select_one ${who}", name: "head", label: "Head?", required: "yes", choice_filter: "${who} != 'Bo'" },
    { type: "select_one ${who}", name: "cook", label: "Cook?", appearance: "minimal" },
  ]);
  const amongIn = ({ spec }) =>
    ["head", "cook"].map((name) => [
      spec.transactions.all[0].logic.fields.get(name).among.source,
      spec.elements.find(name).control,
    ]);

  test("lists them, each once, and refuses any other", () => {
    const run = form.run(["Al Roe", "Bo", "Al Roe", "Bo", "Al Roe", "Cy", "Bo"]);
    const asked = (name) => run.ofType("prompted").find(({ element }) => element === name).text;
    expect(asked("head")).toMatch(/^Head\?\n.*Al Roe/);
    expect([asked("head").match(/Al Roe|Bo/g), asked("cook").match(/Al Roe|Bo/g)]).toEqual([
      ["Al Roe"],
      ["Al Roe", "Bo"],
    ]);
    expect(run.ofType("answer-refused").map(({ element, code }) => `${element} ${code}`)).toEqual([
      "head values",
      "cook values",
    ]);
    expect(run.ofType("record-stored")[0].values).toMatchObject({ head: "Al Roe", cook: "Bo" });
  });

  test("is radios in a web form, which follow the answers", () => {
    const run = form.run([], undefined, "form");
    const head = () => present(run.dialogue, []).sheet.fields.find(({ element }) => element === "head");
    const offered = () => head().choices.map(({ code }) => code);
    expect([head().control, offered()]).toEqual(["radios", []]);
    run.type("Al");
    expect(offered()).toEqual(["Al"]);
    run.type("Bo", "Cy");
    expect(offered()).toEqual(["Al", "Cy"]);
  });

  test("is answered in a document", () => {
    const made = new RecordMaker(form.spec, 1).make(form.spec.transactions.all[0]);
    expect([...made].flatMap(([name, text]) => (name.startsWith("who") ? text : []))).toContain(made.get("head"));
  });

  test("is refused once the answer that was chosen has changed", () => {
    const refusals = (text) =>
      form
        .run(["Al", "Bo", "Cy", "Al", { answers: [{ element: "who(1)", text }], store: true }], undefined, "form")
        .refusals();
    expect([refusals("Al"), refusals("Di")]).toEqual([[], [expect.arrayContaining(["head", "values"])]]);
  });

  test("comes back from an export as it was", async () => {
    expect(amongIn(form)).toEqual([
      ["/data/people[./who != 'Bo']/who", "radios"],
      ["/data/people/who", "dropdown"],
    ]);
    expect([form.omitted, amongIn(await again(form.spec))]).toEqual([[], amongIn(form)]);
  });

  test("needs XPath, and an element with no choices of its own", () => {
    expect(() => specOf(form.text.replace(/ *syntax: xpath\n/, ""))).toThrow(/"among" is a path in XPath/);
    const listed =
      "elements: { a: { values: [x] } }\ntransactions: { t: { syntax: xpath, fields: [{ element: a, among: . }] } }";
    expect(() => specOf(`casts: 1\ntitle: T\n${listed}`)).toThrow(/a has its choices already/);
  });
});

describe("an XLSForm's pages and texts", () => {
  test("it has a page for each question, but for field-lists and tables", async () => {
    const group = (kind, name, more) => [
      { type: `begin_${kind}`, name, label: "NO_LABEL", ...more },
      { type: "select_one few", name: `in_${name}`, label: "Q" },
      { type: `end_${kind}` },
    ];
    const form = await formOf(
      [
        ...group("group", "plain"),
        ...group("repeat", "listed", { appearance: "field-list" }),
        ...group("group", "grid", { appearance: "table-list", hint: "Tick one in each row." }),
      ],
      { choices: listOf("few", 3) },
    );
    expect(form.spec.transactions.all[0].form).toBe("page-per-question");
    expect(sectionsOf(form).map(({ together, heading }) => together ?? heading)).toEqual([undefined, true, true]);
    expect(form.spec.elements.find("in_grid").control).toBe("matrix");
    expect(sectionsOf(form)[2].items[0].element.prompt).toBe("Tick one in each row.");
  });

  test("no name or expression is shown", async () => {
    const form = await formOf(
      [
        { type: "text", name: "no_label", label: "NO_LABEL" },
        { type: "text", name: "hinted", label: "-", hint: "Your name" },
        { type: "text", name: "wrong", label: "${hinted} and ${nobody}" },
        { type: "text", name: "looked_up", label: "In instance('few')/root/item[name = 'c1']/label." },
      ],
      { choices: listOf("few", 3) },
    );
    const prompts = form.run(["", "Al", ""]).ofType("prompted");
    expect(form.spec.elements.find("no_label").prompt).toBe("");
    expect(prompts.slice(1).map(({ text }) => text)).toEqual(["Your name", "Al and …", "In Choice 1."]);
    expect(form.omitted).toEqual(["4: what is filled into the label of wrong"]);
  });

  test("markup is kept, but not in messages, and an image is listed", async () => {
    const label = '**Age** <span style="color:red">now</span> <img src="https://example.org/a.png">';
    const form = await formOf([
      { type: "integer", name: "age", label, constraint: ". > 0", constraint_message: "**Too** low" },
    ]);
    expect(form.spec.elements.find("age")).toMatchObject({
      prompt: "Age now",
      marked: { prompt: label },
      error: "Too low",
    });
    expect(form.omitted).toEqual(["2: the image in the label of age"]);
  });

  test.each([
    ["household_survey-v2", "Household survey v2"],
    ["joint_marketassessment", "Joint market assessment"],
    ["UG5-Water-Points", "UG5 Water Points"],
    ["Follow-up", "Follow-up"],
    ["A form_1", "A form_1"],
  ])("the title %s reads as %s", (written, title) => {
    expect(titleFor(written)).toBe(title);
  });

  test("a heading over the whole form is a better title than its ID", async () => {
    const survey = [
      { type: "begin_group", name: "g", label: "**Well** visit" },
      { type: "text", name: "x" },
      { type: "end_group" },
    ];
    expect((await formOf(survey, { settings: [{ form_title: "wv_2" }] })).spec.title).toBe("Well visit");
    expect((await formOf(survey, { settings: [{ form_title: "Wells" }] })).spec.title).toBe("Wells");
  });
});

describe("languages", async () => {
  test.each(
    Object.entries({
      French: "fr",
      Francais: "fr",
      Español: "es",
      Anglais: "en",
      Kiswahili: "sw",
      العربية: "ar",
      Farsi: "fa",
      Luo: "luo",
      fr: "fr",
      pt_BR: "pt-BR",
      "English(en)": "en",
      "Norsk (nb)": "nb",
      "Kurdish (ckb)": "ckb",
      "French (fra)": "fr",
      "Spanish (sp)": "es",
      "English (UK)": "en",
      "Serbian (Latin)": "sr",
      French_DRC: "fr",
      "Valley speech (qab)": "qab",
      "Valley speech": undefined,
    }),
  )("%s has the tag %s", (name, tag) => {
    expect(readLanguageName(name).tag).toBe(tag);
  });

  test.each([
    ["Quel est le nom du chef ? Combien de poules avez-vous ?", "fr"],
    ["¿Cuántos años tiene usted? ¿Qué hay en el hogar?", "es"],
    ["ما هو اسم رب الأسرة؟ كم عدد الغرف في المنزل؟", "ar"],
    ["Qual è il nome del capo? Quanti anni ha?", undefined],
    ["Name, age, du", undefined],
  ])("%s is taken for %s", (text, tag) => {
    expect(guessLanguage([text])).toBe(tag);
  });

  const inThree = (column, english, french, valley) => ({
    [`${column}::English`]: english,
    [`${column}::Francais`]: french,
    [`${column}::Valley speech`]: valley,
  });
  const choice = (list, name, ...labels) => ({ list_name: list, name, ...inThree("label", ...labels) });
  const sheets = {
    settings: [{ form_title: "Pets", default_language: "english" }],
    choices: [
      choice("yn", "y", "Yes", "Oui", "Ya"),
      choice("yn", "n", "No", "Non", "-"),
      choice("pet", "cat", "Cat", "*Chat*"),
      choice("sign", "minus", "-", "-"),
    ],
    files: { "towns.csv": "name,label::English,label::French (fr)\nd,Dover,Douvres\n" },
  };
  const survey = [
    { type: "begin_group", name: "about", ...inThree("label", "About", "À propos") },
    {
      type: "integer",
      name: "age",
      required: "yes",
      constraint: ". > 0 and . mod 2 = 0",
      ...inThree("label", "Age", "Âge", "Eyj"),
      ...inThree("hint", "", "En années"),
      guidance_hint: "Ask twice.",
      ...inThree("constraint_message", "Even.", "Pair."),
      ...inThree("required_message", "Needed.", "Requis."),
    },
    { type: "end_group" },
    {
      type: "note",
      name: "said",
      ...inThree("label", "You are ${age}", "Vous avez ${age}", "Yu ${eyj}"),
      hint: "Go on",
    },
    { type: "select_one yn", name: "fed", ...inThree("label", "Fed?", "Nourri ?") },
    { type: "select_one yn", name: "well", ...inThree("label", "-", "En forme ?") },
    { type: "select_one pet or_other", name: "pet", ...inThree("label", "Pet", "Animal") },
    { type: "select_one sign", name: "sign", label: "Result" },
    { type: "select_one_from_file towns.csv", name: "town", label: "Town" },
  ];
  const form = await formOf(survey, sheets);

  test("all come, and the summary names them", () => {
    expect(describeImport(form.summary)).toContain("It is in English (en), Français (fr) and Valley speech (qaa)");
    expect(form.spec.languages).toEqual(form.summary.languages);
    expect(form.summary.otherLanguages).toEqual(["Francais", "Valley speech"]);
  });

  test("every kind of text is translated", () => {
    const [, { items, messages }] = whatIsShown(form.spec);
    expect(items[0][1]).toBe("À propos");
    expect(items[1]).toMatchObject({ prompt: "Âge", hint: "En années", help: "Ask twice.", error: "Pair.\nRequis." });
    expect([items[2].prompt, messages]).toEqual(["Vous avez ${age}\nGo on", ["Pair."]]);
    expect(["fed", "pet", "sign", "town"].map((name) => labelsOf(elementIn(form, "fr", name)))).toEqual([
      ["Oui", "Non"],
      ["Chat", "Autre"],
      ["-"],
      ["Douvres"],
    ]);
    expect(elementIn(form, "fr", "pet_other").prompt).toBe("Autre : précisez.");
    expect(form.text.match(/Oui/g)).toHaveLength(1);
  });

  test("a missing label is another language's, but a missing hint is none", () => {
    expect(labelsOf(elementIn(form, "qaa", "fed"))).toEqual(["Ya", "No"]);
    expect(form.spec.elements.find("well").prompt).toBe("En forme ?");
    expect(form.spec.elements.find("age").hint).toBeUndefined();
    expect(labelsOf(form.spec.elements.find("town"))).toEqual(["Dover"]);
  });

  test("a translation that names no question is left out, and nothing else is", () => {
    expect(form.omitted).toEqual(["5: label of said in Valley speech"]);
    expect(whatIsShown(form.spec)[2].items[2].prompt).toBe("You are ${age}\nGo on");
  });

  test("so is one that names either of two", async () => {
    const group = (name) => [
      { type: "begin_group", name },
      { type: "text", name: "age", ...inThree("label", "Age") },
      { type: "end_group" },
    ];
    const { spec, omitted } = await formOf([
      ...group("mother"),
      ...group("child"),
      { type: "text", name: "why", ...inThree("label", "Why?", "Pourquoi ${age} ?", "Wai?") },
      { type: "note", name: "end", ...inThree("label", "End", "Fin ${age}") },
    ]);
    expect(omitted).toEqual(["8: prompt of why in Français", "9: note in Français"]);
    expect(["fr", "qaa"].map((tag) => elementIn({ spec }, tag, "why").prompt)).toEqual(["Why?", "Wai?"]);
  });

  test("the language that is asked for is the default, and the others stay", async () => {
    const french = await formOf(survey, { ...sheets, language: "french" });
    expect(french.spec.languages.map(({ tag }) => tag)).toEqual(["fr", "en", "qaa"]);
    expect(whatIsShown(french.spec)[0]).toEqual(whatIsShown(form.spec)[1]);
    expect(elementIn(french, "en", "fed").prompt).toBe("Fed?");
  });

  test.each([
    [{ "label::French": "Nom" }, undefined, "fr"],
    [{ label: "Nom" }, "Français (fr)", "fr"],
    [{ label: "Quel est le nom du chef ?" }, undefined, "fr"],
    [{ label: "Name" }, undefined, ""],
    [{ label: "Name", "label::French": "Nom" }, undefined, "en fr"],
    [{ label: "Jina", "label::French": "Nom" }, "Swahili", "sw fr"],
    [{ label: "Jina", "label::English": "Name" }, undefined, "qaa en"],
    [{ label: "Name", "hint::English": "In full" }, undefined, "en"],
    [{ "label::English (en)": "Name", "hint::english": "In full" }, undefined, "en"],
    [{ "label::English": "Name", "label::French": "Nom" }, "French", "fr en"],
    [{ "label::Arabic (Sudan)": "أ", "label::Arabic (Syria)": "ب" }, undefined, "ar ar-QM"],
  ])("the columns %j, with the default %s, are in '%s'", async (cells, default_language, tags) => {
    const settings = [{ form_title: "T", default_language }];
    const { summary, spec } = await formOf([{ type: "text", name: "x", ...cells }], { settings });
    expect(summary.languages.map(({ tag }) => tag).join(" ")).toBe(tags);
    expect(spec.language ?? "").toBe(tags.split(" ")[0]);
  });

  test("a loop and a search() are translated", async () => {
    const looped = await formOf(
      [
        { type: "begin loop over yn", name: "each" },
        { type: "text", name: "why_%(name)s", ...inThree("label", "Why %(label)s?", "Pourquoi %(label)s ?") },
        { type: "end loop" },
        { type: "select_one found", name: "town", appearance: "search('towns')", ...inThree("label", "Town") },
      ],
      {
        choices: [...sheets.choices, choice("found", "id", "en", "fr")],
        files: { "towns.csv": "id,en,fr\nd,Dover,Douvres\n" },
      },
    );
    expect(elementIn(looped, "fr", "why_y").prompt).toBe("Pourquoi Oui ?");
    expect(labelsOf(elementIn(looped, "fr", "town"))).toEqual(["Douvres"]);
    expect(controlOf(looped.spec.elements.find("town"))).toBe("radios");
  });

  test("an export keeps what is untranslated apart from what is the same in both", async () => {
    const { spec } = await formOf(
      [
        { type: "text", name: "a", "label::English": "Name", "label::French": "Nom", "hint::English": "In full" },
        { type: "text", name: "b", "label::English": "Village", "label::French": "Village" },
        { type: "select_one yn", name: "c", "label::English": "Fed?" },
      ],
      {
        choices: [
          { list_name: "yn", name: "y", "label::English": "Yes" },
          { list_name: "yn", name: "k", "label::English": "OK", "label::French": "OK" },
        ],
      },
    );
    const untranslated = (own) =>
      textItemsIn(own).flatMap(({ texts }) => texts.flatMap((text) => (lacks(text, 0) ? text.own : [])));
    expect(untranslated(spec)).toEqual(expect.arrayContaining(["In full", "Fed?", "Yes"]));
    expect(untranslated((await again(spec)).spec)).toEqual(untranslated(spec));
  });

  test("an export keeps them all", async () => {
    expect(whatIsShown((await again(form.spec)).spec)).toEqual(whatIsShown(form.spec));
  });
});

describe("a spec that was written by hand", () => {
  const CONTROLS = `
casts: 1
title: Visite
language: fr
elements:
  pain: { prompt: 2*3*4 <b>, type: integer, range: { min: 0, max: 100 }, control: slider, step: 25, sliderLabels: [Rien, Tout] }
  dose: { prompt: Dose, type: decimal, range: { min: 0, max: 3 }, control: slider }
  mood: { prompt: Humeur, type: integer, range: { min: 0, max: 10 }, control: scale }
  born: { prompt: Naissance, date: DD/MM/YYYY }
  unit: { prompt: Unité, type: text, values: { a: _A_, b: B }, control: box }
transactions:
  visit: { fields: [pain, dose, mood, born, unit] }
`;

  test("keeps its titles, pages and translations through an XLSForm", async () => {
    // A plain limit would come back as a range, with its message as the element's error.
    const spec = specOf(CLINIC.replace("< 18", "!= 18"));
    expect(whatIsShown((await again(spec)).spec)).toEqual(whatIsShown(spec));
  });

  test("keeps its controls, its checks and its plain stars", async () => {
    const spec = specOf(CONTROLS);
    const back = await again(spec);
    const seen = ({ elements }) => elements.all.map((own) => [own.prompt, controlOf(own), own.step, own.sliderLabels]);
    expect(seen(back.spec)).toEqual(seen(spec));
    expect([back.spec.language, back.spec.transactions.all[0].form]).toEqual(["fr", "one-page"]);
    expect(labelsOf(back.spec.elements.find("unit"))).toEqual(["_A_", "B"]);
    expect(back.run(["7", "0.5", "11", "10"]).refusals()).toEqual([expect.arrayContaining(["mood", "range"])]);
  });

  test("has its controls in the remarks of other targets, which list what they lose", async () => {
    const { content } = await exportSpec(specOf(CONTROLS), "sqlite");
    expect(imported(content, "a.sql").spec.elements.find("pain")).toMatchObject({ control: "slider", step: "25" });
    expect((await exportSpec(specOf(CLINIC), "json-schema")).losses).toEqual(
      expect.arrayContaining([
        "the styling of texts: name",
        "pages of a web form: visit",
        "translations: Français and العربية",
      ]),
    );
  });
});

describe("a REDCap dictionary", () => {
  const HEADINGS = {
    name: "field_name",
    form: "form_name",
    section: "section_header",
    type: "field_type",
    label: "field_label",
    choices: "select_choices_or_calculations",
    validation: "text_validation_type_or_show_slider_number",
    matrix: "matrix_group_name",
    tags: "field_annotation",
  };
  const dictionaryOf = (fields, name = "dictionary.csv") => {
    const rows = [{ name: "id" }, ...fields].map((own) => ({ form: "first_visit", type: "text", label: "Q", ...own }));
    const line = (row) =>
      Object.keys(HEADINGS)
        .map((key) => `"${(row[key] ?? "").replaceAll('"', '""')}"`)
        .join();
    return imported([HEADINGS, ...rows].map(line).join("\n"), name);
  };
  const choices = "1, A | 2, B | 3, C | 4, D | 5, E | 6, F";

  test("gives each field its control", () => {
    const cases = [
      [{ type: "radio", choices }, "radios"],
      [{ type: "dropdown", choices }, "dropdown"],
      [{ type: "dropdown", choices, validation: "autocomplete" }, "search"],
      [{ type: "checkbox", choices }, "checkboxes"],
      [{ type: "yesno" }, "radios"],
      [{ type: "radio", choices, matrix: "grid" }, "matrix"],
      [{ type: "notes" }, "long-text"],
      [{ validation: "date_dmy" }, "picker"],
      [{ validation: "datetime_seconds_ymd" }, "box"],
      [{ type: "file" }, "stand-in"],
      [{ type: "slider", choices: "<b>None</b> | | All" }, "slider"],
    ];
    const { spec } = dictionaryOf(cases.map(([field], at) => ({ name: `q${at}`, ...field })));
    expect(cases.map((_, at) => controlOf(spec.elements.find(`q${at}`)))).toEqual(cases.map(([, control]) => control));
    expect(spec.elements.find("q10")).toMatchObject({ sliderLabels: "None\nAll", hint: undefined });
  });

  test("has a page for each section header, and titles in words", () => {
    const fields = [
      { name: "a", type: "radio", choices, matrix: "grid" },
      { name: "b" },
      { name: "c", section: "Signs" },
      { name: "d", section: "<br>" },
      { name: "e", form: "follow_up" },
    ];
    const form = dictionaryOf(fields, "SleepStudy_DataDictionary_2024-03-27.csv");
    expect(form.spec.title).toBe("Sleep Study");
    expect(form.spec.transactions.all.map((own) => [own.title, own.form])).toEqual([
      ["First visit", "page-per-section"],
      ["Follow up", "one-page"],
    ]);
    expect(sectionsOf(form).map(({ heading }) => heading)).toEqual([undefined, "Signs", undefined]);
    expect(dictionaryOf([]).spec.title).toBe("First visit");
    expect(dictionaryOf(fields).spec.title).toBe("Study forms");
  });

  test("shows no name for a field with no label", () => {
    const { spec } = dictionaryOf([
      { name: "job", type: "radio", choices: "1, Nurse | 2, Other: {job_other}" },
      { name: "job_other", label: "" },
      { name: "bare", label: "" },
    ]);
    expect(["job_other", "bare"].map((name) => spec.elements.find(name).prompt)).toEqual(["Other: …", ""]);
  });

  test("keeps its HTML, and its stars and underscores stay what they are", () => {
    const plain = [{ name: "first_name", label: "Dose *per* day, _x_" }];
    expect(dictionaryOf(plain).spec.markup).toBeUndefined();
    const { spec } = dictionaryOf([...plain, { name: "b", label: "<b>**[first_name]**</b> &lt; 2" }]);
    expect(spec.elements.find("first_name").prompt).toBe("Dose *per* day, _x_");
    expect(spec.elements.find("b")).toMatchObject({
      prompt: "**${first_name}** < 2",
      marked: { prompt: expect.stringMatching(/^<b>/) },
    });
  });

  test("in French has French words where REDCap supplies them", () => {
    const form = dictionaryOf([
      { name: "a", type: "yesno", label: "Avez-vous le carnet du patient dans la main ?" },
      { name: "b", type: "checkbox", choices: "1, Toux | 9, Aucun", tags: "@NONEOFTHEABOVE=9" },
      { name: "c", validation: "zipcode" },
      { name: "d", validation: "integer", tags: "@CHARLIMIT=3" },
    ]);
    expect(form.spec.elements.find("c").error).toBe("Saisissez cinq chiffres, ou neuf comme dans 30332-0001.");
    expect(form.text).toContain("Saisissez au plus 3 caractères.");
    expect([form.spec.language, ...labelsOf(form.spec.elements.find("a"))]).toEqual(["fr", "Oui", "Non"]);
    expect(form.run(["1", "1", "1,9"]).ofType("answer-refused")[0].message).toMatch(/^"Aucun" ne peut pas/);
  });
});

test("a check with no message of its own shows no expression", () => {
  const { spec } = imported(
    "CREATE TABLE t (kg REAL CHECK (kg > 0), code TEXT CHECK (length(code) >= 3), a INT, b INT, CHECK (a < b));",
    "t.sql",
  );
  expect(spec.transactions.all[0].logic.rules.map(({ message }) => message?.source)).toEqual([
    "It must be more than 0.",
    "Enter at least 3 characters.",
    undefined,
  ]);
});
