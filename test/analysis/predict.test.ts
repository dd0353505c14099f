import { expect, test } from "vitest";
import { predict } from "../../src/analysis/prediction/predict.ts";
import { predictionReport } from "../../src/analysis/prediction/prediction-report.ts";
import { longFields, manyChoices } from "../support/large-specs.ts";
import { SHOP, SHOP_FILES } from "../support/shop.ts";
import { specOf } from "../support/specs.ts";

function predicted(element, mode = "prompt", secondsAKey = 0.28) {
  const spec = specOf(`casts: 1\nelements: { CODE: ${element} }\ntransactions: { T: { fields: [CODE] } }`);
  return predict(spec, spec.transactions.all[0], mode, secondsAKey);
}
const only = async (...given) => (await predicted(...given)).elements[0];

test("five digits at a prompt are M + 6K, 3.03 s", async () => {
  expect(await only("{ format: 9(5) }")).toMatchObject({ operators: "M + 6K", seconds: expect.closeTo(3.03) });
  expect((await only("{ format: 9(5) }", "prompt", 0.2)).seconds).toBeCloseTo(2.55);
  expect(await only("{ format: A, values: [Y, N] }", "form")).toMatchObject({
    operators: "M + 2H + P + K",
    seconds: expect.closeTo(3.53),
  });
});

test.each([
  ["{ format: 9(7), checkDigit: luhn }", 1, 88 / 90],
  ["{ format: 9(16), checkDigit: luhn }", 1, 88 / 90],
  ["{ format: 9(7), checkDigit: verhoeff }", 1, 1],
  ["{ format: 9(7), checkDigit: damm }", 1, 1],
  ["{ format: 9(5) }", 0, 0],
])("%s catches %d of substitutions and %d of transpositions", async (element, substitution, transposition) => {
  expect((await only(element)).caught).toEqual({
    substitution,
    transposition: expect.closeTo(transposition, 6),
    omission: 1,
    doubling: 1,
  });
});

test("a few values are enumerated, and a slip that cannot be made has no share", async () => {
  expect(await only("{ format: 9, range: { min: 1, max: 4 } }")).toMatchObject({
    method: "exact",
    caught: { substitution: 6 / 9, transposition: null },
  });
});

test("a weak code is named, with what a check digit and typing twice would gain", async () => {
  expect((await predicted("{ format: 9(5) }")).weakest[0].gains).toEqual([
    { change: "format: 9(6), checkDigit: damm", caught: 1, seconds: 0.28 },
    { change: "verify: true", caught: 1, seconds: expect.closeTo(3.03) },
  ]);
  expect(await only("{ format: 9(5), verify: true }")).toMatchObject({ overall: 1, seconds: expect.closeTo(6.06) });
});

test("a lookup catches what the picture alone does not", async () => {
  const spec = specOf(SHOP, SHOP_FILES);
  const caught = async (name) =>
    (await predict(spec, spec.transactions.find(name), "prompt", 0.28)).elements[0].caught.substitution;
  expect(await caught("ITEM")).toBe(0);
  expect(await caught("SALE")).toBeGreaterThan(0.8);
});

const predictedIn = (yaml, isOverdue = () => false) => {
  const spec = specOf(yaml);
  return predict(spec, spec.transactions.all[0], "prompt", 0.28, undefined, isOverdue);
};
const withRule = (check) =>
  `casts: 1\nelements: { A: { format: 99 }, B: { format: 9 } }\ntransactions: { T: { fields: [A, B], rules: [{ check: '${check}' }] }, U: { fields: [B] } }`;

test.each([
  [300, "exact"],
  [20_000, "seeded"],
])("of %i choices, the shares are %s", async (count, method) => {
  const [element] = (await predictedIn(manyChoices(count)["large.yaml"])).elements;
  expect(element.method).toBe(method);
  // Another letter is never listed, and another digit nearly always is.
  expect(element.caught.substitution).toBeGreaterThan(0.4);
  expect(element.caught.substitution).toBeLessThan(0.7);
});

test("a field of the greatest length is predicted, with no check digit offered beyond that length", async () => {
  const { elements, weakest } = await predictedIn(longFields(10_000)["large.yaml"]);
  expect(elements[0]).toMatchObject({ operators: "M + 10001K", caught: { substitution: 0, omission: 1 } });
  expect(weakest.find(({ element }) => element === "CODE").gains.map(({ change }) => change)).toEqual(["verify: true"]);
});

test("a rule that no made-up record meets is said not to be counted", async () => {
  expect((await predictedIn(withRule("${A} < 50"))).cutShort).toEqual([]);
  const { sections, data } = await predictionReport(specOf(withRule("${A} > 100")), {});
  const note = "Rules and lookups are not counted for 1 field, which no made-up record had an answer to: A.";
  expect([data.transactions[0].cutShort, sections[0].note]).toEqual([[note], expect.stringContaining(note)]);
});

test("out of time, the remaining fields get rough shares, and are named", async () => {
  const { elements, cutShort } = await predictedIn(withRule("${A} < 50"), () => true);
  expect(elements.map(({ method, caught }) => [method, caught.substitution])).toEqual([
    ["seeded", 0],
    ["seeded", 0],
  ]);
  expect(cutShort).toEqual([expect.stringMatching(/30 seconds allowed ran out.* 2 fields: A and B/)]);
});

test("progress counts the fields of all transactions", async () => {
  const reports = new Set();
  await predictionReport(
    specOf(withRule("${A} < 50")),
    {},
    async (done, total) => void reports.add(`${done}/${total}`),
  );
  expect([...reports]).toEqual(["0/3", "1/3", "2/3"]);
});
