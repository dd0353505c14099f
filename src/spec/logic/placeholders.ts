// The `${NAME}` that stands for a value in a text.
import { oncePerList } from "../validation/checks/choices.ts";
import type { Choice } from "../validation/validator.ts";

export const PLACEHOLDER = /(\$?)\$\{([^{}]*)\}/g;

export function hasPlaceholder(text: string | undefined): boolean {
  return text?.includes("${") ?? false;
}

const fillsAnyLabel = oncePerList((choices) => choices.some(({ label }) => hasPlaceholder(label)));

/** In an XLSForm, a choice's label may hold an earlier answer. */
export function hasPlaceholderInLabels(choices: readonly Choice[] | undefined): boolean {
  return choices !== undefined && fillsAnyLabel(choices);
}
