// Holds everything that reads the tables of keys to them. A new row is tested here with no change to this file, unless
// its sample value needs other keys beside it.
import fs from "node:fs";
import { h } from "preact";
import { render } from "preact-render-to-string";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { designReport } from "../../../src/analysis/design-reports/design-reports.ts";
import { DesignConsole } from "../../../src/app/console/console.ts";
import { ElementForm } from "../../../src/app/web/owner/studio/elements/element-form.tsx";
import { FieldForm } from "../../../src/app/web/owner/studio/transactions/field-form.tsx";
import { Details } from "../../../src/app/web/owner/studio/transactions/transactions-page.tsx";
import { complete } from "../../../src/app/web/owner/studio/yaml/completion.ts";
import { Workspace } from "../../../src/common/files/workspace.ts";
import { Draft } from "../../../src/convert/draft/draft.ts";
import { writeSpec } from "../../../src/convert/draft/write-spec.ts";
import { exportSpec } from "../../../src/convert/export/export-spec.ts";
import { differences } from "../../../src/spec/describe/differences.ts";
import { outlineOf } from "../../../src/spec/describe/outline.ts";
import { SpecFile } from "../../../src/spec/editing/spec-file.ts";
import { ELEMENT_KEYS } from "../../../src/spec/format/element-keys.ts";
import { FIELD_KEYS } from "../../../src/spec/format/field-keys.ts";
import { specJsonSchema } from "../../../src/spec/format/json-schema.ts";
import { isPlain } from "../../../src/spec/format/key-table.ts";
import { TRANSACTION_KEYS } from "../../../src/spec/format/transaction-keys.ts";
import { imported } from "../../support/convert.ts";
import { specOf } from "../../support/specs.ts";
import { workspace } from "../../support/workspace.ts";

const SCHEMA = JSON.parse(specJsonSchema());
const DOCS = fs.readFileSync("docs/specs.md", "utf8");

function sampleOf({ value, label }) {
  if (label === "Translations") return { fr: {} };
  if (typeof value === "object") return value.oneOf?.at(-1) ?? value.min + 4;
  return value === "flag" ? true : "7";
}

const specText = ({ element = {}, field = {}, transaction = {} }) =>
  stringify({
    casts: 1,
    lists: { L: { columns: ["name"], rows: [["A"]] } },
    elements: { N: { type: "integer" }, E: element },
    transactions: {
      OTHER: { key: "N", fields: ["N"] },
      T: { fields: ["N", { element: "E", ...field }], ...transaction },
    },
  });

const specWith = (parts) => specOf(specText(parts), { "t.csv": "N\n1\n" });
const changes = (before, after) => differences(before, after).map(({ change }) => change);

/** `samples` has, for some keys, a value that suits them and what else they need. */
const TABLES = {
  element: {
    table: ELEMENT_KEYS,
    before: "elements:\n  E:\n    ",
    built: (spec) => spec.elements.find("E"),
    form: (props) => h(ElementForm, { ...props, element: props.body.outline.elements[1] }),
    samples: {
      format: ["999"],
      date: ["DD/MM/YYYY"],
      sign: ["last", { format: "S99", entry: "free" }],
      entry: ["free", { format: "99" }],
      constant: [true, { default: "7" }],
      values: [["A", "B"]],
      multiple: [true, { values: ["A", "B"] }],
      range: [{ min: "1" }],
      softRange: [{ min: "1" }],
      decimal: [",", { type: "decimal" }],
      places: [2, { type: "decimal" }],
      grouping: [false, { type: "decimal" }],
      bare: [false, { type: "decimal" }],
      infinite: [true, { type: "decimal" }],
      seconds: [false, { type: "time" }],
      looseDate: [true, { date: "DD/MM/YYYY" }],
      choices: ["L"],
      separator: ["/", { values: ["A", "B"], multiple: true }],
      ranked: [true, { values: ["A", "B"], multiple: true }],
      ignoreWarnings: [["no-help"]],
    },
  },
  field: {
    table: FIELD_KEYS,
    before: "transactions:\n  T:\n    fields:\n      - element: E\n        ",
    built: (spec) => spec.transactions.find("T").fields[1],
    form(props) {
      const transaction = props.body.outline.transactions[1];
      const withRecords = { ...transaction, data: new Map([["records", "t.csv"]]) };
      const of = { data: transaction.data.get("fields")[1], problems: [] };
      return h(FieldForm, { ...props, transaction: withRecords, of });
    },
    samples: {
      element: ["E"],
      start: [20],
      at: [{ row: 9, col: 9 }],
      when: ["${N} > 1"],
      default: ["${N}"],
      required: ["${N} > 1"],
      readOnly: ["${N} > 1"],
      check: ["${N} > 1"],
      message: ["Too few.", { check: "${N} > 1" }],
      severity: ["warning", { check: "${N} > 1" }],
      lookup: ["OTHER"],
      cascade: [true, { lookup: "OTHER" }],
      list: ["${N}", { lookup: "OTHER" }],
      filter: ["${N} > 1", { lookup: "OTHER" }],
      hidden: [true, { protected: true }],
      among: ["${N}", {}, { transaction: { syntax: "xpath" } }],
    },
  },
  transaction: {
    table: TRANSACTION_KEYS,
    before: "transactions:\n  T:\n    ",
    built: (spec) => spec.transactions.find("T"),
    form: (props) => h(Details, { ...props, transaction: props.body.outline.transactions[1] }),
    samples: {
      key: ["N"],
      records: ["t.csv"],
      table: [{ header: false }],
      screen: [{ autoskip: true }],
      ignoreWarnings: [["tab-order"]],
      fields: [["E"]],
      rules: [[{ check: "${N} > 1" }]],
      effects: [[]],
    },
  },
};

