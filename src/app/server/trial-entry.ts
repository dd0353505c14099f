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

/** Whether it, or the transaction that it opens in, says anything that is meant for form mode or comes from an import. */
function isWebForm(spec: Spec): boolean {
  const { markup, elements } = spec;
  return (
    markup === true ||
    elements.all.some(({ control }) => control) ||
    enterableTransactions(spec)
      .slice(0, 1)
      .some(
        ({ syntax, form, title, table }) =>
          title !== undefined || syntax === "xpath" || form !== "one-page" || table.root.items.some(isSection),
      )
  );
}
