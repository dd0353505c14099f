import { factLines, renderText } from "../../common/report/render-text.ts";
import type { Spec } from "../../spec/spec.ts";
import { filled } from "../../spec/wording/template.ts";
import { DIALOGUE_WORDS } from "../../spec/wording/wording.ts";
import { type AnswerRefused, type DialogueEvent, unknownEvent } from "../events.ts";
import type { Mode } from "../modes.ts";
import type { TranscriptLine } from "./view.ts";

/** What the participant saw of these events. */
export function transcript(
  events: readonly DialogueEvent[],
  { wording }: Pick<Spec, "wording">,
  mode?: Mode,
): TranscriptLine[] {
  const lines: TranscriptLine[] = [];
  const inLine = wording["in-line"] ?? DIALOGUE_WORDS["in-line"];
  for (const event of events)
    for (const line of linesOf(event, inLine, mode !== "form")) {
      const last = lines.at(-1);
      // The caret goes under the answer that is already there.
      if (line.kind === "refused" && last?.kind === "input" && last.text === line.text)
        lines[lines.length - 1] = { ...last, column: line.column };
      else lines.push(line);
    }
  return lines;
}

function linesOf(event: DialogueEvent, inLine: string, showsNames: boolean): TranscriptLine[] {
  switch (event.type) {
    case "transaction-chosen":
      return [{ kind: "heading", text: event.message }];
    case "prompted":
      return [{ kind: "prompt", text: event.text }];
    case "typed":
      return [{ kind: "input", text: event.text }];
    case "answer-accepted":
      return event.fill === "default" && event.via === "prompt" ? [{ kind: "default", text: event.text.trim() }] : [];
    case "answer-refused":
      return refusalLines(showsNames ? event : { ...event, element: undefined }, inLine);
    case "helped":
      return [{ kind: event.full ? "help-page" : "help", text: event.text }];
    case "document-shown":
      return [
        {
          kind: "slip",
          text: [event.heading, event.instructions ?? [], factLines(event.slip).map((line) => `  ${line}`)]
            .flat()
            .join("\n"),
        },
      ];
    case "noted":
      return [{ kind: "note", text: event.text }];
    case "shown":
      return [{ kind: "document", text: renderText(event.page).trimEnd(), page: event.page }];
    case "record-deleted":
    case "record-stored":
      return [{ kind: "stored", text: event.message }];
    case "rule-overridden":
      return [{ kind: "notice", text: `${showsNames ? `${event.element}: ` : ""}${event.warning} ${event.message}` }];
    case "told":
    case "record-dropped":
    case "session-ended":
      return [{ kind: "notice", text: event.message }];
    case "commented":
    case "document-done":
    case "keyed":
    case "language-chosen":
    case "menu-opened":
    case "peeked":
    case "rated":
    case "row-removed":
    case "session-resumed":
    case "session-started":
    case "study-joined":
    case "transaction-left":
    case "went-back":
      return [];
    default:
      return unknownEvent(event);
  }
}

function refusalLines(
  { input, column, message, advice, element, via, line }: AnswerRefused,
  inLine: string,
): TranscriptLine[] {
  const where = [line && filled(inLine, { line }), via !== "prompt" && element].filter(Boolean).join(", ");
  const error: TranscriptLine = {
    kind: "error",
    text: [where ? `${where}: ${message}` : message, advice].filter(Boolean).join("\n"),
  };
  return column === undefined ? [error] : [{ kind: "refused", text: input, column }, error];
}
