import type { Workspace } from "../../common/files/workspace.ts";
import { errorCode, errorMessage, Refusal } from "../../common/refusal.ts";
import { saveSummary } from "../../analysis/session-reports/session-reports.ts";
import { saveUnlessErased } from "../../log/erase.ts";
import { EventLog } from "../../log/event-log.ts";
import { type DecodedTable, decodeForKeeping } from "../../spec/decoded-tables.ts";
import type { Errand, HandOver } from "./errands.ts";
import { AccessKeys, storedOwnerKey } from "./keys.ts";
import { SpecCache } from "./spec-cache.ts";
import { StudyCache } from "./study-cache.ts";

/** What the routes and the socket endpoint work with. */
export interface Services {
  readonly workspace: Workspace;
  readonly log: EventLog;
  readonly cache: SpecCache;
  readonly studies: StudyCache;
  readonly keys: AccessKeys;
  readonly publicUrl?: URL;
  /** Reports to the server's operator a fault that clients cannot mend. */
  readonly warn: (message: string) => void;
  /** Only in the participants' process. */
  readonly handOver?: HandOver;
}

const WARNING_INTERVAL_MS = 60_000;
/** The summary of a session this short takes a few milliseconds, and is not worth starting a process for. */
const SHORT_SESSION_EVENTS = 1000;

/** @throws Refusal */
export function openServices(
  options: Pick<Services, "workspace" | "publicUrl" | "warn" | "handOver">,
  key: string | undefined,
): Services {
  const { workspace, warn, handOver } = options;
  let quietUntil = 0;
  const log = new EventLog(workspace.logFile, ({ message }) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + WARNING_INTERVAL_MS;
    warn(`Answers are being refused. ${message}`);
  });
  const keys = new AccessKeys(key ?? storedOwnerKey(workspace));
  const studies = new StudyCache(workspace, log, handOver);
  return { ...options, log, keys, cache: new SpecCache(workspace, handOver !== undefined), studies };
}

/** An unexpected error goes to the operator; the client learns only that there was one. */
export function asRefusal({ warn, log }: Services, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (errorCode(error)?.startsWith("SQLITE")) return log.refusalFor(error);
  warn(`Unexpected error: ${errorMessage(error)}`);
  return new Refusal("internal", "The server could not do that; its output says why.");
}

/** Saves the session's summary. The session is in the log either way, so a failure is reported only to the operator. */
export function sessionEnded({ workspace, log, warn, handOver }: Services, id: string): void {
  try {
    if (handOver && log.eventCount(id) > SHORT_SESSION_EVENTS)
      handOver({ saveSummary: id }).catch((error: unknown) => warn(errorMessage(error)));
    else saveUnlessErased(log, id, () => saveSummary(workspace, log, id));
  } catch (error) {
    warn(errorMessage(error));
  }
}

/** @throws Refusal */
export async function runErrand(services: Services, errand: Errand): Promise<DecodedTable | undefined> {
  if ("decodeTable" in errand) return decodeForKeeping(errand.decodeTable);
  if ("prepareStudy" in errand) await services.studies.whenRunnable(errand.prepareStudy);
  else sessionEnded(services, errand.saveSummary);
  return undefined;
}
