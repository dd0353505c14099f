import { expect, test } from "vitest";
import { Refusal } from "../../src/common/refusal.ts";
import { atOnce } from "../../src/common/steps.ts";
import { sharedSpecs } from "../../src/spec/build/shared-builds.ts";

const MAIN = "casts: 1\ninclude: part.yaml\ntransactions: { T: { fields: [A] } }\n";
const part = (length) => `elements: { A: { length: ${length} } }\n`;
const building = (files) =>
  sharedSpecs.of("shared.yaml", (name) => {
    if (name === "shared.yaml") return MAIN;
    if (!(name in files)) throw new Refusal("cannot-read", `Cannot read ${name}.`);
    return files[name];
  });
const lengthIn = ({ spec }) => spec.elements.find("A").validator.length;

test("the same files give the very same spec, and a changed or missing one does not", () => {
  expect(atOnce(building({})).problems).toMatchObject([{ code: "bad-include" }]);
  const first = atOnce(building({ "part.yaml": part(3) }));
  expect([first, atOnce(building({ "part.yaml": part(4) }))].map(lengthIn)).toEqual([3, 4]);
  expect(atOnce(building({ "part.yaml": part(3) })).spec).toBe(first.spec);
  expect(atOnce(building({})).spec).toBeUndefined();
});

test("two that are built by turns each get their own included file", () => {
  const builds = [5, 6, 5].map((length) => building({ "part.yaml": part(length) }));
  const results = [];
  while (results.filter(Boolean).length < builds.length)
    for (const [index, steps] of builds.entries()) results[index] ??= steps.next().value;
  expect(results.map(lengthIn)).toEqual([5, 6, 5]);
  expect(results[2].spec).toBe(results[0].spec);
});