describe.each(Object.entries(TABLES))("the %s key", (kind, { table, before, built, form, samples }) => {
  test.each(table.all)("%s reaches all that its row names", (key, row) => {
    const [value, needs = {}, around = {}] = samples[key] ?? [sampleOf(row)];
    const [without, spec] = [
      specWith({ ...around, [kind]: needs }),
      specWith({ ...around, [kind]: { ...needs, [key]: value } }),
    ];

    if (isPlain(row)) expect(built(spec)[key]).toBe(value);
    expect(complete(before, SCHEMA, []).suggestions).toContainEqual({
      label: key,
      apply: `${key}: `,
      info: row.description,
    });
    expect(DOCS.includes(`\`${key}\``), "docs/specs.md names it").toBe(true);

    if (row.studio) {
      const body = { outline: outlineOf(spec, () => ""), problems: [] };
      expect(render(form({ studio: { name: "t" }, body }))).toContain(`>${row.label}<`);
    }
    if (row.dictionary) {
      const name = row.dictionary.name ?? key;
      expect(changes(without, spec)).toContainEqual(expect.stringMatching(new RegExp(`\\b${name}\\b`)));
      const dictionaries = (of) =>
        JSON.stringify(["elements", "transactions"].map((report) => designReport(of, report, {}).sections));
      expect(dictionaries(spec)).not.toBe(dictionaries(without));
    }
  });

  // An import names a field's element itself, and gives it a `name` only where two would clash.
  test.each(table.all.filter(([key, { value }]) => value !== "structure" && key !== "element" && key !== "name"))(
    "%s is written by an import that sets it",
    (key, row) => {
      const draft = new Draft();
      const transaction = draft.addTransaction("T", { line: 1 });
      const field = transaction.addField("E", { line: 1 }, {});
      const value = samples[key]?.[0] === false ? false : sampleOf(row);
      ({ element: field.element, field, transaction: transaction.settings })[kind][key] = value;
      expect(writeSpec(draft, "Imported.").text).toMatch(new RegExp(`${key}: "?${value}`));
    },
  );
});

const CONSOLE_OPTIONS = ELEMENT_KEYS.all.filter(([, row]) => row.console?.option);

test("the console's option codes differ from each other", () => {
  const codes = ["NAM", ...CONSOLE_OPTIONS.map(([, row]) => row.console.option[1])];
  expect(codes).toEqual([...new Set(codes)]);
});

test.each(CONSOLE_OPTIONS)("the console's MODIFY sets %s", async (key, row) => {
  const [value, needs = {}] = TABLES.element.samples[key] ?? [sampleOf(row)];
  const w = workspace();
  const path = w.write("specs/test.yaml", specText({ element: needs }));
  const file = new SpecFile(new Workspace(w.dir), w.file(path), "test.yaml");
  const [item, code] = row.console.option;
  const answers = key === "range" ? ["1"] : row.value === "flag" ? ["Y"] : [value].flat().map(String);
  const lines = [`MODIFY/${item}/E`, code, ...answers, "", "", "END"];
  await new DesignConsole(file, { read: async () => lines.shift(), write() {} }, () => "2026-01-02").run("DH");
  expect(changes(specWith({ element: { ...needs, [key]: value } }), file.current().spec)).toEqual([]);
});

test.each(ELEMENT_KEYS.all.filter(([, row]) => isPlain(row) && row.dictionary.group === "checks"))(
  "an export lists %s as lost, and importing it again brings the key back",
  async (key, row) => {
    const spec = specWith({ element: { [key]: sampleOf(row) } });
    const { content, losses } = await exportSpec(spec, "sqlite");
    expect(losses).toContain(`${row.lostAs ?? key}: E`);
    expect(imported(content).spec.elements.find("E")[key]).toBe(sampleOf(row));
  },
);

test("a remark that does not fit the table is listed as left out", () => {
  const { summary } = imported('CREATE TABLE t (\n-- casts: {"checkDigit":"mod97"}\na TEXT);');
  expect(summary.omissions).toMatchObject([{ what: "the casts remark on a", why: "Its checkDigit cannot be read." }]);
});
