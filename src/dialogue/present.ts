import type { Spec, Transaction } from "../spec/spec.ts";
import type { DialogueEvent } from "./events.ts";
import { menuSheet, transactionSheet } from "./make-sheet.ts";
import { currentRound, marksOf, typingOf } from "./marks.ts";
import { hasSheet } from "./modes.ts";
import type { Progress, Standing } from "./progress.ts";
import { enterableTransactions, layOut, pictureOf, spanOf } from "./record.ts";
import type { Sheet } from "./sheet.ts";
import { transcript } from "./transcript.ts";
import { continued, type Prompt, type View } from "./view.ts";
import { controlWording, say, shownDefault } from "./wording.ts";

/** The dialogue as it stands, for a client that has seen all but these latest `events`. */
export function present(standing: Standing, events: readonly DialogueEvent[]): View {
  const { spec, mode, progress } = standing;
  const happened = (...types: DialogueEvent["type"][]): boolean => events.some(({ type }) => types.includes(type));
  const onSheet = hasSheet(mode) && !progress.ended;
  return {
    n: progress.inputs,
    mode,
    title: spec.title,
    language: spec.language,
    words: controlWording(spec),
    transaction: progress.transaction,
    records: progress.stored,
    ended: progress.ended,
    round: progress.round,
    lines: transcript(events, spec),
    prompt: promptOf(spec, progress),
    sheet:
      onSheet && happened("session-started", "transaction-chosen", "transaction-left") ? sheetOf(standing) : undefined,
    marks: onSheet ? marksOf(spec, currentRound(events)) : undefined,
    notice: happened("session-started") ? say(spec, "recorded") : undefined,
  };
}

/** The same for a client that has seen nothing, from all of the session's events. */
export function presentWhole(standing: Standing, events: readonly DialogueEvent[]): View {
  const view = present(standing, events);
  return { ...view, lines: continued([], view), typing: typingOf(standing, currentRound(events)) };
}

function sheetOf({ spec, mode, progress }: Standing): Sheet {
  const transaction = spec.transactions.find(progress.transaction ?? "");
  return transaction ? transactionSheet(spec, mode, transaction) : menuSheet(spec);
}

function promptOf(spec: Spec, progress: Progress): Prompt | undefined {
  if (!progress.prompt) return undefined;
  const { text } = progress.prompt;
  const element = spec.elements.find(progress.prompt.element ?? "");
  if (element)
    return { asks: "element", text, element: element.name, secret: element.secret, default: shownDefault(element) };
  const transaction = spec.transactions.find(progress.transaction ?? "");
  if (transaction) return linePrompt(transaction, text);
  return { asks: "transaction", text, choices: enterableTransactions(spec).map(({ name }) => name) };
}

// A batch shows the same prompt for every line of its file.
const linePrompts = new WeakMap<Transaction, Prompt>();

function linePrompt(transaction: Transaction, text: string): Prompt {
  const prompt = linePrompts.get(transaction) ?? {
    asks: "line",
    text,
    template: layOut(transaction, ({ element }) => pictureOf(element)),
    fields: transaction.fields
      .toSorted((a, b) => a.start - b.start)
      .map((field) => ({ ...spanOf(field), secret: field.element.secret })),
  };
  linePrompts.set(transaction, prompt);
  return prompt;
}
