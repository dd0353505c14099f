// Finds choices by code or label, whatever the case and accents.
import type { SheetField } from "../../../../engine/views/sheet.ts";

type Choices = NonNullable<SheetField["choices"]>;

interface Searchable {
  readonly choice: Choices[number];
  readonly code: string;
  readonly label: string;
}

// A list may have tens of thousands of choices, so they are simplified once and not on every key.
const searchables = new WeakMap<Choices, readonly Searchable[]>();

export function simplified(text: string): string {
  return (/[^ -~]/.test(text) ? text.normalize("NFD").replace(/\p{M}/gu, "") : text).trim().toUpperCase();
}

export function searchable(choices: Choices): readonly Searchable[] {
  const list =
    searchables.get(choices) ??
    choices.map((choice) => ({ choice, code: simplified(choice.code), label: simplified(choice.label ?? "") }));
  searchables.set(choices, list);
  return list;
}

/** Those that are the simplified text `wanted`, then those that start with it, then those that hold it. */
export function matching(choices: Choices, wanted: string): Choices {
  if (wanted === "") return choices;
  const ranks: Record<"equal" | "starting" | "holding", Choices[number][]> = { equal: [], starting: [], holding: [] };
  for (const { choice, code, label } of searchable(choices)) {
    if (code === wanted || label === wanted) ranks.equal.push(choice);
    else if (code.startsWith(wanted) || label.startsWith(wanted)) ranks.starting.push(choice);
    else if (code.includes(wanted) || label.includes(wanted)) ranks.holding.push(choice);
  }
  return ranks.equal.concat(ranks.starting, ranks.holding);
}

/** The label of the choice whose simplified code is `wanted`. */
export function labelOf(choices: Choices, wanted: string): string | undefined {
  return wanted === "" ? undefined : searchable(choices).find(({ code }) => code === wanted)?.choice.label;
}
