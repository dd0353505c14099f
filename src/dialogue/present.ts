import type { Field, Spec, Transaction } from "../spec/spec.ts";
import type { Dialogue } from "./dialogue.ts";
import type { DialogueEvent } from "./events.ts";
import { shownDefault } from "./help.ts";
import type { Progress } from "./progress.ts";
import { enterableTransactions, keepable, layOut, spanOf } from "./record.ts";
import { transcript } from "./transcript.ts";
import type { Prompt, View } from "./view.ts";

/** The dialogue as it stands, with the transcript of `events`. */
export function present({ spec, mode, progress }: Dialogue, events: readonly DialogueEvent[]): View {
  return {
    n: progress.inputs,
    mode,
    title: spec.title,
    transaction: progress.transaction,
    records: progress.stored,
    ended: progress.ended,
    lines: transcript(events),
    prompt: promptOf(spec, progress),
  };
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
    template: layOut(transaction, pictureOf),
    fields: transaction.fields
      .toSorted((a, b) => a.start - b.start)
      .map((field) => ({ ...spanOf(field), secret: field.element.secret })),
  };
  linePrompts.set(transaction, prompt);
  return prompt;
}

function pictureOf({ element }: Field): string {
  const { date, picture, length, default: constant } = element.edit;
  if (element.constant && constant) return keepable(element, constant).text;
  return date?.source ?? picture?.positions.map(({ character }) => character).join("") ?? "_".repeat(length);
}
