// What a target cannot express, gathered by kind.
import type { Field, Spec, Transaction } from "../../spec/spec.ts";
import { elementName } from "../../spec/spec.ts";
import { storedFields } from "../../spec/describe/properties.ts";
import { isSection, repeatsAround } from "../../spec/sections.ts";
import type { FieldLogic } from "../../spec/logic/logic.ts";
import { listed } from "../../common/text/words.ts";
import { Unsupported } from "../unsupported.ts";
import { PLAIN_CHECKS, plainChecksOf, type Remark } from "../remark.ts";
import type { ElementRows } from "../../spec/format/element-keys.ts";

/** One feature for each plain key of the element table that affects an answer. */
const OF_PLAIN_CHECKS = Object.fromEntries(
  PLAIN_CHECKS.map(([key, { lostAs = key }]) => [
    lostAs,
    ({ element }: Field) => plainChecksOf(element)[key as keyof Remark] !== undefined,
  ]),
);

/** Features of fields, by their names in the list of losses, each with a test for whether a field has it. */
const OF_FIELDS = {
  "how a number or date is typed": ({ element: { validator } }) =>
    [validator.date, validator.dayFormat, validator.places, validator.seconds, validator.looseDate].some(
      (key) => key !== undefined,
    ) ||
    validator.grouping === false ||
    validator.bare === false ||
    validator.free === "," ||
    (validator.picture?.numeric && !validator.picture.numeric.allNines),
  "check digits": ({ element }) => element.validator.checkDigit,
  "changes of case and ignored characters": ({ element: { validator } }) => validator.case ?? validator.ignore,
  ...OF_PLAIN_CHECKS,
  defaults: ({ element }) => element.validator.default,
  "worked-out defaults": (_, logic) => logic?.default,
  "labels of values": ({ element }) => element.validator.choices?.some(({ label }) => label),
  "other columns of lists": ({ element }) => (element.validator.list?.columns.length ?? 0) > 2,
  "NaN and INF as numbers": ({ element }) => element.validator.infinite,
  "limits that warn": ({ element }) => element.validator.softRanges,
  "limits at today or now": ({ element }) => element.validator.clockRanges,
  "conditions for asking": ({ repeats }, logic) => !repeats && logic?.when.length,
  "conditions for being required": (_, logic) => logic?.required,
  "read-only conditions": (_, logic) => logic?.readOnly,
  "fields of repeating sections": (field) => repeatsAround(field).length,
  calculations: (_, logic) => logic?.compute,
  "unique fields": ({ unique }) => unique,
  counters: (_, logic) => logic?.counter,
  "filters on choices": (_, logic) => logic?.filter,
  "choices among earlier answers": (_, logic) => logic?.among,
  "controls of a web form": ({ element }) => element.control,
  "the styling of texts": ({ element }) => element.marked ?? element.validator.choices?.some(({ marked }) => marked),
  "repeating groups, which become a column for each row": ({ repeats }) => repeats,
} satisfies Record<string, (field: Field, logic?: FieldLogic) => unknown>;

const OF_TRANSACTIONS = {
  keys: ({ table }) => table.key.length,
  lookups: ({ table }) => table.links.size,
  rules: ({ logic }) => logic?.rules.some((rule) => rule.code !== "range"),
  effects: ({ logic }) => logic?.effects.length,
  notes: ({ steps }) => steps.some(({ role, isHeading }) => role === "note" && !isHeading),
  sections: ({ table }) => table.root.items.some(isSection),
  "pages of a web form": ({ form }) => form !== "one-page",
  "screen layouts": ({ layout }) => [...layout.fields.values()].some(({ given }) => given),
} satisfies Record<string, (transaction: Transaction) => unknown>;

type Feature =
  | keyof typeof OF_FIELDS
  | keyof typeof OF_TRANSACTIONS
  | "translations"
  | Extract<ElementRows[keyof ElementRows], { lostAs: string }>["lostAs"];

export class Losses {
  private readonly subjects = new Map<string, Set<string>>();

  /** Starts with every feature that the transactions use, except those that the exporter `keeps` or reports itself. */
  constructor(spec: Spec, transactions: readonly Transaction[], keeps: readonly Feature[]) {
    const lacks = ([feature]: [string, unknown]): boolean => !keeps.some((kept) => kept === feature);
    for (const transaction of transactions) {
      for (const [feature, has] of Object.entries(OF_FIELDS).filter(lacks))
        for (const field of storedFields(transaction))
          if (has(field, transaction.logic?.fields.get(field.element.name))) this.add(feature, field);
      for (const [feature, has] of Object.entries(OF_TRANSACTIONS).filter(lacks))
        if (has(transaction)) this.add(feature, transaction.name);
    }
    if (!keeps.includes("translations")) for (const { name } of spec.languages.slice(1)) this.add("translations", name);
    for (const { name, listing } of spec.activities.all) if (listing) this.add("listings", name);
    for (const name of spec.menus.names) this.add("menus", name);
  }

  add(what: string, subject: Field | string): undefined {
    this.subjects.set(
      what,
      (this.subjects.get(what) ?? new Set<string>()).add(typeof subject === "string" ? subject : elementName(subject)),
    );
    return undefined;
  }

  /** Runs `work`. If it throws `Unsupported`, lists the loss and returns undefined. */
  attempt<T>(what: string, subject: Field | string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      return this.add(`${what} ${error.message}`, subject);
    }
  }

  get lines(): string[] {
    return [...this.subjects].map(([what, subjects]) => `${what}: ${listed([...subjects], "and", 12)}`);
  }
}
