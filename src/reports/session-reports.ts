import path from "node:path";
import { writeTextFile } from "../files/text-file.ts";
import type { Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import type { EventLog } from "../store/event-log.ts";
import type { SessionRow } from "../store/session-row.ts";
import { listed } from "../words.ts";
import { dataReport } from "./data.ts";
import { DESIGN_REPORT_NAMES } from "./design/choices.ts";
import { errorsReport } from "./errors.ts";
import { logReport } from "./log.ts";
import { renderText } from "../document/text.ts";
import type { SessionHistory } from "./replay.ts";
import { extensionOf, type Format, type Report, REPORT_NAMES, type ReportName } from "../document/report.ts";
import { summaryReport } from "./summary.ts";
import { tablesReport } from "./tables.ts";

const FOLDS: Record<ReportName, (history: SessionHistory) => Report> = {
  summary: summaryReport,
  errors: errorsReport,
  log: logReport,
  data: dataReport,
  tables: tablesReport,
};

export function parseReportName(name: string): ReportName {
  const known = REPORT_NAMES.find((candidate) => candidate === name.toLowerCase());
  if (!known)
    throw new Refusal(
      "unknown-report",
      `There is no report "${name}"; a session has ${listed(REPORT_NAMES, "and")}, and a spec has ${listed(DESIGN_REPORT_NAMES, "and")}.`,
    );
  return known;
}

export function sessionReport(log: EventLog, name: ReportName, id: string): Report {
  const session = log.session(id);
  const report = FOLDS[name]({ session, events: log.events(id) });
  // So that the tables of several sessions can be stacked.
  const rows = report.rows.map((row, index) =>
    index === 0 ? [...row, "session", "user"] : [...row, id, session.user],
  );
  return { ...report, rows };
}

/** Only plain letters and digits of the user's ID reach the name; the session's ID keeps it unique. */
export function reportFileName({ id, user }: SessionRow, name: ReportName, format: Format): string {
  const words = user
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z0-9]+/gi) ?? ["user"];
  return `${words.join("-").slice(0, 40)}-${id}-${name}.${extensionOf(format)}`;
}

/** Saves an ended session's summary in `reports/`, and gives the file's path. */
export function saveSummary(workspace: Workspace, log: EventLog, id: string): string {
  const file = path.join(workspace.reports, reportFileName(log.session(id), "summary", "text"));
  writeTextFile(file, renderText(sessionReport(log, "summary", id)));
  return file;
}
