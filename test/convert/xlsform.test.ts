import { describe, expect, test } from "vitest";
import { exportSpec } from "../../src/convert/export/export-spec.ts";
import { describeImport } from "../../src/convert/import/summary.ts";
import { asked, imported, valuesIn, workbook } from "../support/convert.ts";
import { specOf } from "../support/specs.ts";

const refusalsIn = (run) =>
  run
    .ofType("answer-refused")
    .map(({ element, message, advice }) => [element, [message, advice].filter(Boolean).join(" ")]);
const refused = (run) => run.refusals().map(([element]) => element);
const reasons = ({ summary }) => summary.omissions.map(({ what, why }) => `${what}. ${why}`);

/** Each row is its type, its name, and its other cells by column. `files` are given with the form. */
async function formOf(rows, { files = {}, ...sheets } = {}) {
  const cells = rows.map(([type, name, more]) => ({ type, name, label: name, ...more }));
  const columns = [...new Set(cells.flatMap(Object.keys))];
  const survey = [columns, ...cells.map((row) => columns.map((column) => row[column] || null))];
  const beside = (name) => (name in files ? Buffer.from(files[name]) : undefined);
  return imported(await workbook({ survey, ...sheets }), "form.xlsx", { beside });
}
const calc = (name, calculation) => ["calculate", name, { calculation }];
const within = (kind, name, more, ...rows) => [[`begin_${kind}`, name, more], ...rows, [`end_${kind}`]];
const ABC = "list_name | name | label\nabc | a | Ash\nabc | b | Beech\nabc | c | Cedar";

const FORM = await workbook({
  survey: `
    type | name | label::English (en) | label::Norsk (nb) | required | relevant | constraint | constraint_message | calculation | choice_filter
    start | began
    select_one yn | lives | **Anyone** at home? | Noen hjemme? | yes
    begin group | house | House | Hus | - | selected(\${lives}, 'y')
    select_one region | region | Region | - | yes
    select_one town | town | Town | - | yes | - | - | - | - | region = \${region}
    begin repeat | people
    calculate | label | - | - | - | - | - | - | concat(\${who}, ' (', \${age}, ')')
    text | who | Name | - | yes | - | regex(., '^[A-Z][a-z]+$') | Start with a capital.
    integer | age | Age of \${who} | - | yes | - | . >= 0 and . < 120 or . = -99 | Enter 0 to 119, or -99.
    calculate | adult | - | - | - | - | - | - | \${age} >= 18
    select_multiple pet or_other | pets | Pets | - | - | \${adult} | count-selected(.) <= 2 | At most two.
    end repeat
    calculate | adults | - | - | - | - | - | - | count(\${people}[adult = 'true'])
    calculate | all | - | - | - | - | - | - | join('; ', \${label})
    calculate | place | - | - | - | - | - | - | jr:choice-name(\${town}, '\${town}')
    note | stop | No adult in \${place}. | - | yes | count(\${people}) > 0 and \${adults} = 0
    end group
    calculate | far | - | - | - | - | - | - | pulldata('a', 'b', 'c', 1)
    date | seen | Seen | - | - | not(\${adults} > 1) | . <= today()`,
  choices: `
    list_name | name | label::English (en) | region
    yn | y | Yes
    yn | n | No
    region | n | North
    region | s | South
    town | 1 | Alta | n
    town | 2 | Oslo | s
    pet | cat | Cat
    pet | dog | Dog`,
  settings: "form_title | form_id\nHomes | homes",
});

