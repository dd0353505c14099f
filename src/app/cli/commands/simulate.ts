import { Workspace } from "../../../common/files/workspace.ts";
import { errorCode, Refusal } from "../../../common/refusal.ts";
import { counted } from "../../../common/text/words.ts";
import { EventLog } from "../../../log/event-log.ts";
import { DEFAULT_PARTICIPANT, simulate } from "../../../study/simulation/simulate.ts";
import { StudyFile } from "../../../study/study-file.ts";
import { requireStudyLanguage } from "../../../study/study-languages.ts";
import { withProgress } from "../../terminal/progress.ts";
import { EXIT, printLine, type WorkspaceOptions } from "../output.ts";
import { showErrors } from "../spec-operand.ts";

type Options = WorkspaceOptions & Partial<Record<"participants" | "seed" | "speed" | "slips" | "language", string>>;

export async function main(options: Options, file: string): Promise<number> {
  const numberOption = (name: keyof Options, fallback: number, lowest: number, highest: number): number => {
    const value = options[name] === undefined ? fallback : Number(options[name].trim() || NaN);
    if (!(value >= lowest && value <= highest))
      throw new Refusal("bad-option", `--${name} takes a number from ${lowest} to ${highest}.`);
    return value;
  };
  const participant = {
    secondsAKey: numberOption("speed", DEFAULT_PARTICIPANT.secondsAKey, 0.01, 10),
    slipRate: numberOption("slips", DEFAULT_PARTICIPANT.slipRate, 0, 1),
  };
  const warnings: string[] = [];
  const simulation = {
    participants: numberOption("participants", 20, 1, 10_000),
    seed: Math.round(numberOption("seed", 1, 0, 2 ** 31)),
    keyerFor: () => participant,
    warn: (message: string) => warnings.push(message),
  };
  const workspace = new Workspace(options.dir);
  const log = new EventLog(workspace.logFile);
  try {
    const { study, problems } = new StudyFile(workspace, workspace.locate(file), file).status(log);
    if (!study) return showErrors(file, problems, "it was not simulated");
    const language = options.language === undefined ? undefined : requireStudyLanguage(study, options.language);
    let done = 0;
    await withProgress("Documents", async (pause) => {
      for await (done of simulate(log, study, { ...simulation, language }, pause));
    }).catch((error: unknown) => {
      // Those who finished before Ctrl-C are logged, and are reported as such.
      if (errorCode(error) !== "interrupted") throw error;
      warnings.push("Stopped. The session that was under way is logged as interrupted.");
    });
    for (const warning of warnings) printLine(warning);
    printLine(`Logged ${counted(done, "simulated participant")}. To see them: casts analyze ${file} --simulated`);
    return EXIT.done;
  } finally {
    log.close();
  }
}
