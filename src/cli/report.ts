import path from "node:path";
import { writeTextFile } from "../files/text-file.ts";
import { Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import { parseFormat, render } from "../reports/render/render.ts";
import { FORMATS } from "../reports/report.ts";
import { parseReportName, sessionReport } from "../reports/session-reports.ts";
import { EventLog } from "../store/event-log.ts";
import { complain, EXIT, type WorkspaceOptions } from "./output.ts";

interface Options extends WorkspaceOptions {
  readonly session?: string;
  readonly user?: string;
  readonly format?: string;
  readonly out?: string;
}

export function main({ dir, session, user, out, ...options }: Options, reportName: string): number {
  const name = parseReportName(reportName);
  const format = parseFormat(
    options.format ?? FORMATS.find((known) => out?.toLowerCase().endsWith(`.${known}`)) ?? "text",
  );
  if (session !== undefined && user !== undefined)
    throw new Refusal("bad-option", "Give --session or --user, not both.");
  const workspace = new Workspace(dir);
  if (out !== undefined && path.resolve(out).startsWith(workspace.logFile)) {
    throw new Refusal("bad-option", `${out} is the event log; write the report somewhere else.`);
  }

  const report = EventLog.reading(workspace.logFile, (log) => {
    const id = session ?? log.latestSession(user);
    return id === undefined ? undefined : sessionReport(log, name, id);
  });
  if (!report) {
    const whose = user === undefined ? "no sessions yet" : `no sessions of user "${user}"`;
    throw new Refusal("unknown-session", `This workspace has ${whose}; start one with "casts run" or "casts serve".`);
  }
  if (out === undefined) process.stdout.write(render(report, format, process.stdout.columns || undefined));
  else {
    writeTextFile(out, render(report, format));
    complain(`Wrote ${out}`);
  }
  return EXIT.done;
}
