import fs from "node:fs";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { askedFields } from "../../src/engine/fields.ts";
import { Workspace } from "../../src/common/files/workspace.ts";
import { buildSpec } from "../../src/spec/build/build-spec.ts";
import { elementName } from "../../src/spec/spec.ts";
import { generateTests } from "../../src/testing/generation/generate.ts";
import { runScript } from "../../src/testing/scripts/run-script.ts";
import { writeScript } from "../../src/testing/scripts/script.ts";

const read = (name) => fs.readFileSync(`specs/${name}`, "utf8");
const EXAMPLES = [...new Workspace(".").specFiles().keys()].map((name) => `${name}.yaml`);

/** Each check of the spec, loosened or removed, as [what, change]. */
function* mutations(data, spec) {
  const asked = new Set(spec.activities.all.flatMap(askedFields).map(elementName));
  // A key, and the field that opens a row, are required or not whatever their element says.
  const alwaysRequired = (name) =>
    spec.activities.all.every((activity) =>
      askedFields(activity)
        .filter((field) => elementName(field) === name)
        .every((field) => field.repeats?.first === name || activity.table.key.some((key) => key.element.name === name)),
    );
  const remove = (key) => (own) => delete own[key];
  const set = (key, value) => (own) => (own[key] = value);
  for (const [name, written] of Object.entries(data.elements ?? {}).filter(([own]) => asked.has(own))) {
    const { validator } = spec.elements.find(name);
    const change = (what, how) => [`${name} ${what}`, (copy) => how(copy.elements[name])];
    const plain = (key) => (own) =>
      [remove(key), remove("entry"), set("length", validator.length), set("required", validator.required)].forEach(
        (how) => how(own),
      );
    for (const key of ["range", "values", "pattern", "checkDigit", "verify"])
      if (written[key]) yield change(`without ${key}`, remove(key));
    for (const key of ["format", "date"]) if (written[key]) yield change(`without ${key}`, plain(key));
    if (validator.required && !written.default && !alwaysRequired(name))
      yield change("optional", set("required", false));
    if (written.length) yield change("longer", set("length", validator.length + 1));
    if (/Z/.test(written.format)) yield change("wider", set("format", written.format.replace("Z", "ZZ")));
    if (/A/.test(written.format)) yield change("with digits", set("format", written.format.replace("A", "X")));
    for (const [end, by] of Object.entries({ min: -1, max: 1 }))
      if (Number.isFinite(Number(written.range?.[end])))
        yield change(`${end} by ${by}`, (own) => (own.range[end] = Number(own.range[end]) + by));
  }
  for (const [name, written] of Object.entries(data.transactions)) {
    const change = (what, how) => [`${name} ${what}`, (copy) => how(copy.transactions[name])];
    for (const [index, field] of written.fields.entries())
      for (const key of ["lookup", "filter", "verify", "when"])
        if (field[key]) yield change(`${field.element} without ${key}`, (own) => remove(key)(own.fields[index]));
    for (const [index, { check }] of (written.rules ?? []).entries()) {
      yield change(`without rule ${index}`, (own) => own.rules.splice(index, 1));
      if (/[<>]=/.test(check))
        yield change(
          `rule ${index} looser`,
          (own) => (own.rules[index].check = check + (check.includes("<=") ? " + 1" : " - 1")),
        );
    }
  }
}

test.each(EXAMPLES)(
  "the cases generated for %s notice at least 19 in 20 of its checks being loosened",
  async (file) => {
    const build = (text) => buildSpec(file, (name) => (name === file ? text : read(name))).spec;
    const spec = build(read(file));
    const generated = await generateTests(spec, file);
    const { obstacles, undecided, cutShort } = generated.coverage;
    expect([obstacles, undecided.length, cutShort]).toEqual([[], file === "books.yaml" ? 1 : 0, []]);
    const script = writeScript(generated.script);
    const passes = async (own) =>
      (await runScript("generated", script, () => own)).cases.every(({ problems }) => problems.length === 0);
    const data = parse(read(file), { schema: "failsafe" });
    expect(await passes(build(stringify(data)))).toBe(true);

    const missed = [];
    let tried = 0;
    for (const [what, change] of mutations(data, spec)) {
      const copy = structuredClone(data);
      change(copy);
      // A change that leaves the spec with errors is noticed before any test.
      const mutant = build(stringify(copy));
      tried += Number(Boolean(mutant));
      if (mutant && (await passes(mutant))) missed.push(what);
    }
    expect(tried).toBeGreaterThan(1);
    expect(missed.length / tried, missed.join("; ")).toBeLessThanOrEqual(0.05);
  },
  240_000,
);
