// Which sessions an analysis covers.
import type { ProgressReport } from "../common/long-work.ts";
import { Refusal } from "../common/refusal.ts";
import type { Steps } from "../common/steps.ts";
import { parseMode } from "../engine/modes.ts";
import { requireIntact } from "../log/check-events.ts";
import type { EventLog } from "../log/event-log.ts";
import type { SessionKind, SessionRow } from "../log/session-row.ts";
import { utcDate } from "../log/session/timeline.ts";
import { type LeftOut, unlessDamaged } from "./left-out.ts";
import { type SessionMetrics, sessionMetrics } from "./measures/session-metrics.ts";
import { eventsFor, observe } from "./observations/observe-events.ts";

export interface Selection {
  /** Default: people's trials. The kinds are never mixed. */
  readonly kind?: SessionKind;
  readonly version?: string;
  /** Of a study. */
  readonly variant?: string;
  readonly mode?: string;
  readonly user?: string;
  /** Days in UTC, both included. */
  readonly from?: string;
  readonly to?: string;
}

interface SelectedSessions {
  readonly sessions: SessionMetrics[];
  readonly leftOut: readonly LeftOut[];
}

/** Reads sessions' metrics from the log. It keeps those of the last selection, so a live dashboard reads only what is new. */
export class MetricsCache {
  private cached = new Map<string, { readonly events: number; readonly metrics: SessionMetrics }>();

  constructor(
    readonly log: EventLog | undefined,
    private readonly progress?: ProgressReport,
  ) {}

  /** @throws Refusal */
  *select(ids: readonly string[], selection: Selection): Steps<SelectedSessions> {
    const { log, cached } = this;
    const { kind = "trial", version, user } = selection;
    const mode = selection.mode === undefined ? undefined : parseMode(selection.mode);
    const [from, to] = [dayOf(selection.from) ?? "0000", dayOf(selection.to) ?? "9999-99"];
    if (!log) return { sessions: [], leftOut: [] };
    const isWanted = (row: SessionRow): boolean =>
      row.kind === kind &&
      row.version === (version ?? row.version) &&
      row.mode === (mode ?? row.mode) &&
      row.user === (user ?? row.user);
    const rows = ids.map((id) => log.session(id)).filter(isWanted);
    const leftOut: LeftOut[] = [];
    const read: typeof cached = new Map();
    for (const [index, row] of rows.entries()) {
      this.progress?.(index + 1, rows.length);
      const [known, events] = [cached.get(row.id), log.eventCount(row.id)];
      const metrics =
        known?.events === events ? known.metrics : unlessDamaged(row.id, leftOut, () => readMetrics(log, row));
      if (metrics) read.set(row.id, { events, metrics });
      yield;
    }
    this.cached = read;
    const sessions = [...read.values()]
      .map(({ metrics }) => metrics)
      .filter(({ startedAt }) => utcDate(startedAt) >= from && utcDate(startedAt) <= to);
    return { sessions, leftOut };
  }
}

function readMetrics(log: EventLog, row: SessionRow): SessionMetrics {
  const { id, mode } = row;
  requireIntact(log, id);
  // A record's values matter only where there is a document to score them by.
  const wanted = eventsFor({ values: log.studies.placeOf(id) !== undefined }, mode);
  return sessionMetrics(row, observe({ mode, events: log.stream(id, wanted) }));
}

function dayOf(text: string | undefined): string | undefined {
  const at = Date.parse(text ?? "");
  if (text === undefined || (!Number.isNaN(at) && utcDate(at) === text)) return text;
  throw new Refusal("bad-option", `"${text}" is not a day; write one as 2026-03-27.`);
}
