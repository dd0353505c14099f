// What the session reports share: a session's events, and the facts that head a report.
import type { Page } from "../../common/report/report.ts";
import type { Device, LoggedEvent, Typed } from "../../engine/events.ts";
import type { SessionRow } from "../../log/session-row.ts";
import type { EventSource } from "../observations/observe-events.ts";

export interface SessionHistory extends EventSource {
  readonly session: SessionRow;
  readonly first?: LoggedEvent;
  readonly last?: LoggedEvent;
  readonly lastInput?: Typed;
  /** In the order of first use. */
  readonly languages?: readonly string[];
}

let latest = { at: NaN, iso: "" };

/** It remembers the last result: events come in runs with one time, and formatting it is much of what a long log costs. */
export function isoTime(at: number): string {
  if (latest.at !== at) latest = { at, iso: new Date(at).toISOString() };
  return latest.iso;
}

/** "14:03:59", from an ISO time. */
export function timeOfDay(iso: string): string {
  return iso.slice(11, 19);
}

export function readableTime(iso: string): string {
  return `${iso.slice(0, 10)} ${timeOfDay(iso)} UTC`;
}

interface SessionHead {
  readonly session: string;
  readonly user: string;
  readonly spec: string;
  readonly version: string;
  readonly mode: string;
  readonly kind: SessionRow["kind"];
  readonly timeIn: string;
  /** For a session that has not ended, the time of its last event. */
  readonly timeOut: string;
  readonly ended: boolean;
  readonly languages: readonly string[];
  readonly device: Device | null;
}

export function headOf({ session, first, last, languages = [] }: SessionHistory): SessionHead {
  const { id, user, spec, version, mode, kind } = session;
  const ended = last?.type === "session-ended";
  return {
    session: id,
    user,
    spec,
    version,
    mode,
    kind,
    timeIn: isoTime(first?.at ?? 0),
    timeOut: isoTime(last?.at ?? 0),
    ended,
    languages,
    device: (first?.type === "session-started" && first.device) || null,
  };
}

export function factsOf(history: SessionHistory): Page["facts"] {
  const head = headOf(history);
  return [
    ["Spec", `${history.session.title} (${head.spec}, version ${head.version.slice(0, 8)})`],
    ["User", head.user],
    ["Mode", head.kind === "trial" ? head.mode : `${head.mode} (${head.kind})`],
    ...(head.languages.length > 0 ? [["Language", head.languages.join(", ")] as const] : []),
    ...(head.device ? [["Device", head.device] as const] : []),
    ["Session", head.session],
    ["Time in", readableTime(head.timeIn)],
    ["Time out", head.ended ? readableTime(head.timeOut) : `Not ended; last event ${readableTime(head.timeOut)}`],
  ];
}

/** In the order that people expect: "T2" comes before "T10". */
export function compareNames(a: string, b: string): number {
  return a === b ? 0 : a.localeCompare(b, "en", { numeric: true });
}
