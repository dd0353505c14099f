// What the events of the record being entered say about its fields.
import { asTyped } from "../../spec/validation/describe.ts";
import type { Transaction } from "../../spec/spec.ts";
import { type AnswerRefused, type DialogueEvent, unknownEvent } from "../events.ts";
import { isMaskedWhileTyped } from "../keyboard/keystroke-events.ts";
import { hasSheet } from "../modes.ts";
import type { DialoguePosition } from "../progress.ts";
import { recordEnd } from "../record-end.ts";
import { findAsked } from "../fields.ts";
import type { AnswerOutcome } from "../validation/validate-field.ts";
import type { FieldError, Mark } from "./sheet.ts";
import type { FieldTyping } from "./view.ts";

type FieldEvent = Extract<
  DialogueEvent,
  { type: "typed" | "keyed" | "prompted" | "answer-accepted" | "answer-refused" | "went-back" | "row-removed" }
>;

/** What an event does to a sheet: it clears it, says something of its fields, or leaves it as it is. */
function effectOnSheet(event: DialogueEvent): "clears" | FieldEvent | undefined {
  switch (event.type) {
    case "record-stored":
    case "record-deleted":
    case "record-dropped":
    case "shown":
      // On a sheet, a record is dropped only on the way to something else that clears it.
      return recordEnd(event) === "dropped" ? undefined : "clears";
    case "transaction-chosen":
    case "transaction-left":
    case "menu-opened":
      return "clears";
    case "typed":
    case "keyed":
    case "prompted":
    case "answer-accepted":
    case "answer-refused":
    case "went-back":
    case "row-removed":
      return event;
    case "commented":
    case "document-done":
    case "document-shown":
    case "helped":
    case "language-chosen":
    case "noted":
    case "peeked":
    case "rated":
    case "rule-overridden":
    case "session-ended":
    case "session-resumed":
    case "session-started":
    case "study-joined":
    case "told":
      return undefined;
    default:
      return unknownEvent(event);
  }
}

export function clearsSheet(event: DialogueEvent): boolean {
  return effectOnSheet(event) === "clears";
}

/** The events about the sheet's fields since it was last cleared. */
export function currentRound(events: readonly DialogueEvent[]): FieldEvent[] {
  return events
    .slice(events.findLastIndex(clearsSheet) + 1)
    .map(effectOnSheet)
    .filter((effect) => typeof effect === "object");
}

/** The latest outcome for each element. */
export function marksOf(activity: Transaction | undefined, events: readonly FieldEvent[]): Mark[] {
  const marks = new Map<string, Mark>();
  const texts = new Map<string | undefined, string>();
  for (const event of events) {
    switch (event.type) {
      case "typed":
        texts.set(event.element, event.text);
        break;
      case "answer-accepted":
      case "answer-refused": {
        const { element, via } = event;
        if (element === undefined) break;
        // On resuming, an outcome that another answer changed still belongs to what was typed for it.
        const typed = via === "recheck" ? marks.get(element)?.typed : texts.get(element);
        marks.set(element, { element, typed, ...outcomeMark(activity, event) });
        break;
      }
      case "went-back":
        for (const element of event.forgets)
          if (activity && findAsked(activity, element)?.element.secret)
            marks.set(element, { ...marks.get(element), element, resend: true });
        break;
      case "row-removed":
        for (const element of event.forgets) marks.set(element, { element, forget: true });
        break;
      case "keyed":
      case "prompted":
        break;
      default:
        unknownEvent(event);
    }
  }
  return [...marks.values()];
}

export function errorOf({ message, advice, input, column }: AnswerRefused): FieldError {
  return { message: advice ? `${message}\n${advice}` : message, input, column };
}

function outcomeMark(activity: Transaction | undefined, outcome: AnswerOutcome): Pick<Mark, "shown" | "error"> {
  if (outcome.type === "answer-refused") return { error: errorOf(outcome) };
  const { validator, secret } = (activity && findAsked(activity, outcome.element)?.element) ?? {};
  // A computed default must stay an empty answer, so that it follows the answers that it is computed from.
  const staysAsTyped = secret === true || (activity?.logic !== undefined && outcome.fill !== "typed");
  return { shown: validator && !staysAsTyped ? asTyped(validator, outcome) : undefined };
}

/** What has been typed but not entered. Secrets are left out: the log has only their asterisks. */
export function typingOf(position: DialoguePosition, events: readonly FieldEvent[]): FieldTyping {
  const onSheet = hasSheet(position.mode);
  const texts = new Map<string | undefined, string>();
  let focus: string | undefined;
  for (const event of events) {
    switch (event.type) {
      case "typed":
        if (!onSheet) texts.clear();
        break;
      case "answer-accepted":
        texts.delete(event.element);
        break;
      case "row-removed":
        for (const element of event.forgets) texts.delete(element);
        break;
      case "prompted":
        focus = event.element;
        break;
      case "keyed":
        if (event.kind === "focus" || event.kind === "page") focus = event.element;
        if (event.text !== undefined && !isMaskedWhileTyped(position, event.element))
          texts.set(event.element, event.text);
        break;
      case "answer-refused":
      case "went-back":
        break;
      default:
        unknownEvent(event);
    }
  }
  return { focus, texts: [...texts].map(([element, text]) => ({ element, text })) };
}
