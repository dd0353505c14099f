import writeExcelFile from "write-excel-file/node";
import { importFile } from "../../src/convert/import/import-file.ts";
import { controlOf } from "../../src/spec/controls.ts";
import { inLanguage } from "../../src/spec/languages/in-language.ts";
import { isSection, itemsWithin } from "../../src/spec/sections.ts";
import { validateAnswer } from "../../src/spec/validation/validate-answer.ts";
import { scenario } from "./scenario.ts";
import { specOf } from "./specs.ts";

/** An .xlsx of these sheets, each a list of rows or a text with `|` between its cells. */
export function workbook(sheets) {
  const rowsOf = (rows) =>
    typeof rows === "string"
      ? rows
          .trim()
          .split("\n")
          .map((line) => line.split(" | ").map((cell) => cell.trim().replace(/^-$/, "") || null))
      : rows;
  const all = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rowsOf(rows), dateFormat: "mm/dd/yyyy" }));
  return writeExcelFile(all).toBuffer();
}

export function imported(content, name = "source", options = {}) {
  const { text, summary, files } = importFile(Buffer.from(content), name, options);
  const spec = specOf(text, Object.fromEntries(files));
  const [first] = spec.transactions.names;
  return {
    text,
    summary,
    spec,
    omitted: summary.omissions.map(({ line, what }) => `${line}: ${what}`),
    layout: (transaction = first) =>
      spec.transactions
        .find(transaction)
        .fields.map(({ element, start }) => `${element.name} ${start}+${element.validator.length}`),
    /** What each answer comes to: its value, or the code of its refusal after a "!". */
    answers: (element, ...answers) =>
      answers
        .map((answer) => validateAnswer(spec.elements.find(element).validator, answer))
        .map((verdict) => (verdict.ok ? verdict.value : `!${verdict.code}`)),
    run: (lines, transaction = first, mode = "prompt") => scenario(spec, mode, transaction, lines),
  };
}

export const valuesIn = (run) => run.ofType("record-stored").map(({ values }) => values);
export const asked = (run) => run.ofType("prompted").flatMap(({ element }) => element ?? []);

/** All that a participant could see of a spec's first transaction, in each of its languages. */
export function whatIsShown(spec) {
  return spec.languages.map(({ tag, name }) => {
    const { title, transactions } = spec.languages.length > 1 ? inLanguage(spec, tag) : spec;
    const [{ form, table, logic }] = transactions.all;
    const items = itemsWithin(table.root).flatMap((item) => {
      if (isSection(item)) return [[item.shortName, item.markedHeading ?? item.heading, item.together]];
      if (item.hidden || item.opens || item.isHeading) return [];
      const { prompt, hint, help, error, marked, step, sliderLabels, validator } = item.element;
      const choices = validator.choices?.map((choice) => [choice.value, choice.marked ?? choice.label ?? choice.value]);
      return [{ control: controlOf(item.element), prompt, hint, help, error, marked, step, sliderLabels, choices }];
    });
    return { tag, name, title, form, items, messages: logic?.rules.flatMap(({ message }) => message?.source ?? []) };
  });
}
