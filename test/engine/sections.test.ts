import { describe, expect, test } from "vitest";
import { Dialogue } from "../../src/engine/dialogue.ts";
import { present } from "../../src/engine/views/present.ts";
import { scenario } from "../support/scenario.ts";
import { check, specOf } from "../support/specs.ts";

const ELEMENTS = `
casts: 1
elements:
  N: { type: integer, required: false }
  AGE: { type: integer, required: false }
  TREES: { type: integer }
  HEIGHT: { type: integer }
  NAME: { type: text }
  JOB: { type: text, required: true }
  SUM: { type: integer }
  OTHER: { type: integer }
`;
const yaml = (fields, more = "") => `${ELEMENTS}transactions:\n  T:\n    fields: ${JSON.stringify(fields)}\n${more}`;
const run = (fields, lines, mode = "prompt", more = "") => scenario(specOf(yaml(fields, more)), mode, "T", lines);
const stored = (entered) => entered.ofType("record-stored")[0]?.values;
const problemsOf = (fields) => check(yaml(fields)).problems.map(({ code }) => code);
const fill = (answers, more) => ({
  answers: Object.entries(answers).map(([element, text]) => ({ element, text })),
  ...more,
});

describe("sections", () => {
  const NESTED = [
    "N",
    {
      section: "a",
      heading: "About ${N}",
      when: "${N} > 0",
      fields: ["AGE", { section: "b", when: "${AGE} > 17", fields: ["JOB"] }],
    },
  ];

  test.each([
    [["0"], { N: "0", AGE: "", JOB: "" }],
    [["1", "5"], { N: "1", AGE: "5", JOB: "" }],
    [["1", "30", "Cook"], { N: "1", AGE: "30", JOB: "Cook" }],
  ])("a field applies only if every section around it does: %j", (lines, values) => {
    expect(stored(run(NESTED, lines))).toEqual(values);
  });

  test("a heading is shown as its section is reached", () => {
    expect(run(NESTED, ["4"]).ofType("noted")).toMatchObject([{ text: "About 4" }]);
    expect(run(NESTED, ["0"]).ofType("noted")).toEqual([]);
  });

  test("two sections may each have a field of one name, and an expression means the nearest", () => {
    const fields = [
      { section: "mother", fields: ["AGE"] },
      { section: "child", fields: ["AGE", { element: "SUM", compute: "${mother.AGE} - ${AGE}" }] },
    ];
    expect(stored(run(fields, ["30", "2"]))).toEqual({ "mother.AGE": "30", "child.AGE": "2", SUM: "28" });
    expect(problemsOf([...fields, { element: "OTHER", compute: "${AGE}" }])).toEqual(["unknown-name"]);
    expect(problemsOf([{ section: "a", fields: ["AGE", "AGE"] }])).toEqual(["duplicate-field"]);
  });
});

