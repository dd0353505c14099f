// Public definitions and data that nobody here wrote. They are not part of the project: CASTS_CORPUS names their folder.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { importFile } from "../../src/convert/import/import-file.ts";
import { enterableTransactions } from "../../src/engine/fields.ts";
import { RecordMaker } from "../../src/study/documents/generate-documents.ts";
import { specOf } from "../support/specs.ts";
import { workspace } from "../support/workspace.ts";

if (!process.env.CASTS_CORPUS) throw new Error("Set CASTS_CORPUS to the folder of public samples.");
const at = (name) => path.resolve(process.env.CASTS_CORPUS, name);
const files = fs.readdirSync(at("."), { recursive: true }).sort();
const forms = files.filter((name) => name.endsWith(".xlsx"));
const dictionaries = files.filter((name) => name.endsWith("dictionary.csv"));
const schemas = files.filter((name) => name.endsWith(".json"));
const samples = files.filter((name) => name.endsWith(".csv") && !dictionaries.includes(name));
const imported = (name) => importFile(fs.readFileSync(at(name)), name);

function share(names, kinds) {
  const counts = names
    .flatMap((name) => Object.entries(imported(name).summary.expressions))
    .filter(([kind]) => kinds.test(kind));
  const [carried, found] = ["carried", "found"].map((key) => counts.reduce((sum, [, own]) => sum + own[key], 0));
  console.log(
    `${carried} of ${found} carried over in ${names.length} files (${((100 * carried) / found).toFixed(1)}%)`,
  );
  return carried / found;
}

/** Imports a definition and enters a file in batch, both by the command. */
function batch(definition, data) {
  const w = workspace();
  const source = definition.includes("\n") ? w.write("layout.cpy", definition) : at(definition);
  expect(w.casts(["import", source, "--out", "specs/new.yaml"]).status).toBe(0);
  w.casts(["run", "specs/new.yaml", "--mode", "batch", "--input", at(data)]);
  const errors = w.json("report", "errors").errors.map(({ line, element, code }) => [line, element, code]);
  return { errors, records: w.json("report", "data").records };
}

test("there are definitions of each kind to check", () => {
  expect([forms, dictionaries, schemas, samples].map(({ length }) => length > 0)).toEqual([true, true, true, true]);
});

test.each([...forms, ...dictionaries, ...schemas, ...samples])(
  "%s is imported, and a record of each transaction can be completed",
  (name) => {
    const { text, files: kept } = imported(name);
    const spec = specOf(text, Object.fromEntries(kept));
    const maker = new RecordMaker(spec, 1);
    const transactions = enterableTransactions(spec);
    for (const transaction of transactions)
      expect(maker.make(transaction), `${transaction.name}: ${maker.failure}`).toBeDefined();
    expect(maker.dialogue.progress.stored).toBe(transactions.length);
    expect(transactions).not.toEqual([]);
  },
);

test("at least 90% of the XLSForm expressions are carried over", () => {
  expect(share(forms, /./)).toBeGreaterThanOrEqual(0.9);
});

test("at least 98% of the REDCap branching rules are carried over", () => {
  expect(share(dictionaries, /condition/)).toBeGreaterThanOrEqual(0.98);
});

describe("the known answers", () => {
  test("three rows lack CoverageXYZ", () => {
    const { errors } = batch("tableschema/issue-277/issue-277.json", "tableschema/issue-277/issue-277.csv");
    expect(errors).toEqual([49, 68, 69].map((line) => [line, "CoverageXYZ", "required"]));
  });

  test("row 4 fails in all three fields, and row 5 has too many cells", () => {
    const { errors, records } = batch(
      "tableschema/schema-errors/schema-valid.json",
      "tableschema/schema-errors/schema-errors.csv",
    );
    expect(errors).toEqual([
      [4, "id", "number"],
      [4, "name", "required"],
      [4, "age", "required"],
      [5, null, "too-long"],
    ]);
    expect(records).toHaveLength(2);
  });

  test("a table with pipes, no header and dotted dates is valid", () => {
    const data = "tableschema/issue-1478/table.csv";
    const { errors, records } = batch("tableschema/issue-1478/resource.json", data);
    expect(errors).toEqual([]);
    expect(records).toHaveLength(fs.readFileSync(at(data), "utf8").trim().split("\n").length);
    expect(records[0].values.SAISONBEGINN).toBe("2015-06-01");
  });

  test("one example of car parks is valid, and the other fails in two fields", () => {
    const [schema, valid, invalid] = ["schema.json", "exemple-valide.csv", "exemple-invalide.csv"].map(
      (name) => `tableschema/etalab-stationnement/${name}`,
    );
    expect(batch(schema, valid)).toMatchObject({ errors: [], records: { length: 2 } });
    expect(batch(schema, invalid).errors).toEqual([
      [2, "id", "pattern"],
      [2, "tarif_pmr", "values"],
    ]);
  });

  test("a REDCap export is entered by its column names", () => {
    const [types, problems] = ["validation-types-1", "potentially-problematic-values"].map((name) =>
      batch(`redcap/redcapr-${name}/dictionary.csv`, `redcap/redcapr-${name}/data.csv`),
    );
    expect(types).toMatchObject({ errors: [], records: { length: 1 } });
    expect(problems.errors.map(([line, element]) => `${line} ${element}`)).toEqual(
      [2, 3].flatMap((line) => [`${line} date_before_validation`, `${line} integer_before_validation`]),
    );
  });

  const layout = (...pictures) =>
    `01 CARD-RECORD.\n${pictures.map((own) => `  05 ${own.replace(" ", " PIC ")}.`).join("\n")}\n`;

  test("50 customers of 500 characters", () => {
    const { errors, records } = batch(
      layout(
        "ID 9(9)",
        "NAMES X(25) OCCURS 3",
        "LINE-OF-ADDRESS X(50) OCCURS 3",
        "STATE AA",
        "COUNTRY AAA",
        "ZIP X(10)",
        "PHONE X(15) OCCURS 2",
        "SSN 9(9)",
        "GOVERNMENT-ID X(20)",
        "BORN X(10)",
        "ACCOUNT 9(10)",
        "IS-PRIMARY A",
        "SCORE 999",
        "FILLER X(168)",
      ),
      "carddemo/custdata.txt",
    );
    expect(errors).toEqual([]);
    expect(records.map(({ text }) => text.length)).toEqual(Array(50).fill(500));
  });

  test("300 card transactions of 350, with their signs punched over the last digit", () => {
    const { errors, records } = batch(
      layout(
        "ID X(16)",
        "KIND X(2)",
        "CATEGORY 9(4)",
        "ORIGIN X(10)",
        "ABOUT X(100)",
        "AMOUNT S9(9)V99",
        "MERCHANT 9(9)",
        "NAME X(50)",
        "CITY X(50)",
        "ZIP X(10)",
        "CARD X(16)",
        "STAMP X(26) OCCURS 2",
        "FILLER X(20)",
      ),
      "carddemo/dailytran.txt",
    );
    expect(errors).toEqual([]);
    expect(records.map(({ text }) => text)).toEqual(
      fs.readFileSync(at("carddemo/dailytran.txt"), "utf8").split(/\r?\n/).slice(0, 300),
    );
    expect(records.slice(0, 2).map(({ values }) => values.AMOUNT)).toEqual(["504.77", "-919.00"]);
  });
});

test.each(samples.filter((name) => !name.includes("schema-errors")))(
  "every row of %s passes the checks that are guessed from it",
  (name) => {
    const { errors, records } = batch(name, name);
    expect(errors).toEqual([]);
    expect(records).not.toEqual([]);
  },
);
