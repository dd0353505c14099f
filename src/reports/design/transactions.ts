import { asFacts, positionsOf } from "../../design/properties.ts";
import type { Spec } from "../../spec/spec.ts";
import { counted } from "../../words.ts";
import { flatRows, type Report } from "../../document/report.ts";
import { type Choices, chosenTransactions, factsOf, orNull } from "./choices.ts";

const COLUMNS = [
  ...["transaction", "application", "recordLength", "created", "creator"],
  ...["element", "number", "start", "length", "prompt", "error", "help"],
];

export function transactionsReport(spec: Spec, choices: Choices): Report {
  const chosen = chosenTransactions(spec, choices);
  const transactions = chosen.map(({ name, application, length, created, creator, description, fields }) => ({
    ...orNull({ name, application, length, created, creator, description }),
    fields: fields.map(({ start, element: { name: element, edit, number, prompt, error, help } }) =>
      orNull({ element, start, length: edit.length, number, prompt, error, help }),
    ),
  }));
  const lines = transactions.flatMap(({ name, length, fields, ...header }) =>
    (fields.length > 0 ? fields : [{}]).map((field) => ({
      transaction: name,
      recordLength: length,
      ...header,
      ...field,
    })),
  );
  return {
    title: "Transaction dictionary",
    finding: `${counted(chosen.length, "transaction")}, with ${counted(chosen.flatMap(({ fields }) => fields).length, "field")} in all.`,
    facts: factsOf(spec, choices),
    sections: chosen.map(({ name, description, application, length, creator, created, fields }) => ({
      heading: name,
      note: description,
      facts: asFacts({ application, length: String(length), creator, created }),
      body: {
        kind: "table",
        columns: ["Element", "Number", "Positions", "Texts"],
        rows: fields.map((field) => {
          const { number, prompt, error, help, constant } = field.element;
          const texts = asFacts({ prompt, error, help }).map(
            ([kind, text]) => `${kind}: ${text.replaceAll("\n", " ")}`,
          );
          return [field.element.name, number ?? "", positionsOf(field), constant ? "Not asked" : texts.join("\n")];
        }),
      },
    })),
    rows: flatRows(COLUMNS, lines),
    data: { transactions },
  };
}
