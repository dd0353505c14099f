// Sessions as a file, for moving them between workspaces: one JSON object a line.
import * as z from "zod";
import { Refusal } from "../common/refusal.ts";
import type { LoggedEvent } from "../engine/events.ts";
import { MODES } from "../engine/modes.ts";
import type { SpecSources } from "../spec/spec.ts";
import { sessionProblem, specProblem } from "./check-events.ts";
import type { EventLog, SessionFilter } from "./event-log.ts";
import { SESSION_KINDS, type SessionRow } from "./session-row.ts";
import { stampedAlone } from "./sqlite/event-rows.ts";

const TRANSFER_VERSION = 1;

const headFormat = z.object({ "casts-sessions": z.int() });
const lineFormat = z.union([
  z.object({
    sources: z.object({
      main: z.string(),
      files: z.custom<Record<string, string>>((files) => z.record(z.string(), z.string()).safeParse(files).success),
    }),
  }),
  z.object({
    session: z.object({
      id: z.string().regex(/^\w{1,40}$/),
      spec: z.string(),
      version: z.string(),
      title: z.string(),
      mode: z.enum(MODES),
      user: z.string(),
      kind: z.enum(SESSION_KINDS),
    }),
    study: z.object({ name: z.string(), version: z.string(), variant: z.string(), order: z.string() }).optional(),
    events: z.array(z.unknown()).min(1),
  }),
]);

/** Resume tokens are left out, so that the file opens no session to whoever holds it. */
export function* exportLines(log: EventLog, filter: SessionFilter): Generator<string> {
  yield JSON.stringify({ "casts-sessions": TRANSFER_VERSION });
  const written = new Set<string>();
  for (const id of log.sessionIds(filter).reverse()) {
    const [session, study] = [log.session(id), log.studies.placeOf(id)];
    for (const version of [session.version, study?.version]) {
      if (version !== undefined && !written.has(version)) yield JSON.stringify({ sources: log.specSources(version) });
      written.add(version ?? "");
    }
    yield JSON.stringify({ session, study, events: log.events(id) });
  }
}

interface ImportedSessions {
  added: number;
  known: number;
  /** From the file's name for a participant to the one that they have here. */
  readonly renamed: ReadonlyMap<string, string>;
}

/** Every workspace numbers its participants from P1, and two people must not become one. */
function renumberParticipants(log: EventLog, sessions: readonly SessionRow[]): Map<string, string> {
  const numbered = sessions.filter(({ user }) => /^P\d{1,10}$/.test(user));
  let highest = numbered.reduce((most, { user }) => Math.max(most, Number(user.slice(1))), log.highestNumber("P"));
  const names = new Map(
    numbered.flatMap(({ id, user }) => (log.eventCount(id) > 0 ? [[user, log.session(id).user]] : [])),
  );
  for (const { user } of numbered) if (!names.has(user) && log.latestSession(user)) names.set(user, `P${++highest}`);
  return new Map([...names].filter(([theirs, ours]) => theirs !== ours));
}

/** All or nothing. A session that is here already only gains any events that it lacks. @throws Refusal */
export function importLines(
  log: EventLog,
  lines: readonly string[],
  name: string,
  isSoundStudy?: (sources: SpecSources) => boolean,
): ImportedSessions {
  const refusal = (index: number, cause: string): Refusal =>
    new Refusal("bad-import", `Nothing was imported: line ${index + 1} of ${name} ${cause}.`);
  const parsed = <T>(index: number, format: z.ZodType<T>): T => {
    try {
      return format.parse(JSON.parse(lines[index] ?? ""));
    } catch {
      throw refusal(index, 'is not as "casts sessions export" writes it');
    }
  };
  if (parsed(0, headFormat)["casts-sessions"] > TRANSFER_VERSION) throw refusal(0, "is from a later version of CASTS");
  const read = lines.flatMap((text, index) =>
    index === 0 || text.trim() === "" ? [] : [{ index, line: parsed(index, lineFormat) }],
  );
  return log.atomically(() => {
    const participants = read.flatMap(({ line }) => ("session" in line && line.study ? [line.session] : []));
    const counts: ImportedSessions = { added: 0, known: 0, renamed: renumberParticipants(log, participants) };
    for (const { index, line } of read) {
      if ("sources" in line) {
        log.keepSources(line.sources);
        continue;
      }
      const { session, study } = line;
      if (![session.version, study?.version ?? session.version].every((version) => log.hasSources(version)))
        throw refusal(index, "names a spec version that is missing or has been altered");
      const problem = sessionProblem(line.events) ?? specProblem(log, session.version);
      if (problem) throw refusal(index, `holds a damaged session, ${session.id}: ${problem}`);
      // A study is run as its first participant met it, so one that cannot be read would stop the study here too.
      if (study && isSoundStudy?.(log.specSources(study.version)) === false)
        throw refusal(index, `holds a damaged session, ${session.id}: its study cannot be read`);
      const events = line.events as LoggedEvent[];
      const own = log.events(session.id);
      const same = (a: LoggedEvent, b: LoggedEvent | undefined): boolean => !b || (a.at === b.at && a.type === b.type);
      if (!own.every((event, place) => same(event, events[place])))
        throw refusal(index, `differs from the session ${session.id} that is here`);
      if (own.length === 0)
        log.insertSession({ ...session, user: (study && counts.renamed.get(session.user)) ?? session.user }, "", study);
      log.insertEvents(session.id, events.slice(own.length).map(stampedAlone));
      counts[events.length > own.length ? "added" : "known"] += 1;
    }
    return counts;
  });
}
