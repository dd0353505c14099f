// What the events of the record being entered say about its fields.
import { asTyped } from "../edits/describe.ts";
import type { Spec } from "../spec/spec.ts";
import type { DialogueEvent } from "./events.ts";
import { isMaskedWhileTyped } from "./keyed.ts";
import { hasSheet } from "./modes.ts";
import type { Standing } from "./progress.ts";
import type { Mark } from "./sheet.ts";
import type { Typing } from "./view.ts";

const CLEARING: readonly DialogueEvent["type"][] = ["record-stored", "transaction-chosen", "transaction-left"];

export function currentRound(events: readonly DialogueEvent[]): readonly DialogueEvent[] {
  return events.slice(events.findLastIndex(({ type }) => CLEARING.includes(type)) + 1);
}

/** The latest outcome for each element. */
export function marksOf(spec: Spec, events: readonly DialogueEvent[]): Mark[] {
  const marks = new Map<string, Mark>();
  let typed = "";
  for (const event of events) {
    if (event.type === "typed") typed = event.text;
    if (event.type === "answer-accepted") {
      const element = spec.elements.find(event.element);
      const shown = element && !element.secret ? asTyped(element.edit, event) : undefined;
      marks.set(event.element, { element: event.element, typed, shown });
    }
    if (event.type === "answer-refused" && event.element !== undefined) {
      const { element, message, advice, input, column } = event;
      marks.set(element, {
        element,
        typed,
        error: { message: advice ? `${message}\n${advice}` : message, input, column },
      });
    }
  }
  return [...marks.values()];
}

/** Secrets are left out: the log has only their asterisks. */
export function typingOf(standing: Standing, events: readonly DialogueEvent[]): Typing {
  const onSheet = hasSheet(standing.mode);
  const texts = new Map<string | undefined, string>();
  let focus: string | undefined;
  for (const event of events) {
    if (event.type === "typed" && !onSheet) texts.clear();
    if (event.type === "answer-accepted") texts.delete(event.element);
    if (event.type === "prompted") focus = event.element;
    if (event.type !== "keyed") continue;
    if (event.kind === "focus") focus = event.element;
    if (event.text !== undefined && !isMaskedWhileTyped(standing, event.element)) texts.set(event.element, event.text);
  }
  return { focus, texts: [...texts].map(([element, text]) => ({ element, text })) };
}
