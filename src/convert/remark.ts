// A remark holds what another format cannot say of a field. An export writes it beside the field, as JSON in a comment,
// and an import reads it back.
import * as z from "zod";
import { ELEMENT_KEYS, type ElementRows } from "../spec/format/element-keys.ts";
import { isPlain, type ScalarValues, type ValueType } from "../spec/format/key-table.ts";
import { TRANSACTION_KEYS } from "../spec/format/transaction-keys.ts";
import type { Element } from "../spec/spec.ts";

export const REMARK_MARK = "casts:";

/** The plain keys that affect how an answer is taken. No other format has them, so every export remarks on them. */
export const PLAIN_CHECKS = ELEMENT_KEYS.all.filter(
  ([, row]) => isPlain(row) && row.dictionary && row.dictionary.group === "checks",
);

const OTHER_KEYS = z
  .object({
    name: z.string(),
    range: z.array(z.object({ min: z.string().optional(), max: z.string().optional() })),
    values: z.array(z.string()),
    /** The labels of the values, where people may type them. */
    labels: z.array(z.string()),
    /** The translations of `sliderLabels`, by their tags. */
    sliderLabelsIn: z.record(z.string(), z.string()),
    start: z.int().positive(),
    key: z.boolean(),
  })
  .partial();

export type Remark = ScalarValues<ElementRows> & z.output<typeof OTHER_KEYS>;

export const remarkFormat: z.ZodType<Remark> = OTHER_KEYS.extend(
  Object.fromEntries(
    ELEMENT_KEYS.all.flatMap(([key, { value }]) =>
      value === "structure" ? [] : [[key, jsonFormat(value).optional()]],
    ),
  ),
);

/** What an XLSForm's settings cannot say: how it is paged and, by their tags, what its other languages have. */
export const formRemarkFormat = z
  .object({
    form: z.enum(TRANSACTION_KEYS.rows.form.value.oneOf),
    titles: z.record(z.string(), z.string()),
    /** The languages in which a cell that repeats the default language's is no translation, but for these texts. */
    filledIn: z.record(z.string(), z.object({ except: z.array(z.string()).optional() })),
  })
  .partial();

export type FormRemark = z.output<typeof formRemarkFormat>;

function jsonFormat(value: ValueType): z.ZodType {
  if (typeof value === "object") return "oneOf" in value ? z.enum(value.oneOf) : z.int().min(value.min);
  return value === "flag" ? z.boolean() : z.string();
}

/** The element's `PLAIN_CHECKS` that are set. */
export function plainChecksOf(element: Element): Remark {
  const values: Record<string, unknown> = { ...element };
  return Object.fromEntries(PLAIN_CHECKS.map(([key]) => [key, values[key] === false ? undefined : values[key]]));
}
