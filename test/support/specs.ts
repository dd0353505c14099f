import fs from "node:fs";
import { Refusal } from "../../src/refusal.ts";
import { buildSpec } from "../../src/spec/build-spec.ts";

export function check(yaml, others = {}) {
  const files = { "test.yaml": yaml, ...others };
  return buildSpec("test.yaml", (name) => {
    if (name in files) return files[name];
    throw new Refusal("cannot-read", `Cannot read ${name}.`);
  });
}

export function specOf(yaml, others = {}) {
  const { spec, problems } = check(yaml, others);
  if (!spec) throw new Error(problems.map(({ message }) => message).join("\n"));
  return spec;
}

export const example = (name) => specOf(fs.readFileSync(`specs/${name}.yaml`, "utf8"));

export const editOf = (element, header = "") =>
  specOf(`casts: 1\n${header}\nelements:\n  E: ${element}`).elements.all[0].edit;

export const ORDERS = `
casts: 1
title: Orders
elements:
  PART: { format: 9(4), prompt: Which part?, error: It is on the bin., help: Four digits. }
  QTY: { format: ZZ9, default: 1, range: { min: 1, max: 500 } }
  KIND: { format: AA, constant: true, default: OR }
  NOTE: { length: 12 }
  PIN: { length: 8, required: true, secret: true, pattern: '[a-z]+' }
transactions:
  ORDER: { application: STOCK, fields: [PART, { element: QTY, start: 6 }, KIND, NOTE] }
  SIGN IN: { fields: [PART, PIN] }
topics:
  BINS: Bins are numbered from the door.
`;
