import type { AnswerRefused, DialogueEvent } from "../dialogue/events.ts";
import type { EventLog } from "../store/event-log.ts";
import type { BatchEntry, BatchInput } from "./batch-input.ts";
import type { BatchResult } from "./batch-result.ts";
import { Session, type Step, type Trial } from "./session.ts";

/** Enough to spread the cost of a commit, and few enough not to hold up a server's other sessions. */
const LINES_PER_COMMIT = 200;

const NEWS: readonly DialogueEvent["type"][] = ["answer-refused", "rule-overridden", "told", "shown", "record-deleted"];

export interface BatchListener {
  /** What whoever sent the file should hear of. */
  readonly onNews: (event: DialogueEvent) => void;
  readonly onRefused?: (entry: BatchEntry, refusals: readonly AnswerRefused[]) => void;
}

/** Enters each line or row of a file in one session. @throws Refusal */
export async function runBatch(
  log: EventLog,
  trial: Omit<Trial, "mode" | "transaction">,
  input: BatchInput,
  { onNews, onRefused }: BatchListener,
): Promise<BatchResult> {
  const session = Session.start(log, { ...trial, mode: "batch", transaction: input.transaction });
  const counts = { refused: 0, deleted: 0, warned: 0, unread: 0 };
  const hear = ({ events }: Step, entry?: BatchEntry): void => {
    const has = (type: DialogueEvent["type"]): number => Number(events.some((event) => event.type === type));
    for (const event of events) if (NEWS.includes(event.type)) onNews(event);
    const refusals = events.filter((event) => event.type === "answer-refused");
    if (entry && refusals.length > 0) onRefused?.(entry, refusals);
    counts.refused += has("answer-refused");
    counts.deleted += has("record-deleted");
    counts.warned += has("rule-overridden");
  };
  hear(await session.latest);
  let waiting: [Promise<Step>, BatchEntry][] = [];
  const settle = async (): Promise<void> => {
    for (const [step, entry] of waiting) hear(await step, entry);
    waiting = [];
  };
  for (const entry of input.entries()) {
    if (session.ended) counts.unread += Number(entry.cells.join("").trim() !== "");
    else if (waiting.push([session.take(entry.submission), entry]) === LINES_PER_COMMIT) await settle();
  }
  await settle();
  const { view } = await session.stop("end-of-input");
  return { session: session.id, stored: view.records, ...counts };
}
