import { findTransaction } from "../../../engine/dialogue.ts";
import { parseMode } from "../../../engine/modes.ts";
import { type DecodedText, splitLines } from "../../../common/files/decode.ts";
import { readTextFile } from "../../../common/files/text-file.ts";
import { isStudyFile, Workspace } from "../../../common/files/workspace.ts";
import { Refusal } from "../../../common/refusal.ts";
import { Session, type SessionOptions } from "../../../log/session/session.ts";
import { loadSpec } from "../../../spec/load-spec.ts";
import { EventLog } from "../../../log/event-log.ts";
import { machineOffset } from "../../machine-clock.ts";
import { converse } from "../../terminal/converse.ts";
import { givenLines, keyboardLines, type LineSource, pipedLines } from "../../terminal/line-sources.ts";
import { printError, EXIT, type WorkspaceOptions } from "../output.ts";
import { showErrors } from "../spec-operand.ts";

interface Options extends WorkspaceOptions {
  readonly mode?: string;
  readonly user?: string;
  readonly variant?: string;
  readonly language?: string;
  readonly transaction?: string;
  readonly input?: string;
  readonly encoding?: string;
  readonly refused?: string;
  readonly dryRun?: boolean;
}

export async function main({ dir, transaction, input, ...options }: Options, file: string): Promise<number> {
  const workspace = new Workspace(dir);
  if ((options.refused ?? options.dryRun) !== undefined && options.mode?.trim().toLowerCase() !== "batch")
    throw new Refusal("bad-option", "--refused and --dry-run are for batch mode.");
  const inputLines = (): string[] | undefined =>
    input === undefined || input === "-"
      ? undefined
      : linesOf(readTextFile(workspace.locate(input), input, Infinity, options.encoding));
  if (isStudyFile(workspace.locate(file))) {
    if (options.mode ?? transaction)
      throw new Refusal("bad-option", "A study says itself which mode and transaction; choose with --variant.");
    const lines = inputLines();
    const { runStudy } = await import("./run-study.ts");
    return runStudy(workspace, file, {
      ...options,
      lines: () => sourceOf(lines, options.encoding),
      asksConsent: !lines && process.stdin.isTTY,
    });
  }
  if (options.variant !== undefined)
    throw new Refusal("bad-option", `--variant is for a study, and ${file} is a spec.`);
  const { user = "anonymous", language } = options;
  const mode = parseMode(options.mode ?? "prompt");
  const { spec, problems } = loadSpec(workspace, workspace.locate(file), file);
  if (!spec) return showErrors(file, problems, "it was not run");
  if (transaction !== undefined) findTransaction(spec, transaction);
  for (const { code, message } of problems) if (code === "encoding") printError(message);
  const sessionOptions = { spec, mode, user, transaction, language, utcOffset: machineOffset() };
  if (mode === "batch")
    return (await import("./run-batch.ts")).enterBatch(workspace, sessionOptions, { ...options, input });
  const lines = inputLines();
  const log = new EventLog(workspace.logFile);
  try {
    const session = await runSession(log, sessionOptions, lines, options.encoding);
    (await import("../announce.ts")).announceSummary(workspace, log, session);
    return EXIT.done;
  } finally {
    log.close();
  }
}

async function runSession(
  log: EventLog,
  sessionOptions: SessionOptions,
  lines: string[] | undefined,
  encoding?: string,
): Promise<string> {
  const session = Session.start(log, { ...sessionOptions, device: "terminal" });
  const wantsScreen =
    (sessionOptions.mode === "screen" || sessionOptions.mode === "block") &&
    !lines &&
    process.stdin.isTTY &&
    process.stdout.isTTY;
  const screen = wantsScreen ? await import("../../terminal/full-screen.ts") : undefined;
  if (screen && !screen.hasRoomForScreen())
    printError("This terminal is smaller than 24 rows of 80, so the questions come one a line.");
  if (screen?.hasRoomForScreen()) await screen.converseOnScreen(session);
  else await converse(session, sourceOf(lines, encoding));
  return session.id;
}

function sourceOf(lines: string[] | undefined, encoding?: string): LineSource {
  return lines ? givenLines(lines) : process.stdin.isTTY ? keyboardLines() : pipedLines(encoding);
}

function linesOf({ text, assumed }: DecodedText): string[] {
  if (assumed) printError(assumed);
  return splitLines(text);
}
