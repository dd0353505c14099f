// The control that ODK draws for a question's type and appearance.
import type { Control } from "../../spec/controls.ts";

/** ODK shows radios however many there are, but nobody scrolls through more than these. */
const MOST_SHOWN = 100;
const MOST_IN_A_DROPDOWN = 300;
/** Several choices have no drop-down, so more than these that are to be folded away become a list to search. */
const MOST_UNFOLDED = 12;
export const MOST_ON_A_SCALE = 11;

/** Those that an import acts on, or that ask for what a web form does anyway. */
const READ =
  /^(?:field-list|table-list|minimal|autocomplete|search|likert|label|list|list-nolabel|multiline|no-calendar|month-year|year|rating|picker|no-ticks|vertical|masked|numbers|hidden|tel|db-object|select-contact|signature|draw|annotate|new|new-front|selfie)$/;

/** An appearance's words, without any `search(…)` or call of another app. */
export function looksOf(appearance = ""): string[] {
  return appearance
    .toLowerCase()
    .replace(/\S*\s*\(.*\)/s, (call) => (call.startsWith("search") ? "" : call.replace(/\s*\(.*/s, "")))
    .split(/\s+/)
    .filter(Boolean);
}

export function isRead(look: string): boolean {
  return READ.test(look);
}

interface SelectLooks {
  readonly looks: readonly string[];
  readonly isSeveral: boolean;
  readonly isRequired: boolean;
  /** The most choices that are offered at once. */
  readonly count: number;
}

export function selectControl({ looks, isSeveral, isRequired, count }: SelectLooks): Control {
  const has = (...wanted: string[]): boolean => wanted.some((look) => looks.includes(look));
  if (has("label") && !isRequired) return "matrix-heading";
  if (has("label", "list", "list-nolabel")) return "matrix";
  if (has("autocomplete", "search")) return "search";
  if (isSeveral) return count > (has("minimal") ? MOST_UNFOLDED : MOST_SHOWN) ? "search" : "checkboxes";
  if (has("minimal")) return count > MOST_IN_A_DROPDOWN ? "search" : "dropdown";
  if (has("likert") && count <= MOST_ON_A_SCALE) return "scale";
  return count > MOST_SHOWN ? "search" : "radios";
}

/** For a choice among earlier answers. A scale and a matrix need values that do not change. */
export function amongControl(looks: readonly string[]): Control {
  const control = selectControl({ looks, isSeveral: false, isRequired: true, count: 1 });
  return control === "dropdown" || control === "search" ? control : "radios";
}
