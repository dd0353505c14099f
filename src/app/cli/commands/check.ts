import { isStudyFile, Workspace } from "../../../common/files/workspace.ts";
import { Refusal } from "../../../common/refusal.ts";
import { atOnce } from "../../../common/steps.ts";
import { counted, listed, printableJson } from "../../../common/text/words.ts";
import { loadSpec } from "../../../spec/load-spec.ts";
import { countProblems, formatProblem, isError, type Problem, problemLine } from "../../../spec/problem.ts";
import { WARNING_CODES, WARNINGS } from "../../../spec/warnings.ts";
import { EXIT, printLine, type WorkspaceOptions } from "../output.ts";
import { warnIfChanged } from "../spec-operand.ts";

interface Options extends WorkspaceOptions {
  readonly format: string;
  readonly ignore?: string;
}

export async function main({ dir, format, ignore }: Options, file: string): Promise<number> {
  if (format !== "text" && format !== "json")
    throw new Refusal("unknown-format", `check writes text or json, not "${format}".`);
  const workspace = new Workspace(dir);
  const ignored =
    ignore
      ?.toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean) ?? [];
  const unknown = ignored.find((code) => code !== "all" && !Object.hasOwn(WARNINGS, code));
  if (unknown)
    throw new Refusal(
      "bad-option",
      `There is no warning "${unknown}"; give "all", or any of ${listed(WARNING_CODES, "and")}.`,
    );
  const checked = await check(workspace, file);
  const problems = checked.problems.filter(
    (problem) => isError(problem) || !(ignored.includes(problem.code) || ignored.includes("all")),
  );

  if (format === "json") process.stdout.write(printableJson({ problems }));
  else {
    const untranslated = problems.filter(({ code }) => code === "untranslated");
    for (const problem of problems)
      if (problem.code !== "untranslated") process.stdout.write(`${formatProblem(problem)}\n\n`);
    // A real form may have hundreds, all with one fix, so each gets a line.
    const fixes = [...new Set(untranslated.map(({ fix }) => `  Fix: ${fix}`))];
    if (untranslated.length > 0) process.stdout.write(`${[...untranslated.map(problemLine), ...fixes].join("\n")}\n\n`);
    printLine(
      `${file}: ${countProblems(problems) || "no problems"}.${checked.contents ? ` It has ${checked.contents}.` : ""}`,
    );
    if (!problems.every(isError))
      printLine('To switch a warning off, list its code under "ignoreWarnings" in the spec or its element.');
  }
  return problems.some(isError) ? EXIT.foundFaults : EXIT.done;
}

async function check(workspace: Workspace, file: string): Promise<{ problems: readonly Problem[]; contents?: string }> {
  if (isStudyFile(file)) {
    const { StudyFile } = await import("../../../study/study-file.ts");
    const { EventLog } = await import("../../../log/event-log.ts");
    const studyFile = new StudyFile(workspace, workspace.locate(file), file);
    const { study, problems } =
      EventLog.reading(workspace.logFile, (log) => {
        warnIfChanged(file, studyFile.status(log));
        return atOnce(studyFile.onDiskInSteps(log));
      }) ?? atOnce(studyFile.onDiskInSteps(undefined));
    return {
      problems,
      contents:
        study &&
        `${counted(study.variants.length, "variant")} and ${counted(study.variants[0]?.documents.length ?? 0, "document")}`,
    };
  }
  const { spec, problems } = loadSpec(workspace, workspace.locate(file), file);
  return {
    problems,
    contents:
      spec &&
      `${counted(spec.elements.all.length, "element")} and ${counted(spec.transactions.all.length, "transaction")}`,
  };
}
