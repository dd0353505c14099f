import type { Workspace } from "../files/workspace.ts";
import { errorCode, errorMessage, Refusal } from "../refusal.ts";
import { saveSummary } from "../reports/session-reports.ts";
import type { EventLog } from "../store/event-log.ts";
import { storageRefusal } from "../store/open-database.ts";
import type { Keys } from "./keys.ts";
import type { SpecShelf } from "./spec-shelf.ts";
import type { StudyShelf } from "./study-shelf.ts";

/** What the routes and the socket endpoint work with. */
export interface Services {
  readonly workspace: Workspace;
  readonly log: EventLog;
  readonly shelf: SpecShelf;
  readonly studies: StudyShelf;
  readonly keys: Keys;
  readonly publicUrl?: URL;
  /** Tells whoever runs the server of something that its clients cannot mend. */
  readonly warn: (message: string) => void;
}

/** An unexpected error goes to the operator; the client learns only that there was one. */
export function asRefusal({ warn }: Services, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (errorCode(error)?.startsWith("SQLITE")) return storageRefusal(error, "the event log");
  warn(`Unexpected error: ${errorMessage(error)}`);
  return new Refusal("internal", "The server could not do that; its output says why.");
}

/** The session is safe in the log either way, so a summary that cannot be saved is not the participant's trouble. */
export function sessionEnded({ workspace, log, warn }: Services, id: string): void {
  try {
    saveSummary(workspace, log, id);
  } catch (error) {
    warn(errorMessage(error));
  }
}
