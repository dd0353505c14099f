// Sessions as a file, for moving them between workspaces: one JSON object a line.
import * as z from "zod";
import type { LoggedEvent } from "../dialogue/events.ts";
import { MODES } from "../dialogue/modes.ts";
import { Refusal } from "../refusal.ts";
import type { EventLog, SessionFilter } from "./event-log.ts";
import { SESSION_KINDS } from "./session-row.ts";

const TRANSFER_VERSION = 1;

const headFormat = z.object({ "casts-sessions": z.int() });
const stamp = z.int().min(0).max(8e15);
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
    events: z.array(z.looseObject({ seq: z.int(), at: stamp, elapsed: stamp, type: z.string() })).min(1),
  }),
]);

/** Resume tokens are left out, so that the file opens no session to whoever holds it. */
export function* exportLines(log: EventLog, filter: SessionFilter): Generator<string> {
  yield JSON.stringify({ "casts-sessions": TRANSFER_VERSION });
  const written = new Set<string>();
  for (const id of log.sessionIds(filter).reverse()) {
    const [session, study] = [log.session(id), log.studyOf(id)];
    for (const version of [session.version, study?.version]) {
      if (version !== undefined && !written.has(version)) yield JSON.stringify({ sources: log.specSources(version) });
      written.add(version ?? "");
    }
    yield JSON.stringify({ session, study, events: log.events(id) });
  }
}

/** All or nothing. A session that is here already only gains any events that it lacks. @throws Refusal */
export function importLines(log: EventLog, lines: readonly string[], name: string): { added: number; known: number } {
  const fault = (index: number, cause: string): Refusal =>
    new Refusal("bad-import", `Nothing was imported: line ${index + 1} of ${name} ${cause}.`);
  const parsed = <T>(index: number, format: z.ZodType<T>): T => {
    try {
      return format.parse(JSON.parse(lines[index] ?? ""));
    } catch {
      throw fault(index, 'is not as "casts sessions export" writes it');
    }
  };
  if (parsed(0, headFormat)["casts-sessions"] > TRANSFER_VERSION) throw fault(0, "is from a later version of CASTS");
  return log.atomically(() => {
    const counts = { added: 0, known: 0 };
    for (let index = 1; index < lines.length; index++) {
      if (lines[index]?.trim() === "") continue;
      const line = parsed(index, lineFormat);
      if ("sources" in line) {
        log.keepSources(line.sources);
        continue;
      }
      const { session, study } = line;
      const events = line.events as unknown as LoggedEvent[];
      if (events.some(({ seq }, place) => seq !== place + 1)) throw fault(index, "has a gap in its events");
      if (![session.version, study?.version ?? session.version].every((version) => log.hasSources(version)))
        throw fault(index, "names a spec version that is missing or has been altered");
      const own = log.events(session.id);
      const same = (a: LoggedEvent, b: LoggedEvent | undefined): boolean => !b || (a.at === b.at && a.type === b.type);
      if (!own.every((event, place) => same(event, events[place])))
        throw fault(index, `differs from the session ${session.id} that is here`);
      if (own.length === 0) log.insertSession(session, "", study);
      log.insertEvents(session.id, events.slice(own.length));
      counts[events.length > own.length ? "added" : "known"] += 1;
    }
    return counts;
  });
}
