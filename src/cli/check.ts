import { Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import { loadSpec } from "../spec/load-spec.ts";
import { countProblems, formatProblem } from "../spec/problem.ts";
import { counted, printableJson } from "../words.ts";
import { EXIT, say, type WorkspaceOptions } from "./output.ts";

export function main({ dir, format }: WorkspaceOptions & { format: string }, file: string): number {
  if (format !== "text" && format !== "json")
    throw new Refusal("unknown-format", `check writes text or json, not "${format}".`);
  const workspace = new Workspace(dir);
  const { spec, problems } = loadSpec(workspace, workspace.locate(file), file);

  if (format === "json") process.stdout.write(printableJson({ problems }));
  else {
    for (const problem of problems) process.stdout.write(`${formatProblem(problem)}\n\n`);
    const contents = spec
      ? ` It has ${counted(spec.elements.all.length, "element")} and ${counted(spec.transactions.all.length, "transaction")}.`
      : "";
    say(`${file}: ${countProblems(problems) || "no problems"}.${contents}`);
  }
  return spec ? EXIT.done : EXIT.foundFaults;
}