describe("a section that repeats", () => {
  const COUNTED = [
    "N",
    { section: "people", count: "${N}", fields: ["AGE"] },
    { element: "SUM", compute: "sum(${AGE})" },
  ];
  const ASKED = [
    { section: "people", repeats: true, fields: ["AGE", { element: "OTHER", compute: "position()" }] },
    "NAME",
    { element: "SUM", compute: "sum(${AGE})" },
  ];

  test("has as many rows as its count, and a row's first answer may be blank", () => {
    expect(stored(run(COUNTED, ["3", "", "4", "5"]))).toEqual({
      N: "3",
      people: "3",
      "AGE(1)": "",
      "AGE(2)": "4",
      "AGE(3)": "5",
      SUM: "9",
    });
    for (const none of ["0", "", "-2"])
      expect(stored(run(COUNTED, [none]))).toEqual({ N: none, people: "0", SUM: "0" });
  });

  test("takes hundreds of rows, and refuses a count that is too large at the answer that gave it", () => {
    expect(stored(run(COUNTED, ["300", ...Array(300).fill("2")])).SUM).toBe("600");
    const entered = run(COUNTED, ["999999999"]);
    expect([entered.refusals(), entered.asking()]).toEqual([[["N", "rows", undefined]], "N"]);
  });

  test("drops the rows beyond a count that is lowered", () => {
    expect(stored(run(COUNTED, ["3", "1", "2", "<", "<", "<", "1", "7"]))).toEqual({
      N: "1",
      people: "1",
      "AGE(1)": "7",
      SUM: "7",
    });
  });

  test("offers one row after another", () => {
    const entered = run(ASKED, ["y", "3", "yes", "4", "n", "Al"]);
    expect(
      entered
        .ofType("prompted")
        .map(({ element }) => element)
        .slice(0, 6),
    ).toEqual(["people(1)", "AGE(1)", "people(2)", "AGE(2)", "people(3)", "NAME"]);
    expect(stored(entered)).toMatchObject({ people: "2", "OTHER(2)": "2", SUM: "7" });
  });

  test("asks for its fewest rows at once, and offers none past its most", () => {
    expect(
      stored(run([{ section: "people", repeats: true, min: 1, max: 2, fields: ["AGE"] }], ["1", "y", "2"])),
    ).toMatchObject({ people: "2" });
  });

  test("on a form, a row is added and removed on request, and the later ones close up", () => {
    const rows = {
      "people(1)": "Y",
      "AGE(1)": "1",
      "people(2)": "Y",
      "AGE(2)": "20",
      "people(3)": "Y",
      "AGE(3)": "300",
    };
    const entered = run(ASKED, [fill(rows), fill({ "people(2)": "N" }, { peek: true })], "form");
    const shown = present(entered.dialogue, []).sheet.fields.filter(({ fixed }) => fixed === undefined);
    expect(shown.map(({ element }) => element)).toEqual([
      "people(1)",
      "AGE(1)",
      "people(2)",
      "people(3)",
      "AGE(3)",
      "people(4)",
      "NAME",
    ]);
    entered.type(fill({ "people(2)": "N", "people(4)": "", NAME: "" }, { store: true }));
    expect(stored(entered)).toEqual({
      NAME: "",
      SUM: "301",
      people: "2",
      "AGE(1)": "1",
      "OTHER(1)": "1",
      "AGE(2)": "300",
      "OTHER(2)": "2",
    });
  });

  test("nests, with totals over a row's own rows and over all", () => {
    const tree = { section: "tree", count: "${TREES}", fields: ["HEIGHT"] };
    const plot = {
      section: "plot",
      count: "${N}",
      fields: ["TREES", tree, { element: "OTHER", compute: "sum(${HEIGHT})" }],
    };
    const values = stored(
      run(
        ["N", plot, { element: "SUM", compute: "sum(if(${TREES} > 1, ${HEIGHT}))" }],
        ["2", "2", "10", "20", "1", "5"],
      ),
    );
    expect(values).toMatchObject({
      "tree(1)": "2",
      "HEIGHT(1)(2)": "20",
      "HEIGHT(2)(1)": "5",
      "OTHER(1)": "30",
      "OTHER(2)": "5",
      SUM: "30",
    });
  });

  test("a row may read another, as in a running total, without waiting for the rest", () => {
    const total = { element: "SUM", compute: "first(row(${SUM}, position() - 1), 0) + ${AGE}" };
    const entered = run(
      [{ section: "s", repeats: true, fields: ["AGE", total, { element: "JOB", when: "${SUM} > 5" }] }],
      ["y", "3", "y", "4"],
    );
    expect(entered.asking()).toBe("JOB(2)");
    expect(stored(entered.type("Cook", "n"))).toMatchObject({ "SUM(1)": "3", "SUM(2)": "7" });
  });

  test("a rule that names one of its fields is checked in each row", () => {
    const entered = run(COUNTED, ["2", "5", "500"], "prompt", '    rules: [{ check: "${AGE} < 120" }]');
    expect(entered.refusals()).toEqual([["AGE(2)", "rule", undefined]]);
  });

  test("in batch, its rows come from the cells that name them", () => {
    const fields = [
      "N",
      { section: "s", count: "${N}", fields: ["JOB"] },
      { section: "more", repeats: true, fields: ["AGE"] },
    ];
    const entered = run(
      fields,
      [fill({ N: "1", "JOB(1)": "Cook", "AGE(2)": "4" }), fill({ N: "2", "JOB(1)": "Cook" })],
      "batch",
    );
    expect(stored(entered)).toEqual({ N: "1", s: "1", more: "1", "JOB(1)": "Cook", "AGE(1)": "4" });
    expect(entered.refusals()).toEqual([["JOB(2)", "required", undefined]]);
    expect(entered.ofType("typed")[0].text).toBe("1\tJOB(1)\tCook\tAGE(2)\t4");
  });

  test("a stored record's rows can be changed", () => {
    const spec = specOf(yaml(["NAME", { section: "s", repeats: true, fields: ["AGE"] }], "    key: NAME"));
    const entered = scenario(spec, "prompt", "T", [
      "Al",
      "y",
      "1",
      "y",
      "2",
      "n",
      "@",
      "CHANGE T",
      "Al",
      "",
      "9",
      "",
      "",
      "y",
      "3",
      "",
    ]);
    expect(entered.ofType("record-stored")[1].values).toEqual({
      NAME: "Al",
      s: "3",
      "AGE(1)": "9",
      "AGE(2)": "2",
      "AGE(3)": "3",
    });
  });

  test("its rows are in the record that is shown for confirmation", () => {
    expect(run(COUNTED, ["2", "31", "47"], "prompt", "    confirm: true").dialogue.progress.prompt.text).toMatch(
      /31\n.*47/,
    );
  });

  test("it resumes in the row that it was in", () => {
    const { dialogue, events } = run(COUNTED, ["2", "1"]);
    expect(new Dialogue(dialogue.spec, "prompt", events).take({ text: "2" })).toContainEqual(
      expect.objectContaining({ type: "answer-accepted", element: "AGE(2)" }),
    );
  });

  test.each([
    [[{ section: "s", count: "sum(${AGE})", fields: ["AGE"] }], "cycle"],
    [
      [
        { section: "s", count: "2", fields: [{ element: "AGE", when: "${SUM} > 1" }] },
        { element: "SUM", compute: "sum(${AGE})" },
      ],
      "cycle",
    ],
    [
      [
        { section: "s", count: "2", fields: ["AGE"] },
        { element: "SUM", compute: "${AGE}" },
      ],
      "unknown-name",
    ],
    [[{ section: "s", repeats: true, fields: [{ element: "AGE", unique: true }] }], "bad-section"],
    [[{ section: "s", max: 3, fields: ["AGE"] }], "bad-section"],
  ])("what cannot work is an error (%#)", (fields, code) => {
    expect(problemsOf(fields)).toContain(code);
  });
});

