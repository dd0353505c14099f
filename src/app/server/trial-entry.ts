import { enterableTransactions } from "../../engine/fields.ts";
import { isSection } from "../../spec/sections.ts";
import type { Spec } from "../../spec/spec.ts";
import type { TrialEntry } from "./api-types.ts";

/** How a spec's trial links open it. One with menus starts there, and any other web form in its first transaction. */
export function trialEntry(spec: Spec | undefined): TrialEntry {
  if (!spec) return {};
  const transaction = spec.menus.all.length > 0 ? undefined : enterableTransactions(spec)[0]?.name;
  return { languages: spec.languages, webForm: isWebForm(spec) ? { transaction } : undefined };
}

/** Whether it says anything that was meant for form mode, or that only an imported form has. */
function isWebForm({ markup, transactions, elements }: Spec): boolean {
  return (
    markup === true ||
    elements.all.some(({ control }) => control) ||
    transactions.all.some(
      ({ syntax, form, title, table }) =>
        title !== undefined || syntax === "xpath" || form !== "one-page" || table.root.items.some(isSection),
    )
  );
}