describe("an XLSForm", () => {
  const form = imported(FORM);

  test("asks only what is relevant", () => {
    expect(asked(form.run(["n", ""]))).toEqual(["lives", "seen", "lives"]);
    expect(form.spec).toMatchObject({ title: "Homes", language: "en" });
    expect(form.run([]).ofType("prompted")[0].text).toBe("Anyone at home?\ny (Yes) or n (No)");
  });

  test("filters, repeats, constrains with its own messages, and calculates", () => {
    const people = ["y", "ann", "Ann", "120", "40", "cat dog other", "cat other", "Newt", "y", "Bo", "-99", "n"];
    const run = form.run(["y", "n", "2", "1", ...people, "2027-01-01", ""]);
    expect(refusalsIn(run)).toEqual([
      ["town", expect.stringContaining("Enter 1 (Alta).")],
      ["who(1)", expect.stringContaining("Start with a capital.")],
      ["age(1)", expect.stringContaining("Enter 0 to 119, or -99.")],
      ["pets(1)", "At most two."],
      ["seen", expect.stringContaining("today")],
    ]);
    expect(valuesIn(run)[0]).toMatchObject({
      began: expect.stringMatching(/^2026-05-31T/),
      "pets_other(1)": "Newt",
      adults: "1",
      all: "Ann (40); Bo (-99)",
      place: "Alta",
      far: "",
    });
    expect(run.ofType("prompted").map(({ text }) => text)).toContain("Age of Bo (2)");
    expect(run.ofType("noted").map(({ text }) => text)).toEqual(["House"]);
  });

  test("is stopped by a required note", () => {
    expect(refusalsIn(form.run(["y", "s", "2", "y", "Cy", "9"]))).toEqual([["age(1)", "No adult in Oslo."]]);
  });

  test("counts its expressions, and lists what it leaves out", () => {
    expect(form.summary.expressions).toEqual({
      condition: { found: 5, carried: 5 },
      check: { found: 4, carried: 4 },
      calculation: { found: 6, carried: 5 },
      filter: { found: 1, carried: 1 },
    });
    expect(form.omitted).toEqual(["19: calculation of far: pulldata('a', 'b', 'c', 1)"]);
  });

  test("behaves the same once it is exported and imported again", async () => {
    const again = imported((await exportSpec(form.spec, "xlsform")).content);
    for (const answers of [
      ["y", "n", "2", "1", "y", "ann", "Ann", "120", "40", "cat dog other", "other", "Newt", "n", "2027-01-01", ""],
      ["y", "s", "2", "y", "Cy", "9"],
    ]) {
      const [before, after] = [form, again].map(({ run }) => run(answers));
      expect([asked(after), after.refusals(), valuesIn(after)]).toEqual([
        asked(before),
        before.refusals(),
        valuesIn(before),
      ]);
    }
  });

  test("is read in the language that is asked for", () => {
    for (const language of ["nb", "norsk", "Norsk (nb)"]) {
      const { spec } = imported(FORM, "f", { language });
      expect([spec.language, ...["lives", "town"].map((name) => spec.elements.find(name).prompt)]).toEqual([
        "nb",
        "Noen hjemme?",
        "Town",
      ]);
    }
    expect(() => imported(FORM, "f", { language: "sv" })).toThrow(
      'f has no language "sv"; it has English (en) and Norsk (nb).',
    );
  });
});

describe("groups and repeats", () => {
  test("two groups may each have a question of one name, in an export too", async () => {
    const form = await formOf([
      ...within("group", "mother", { label: "NO_LABEL" }, ["integer", "age"]),
      ...within("group", "child", {}, ["integer", "age"], calc("gap", "../../mother/age - ${age}")),
    ]);
    for (const { run } of [form, imported((await exportSpec(form.spec, "xlsform")).content)]) {
      expect(valuesIn(run(["30", "2"]))).toEqual([{ "mother.age": "30", "child.age": "2", gap: "28" }]);
      expect(run(["30"]).ofType("noted")).toMatchObject([{ text: "child" }]);
    }
    expect(describeImport(form.summary)).toContain("Nothing was left out.");
  });

  test("repeats nest, and a relative count starts beside its repeat", async () => {
    const trees = within("repeat", "tree", { repeat_count: "position(..)" }, ["integer", "height"]);
    const { run } = await formOf([
      ...within("repeat", "plot", { repeat_count: "2" }, ...trees),
      calc("all", "sum(${height})"),
    ]);
    expect(valuesIn(run(["1", "20", "300"]))).toMatchObject([{ "height(2)(2)": "300", all: "321" }]);
  });

  test("a loop is a group for each choice", async () => {
    const { run } = await formOf(
      [["begin loop over abc", "trees"], ["integer", "n", { label: "How many %(label)s?" }], ["end loop"]],
      { choices: ABC },
    );
    expect(valuesIn(run(["1", "2", "3"]))).toEqual([{ "a.n": "1", "b.n": "2", "c.n": "3" }]);
    expect(run(["1"]).ofType("prompted")[1].text).toBe("How many Beech?");
  });

  test("a group that is read-only makes its questions so", async () => {
    const { run } = await formOf([
      ["integer", "n"],
      ...within("group", "g", { read_only: "../n = 1" }, ["text", "t"]),
      ["text", "last"],
    ]);
    expect([run(["1"]).asking(), run(["2"]).asking()]).toEqual(["last", "t"]);
  });

  test("a cycle through a group's condition is cut, and listed", async () => {
    const form = await formOf([
      ...within("group", "g", { relevant: "${twice} != 2" }, ["integer", "n"]),
      calc("twice", "${n} * 2"),
    ]);
    expect(reasons(form)).toEqual([expect.stringMatching(/^compute of twice.*cycle.*differ too: all of g\.$/)]);
  });
});

