import type { Element } from "../../spec/spec.ts";
import { masked } from "../../common/text/words.ts";
import type { Keyed, Keystroke } from "../events.ts";
import { hasSheet, takesWholeLines } from "../modes.ts";
import { activityOf, type DialoguePosition } from "../progress.ts";
import { findAsked, findStep } from "../fields.ts";

/** A stroke, `ms` after the stroke or input before it by the client's monotonic clock. */
export interface TimedStroke extends Keystroke {
  readonly ms: number;
}

/** A stroke as it may be logged. Whether it is secret is decided here, and never left to the client. */
export function keystrokeEvents(position: DialoguePosition, { kind, element: named, text }: Keystroke): Keyed {
  const { mode, progress } = position;
  if (kind === "page") {
    const activity = activityOf(position);
    return { type: "keyed", kind, element: activity && findStep(activity, named ?? "")?.element.name };
  }
  // On a line, keys typed ahead belong to a prompt that the client has not seen yet.
  const element = hasSheet(mode) ? elementNamed(position, named ?? "")?.name : progress.prompt?.element;
  return { type: "keyed", kind, element, text: text && isMaskedWhileTyped(position, element) ? masked(text) : text };
}

export function isMaskedWhileTyped(position: DialoguePosition, element: string | undefined): boolean {
  const { spec, mode } = position;
  if (element !== undefined) return elementNamed(position, element)?.secret ?? false;
  // Text with no element could be part of any secret that can be typed here.
  const transaction = activityOf(position);
  if (transaction) return transaction.fields.some((field) => field.element.secret);
  return takesWholeLines(mode) && spec.elements.all.some(({ secret }) => secret);
}

/** Keys may still arrive for a field of the transaction that has just been left. */
function elementNamed(position: DialoguePosition, name: string): Element | undefined {
  const activity = activityOf(position);
  const own = activity && findAsked(activity, name);
  return (
    (own ?? position.spec.activities.all.map((other) => findAsked(other, name)).find(Boolean))?.element ??
    position.spec.elements.find(name)
  );
}
