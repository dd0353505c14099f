import path from "node:path";
import { writePrivateFile } from "../../common/files/private-file.ts";
import type { Workspace } from "../../common/files/workspace.ts";
import type { ProgressReport } from "../../common/long-work.ts";
import { Refusal } from "../../common/refusal.ts";
import { renderText } from "../../common/report/render-text.ts";
import { extensionOf, type Format, type Report, REPORT_NAMES, type ReportName } from "../../common/report/report.ts";
import { derived } from "../../common/sequences.ts";
import { listed } from "../../common/text/words.ts";
import { requireIntact } from "../../log/check-events.ts";
import type { EventLog } from "../../log/event-log.ts";
import type { SessionRow } from "../../log/session-row.ts";
import { DESIGN_REPORT_NAMES } from "../design-reports/choices.ts";
import { eventsFor, type Needs } from "../observations/observe-events.ts";
import { dataReport } from "./data.ts";
import { errorsReport } from "./errors.ts";
import { logReport } from "./log.ts";
import type { SessionHistory } from "./session-history.ts";
import { summaryReport } from "./summary.ts";
import { tablesReport } from "./tables.ts";

const REPORTS: Record<ReportName, readonly [make: (history: SessionHistory) => Report, needs: Needs]> = {
  summary: [summaryReport, {}],
  errors: [errorsReport, {}],
  log: [logReport, { inputs: true, values: true }],
  data: [dataReport, { values: true }],
  tables: [tablesReport, { values: true }],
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

/** The log must stay open until the report has been written. `progress` is told how far each reading of it has got. */
export function sessionReport(log: EventLog, name: ReportName, id: string, progress?: ProgressReport): Report {
  const session = log.session(id);
  requireIntact(log, id);
  const { mode } = session;
  const [make, needs] = REPORTS[name];
  const [[first], [last]] = [log.events(id, 0, 1), log.events(id, log.eventCount(id) - 1, 1)];
  const events = log.stream(id, eventsFor(needs, mode), progress);
  const languages = [...new Set(log.languagesOf(id))];
  const report = make({ session, mode, events, first, last, languages, lastInput: log.lastInput(id) });
  const rows = derived(report.rows, function* () {
    // Each row names its session and user, so that the tables of several sessions can be stacked.
    let ending = ["session", "user"];
    for (const row of report.rows) {
      yield [...row, ...ending];
      ending = [id, session.user];
    }
  });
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
  writePrivateFile(file, renderText(sessionReport(log, "summary", id)));
  return file;
}
