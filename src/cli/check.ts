import { Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import { loadSpec } from "../spec/load-spec.ts";
import { countProblems, formatProblem, isError } from "../spec/problem.ts";
import { WARNING_CODES, WARNINGS } from "../spec/warnings.ts";
import { counted, listed, printableJson } from "../words.ts";
import { EXIT, say, type WorkspaceOptions } from "./output.ts";

interface Options extends WorkspaceOptions {
  readonly format: string;
  readonly ignore?: string;
}

export function main({ dir, format, ignore }: Options, file: string): number {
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
  const { spec, ...checked } = loadSpec(workspace, workspace.locate(file), file);
  const problems = checked.problems.filter(
    (problem) => isError(problem) || !(ignored.includes(problem.code) || ignored.includes("all")),
  );

  if (format === "json") process.stdout.write(printableJson({ problems }));
  else {
    for (const problem of problems) process.stdout.write(`${formatProblem(problem)}\n\n`);
    const contents = spec
      ? ` It has ${counted(spec.elements.all.length, "element")} and ${counted(spec.transactions.all.length, "transaction")}.`
      : "";
    say(`${file}: ${countProblems(problems) || "no problems"}.${contents}`);
    if (!problems.every(isError))
      say('To switch a warning off, list its code under "ignoreWarnings" in the spec or its element.');
  }
  return spec ? EXIT.done : EXIT.foundFaults;
}
