import fs from "node:fs";
import { buffer } from "node:stream/consumers";
import { transcript } from "../dialogue/transcript.ts";
import { openSavedFile, type SavedFile, savedFile } from "../files/saved-file.ts";
import { withFile, writeTextFile } from "../files/text-file.ts";
import type { Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import { refusedRows } from "../reports/refused-rows.ts";
import { readBatch } from "../session/batch-input.ts";
import { describeBatch } from "../session/batch-result.ts";
import { runBatch } from "../session/batch.ts";
import type { Trial } from "../session/session.ts";
import { EventLog } from "../store/event-log.ts";
import { printLines } from "../terminal/print-lines.ts";
import { announceSummary } from "./announce.ts";
import { requireSpare } from "./destination.ts";
import { complain, EXIT, say } from "./output.ts";

export interface BatchOptions {
  readonly input?: string;
  readonly refused?: string;
}

export async function enterBatch(
  workspace: Workspace,
  trial: Trial,
  { input, refused }: BatchOptions,
): Promise<number> {
  const file = input === undefined || input === "-" ? undefined : workspace.locate(input);
  const batch = readBatch(
    trial.spec,
    trial.transaction,
    file === undefined ? await piped() : openSavedFile(file, input),
  );
  batch.notes.forEach(complain);
  const onRefused = refused === undefined ? undefined : refusedRows(batch, appender(workspace, refused, file));
  const log = new EventLog(workspace.logFile);
  try {
    const result = await runBatch(log, trial, batch, {
      onNews: (event) => printLines(transcript([event], trial.spec)),
      onRefused,
    });
    say(describeBatch(result));
    if (refused !== undefined && result.refused > 0) say(`The refused rows are in ${refused}`);
    announceSummary(workspace, log, result.session);
    return result.refused + result.unread > 0 ? EXIT.foundFaults : EXIT.done;
  } finally {
    log.close();
  }
}

async function piped(): Promise<SavedFile> {
  if (process.stdin.isTTY) throw new Refusal("no-input", "Batch mode needs a file of records; name it with --input.");
  return savedFile(await buffer(process.stdin), "the input");
}

function appender(workspace: Workspace, out: string, input: string | undefined): (text: string) => void {
  requireSpare(workspace, out, "the refused rows", input);
  writeTextFile(out, "");
  return (text) => withFile("write", out, () => fs.appendFileSync(out, text));
}
