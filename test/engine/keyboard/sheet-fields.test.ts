import { expect, test } from "vitest";
import { SheetFields } from "../../../src/engine/keyboard/sheet-fields.ts";

const field = (element, more = {}) => Object.freeze({ element, question: element, ...more });

test("a field keeps its object and number through new sheets, and counts only real changes", () => {
  const fields = new SheetFields();
  const [a, b] = fields.take([field("A"), field("B", { hidden: true })], true);
  const later = fields.take([field("ROW(1)"), field("A"), field("B")], false);
  expect(later[1]).toBe(a);
  expect(later[2]).toBe(b);
  expect(b).toStrictEqual({ element: "B", question: "B" });
  expect(later.map((own) => fields.revisionOf(own))).toEqual([0, 0, 1]);
  expect(later.map((own) => fields.numberOf(own))).toEqual([2, 0, 1]);

  fields.take([field("B")], true);
  expect([fields.named("A"), fields.numberOf(b)]).toEqual([undefined, 0]);
});