describe("a field's own conditions", () => {
  test("required", () => {
    const fields = ["AGE", { element: "NAME", required: "${AGE} > 17" }];
    expect(stored(run(fields, ["5", ""]))).toEqual({ AGE: "5", NAME: "" });
    expect(run(fields, ["30", ""]).refusals()).toEqual([["NAME", "required", undefined]]);
  });

  test("readOnly holds the default, and is not asked", () => {
    const fields = ["AGE", { element: "JOB", readOnly: "${AGE} < 5", default: "None" }];
    expect(stored(run(fields, ["2"]))).toEqual({ AGE: "2", JOB: "None" });
    expect(run(fields, ["30"]).asking()).toBe("JOB");
  });

  test("a hidden read-only field is never shown, and takes its value from a batch", () => {
    const fields = ["AGE", { element: "JOB", readOnly: true, hidden: true, default: "None" }];
    const { dialogue, events } = run(fields, [], "form");
    expect(present(dialogue, events).sheet.fields.map(({ element }) => element)).toEqual(["AGE"]);
    const batch = run(fields, [fill({ AGE: "1", JOB: "Cook" }), fill({ AGE: "2" })], "batch");
    expect(batch.ofType("record-stored").map(({ values }) => values.JOB)).toEqual(["Cook", "None"]);
  });

  test("a check lets a blank through, and one that warns can be overridden", () => {
    const fields = ["N", { element: "AGE", check: "${AGE} <= ${N}", message: "At most ${N}.", severity: "warning" }];
    expect(stored(run(fields, ["5", ""]))).toEqual({ N: "5", AGE: "" });
    const entered = run(fields, ["5", "6", "6"]);
    expect(entered.ofType("answer-refused")).toMatchObject([{ code: "warning", message: "At most 5." }]);
    expect(stored(entered).AGE).toBe("6");
  });
});

test("a blank is refused without a list of choices when the filter leaves none on offer", () => {
  const spec = specOf(`casts: 1
elements:
  AREA: { values: [north, south] }
  TOWN: { values: { north: "In \${AREA}" } }
transactions:
  T: { syntax: xpath, fields: [AREA, { element: TOWN, filter: "name = \${AREA}" }] }
`);
  const messageAfter = (area) => scenario(spec, "prompt", "T", [area, ""]).ofType("answer-refused")[0].message;
  expect(messageAfter("north")).toContain("In north");
  expect(messageAfter("south")).toBe("This does not go with the other answers.");
});
