// Events that this workspace did not write are checked before anything relies on them.
import { Refusal } from "../common/refusal.ts";
import type { LoggedEvent } from "../engine/events.ts";
import { DamagedSession } from "./damaged-session.ts";
import type { EventLog } from "./event-log.ts";
import { eventProblem } from "./event-schemas.ts";
import { pinnedSpec } from "./session/pinned-spec.ts";

/**
 * Checks a stored session, if it was imported: releases that did not check on import may have let anything in.
 * @throws DamagedSession
 */
export function requireIntact(log: EventLog, id: string): void {
  // Only an imported session has no resume token.
  if (log.tokenHash(id) !== "") return;
  const problem = sessionProblem(log.stream(id)) ?? specProblem(log, log.session(id).version);
  if (problem) throw new DamagedSession(id, problem);
}

/** All of a session's events. @throws DamagedSession */
export function intactEvents(log: EventLog, id: string): LoggedEvent[] {
  requireIntact(log, id);
  return log.events(id);
}

export function specProblem(log: EventLog, version: string): string | undefined {
  try {
    pinnedSpec(log, version);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal && error.code === "broken-spec") return "its spec cannot be read";
    throw error;
  }
}

/** The first thing that is wrong with a session's events, or with their order: "event 7 has no type". */
export function sessionProblem(events: Iterable<unknown>): string | undefined {
  let before: LoggedEvent | undefined;
  let documentsLeft = 0;
  for (const unchecked of events) {
    const event = unchecked as LoggedEvent;
    const problem = eventProblem(unchecked) ?? orderProblem(event, before, documentsLeft);
    if (problem) return `event ${(before?.seq ?? 0) + 1} ${problem}`;
    if (event.type === "study-joined") documentsLeft = event.plan.documents.length;
    if (event.type === "document-shown" && !event.again) documentsLeft -= 1;
    before = event;
  }
  return undefined;
}

function orderProblem(event: LoggedEvent, before: LoggedEvent | undefined, documentsLeft: number): string | undefined {
  if (event.seq !== (before?.seq ?? 0) + 1) return "is missing";
  if ((event.type === "session-started") !== !before)
    return before ? "starts the session again" : "does not start the session";
  if (before && event.elapsed < before.elapsed) return "is earlier than the one before it";
  if (event.type === "document-shown" && !event.again && documentsLeft === 0)
    return "shows a document that its study does not have";
  return undefined;
}
