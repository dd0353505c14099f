// The `${NAME}` that stands for a value in a text.
import type { Choice } from "../validation/validator.ts";

export const PLACEHOLDER = /(\$?)\$\{([^{}]*)\}/g;

export function hasPlaceholder(text: string | undefined): boolean {
  return text?.includes("${") ?? false;
}

const lists = new WeakMap<readonly Choice[], boolean>();

/** In an XLSForm, a choice's label may hold an earlier answer. */
export function hasPlaceholderInLabels(choices: readonly Choice[] | undefined): boolean {
  if (choices && !lists.has(choices))
    lists.set(
      choices,
      choices.some(({ label }) => hasPlaceholder(label)),
    );
  return (choices && lists.get(choices)) ?? false;
}
