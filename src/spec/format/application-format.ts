// The parts of the spec format that make a whole application of its transactions.
import * as z from "zod";
import { TOTALS } from "../expression/function-names.ts";
import { FIELD_KEYS } from "./field-keys.ts";
import { flag, lines, oneOf, text } from "./scalars.ts";
import { translationsOf } from "./translation-format.ts";

export const oneOrMore = <Item extends z.ZodType>(item: Item): z.ZodUnion<[Item, z.ZodArray<Item>]> =>
  z.union([item, z.array(item)]);

export const when = text.optional().describe(FIELD_KEYS.rows.when.description);

export const ruleFormat = z.strictObject({
  name: text.optional().describe("Names it in the log. Default: its check."),
  when,
  check: text.describe("A condition that the record must meet."),
  at: text.optional().describe("The field that is asked again. Default: the last that the check reads."),
  message: lines.optional().describe("What the participant is told."),
  severity: oneOf(["error", "warning"]).optional().describe("A warning may be overridden. Default: error."),
  translations: translationsOf("rule").optional(),
});

export const effectFormat = z.strictObject({
  when,
  set: text.describe("A field of a looked-up record, such as ITEM-CODE.ON-HAND."),
  to: text.describe("An expression that gives its new value."),
});

const column = z.union([
  text,
  z.strictObject({
    heading: text.optional(),
    value: text.describe("A field's name, or an expression."),
    total: oneOf(TOTALS).optional().describe("What the subtotals and totals show for it."),
    translations: translationsOf("column").optional(),
  }),
]);
const columns = z.union([...column.options, z.array(column)]).optional();

export const listingFormat = z.strictObject({
  title: text.optional().describe("Default: its name."),
  from: text.describe("The transaction whose records it lists."),
  ask: oneOrMore(text).optional().describe("Elements that are asked for first, and that its expressions may name."),
  where: text.optional().describe("A condition that the records must meet."),
  sort: oneOrMore(text).optional().describe('Fields or expressions; "desc" after one reverses it.'),
  columns: columns.describe("Default: every field."),
  by: columns.describe("Groups the records, with a subtotal for each group."),
  across: column.optional().describe("Makes a cross-tab, with a column for each of these values."),
  details: flag.optional().describe("false shows only the line of each group."),
  translations: translationsOf("listing").optional(),
});

export const menuFormat = z.record(
  z.string(),
  z.union([
    text,
    z.strictObject({
      label: text.optional(),
      do: text.describe("A transaction, listing or menu; an action such as CHANGE ITEM; BACK or END."),
      translations: translationsOf("option").optional(),
    }),
  ]),
);
