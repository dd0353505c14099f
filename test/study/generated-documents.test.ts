import { atOnce } from "../../src/common/steps.ts";
import fs from "node:fs";
import { expect, test } from "vitest";
import { buildStudy } from "../../src/study/build-study.ts";
import { RecordMaker } from "../../src/study/documents/generate-documents.ts";
import { sampleAnswer } from "../../src/study/documents/sample-answer.ts";
import { Random } from "../../src/study/random.ts";
import { specOf, validatorOf } from "../support/specs.ts";

const read = (name) => fs.readFileSync(`test/fixtures/generated-documents/${name}`, "utf8");

test("a seed gives the documents that the first release gave, since its studies are rebuilt from their seed", () => {
  const { study } = buildStudy("library.study.yaml", read);
  expect(study.variants[0].documents.map((own) => ({ ...own, names: undefined }))).toEqual(
    JSON.parse(read("documents.json")),
  );
});

test("a pattern of repeats within repeats gets a short answer", () => {
  const validator = validatorOf(`{ length: 40, pattern: '${"(".repeat(30)}a${")+b".repeat(30)}' }`);
  expect(sampleAnswer(validator, new Random(1))).toBe(`a${"b".repeat(30)}`);
});

test("a lookup is answered from the records that have been stored by then", () => {
  const spec = specOf(
    "casts: 1\nelements: { K: { format: 9(6) } }\ntransactions: { KEYS: { key: K, fields: [K] }, T: { fields: [{ element: K, lookup: KEYS }] } }",
  );
  const maker = new RecordMaker(spec, 1);
  const make = (name) => maker.make(spec.transactions.find(name))?.get("K");
  expect(make("T")).toBeUndefined();
  const first = make("KEYS");
  expect(make("T")).toBe(first);
  const second = make("KEYS");
  expect(new Set(Array.from({ length: 20 }, () => make("T")))).toEqual(new Set([first, second]));
});

test("a record that cannot be made up says whether a field or the time was the cause", () => {
  const spec = specOf(
    "casts: 1\nelements: { N: { format: 9 } }\ntransactions: { T: { fields: [N], rules: [{ check: '${N} > 9' }] } }",
  );
  const failure = (isOverdue) => {
    const maker = new RecordMaker(spec, 1);
    return atOnce(maker.making(spec.transactions.all[0], isOverdue)) ?? maker.failure;
  };
  expect(failure(() => false)).toBe("No answer was found that N accepts");
  expect(failure(() => true)).toBe("One record took more than 30 seconds to make up");
});
