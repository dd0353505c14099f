import { inLanguage } from "../../spec/languages/in-language.ts";
import { isRightToLeft } from "../../spec/languages/languages.ts";
import type { Transaction } from "../../spec/spec.ts";
import { controlWording, say, shownDefault } from "../../spec/wording/say.ts";
import type { DialogueEvent } from "../events.ts";
import { findStep, layOut, pictureOf, spanOf } from "../fields.ts";
import { currentMenu, menuOptions } from "../machine/menu.ts";
import { hasSheet } from "../modes.ts";
import { activityOf, type DialoguePosition } from "../progress.ts";
import { studyView } from "../study-plan.ts";
import { hasIndependentFields } from "../validation/known-features.ts";
import { evaluatorAsTyped, validateRecord } from "../validation/validate-record.ts";
import { resolvedElement } from "./help.ts";
import { clearsSheet, currentRound, marksOf, typingOf } from "./marks.ts";
import { menuSheet } from "./menu-sheet.ts";
import { rewordedMarks } from "./reworded-marks.ts";
import type { Sheet } from "./sheet.ts";
import { transactionSheet } from "./transaction-sheet.ts";
import { transcript } from "./transcript.ts";
import { continued, type Prompt, type View } from "./view.ts";

/** The dialogue as it stands, for a client that has seen all but these latest `events`. */
export function present({ spec: given, mode, progress }: DialoguePosition, events: readonly DialogueEvent[]): View {
  const spec = inLanguage(given, progress.language);
  const position = { spec, mode, progress };
  const isTranslated = events.some(({ type }) => type === "language-chosen");
  const started = events.some(({ type }) => type === "session-started");
  const activity = activityOf(position);
  const onSheet = hasSheet(mode) && !progress.ended && progress.prompt?.asks !== "question";
  // With logic, any answer may change what the sheet shows. If none has, it is the same object as before.
  const isNewSheet =
    started ||
    isTranslated ||
    (activity && !hasIndependentFields(activity)) ||
    events.some((event) => clearsSheet(event) && event.type !== "record-stored");
  const marks = onSheet ? marksOf(activity, currentRound(events)) : undefined;
  return {
    n: progress.inputs,
    mode,
    title: spec.title,
    language: spec.language,
    direction: isRightToLeft(spec.language) ? "rtl" : undefined,
    languages: started && spec.languages.length > 1 ? spec.languages : undefined,
    words: controlWording(spec),
    transaction: progress.transaction,
    records: progress.stored,
    ended: progress.ended,
    round: progress.round,
    lines: transcript(events, spec, mode),
    study: progress.study && studyView(progress.study, progress.prompt?.text ?? "", spec.language),
    prompt: promptOf(position, activity),
    sheet: onSheet && isNewSheet ? sheetOf(position, activity) : undefined,
    marks: marks && activity && isTranslated ? rewordedMarks({ spec, mode, activity }, progress, marks) : marks,
    notice: started || isTranslated ? say(spec, "recorded") : undefined,
  };
}

/** The same for a client that has seen nothing, from all of the session's events. */
export function presentWhole(position: DialoguePosition, events: readonly DialogueEvent[]): View {
  const view = present(position, events);
  return { ...view, lines: continued([], view), typing: typingOf(position, currentRound(events)) };
}

function sheetOf({ spec, mode, progress }: DialoguePosition, activity: Transaction | undefined): Sheet {
  if (!activity) return menuSheet(spec, currentMenu(spec, progress.menus));
  const evaluator = activity.logic && evaluatorAsTyped(activity, progress);
  return transactionSheet({ spec, mode, activity }, progress.study !== undefined, evaluator);
}

function promptOf({ spec, mode, progress }: DialoguePosition, activity: Transaction | undefined): Prompt | undefined {
  if (!progress.prompt) return undefined;
  const { text, asks } = progress.prompt;
  if (asks === "confirmation" || asks === "question") return { asks, text };
  if (!activity) {
    const options = currentMenu(spec, progress.menus)?.options;
    return {
      asks: "transaction",
      text,
      choices: menuOptions(spec, progress.menus),
      labels: options?.map(({ label }) => label),
    };
  }
  const step = findStep(activity, progress.prompt.element ?? "");
  if (!step) return linePrompt(activity, text);
  const element = resolvedElement(activity.logic && validateRecord({ spec, mode, activity }, progress).evaluator, step);
  return { asks: "element", text, element: element.name, secret: element.secret, default: shownDefault(element) };
}

// A batch shows the same prompt for every line of its file.
const linePrompts = new WeakMap<Transaction, Prompt>();

function linePrompt(transaction: Transaction, text: string): Prompt {
  const prompt = linePrompts.get(transaction) ?? {
    asks: "line",
    text,
    template: layOut(transaction, ({ element, role }) =>
      role === "computed" || role === "kept" ? " ".repeat(element.validator.length) : pictureOf(element),
    ),
    fields: transaction.fields
      .toSorted((a, b) => a.start - b.start)
      .map((field) => ({ ...spanOf(field), secret: field.element.secret })),
  };
  linePrompts.set(transaction, prompt);
  return prompt;
}
