import type { DialogueEvent } from "../dialogue/events.ts";
import { enterableTransactions } from "../dialogue/record.ts";
import { Refusal } from "../refusal.ts";
import { findActivity } from "../spec/logic/build-menus.ts";
import type { EventLog } from "../store/event-log.ts";
import { listed } from "../words.ts";
import type { BatchResult } from "./batch-result.ts";
import { Session, type Step, type Trial } from "./session.ts";

/** Enough to spread the cost of a commit, and few enough not to hold up a server's other sessions. */
const LINES_PER_COMMIT = 200;

const NEWS: readonly DialogueEvent["type"][] = ["answer-refused", "rule-overridden", "told", "shown", "record-deleted"];

/** Enters each line of a file in one session, and passes on what whoever sent it should hear of. @throws Refusal */
export async function runBatch(
  log: EventLog,
  trial: Omit<Trial, "mode">,
  lines: readonly string[],
  onNews: (event: DialogueEvent) => void,
): Promise<BatchResult> {
  const session = Session.start(log, {
    ...trial,
    mode: "batch",
    transaction: trial.transaction ?? impliedTransaction(trial, lines),
  });
  const counts = { refused: 0, deleted: 0, warned: 0 };
  const hear = ({ events }: Step): void => {
    const has = (type: DialogueEvent["type"]): number => Number(events.some((event) => event.type === type));
    for (const event of events) if (NEWS.includes(event.type)) onNews(event);
    counts.refused += has("answer-refused");
    counts.deleted += has("record-deleted");
    counts.warned += has("rule-overridden");
  };
  hear(await session.latest);
  while (session.inputs < lines.length && !session.ended) {
    const steps: Promise<Step>[] = [];
    for (const line of lines.slice(session.inputs, session.inputs + LINES_PER_COMMIT)) {
      if (!session.ended) steps.push(session.take({ text: line }));
    }
    (await Promise.all(steps)).forEach(hear);
  }
  const { view } = await session.stop("end-of-input");
  const unread = lines.slice(session.inputs).filter((line) => line.trim() !== "").length;
  return { session: session.id, stored: view.records, ...counts, unread };
}

/** None if the file names its own on its first line; otherwise the spec's only one. */
function impliedTransaction({ spec }: Pick<Trial, "spec">, lines: readonly string[]): string | undefined {
  if (findActivity(spec.activities, lines.find((line) => line.trim() !== "") ?? "")) return undefined;
  const names = enterableTransactions(spec).map(({ name }) => name);
  if (names.length <= 1) return names[0];
  throw new Refusal(
    "unknown-transaction",
    `Say which transaction the file holds, or name it on the file's first line: ${listed(names, "or")}.`,
  );
}
