import { buffer } from "node:stream/consumers";
import { findTransaction } from "../dialogue/dialogue.ts";
import { parseMode } from "../dialogue/modes.ts";
import { transcript } from "../dialogue/transcript.ts";
import { type DecodedText, decodeText, splitLines } from "../files/decode.ts";
import { readTextFile } from "../files/text-file.ts";
import { isStudyFile, Workspace } from "../files/workspace.ts";
import { errorMessage, Refusal } from "../refusal.ts";
import { saveSummary } from "../reports/session-reports.ts";
import { describeBatch } from "../session/batch-result.ts";
import { runBatch } from "../session/batch.ts";
import { Session, type Trial } from "../session/session.ts";
import { loadSpec } from "../spec/load-spec.ts";
import { EventLog } from "../store/event-log.ts";
import { converse } from "../terminal/converse.ts";
import { converseOnScreen, hasRoomForScreen } from "../terminal/full-screen.ts";
import { givenLines, keyboardLines, type LineSource, pipedLines } from "../terminal/line-sources.ts";
import { printLines } from "../terminal/print-lines.ts";
import { complain, EXIT, say, shortPath, type WorkspaceOptions } from "./output.ts";
import { showErrors } from "./spec-operand.ts";

interface Options extends WorkspaceOptions {
  readonly mode?: string;
  readonly user?: string;
  readonly variant?: string;
  readonly transaction?: string;
  readonly input?: string;
}

interface Outcome {
  readonly session: string;
  readonly status: number;
}

export async function main({ dir, transaction, input, ...options }: Options, file: string): Promise<number> {
  const workspace = new Workspace(dir);
  const inputLines = (): string[] | undefined =>
    input === undefined || input === "-" ? undefined : linesOf(readTextFile(workspace.locate(input), input));
  if (isStudyFile(workspace.locate(file))) {
    if (options.mode ?? transaction)
      throw new Refusal("bad-option", "A study says itself which mode and transaction; choose with --variant.");
    const lines = inputLines();
    const { runStudy } = await import("./run-study.ts");
    return runStudy(workspace, file, {
      ...options,
      lines: () => sourceOf(lines),
      asksConsent: !lines && process.stdin.isTTY,
    });
  }
  if (options.variant !== undefined)
    throw new Refusal("bad-option", `--variant is for a study, and ${file} is a spec.`);
  const { user = "anonymous" } = options;
  const mode = parseMode(options.mode ?? "prompt");
  const { spec, problems } = loadSpec(workspace, workspace.locate(file), file);
  if (!spec) return showErrors(file, problems, "it was not run");
  if (transaction !== undefined) findTransaction(spec, transaction);
  const fromFile = inputLines();

  const trial = { spec, mode, user, transaction };
  const log = new EventLog(workspace.logFile);
  try {
    const { session, status } =
      mode === "batch"
        ? await batch(log, trial, fromFile ?? (await pipedBatch()))
        : await dialogue(log, trial, fromFile);
    announceSummary(workspace, log, session);
    return status;
  } finally {
    log.close();
  }
}

async function dialogue(log: EventLog, trial: Trial, lines: string[] | undefined): Promise<Outcome> {
  const session = Session.start(log, trial);
  const wantsScreen =
    (trial.mode === "screen" || trial.mode === "block") && !lines && process.stdin.isTTY && process.stdout.isTTY;
  if (wantsScreen && !hasRoomForScreen())
    complain("This terminal is smaller than 24 rows of 80, so the questions come one a line.");
  if (wantsScreen && hasRoomForScreen()) await converseOnScreen(session);
  else await converse(session, sourceOf(lines));
  return { session: session.id, status: EXIT.done };
}

function sourceOf(lines: string[] | undefined): LineSource {
  return lines ? givenLines(lines) : process.stdin.isTTY ? keyboardLines() : pipedLines();
}

async function batch(log: EventLog, trial: Trial, lines: string[]): Promise<Outcome> {
  const result = await runBatch(log, trial, lines, (event) => printLines(transcript([event], trial.spec)));
  say(describeBatch(result));
  return { session: result.session, status: result.refused + result.unread > 0 ? EXIT.foundFaults : EXIT.done };
}

async function pipedBatch(): Promise<string[]> {
  if (process.stdin.isTTY) throw new Refusal("no-input", "Batch mode needs a file of records; name it with --input.");
  return linesOf(decodeText(await buffer(process.stdin), "the input"));
}

function linesOf({ text, assumed }: DecodedText): string[] {
  if (assumed) complain(assumed);
  return splitLines(text);
}

/** The session is in the log either way, so a summary that cannot be saved does not fail the run. */
function announceSummary(workspace: Workspace, log: EventLog, session: string): void {
  try {
    say(`Session ${session}. Its summary is in ${shortPath(saveSummary(workspace, log, session))}`);
  } catch (error) {
    complain(`Session ${session} is stored, but its summary was not saved. ${errorMessage(error)}`);
  }
}
