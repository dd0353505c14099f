import { Refusal } from "../../common/refusal.ts";
import { nameKey } from "../../spec/names.ts";
import type { Spec, Transaction } from "../../spec/spec.ts";
import { listed } from "../../common/text/words.ts";
import { compareNames } from "../session-reports/session-history.ts";
import type { Page } from "../../common/report/report.ts";

/** Each design report, and what can be chosen for it. */
export const DESIGN_REPORTS = {
  elements: ["from", "to", "proponent", "application", "order"],
  transactions: ["application", "transaction"],
  screens: ["application", "transaction"],
  help: [],
  instructions: ["application", "transaction"],
} as const;

export type DesignReportName = keyof typeof DESIGN_REPORTS;
export type ReportChoice = (typeof DESIGN_REPORTS)[DesignReportName][number];
export type Choices = Partial<Record<ReportChoice, string>>;

export const DESIGN_REPORT_NAMES = Object.keys(DESIGN_REPORTS) as DesignReportName[];
export const CHOICES = [...new Set(Object.values(DESIGN_REPORTS).flat())];

const LABELS: Record<ReportChoice, string> = {
  from: "From number",
  to: "To number",
  proponent: "Proponent",
  application: "Application",
  transaction: "Transaction",
  order: "In order of",
};

export function choiceLabel(choice: ReportChoice): string {
  return LABELS[choice];
}

export function designFacts({ title, sources, languages, markup }: Spec, choices: Choices): Page["facts"] {
  const made = CHOICES.flatMap((choice) => (choices[choice] ? [[LABELS[choice], choices[choice]] as const] : []));
  const tags = languages.map(({ tag, name }) => `${tag} (${name})`);
  return [
    ["Spec", `${title} (${sources.main})`],
    ...(tags.length > 1 ? [["Languages", tags.join(", ")] as const] : []),
    ...(markup ? [["Markup", "yes"] as const] : []),
    ...made,
  ];
}

/** Filters the items by a report's choice, if that was made. @throws Refusal if no item matches. */
export function having<T>(
  items: readonly T[],
  what: ReportChoice,
  wanted: string | undefined,
  valueOf: (item: T) => string | undefined,
): readonly T[] {
  if (wanted === undefined) return items;
  const found = items.filter((item) => nameKey(valueOf(item) ?? "") === nameKey(wanted));
  if (found.length > 0) return found;
  const known = [...new Set(items.flatMap((item) => valueOf(item) ?? []))];
  const instead = known.length > 0 ? `choose ${listed(known, "or")}` : "the spec names none";
  throw new Refusal(`unknown-${what}`, `There is no ${what} "${wanted}"; ${instead}.`);
}

/** In order of name. */
export function chosenTransactions(spec: Spec, choices: Choices): Transaction[] {
  const inApplication = having(
    spec.transactions.all,
    "application",
    choices.application,
    ({ application }) => application,
  );
  return having(inApplication, "transaction", choices.transaction, ({ name }) => name).toSorted((a, b) =>
    compareNames(a.name, b.name),
  );
}

/** Replaces `undefined` with `null`, so that the JSON always has the same keys. */
export function orNull<T extends object>(values: T): { [Key in keyof T]-?: Exclude<T[Key], undefined> | null } {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, value ?? null])) as ReturnType<
    typeof orNull<T>
  >;
}
