import { masked } from "../words.ts";
import type { Keyed, Stroke } from "./events.ts";
import { hasSheet, takesWholeLines } from "./modes.ts";
import type { Standing } from "./progress.ts";

/** A stroke, `ms` after the stroke or input before it by the client's monotonic clock. */
export interface TimedStroke extends Stroke {
  readonly ms: number;
}

/** A stroke as it may be logged. Whether it is secret is decided here, whatever the client has done. */
export function keyed(standing: Standing, { kind, element: named, text }: Stroke): Keyed {
  const { spec, mode, progress } = standing;
  // On a line, keys typed ahead belong to a prompt that the client has not seen yet.
  const element = hasSheet(mode) ? spec.elements.find(named ?? "")?.name : progress.prompt?.element;
  return { type: "keyed", kind, element, text: text && isMaskedWhileTyped(standing, element) ? masked(text) : text };
}

export function isMaskedWhileTyped({ spec, mode, progress }: Standing, element: string | undefined): boolean {
  if (element !== undefined) return spec.elements.find(element)?.secret ?? false;
  // With no element to go by, text could be part of any secret within reach.
  const transaction = spec.transactions.find(progress.transaction ?? "");
  if (transaction) return transaction.fields.some((field) => field.element.secret);
  return takesWholeLines(mode) && spec.elements.all.some(({ secret }) => secret);
}
