// Production XLSForms, each with the walks that ODK's engine made through it. They are not part of the project:
// CASTS_WALKS names the folder that holds each NAME.xlsx and NAME.walks.json.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { savedFile } from "../../src/common/files/saved-file.ts";
import { exportSpec } from "../../src/convert/export/export-spec.ts";
import { Dialogue } from "../../src/engine/dialogue.ts";
import { inLanguage } from "../../src/spec/languages/in-language.ts";
import { withoutMarkup } from "../../src/spec/markup/parse-markup.ts";
import { isSection, itemsWithin } from "../../src/spec/sections.ts";
import { imported, whatIsShown } from "../support/convert.ts";

if (!process.env.CASTS_WALKS) throw new Error("Set CASTS_WALKS to the folder of XLSForms with recorded walks.");
const read = (name) => fs.readFileSync(path.resolve(process.env.CASTS_WALKS, name));
const forms = fs.readdirSync(process.env.CASTS_WALKS).flatMap((file) => /^(.*)\.walks\.json$/.exec(file)?.[1] ?? []);
const SLOW = { timeout: 300_000 };

/** ODK's engine writes a condition as 1 or 0, and parts several choices with spaces. */
function isSame(recorded, stored) {
  const [a, b] = [recorded, stored].map((value) =>
    value
      .trim()
      .replace(/^true$/, "1")
      .replace(/^false$/, "0")
      .replace(/[,\s]+/g, " "),
  );
  return a === b || (a !== "" && b !== "" && Math.abs(a - b) <= 1e-6);
}

/**
 * A walk has the answers that were tried for each question with ODK's verdicts, the rows of each repeat, and the
 * calculated values. `unchecked` has what to type for a photo, a place, or a calculation that may be overtyped.
 */
function differencesIn(spec, walk, { today, unchecked, repeats }) {
  const dialogue = new Dialogue(spec, "prompt");
  dialogue.start(spec.transactions.names[0], today);
  const waiting = new Map(walk.asked);
  let record;
  while (!record) {
    const { element } = dialogue.progress.prompt;
    const [, name, row] = /^(.*?)(?:\((\d+)\))?$/.exec(element);
    const tries =
      waiting.get(element) ??
      (name in repeats
        ? [[row <= (walk.rows[name] ?? 0) ? "y" : "n", true]]
        : name in unchecked && [[unchecked[name], true]]);
    if (!tries) return [`asks ${element}`];
    waiting.delete(element);
    for (const [text, isTaken] of tries) {
      const events = dialogue.take({ text });
      if (events.some(({ type }) => type === "answer-refused") === isTaken)
        return [`${isTaken ? "refuses" : "takes"} "${text}" for ${element}`];
      record ??= events.find(({ type }) => type === "record-stored")?.values;
    }
  }
  return [
    ...[...waiting.keys()].map((element) => `skips ${element}`),
    ...Object.entries(walk.calculated)
      .filter(([element, value]) => !isSame(value, record[element] ?? ""))
      .map(([element, value]) => `${element} is "${record[element]}", not "${value}"`),
  ];
}

/** A worksheet's rows, each by its headings. */
function rowsOf(name, sheet) {
  const { rows } = savedFile(read(`${name}.xlsx`), name).worksheets.find((own) => own.name.toLowerCase() === sheet);
  const [{ cells: headings }, ...rest] = rows;
  return rest.map(({ cells }) =>
    Object.fromEntries(headings.map((heading, at) => [heading.trim(), cells[at]?.trim() ?? ""])),
  );
}

