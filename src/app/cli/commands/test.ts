import fs from "node:fs";
import { writePrivateFile } from "../../../common/files/private-file.ts";
import { isScriptFile, specName, Workspace } from "../../../common/files/workspace.ts";
import { Refusal } from "../../../common/refusal.ts";
import { loadSpec } from "../../../spec/load-spec.ts";
import { formatProblem } from "../../../spec/problem.ts";
import { withProgress } from "../../terminal/progress.ts";
import { scriptOfSession } from "../../../testing/scripts/from-session.ts";
import { generateTests } from "../../../testing/generation/generate.ts";
import type { ScriptResult } from "../../../testing/scripts/run-script.ts";
import { ScriptFiles } from "../../../testing/scripts/script-files.ts";
import { coverageReport, junit, countResults } from "../../../testing/scripts/test-reports.ts";
import { counted, printableJson } from "../../../common/text/words.ts";
import { delivery } from "../deliver.ts";
import { EXIT, printLine, type WorkspaceOptions } from "../output.ts";
import { showErrors } from "../spec-operand.ts";
import { readSession } from "../subject.ts";

const MAX_FAILURES_SHOWN = 5;

interface Options extends WorkspaceOptions, Partial<Record<"generate" | "junit" | "format" | "out", string>> {
  readonly save?: string | true;
}

export async function main(options: Options, ...files: string[]): Promise<number> {
  const { generate, save, out } = options;
  if ([generate, save, files[0] ?? options.junit].filter((given) => given !== undefined).length > 1)
    throw new Refusal("bad-option", "Do one at a time: run scripts, --generate or --save.");
  if (out !== undefined && !((generate ?? save) && isScriptFile(out)))
    throw new Refusal(
      "bad-option",
      "--out names the script that --generate or --save writes, and ends in .script.yaml.",
    );
  const workspace = new Workspace(options.dir);
  if (generate !== undefined) return writeGenerated(workspace, generate, options);
  if (save === undefined) return runScripts(workspace, files, options);
  const { script, name } = readSession(workspace, { session: save === true ? undefined : save }, (log, id) => ({
    script: scriptOfSession(log, id),
    name: `${log.session(id).spec}-${id}`,
  }));
  printLine(`Wrote ${new ScriptFiles(workspace).save(script, name, out)}`);
  return EXIT.done;
}

async function writeGenerated(workspace: Workspace, file: string, { format, out }: Options): Promise<number> {
  const deliver = delivery(workspace, { format });
  const scripts = new ScriptFiles(workspace);
  const { spec, problems } = loadSpec(workspace, workspace.locate(file), file);
  if (!spec) return showErrors(file, problems, "no tests were generated");
  const generated = await withProgress("Per cent done", (pause) =>
    generateTests(spec, scripts.nameOf(workspace.locate(file)), pause),
  );
  await deliver(coverageReport(generated, scripts.save(generated.script, `${specName(file)}.generated`, out)));
  return generated.coverage.obstacles.some(({ verdict }) => verdict !== "not decided") ? EXIT.foundFaults : EXIT.done;
}

async function runScripts(
  workspace: Workspace,
  operands: readonly string[],
  { format = "text", junit: junitFile }: Options,
): Promise<number> {
  if (!["text", "json", "junit"].includes(format))
    throw new Refusal("unknown-format", `There is no format "${format}"; the formats are text, json and junit.`);
  if (junitFile !== undefined && !/\.xml$/i.test(junitFile))
    throw new Refusal("bad-option", "--junit names a file that ends in .xml.");
  const scripts = new ScriptFiles(workspace);
  const named = operands.flatMap((operand) => {
    const file = workspace.locate(operand);
    if (!fs.existsSync(file)) throw new Refusal("cannot-read", `There is no file ${operand}.`);
    return isScriptFile(file) ? [file] : scripts.list(file);
  });
  const files = operands.length === 0 ? scripts.list() : named;
  if (files.length === 0)
    throw new Refusal(
      "no-scripts",
      'There is no script to run; "casts test --generate SPEC" or "casts test --save" writes one.',
    );
  const results: ScriptResult[] = [];
  await withProgress("Steps", async (pause) => {
    for (const file of files) results.push(await scripts.run(file, pause));
  });
  const { passed, failed, summary } = countResults(results);
  // A failure quotes its script, which may have been saved from a session.
  if (junitFile !== undefined) writePrivateFile(junitFile, junit(results));
  if (format !== "text")
    process.stdout.write(format === "json" ? printableJson({ passed, failed, scripts: results }) : junit(results));
  else {
    results.forEach(printResult);
    printLine(summary);
  }
  return failed > 0 ? EXIT.foundFaults : EXIT.done;
}

function printResult({ file, cases }: ScriptResult): void {
  const failed = cases.filter(({ problems }) => problems.length > 0);
  printLine(
    `${failed.length > 0 ? "FAIL" : "ok  "}  ${file} (${failed.length > 0 ? `${failed.length} of ` : ""}${counted(cases.length, "case")})`,
  );
  for (const { name, problems } of failed.slice(0, MAX_FAILURES_SHOWN)) {
    printLine("");
    printLine(name);
    for (const problem of problems) process.stdout.write(`${formatProblem(problem)}\n`);
  }
  if (failed.length > MAX_FAILURES_SHOWN)
    printLine(`And ${failed.length - MAX_FAILURES_SHOWN} more; --format json lists them all.`);
  if (failed.length > 0) printLine("");
}
