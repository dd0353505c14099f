import { writeTextFile } from "../files/text-file.ts";
import type { Workspace } from "../files/workspace.ts";
import { parseFormat, render } from "../reports/render/render.ts";
import { FORMATS, type Report } from "../document/report.ts";
import { requireSpare } from "./destination.ts";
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
  if (out !== undefined) requireSpare(workspace, out, "the report");
  return (report) => {
    if (out === undefined) process.stdout.write(render(report, format, process.stdout.columns || undefined));
    else {
      writeTextFile(out, render(report, format));
      complain(`Wrote ${out}`);
    }
    return EXIT.done;
  };
}