const squeezed = (text = "") => text.replace(/[\s'"‘’“”]/g, "");

/** Each text of the source's columns that end in `suffix`, with whether the spec has it in its place. */
function textsIn(spec, suffix, survey, choices) {
  const [{ table, logic }] = spec.transactions.all;
  const items = itemsWithin(table.root);
  const notes = items.flatMap(({ role, element }) =>
    role === "note" ? (element.marked?.prompt ?? element.prompt) : [],
  );
  const messages = logic.rules.map(({ at, message }) => [at, message?.source]);
  const found = [];
  const look = (name, cell, ...places) => {
    const isIn = (text) => places.some((place) => squeezed(place).includes(squeezed(text)));
    if (cell && cell !== "-" && cell !== "NO_LABEL") found.push([name, cell, isIn(cell) || isIn(withoutMarkup(cell))]);
  };
  for (const row of survey) {
    const [type, list] = row.type.replace(/^select /, "select_").split(/\s+/);
    const [label, hint, message] = ["label", "hint", "constraint_message"].map((column) => row[column + suffix]);
    // Two groups may each have a question of one name.
    const namesakes = items.filter((own) => !own.opens && (own.shortName ?? own.element.name) === row.name);
    const item = namesakes[survey.filter(({ name }) => name === row.name).indexOf(row)] ?? namesakes[0];
    if (type === "note" && (!item?.element || item.hidden || item.role === "note"))
      for (const cell of [label, hint]) look(row.name, cell, ...notes, ...messages.map(([, text]) => text));
    else if (type.startsWith("begin"))
      look(
        row.name,
        label,
        ...items
          .filter((own) => isSection(own) && own.shortName === row.name)
          .map((own) => own.markedHeading ?? own.heading),
      );
    else if (item?.element && !item.hidden) {
      const { name, prompt, marked, error, validator } = item.element;
      look(name, label, marked?.prompt ?? prompt);
      look(name, hint, marked?.hint ?? item.element.hint, marked?.prompt ?? prompt);
      if (row.constraint) look(name, message, error, ...messages.flatMap(([at, text]) => (at === name ? text : [])));
      for (const choice of choices.filter((own) => list && (own.list_name ?? own["list name"]) === list && own.name))
        look(
          `${name} ${choice.name}`,
          choice[`label${suffix}`],
          ...validator.choices
            .filter(({ value }) => squeezed(value) === squeezed(choice.name))
            .map((own) => own.marked ?? own.label ?? own.value),
        );
    }
  }
  return found;
}

test("there are forms to check", () => {
  expect(forms).not.toEqual([]);
});

describe.each(forms)("%s", (name) => {
  const recording = JSON.parse(read(`${name}.walks.json`));
  const differences = (spec) => recording.walks.flatMap((walk) => differencesIn(spec, walk, recording));
  let spec;
  const importedOnce = () => (spec ??= imported(read(`${name}.xlsx`), `${name}.xlsx`).spec);

  test(`agrees with its ${recording.walks.length} walks`, SLOW, () => {
    expect(differences(importedOnce())).toEqual([]);
  });

  test("has the source's texts in each of its languages", SLOW, () => {
    const [survey, choices] = ["survey", "choices"].map((sheet) => rowsOf(name, sheet));
    const headings = new Set(
      [...survey, ...choices].flatMap((row) => Object.keys(row).filter((heading) => row[heading])),
    );
    const suffixes = [...headings].flatMap((heading) => /^label(::.*|)$/.exec(heading)?.[1] ?? []);
    const specs = importedOnce().languages.map(({ tag }) => inLanguage(importedOnce(), tag));
    const matched = suffixes.map((suffix) => {
      const texts = specs.map((own) => textsIn(own, suffix, survey, choices));
      const missing = texts.map((all) => all.filter(([, , isThere]) => !isThere));
      const [fewest] = missing.toSorted((a, b) => a.length - b.length);
      expect(fewest, `label${suffix}`).toEqual([]);
      expect(texts[0]).not.toEqual([]);
      return missing.indexOf(fewest);
    });
    expect(new Set(matched).size).toBe(specs.length);
  });

  test("still agrees, and shows the same, once it is exported and imported again", SLOW, async () => {
    const { content } = await exportSpec(importedOnce(), "xlsform");
    const again = imported(content, `${name}.xlsx`).spec;
    expect(whatIsShown(again)).toEqual(whatIsShown(importedOnce()));
    expect(differences(again)).toEqual([]);
  });
});
