import {
  fieldLogicProperties,
  listingProperties,
  menuProperties,
  ruleProperties,
} from "../../spec/describe/logic-properties.ts";
import {
  asFacts,
  elementProperties,
  positionsOf,
  storedFields,
  transactionKeyProperties,
} from "../../spec/describe/properties.ts";
import { elementTranslations, transactionTranslations } from "../../spec/describe/translations.ts";
import { elementName, isAsked, type Spec, type Transaction } from "../../spec/spec.ts";
import { counted } from "../../common/text/words.ts";
import { flatRows, type Report, type Section } from "../../common/report/report.ts";
import { type Choices, chosenTransactions, designFacts, orNull } from "./choices.ts";

const COLUMNS = [
  ...["transaction", "application", "recordLength", "created", "creator"],
  ...["element", "number", "start", "length", "prompt", "error", "help"],
];

export function transactionsReport(spec: Spec, choices: Choices): Report {
  const chosen = chosenTransactions(spec, choices);
  const transactions = chosen.map((transaction) => {
    const { name, application, length, created, creator, description } = transaction;
    return {
      ...orNull({ name, application, length, created, creator, description }),
      fields: storedFields(transaction).map((field) => {
        const { name: element, validator, number, prompt, error, help } = field.element;
        const logic = transaction.logic && fieldLogicProperties(transaction, field);
        return {
          ...orNull({
            element,
            start: field.start || undefined,
            length: validator.length,
            number,
            prompt,
            error,
            help,
          }),
          logic,
        };
      }),
      logic: transaction.logic && {
        ...transactionKeyProperties(transaction, "records"),
        ...ruleProperties(transaction),
      },
    };
  });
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
    finding: `${counted(chosen.length, "transaction")}, with ${counted(chosen.flatMap(storedFields).length, "field")} in all.`,
    facts: designFacts(spec, choices),
    sections: [
      ...chosen.map((transaction) => sectionOf(spec, transaction)),
      ...spec.activities.all.flatMap(({ name, listing, fields }) =>
        listing && chosen.some(({ table }) => table === listing.from)
          ? [{ heading: `Listing ${name}`, facts: asFacts(listingProperties(listing, fields)) }]
          : [],
      ),
      ...(chosen.length === spec.transactions.all.length ? spec.menus.all : []).map((menu) => ({
        heading: `Menu ${menu.name}`,
        facts: asFacts(menuProperties(menu)),
      })),
    ],
    rows: flatRows(COLUMNS, lines),
    data: { transactions },
  };
}

function sectionOf(spec: Spec, transaction: Transaction): Section {
  const translations = elementTranslations(spec);
  const { name, description, application, length } = transaction;
  const rows = storedFields(transaction).map((field) => {
    const { number, control } = field.element;
    const texts = asFacts({
      ...(isAsked(field) && elementProperties(field.element, ["texts"])),
      ...(isAsked(field) && { ...translations.get(elementName(field))?.properties, control }),
      ...fieldLogicProperties(transaction, field),
    });
    return [
      field.element.name,
      number ?? "",
      positionsOf(field),
      texts.map(([kind, text]) => `${kind}: ${text.replaceAll("\n", " ")}`).join("\n") || "Not asked",
    ];
  });
  return {
    heading: name,
    note: description,
    facts: asFacts({
      application,
      length: String(length),
      ...transactionKeyProperties(transaction, "provenance", "records", "header", "layout"),
      description: undefined, // It is the note.
      ...ruleProperties(transaction),
      ...transactionTranslations(spec, name),
    }),
    body: { kind: "table", columns: ["Element", "Number", "Positions", "Texts and logic"], rows },
  };
}
