import { asFacts, formatOf, positionsOf } from "../../design/properties.ts";
import { whatItAccepts } from "../../dialogue/help.ts";
import { pictureOf } from "../../dialogue/record.ts";
import type { Edit } from "../../edits/edit.ts";
import type { Field, Spec } from "../../spec/spec.ts";
import { counted } from "../../words.ts";
import { flatRows, type Report } from "../../document/report.ts";
import { type Choices, chosenTransactions, factsOf } from "./choices.ts";

const COLUMNS = [
  "transaction",
  "field",
  "element",
  "start",
  "end",
  "kind",
  "format",
  "required",
  "description",
  "instruction",
];

export function instructionsReport(spec: Spec, choices: Choices): Report {
  const chosen = chosenTransactions(spec, choices);
  const transactions = chosen.map(({ name, length, fields }) => ({
    name,
    length,
    fields: fields.map((field, index) => {
      const { element, start } = field;
      return {
        field: index + 1,
        element: element.name,
        start,
        end: start + element.edit.length - 1,
        kind: element.constant ? "constant" : kindOf(element.edit),
        format: formatOf(element.edit) ?? null,
        required: mustBeTyped(field),
        description: element.description ?? null,
        instruction: instructionFor(spec, field),
      };
    }),
  }));
  const lines = transactions.flatMap(({ name, fields }) => fields.map((field) => ({ transaction: name, ...field })));
  return {
    title: "Entry instructions",
    finding: `${counted(lines.length, "field")} in ${counted(chosen.length, "transaction")}; ${lines.filter(({ required }) => required).length} must be filled in.`,
    facts: factsOf(spec, choices),
    sections: chosen.map(({ name, description, application, length, fields }) => ({
      heading: name,
      note: description,
      facts: asFacts({ application, length: String(length) }),
      body: {
        kind: "table",
        columns: ["Field", "Element", "Positions", "Kind", "Required", "Description"],
        rows: fields.map((field, index) => [
          index + 1,
          field.element.name,
          positionsOf(field),
          field.element.constant ? "constant" : kindOf(field.element.edit),
          mustBeTyped(field) ? "yes" : "no",
          [field.element.description, instructionFor(spec, field)].filter(Boolean).join("\n"),
        ]),
      },
    })),
    rows: flatRows(COLUMNS, lines),
    data: { transactions },
  };
}

function mustBeTyped({ element: { edit, constant } }: Field): boolean {
  return edit.required && !edit.default && !constant;
}

function instructionFor(spec: Spec, { element }: Field): string {
  return element.constant
    ? `Filled in for you: ${pictureOf(element).trim() || "blank"}.`
    : whatItAccepts(spec, element);
}

function kindOf({ date, picture }: Edit): string {
  if (date) return "date";
  if (!picture) return "text";
  const symbols = picture.positions.map(({ symbol }) => (symbol === "literal" ? "" : symbol)).join("");
  return /^[9ZS.]+$/.test(symbols) ? "numeric" : /^A+$/.test(symbols) ? "alphabetic" : "alphanumeric";
}
