import fs from "node:fs";
import path from "node:path";
import { writeTextFile } from "../files/text-file.ts";
import { isInside, type Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import { parseFormat, render } from "../reports/render/render.ts";
import { FORMATS, type Report } from "../document/report.ts";
import { complain, EXIT } from "./output.ts";

export interface DeliveryOptions {
  readonly format?: string;
  readonly out?: string;
}

/** Gives the function that prints or writes a report. @throws Refusal before any work is done. */
export function delivery(workspace: Workspace, { out, ...options }: DeliveryOptions): (report: Report) => number {
  const format = parseFormat(
    options.format ?? FORMATS.find((known) => out?.toLowerCase().endsWith(`.${known}`)) ?? "text",
  );
  const kept = out === undefined ? undefined : whatIsAt(workspace, path.resolve(out));
  if (kept) throw new Refusal("bad-option", `${out} is ${kept}; write the report somewhere else.`);
  return (report) => {
    if (out === undefined) process.stdout.write(render(report, format, process.stdout.columns || undefined));
    else {
      writeTextFile(out, render(report, format));
      complain(`Wrote ${out}`);
    }
    return EXIT.done;
  };
}

function whatIsAt({ logFile, specs }: Workspace, file: string): string | undefined {
  if (/\.ya?ml$/i.test(file)) return "a spec's name";
  if (file.startsWith(logFile)) return "the event log";
  return isInside(specs, file) && fs.existsSync(file) ? "one of the specs' files" : undefined;
}