describe("a constraint", () => {
  test.each([
    ["integer", ". > 0 and 10 >= ${x}", "range: { min: 1, max: 10 }"],
    ["integer", "(. >= 0 and . <= 7) or . = -99", /{ min: 0, max: 7 }\s+- { min: -99, max: -99 }/],
    ["decimal", ". > 0 and . <= 2.5", /range: { max: 2.5 }[^]*check: . > 0/],
    ["date", ". >= date('1915-01-01') and . <= today()", "range: { min: 1915-01-01, max: today }"],
    ["text", "regex(., ‘^[a-z]+$’) and string-length(.) < 9", /length: 8[^]*pattern: .\[a-z\]\+.\n/],
    ["dateTime", ". > date('2017-03-01')", /min: .?2017-03-01T00:00:01/],
    ["text", ". >= 1 and . <= 5", "check: . >= 1 and . <= 5"],
    ["integer", ". > 5 and . < 3", /min: 6[^]*check: . < 3/],
  ])("on %s, %s", async (type, constraint, expected) => {
    expect((await formOf([[type, "x", { constraint }]])).text).toMatch(expected);
  });

  test("keeps the clauses that can be carried", async () => {
    const form = await formOf([
      ["text", "x", { constraint: "regex(., '(?=.*1).*') and (. != 'a' or ./@b) and . != 'no'" }],
    ]);
    expect(refused(form.run(["no", "yes"]))).toEqual(["x"]);
    expect(reasons(form)).toEqual([
      expect.stringMatching(
        /^part of the constraint of x: regex.* and \(. != 'a' or .\/@b\)\. .*answers that break it are taken/,
      ),
    ]);
  });

  test("on a hidden calculation is not applied, and on one that is shown it is", async () => {
    const limited = { calculation: "${n} div 2", constraint: ". < 5" };
    const form = await formOf([
      ["integer", "n"],
      ["calculate", "a", { ...limited, constraint: ". < 2" }],
      ["integer", "b", { ...limited, read_only: "yes" }],
    ]);
    const run = form.run(["10", "9"]);
    expect([refused(run), valuesIn(run)]).toEqual([["n"], [{ n: "9", a: "4.5", b: "4" }]]);
    expect(form.omitted).toEqual(["3: constraint of a: . < 2"]);
  });
});

