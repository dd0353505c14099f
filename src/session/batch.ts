import type { AnswerRefused } from "../dialogue/events.ts";
import { enterableTransactions } from "../dialogue/record.ts";
import { Refusal } from "../refusal.ts";
import type { EventLog } from "../store/event-log.ts";
import { listed } from "../words.ts";
import type { BatchResult } from "./batch-result.ts";
import { Session, type Step, type Trial } from "./session.ts";

/** Enough to spread the cost of a commit, and few enough not to hold up a server's other sessions. */
const LINES_PER_COMMIT = 200;

/** Enters each line of a file in one session. @throws Refusal */
export async function runBatch(
  log: EventLog,
  trial: Omit<Trial, "mode">,
  lines: readonly string[],
  onRefusal: (refusal: AnswerRefused) => void,
): Promise<BatchResult> {
  const session = Session.start(log, {
    ...trial,
    mode: "batch",
    transaction: trial.transaction ?? impliedTransaction(trial, lines),
  });
  let refused = 0;
  await session.latest;
  while (session.inputs < lines.length && !session.ended) {
    const steps: Promise<Step>[] = [];
    for (const line of lines.slice(session.inputs, session.inputs + LINES_PER_COMMIT)) {
      if (!session.ended) steps.push(session.take({ text: line }));
    }
    for (const { events } of await Promise.all(steps)) {
      const refusals = events.filter((event) => event.type === "answer-refused");
      refusals.forEach(onRefusal);
      refused += Math.min(1, refusals.length);
    }
  }
  const { view } = await session.stop("end-of-input");
  const unread = lines.slice(session.inputs).filter((line) => line.trim() !== "").length;
  return { session: session.id, stored: view.records, refused, unread };
}

/** None if the file names its own on its first line; otherwise the spec's only one. */
function impliedTransaction({ spec }: Pick<Trial, "spec">, lines: readonly string[]): string | undefined {
  if (spec.transactions.find(lines.find((line) => line.trim() !== "") ?? "")) return undefined;
  const names = enterableTransactions(spec).map(({ name }) => name);
  if (names.length <= 1) return names[0];
  throw new Refusal(
    "unknown-transaction",
    `Say which transaction the file holds, or name it on the file's first line: ${listed(names, "or")}.`,
  );
}
