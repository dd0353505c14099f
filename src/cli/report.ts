import { Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import { CHOICES, type Choices, DESIGN_REPORTS } from "../reports/design/choices.ts";
import type { Report } from "../reports/report.ts";
import { parseReportName, sessionReport } from "../reports/session-reports.ts";
import { EventLog } from "../store/event-log.ts";
import { delivery, type DeliveryOptions } from "./deliver.ts";
import type { WorkspaceOptions } from "./output.ts";
import { showErrors } from "./spec-operand.ts";

interface Options extends WorkspaceOptions, DeliveryOptions, Choices {
  readonly session?: string;
  readonly user?: string;
  readonly spec?: string;
}

export async function main(options: Options, name: string): Promise<number> {
  const { dir, spec: file, session, user } = options;
  if ([file, session, user].filter((given) => given !== undefined).length > 1)
    throw new Refusal("bad-option", "Give only one of --session, --user and --spec.");
  const workspace = new Workspace(dir);
  const deliver = delivery(workspace, options);
  if (file === undefined) return deliver(ofSession(workspace, name, options));

  const [{ loadSpec }, { designReport }] = await Promise.all([
    import("../spec/load-spec.ts"),
    import("../reports/design/design-reports.ts"),
  ]);
  const { spec, problems } = loadSpec(workspace, workspace.locate(file), file);
  const choices = Object.fromEntries(CHOICES.map((choice) => [choice, options[choice]]));
  return spec ? deliver(designReport(spec, name, choices)) : showErrors(file, problems, "no report was made");
}

function ofSession(workspace: Workspace, wanted: string, { session, user, ...options }: Options): Report {
  if (Object.hasOwn(DESIGN_REPORTS, wanted.toLowerCase()))
    throw new Refusal("bad-option", `The ${wanted} report is about a spec; name its file with --spec.`);
  const name = parseReportName(wanted);
  const stray = CHOICES.find((choice) => options[choice] !== undefined);
  if (stray) throw new Refusal("bad-option", `--${stray} is for the design reports, which take --spec.`);
  const report = EventLog.reading(workspace.logFile, (log) => {
    const id = session ?? log.latestSession(user);
    return id === undefined ? undefined : sessionReport(log, name, id);
  });
  if (report) return report;
  const whose = user === undefined ? "no sessions yet" : `no sessions of user "${user}"`;
  throw new Refusal("unknown-session", `This workspace has ${whose}; start one with "casts run" or "casts serve".`);
}