describe("choices", () => {
  const TOWNS = "id,title,Area,people\n1,Ashby,n,40\n2,Cole,s,7\n2,Dale,n,9\n";

  test("come from a file, by the columns that the parameters name", async () => {
    const { run } = await formOf(
      [
        ["text", "area"],
        [
          "select_one_from_file towns.csv",
          "town",
          { parameters: "value=id label=title", choice_filter: "Area = ${area}" },
        ],
        calc("named", "jr:choice-name(${town}, '${town}')"),
        calc("pulled", "pulldata('towns', 'PEOPLE', 'title', ${named})"),
        calc("all", "sum(instance('towns')/root/item/people)"),
      ],
      { files: { "towns.csv": TOWNS } },
    );
    expect(valuesIn(run(["n", "2"]))).toMatchObject([{ named: "Dale", pulled: "9", all: "56" }]);
    expect(refused(run(["s", "1"]))).toEqual(["town"]);
  });

  test.each([
    ["p.xml", "<root><item><name>a</name><label>A &amp; B</label></item></root>"],
    ["p.geojson", '{"features": [{"id": "a", "properties": {"title": "A & B"}, "geometry": {"coordinates": [1, 2]}}]}'],
  ])("come from %s", async (file, text) => {
    const { run } = await formOf(
      [[`select_one_from_file ${file}`, "p"], calc("named", "jr:choice-name(${p}, '${p}')")],
      { files: { [file]: text } },
    );
    expect(valuesIn(run(["b", "a"]))).toEqual([{ p: "a", named: "A & B" }]);
  });

  test("come from search(), with the list's own numbered choices", async () => {
    const { run } = await formOf(
      [
        ["text", "start"],
        [
          "select_one towns",
          "town",
          { appearance: "quick search('towns', 'startswith', 'title', ${start}, 'area', 'n')" },
        ],
      ],
      { files: { "towns.csv": TOWNS }, choices: "list_name | value | label\ntowns | id | title\ntowns | 0 | None" },
    );
    expect(run(["d"]).ofType("prompted")[1].text).toBe("town\n2 (Dale) or 0 (None)");
    expect(refused(run(["c", "2"]))).toEqual(["town"]);
  });

  test("of a long list stay out of the spec", async () => {
    const rows = Array.from({ length: 2000 }, (_, index) => `v${index},Village ${index}`);
    const form = await formOf([["select_multiple_from_file v.csv", "v"]], {
      files: { "v.csv": ["name,label", ...rows].join("\n") },
    });
    expect(form.text.length).toBeLessThan(1000);
    expect(valuesIn(form.run(["v2000", "v1999 v0"]))).toEqual([{ v: "v0,v1999" }]);
  });

  test("that no answer could ever let through are all offered, so that a record can be finished", async () => {
    const select = ["select_one abc", "x", { required: "yes", choice_filter: "name = ${fixed}" }];
    const form = await formOf([["hidden", "fixed", { default: "z" }], select], { choices: ABC });
    expect([form.omitted, valuesIn(form.run(["a"]))[0].x]).toEqual([["3: filter of x: name = ${fixed}"], "a"]);
  });

  test("may hold commas", async () => {
    const { run } = await formOf([["select_multiple l", "m"], calc("n", "count-selected(${m})")], {
      choices: "list_name | name\nl | 1,5\nl | 2",
    });
    expect(valuesIn(run(["1,5 2"]))).toEqual([{ m: "1,5 2", n: "2" }]);
  });

  test("are ranked, all that are offered and in the order given", async () => {
    const { run } = await formOf(
      [["rank abc", "r", { choice_filter: "name != 'b'" }], calc("top", "selected-at(${r}, 0)")],
      { choices: ABC },
    );
    const entered = run(["c", "c a"]);
    expect([refused(entered), valuesIn(entered)]).toEqual([["r"], [{ r: "c,a", top: "c" }]]);
  });

  test("may be a repeat's answers", async () => {
    const people = within("repeat", "people", { repeat_count: "2" }, ["text", "who"], ["integer", "age"]);
    const { run } = await formOf([...people, ["select_one ${who}", "head", { choice_filter: "${age} > 17" }]]);
    const entered = run(["Al", "9", "Bo", "40", "Al", "Cy", "Bo"]);
    expect([refused(entered), valuesIn(entered)[0].head]).toEqual([["head", "head"], "Bo"]);
  });

  test("give their labels to jr:itext", async () => {
    const { run } = await formOf(
      [["text", "t"], calc("x", "jr:itext(instance('abc')/root/item[name = ${t}]/itextId)")],
      { choices: ABC },
    );
    expect(valuesIn(run(["b"]))[0].x).toBe("Beech");
  });
});

