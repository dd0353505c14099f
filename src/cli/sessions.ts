import { specName, Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import { parseFormat, render } from "../reports/render/render.ts";
import { sessionList } from "../reports/session-list.ts";
import { EventLog } from "../store/event-log.ts";
import { EXIT, type WorkspaceOptions } from "./output.ts";

interface Options extends WorkspaceOptions {
  readonly user?: string;
  readonly spec?: string;
  readonly format: string;
}

export function main({ dir, user, spec, format }: Options, action = "list"): number {
  if (action !== "list") throw new Refusal("bad-option", `There is no action "${action}"; the only one is list.`);
  const filter = { user, spec: spec && /\.ya?ml$/i.test(spec) ? specName(spec) : spec };
  const sessions = EventLog.reading(new Workspace(dir).logFile, (log) => log.sessions(filter));
  process.stdout.write(render(sessionList(sessions ?? []), parseFormat(format)));
  return EXIT.done;
}