describe("types", () => {
  test.each([
    ["date", { appearance: "year" }, ["1990", "1990-01-01", "90"], ["1990", "1990", "!"]],
    ["date", { appearance: "month-year" }, ["1990-02", "1990-13"], ["1990-02", "!"]],
    ["range", { parameters: "start=1.5;end=2.5;step=0.5" }, ["2.5", "1.7"], ["2.5", "!"]],
    ["range", {}, ["10", "11"], ["10", "!"]],
    ["acknowledge", {}, ["OK", "no"], ["OK", "!"]],
    ["add integer prompt", {}, ["4", "x"], ["4", "!"]],
    ["tel", {}, ["+47 555 01", "x"], ["+47 555 01", "!"]],
    ["geopoint", {}, ["33.77 -84.39 10 3", "given", "here"], ["33.77 -84.39 10 3", "given", "!"]],
    ["image", {}, ["given", ""], ["given", ""]],
    ["image", { required: "yes" }, ["", "given"], ["!", "given"]],
  ])("%s %j", async (type, more, typed, expected) => {
    const { answers } = await formOf([[type, "x", more]]);
    expect(answers("x", ...typed).map((value) => value.replace(/^!.*/, "!"))).toEqual(expected);
  });

  test("SurveyCTO's", async () => {
    const form = await formOf([
      ["text audit", "audit"],
      ["caseid", "caseid"],
      ["text", "old", { disabled: "yes" }],
      ["enumerator", "who"],
      ["calculate_here", "here", { calculation: "concat(${who}, ${caseid})" }],
      ["text", "why", { relevance: "${here} = 'Al'" }],
    ]);
    expect(valuesIn(form.run(["Al", "So"]))).toEqual([{ caseid: "", who: "Al", here: "Al", why: "So" }]);
    expect(reasons(form)[1]).toMatch(/caseid.*stays blank\. What depends on it may differ too: here and why\.$/);
  });

  test("the Community Health Toolkit's", async () => {
    const contact = within(
      "group",
      "contact",
      {},
      ["db:person", "_id"],
      ["string", "sex", { appearance: "hidden", default: "f" }],
    );
    const { run } = await formOf([
      ...within(
        "group",
        "inputs",
        { relevant: "./source = 'user'" },
        ["hidden", "source", { default: "user" }],
        ...contact,
      ),
      calc("x", "concat(../inputs/contact/_id, ../inputs/contact/sex, instance('contact-summary')/context/age)"),
    ]);
    expect(valuesIn(run(["p1"]))).toEqual([{ source: "user", _id: "p1", sex: "f", x: "p1f" }]);
  });
});

describe("what will differ is said", () => {
  test.each([
    [calc("x", "once(${n})"), "keeps its first value", "4"],
    [calc("x", "if(${n} > 5, 1, null)"), "null names nothing", ""],
    [calc("x", "coalesce(${last-saved#n}, 7)"), "always empty here", "7"],
    [calc("x", "nosuch(${n})"), 'no function "nosuch". So it stays blank', ""],
    [["integer", "x", { default: "3" }], "cannot be left blank", "3"],
    [["integer", "x", { calculation: "../n + 1" }], "It is the default", "5"],
    [["integer", "x", { calculation: "1 + 1", trigger: "${n}" }], "its trigger", "2"],
    [["select_one_from_file gone.csv", "x"], "was not given with it. So any text is taken", ""],
  ])("%j", async (row, said, value) => {
    const form = await formOf([["integer", "n"], row]);
    expect(reasons(form).join("\n")).toContain(said);
    expect(describeImport(form.summary)).not.toContain("Nothing");
    expect(valuesIn(form.run(["4", ""]))[0].x).toBe(value);
  });
});

test("a spec's own sections, conditions and lists go to XLSForm", async () => {
  const spec = specOf(`
casts: 1
lists: { towns: { columns: [name, label, area], rows: [[a, Ashby, n], [c, Cole, s]] } }
elements: { N: { type: integer }, AGE: { type: integer }, JOB: { type: text }, TOWN: { choices: towns }, HALF: { type: decimal } }
transactions:
  T:
    fields:
      - N
      - section: people
        count: \${N}
        fields: [AGE, { element: JOB, required: "\${AGE} > 17", readOnly: "\${AGE} < 5" }]
      - { section: home, when: "\${N} > 1", fields: [{ element: TOWN, filter: "\${TOWN} != 'a'" }] }
      - { element: HALF, compute: "\${N} / 2", hidden: true, check: "\${HALF} < 4" }`);
  const { content, losses } = await exportSpec(spec, "xlsform");
  const run = imported(content).run(["9", "2", "3", "30", "", "Cook", "a", "c"]);
  expect([losses, refused(run)]).toEqual([[], ["N", "JOB(2)", "TOWN"]]);
  expect(valuesIn(run)).toMatchObject([{ "JOB(1)": "", "JOB(2)": "Cook", TOWN: "c", HALF: "1" }]);
});
