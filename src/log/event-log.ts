import { createHash } from "node:crypto";
import fs from "node:fs";
import type Database from "better-sqlite3";
import { createPrivateFile } from "../common/files/private-file.ts";
import type { ProgressReport } from "../common/long-work.ts";
import { errorCode, Refusal } from "../common/refusal.ts";
import type { LoggedEvent, Stamped, Typed } from "../engine/events.ts";
import type { SpecSources } from "../spec/spec.ts";
import { DamagedSession } from "./damaged-session.ts";
import type { SessionKind, SessionListing, SessionRow, StudyRow, VersionListing } from "./session-row.ts";
import { dataOf, eventsQuery, type Wanted } from "./sqlite/event-rows.ts";
import { erasedRefusal, GroupCommit } from "./sqlite/group-commit.ts";
import { openDatabase, storageRefusal } from "./sqlite/open-database.ts";
import { StudyLog } from "./study-log.ts";

const EVENTS_PER_PAGE = 2000;
/** When a session is resumed, other participants wait for each page. */
const EVENTS_PER_STEP = 500;
const WITHOUT_PLAN: Wanted = { bare: ["study-joined"] };

export interface SessionFilter {
  readonly user?: string;
  readonly spec?: string;
  readonly study?: string;
  readonly session?: string;
  readonly kind?: SessionKind;
  readonly limit?: number;
}

const SESSION_COLUMNS = "id, spec, version, title, mode, user, kind";
/** Inside a JSON string its quotation marks would be escaped, so only the key itself matches. */
const IS_REWORDED = `instr(data, '"reworded":true')`;
const FILTER = `
  WHERE (@user IS NULL OR user = @user) AND (@spec IS NULL OR spec = @spec) AND (@session IS NULL OR id = @session)
    AND (@kind IS NULL OR kind = @kind) AND (@study IS NULL OR id IN (SELECT session FROM study_sessions WHERE name = @study))
  ORDER BY ordinal DESC LIMIT @limit`;

/** SQL for the number in a user ID such as P12, or 0 if the ID is not `prefix` and a number. */
function userNumberSql(prefix: string): string {
  const digits = `substr(user, ${prefix.length + 1})`;
  return `iif(user GLOB '${prefix}[0-9]*' AND ${digits} NOT GLOB '*[^0-9]*' AND length(user) < 12, CAST(${digits} AS INTEGER), 0)`;
}

function filterParameters({ user, spec, study, session, kind, limit }: SessionFilter): object {
  return {
    user: user ?? null,
    spec: spec ?? null,
    study: study ?? null,
    session: session ?? null,
    kind: kind ?? null,
    limit: limit ?? -1,
  };
}

/** The append-only log of a workspace. Several processes may have it open at once. */
export class EventLog {
  readonly studies: StudyLog;
  private readonly database: Database.Database;
  private readonly commits: GroupCommit;
  private readonly statements = new Map<string, Database.Statement>();

  /** Opens the log, and creates it if there is none. @throws Refusal */
  constructor(file: string, onStorageFailure?: (refusal: Refusal) => void) {
    this.database = openDatabase(file);
    this.commits = new GroupCommit(this.database, onStorageFailure);
    this.studies = new StudyLog(this, (text) => this.statement(text));
  }

  /**
   * Opens the log for `read`, and closes it when that has returned or its promise has settled.
   * If there is no log, it creates none and returns undefined. @throws Refusal
   */
  static reading<T>(file: string, read: (log: EventLog) => T): T | undefined {
    if (!fs.existsSync(file)) return undefined;
    const log = new EventLog(file);
    const fail = (error: unknown): never => {
      throw errorCode(error)?.startsWith("SQLITE") ? storageRefusal(error, file) : error;
    };
    let result: T | undefined;
    try {
      result = read(log);
      return result instanceof Promise ? (result.catch(fail).finally(() => log.close()) as T) : result;
    } catch (error) {
      return fail(error);
    } finally {
      if (!(result instanceof Promise)) log.close();
    }
  }

  /** Stores a new session with its spec version and first events, all or nothing. */
  begin(
    session: SessionRow,
    tokenHash: string,
    sources: readonly SpecSources[],
    events: readonly Stamped[],
    study?: StudyRow,
  ): Promise<void> {
    if (study) this.studies.noteJoin(session.id);
    return this.commits.write(session.id, () => {
      for (const version of sources) this.keepSources(version);
      this.insertSession(session, tokenHash, study);
      this.insertEvents(session.id, events);
    });
  }

  /** Resolves when the events are on disk, and rejects with a `Refusal` if they are not. */
  append(session: string, events: readonly Stamped[]): Promise<void> {
    return this.commits.write(session, () => this.insertEvents(session, events));
  }

  /** Commits now what would be committed at the end of the tick. @throws Refusal if the log stays locked. */
  flush(): void {
    this.commits.flush();
  }

  /** The same, only if this session has a write waiting. A commit takes time, and may have to wait for the lock. */
  flushSession(session: string): void {
    if (this.commits.isPending(session)) this.flush();
  }

  /** Turns an error from SQLite into a sentence for the user. */
  refusalFor(error: unknown): Refusal {
    return this.commits.refusalFor(error);
  }

  /** The events whose `seq` is above `after`, in order. */
  events(session: string, after = 0, limit = Infinity): LoggedEvent[] {
    return this.readRange(session, after, Math.min(after + limit, this.eventCount(session)));
  }

  /**
   * The events that are stored now. A long session's are read a page at a time, on every iteration.
   * @throws Refusal if the session has been erased.
   */
  stream(session: string, wanted?: Wanted, progress?: ProgressReport): Iterable<LoggedEvent> {
    const last = this.eventCount(session);
    if (last === 0) throw erasedRefusal();
    const page = (after: number): LoggedEvent[] =>
      this.readRange(session, after, Math.min(last, after + EVENTS_PER_PAGE), wanted);
    if (last <= EVENTS_PER_PAGE) return page(0);
    return {
      *[Symbol.iterator]() {
        for (let after = 0; after < last; after += EVENTS_PER_PAGE) {
          yield* page(after);
          progress?.(Math.min(last, after + EVENTS_PER_PAGE), last);
        }
      },
    };
  }

  /** Some of the events after `after`, for resuming. The last page has those that were waiting to be stored too. @throws Refusal */
  nextPage(session: string, after: number): { events: LoggedEvent[]; isLast: boolean } {
    if (this.eventCount(session) <= after + EVENTS_PER_STEP) this.flushSession(session);
    const count = this.eventCount(session);
    if (count === 0) throw erasedRefusal();
    const events = this.readRange(session, after, after + EVENTS_PER_STEP, WITHOUT_PLAN).map((event) =>
      event.type === "study-joined" ? { ...event, plan: this.studies.planAt(session, event.seq) } : event,
    );
    if (events.length === 0 && count > after) throw new DamagedSession(session, `event ${after + 1} is missing`);
    return { events, isLast: count <= after + EVENTS_PER_STEP };
  }

  hasEnded(session: string): boolean {
    const last = this.statement<string>("SELECT type FROM events WHERE session = ? ORDER BY seq DESC LIMIT 1");
    return last.pluck().get(session) === "session-ended";
  }

  /** @throws Refusal */
  session(id: string): SessionRow {
    const session = this.statement<SessionRow>(`SELECT ${SESSION_COLUMNS} FROM sessions WHERE id = ?`).get(id);
    if (!session) throw new Refusal("unknown-session", `There is no session "${id}".`);
    return session;
  }

  hasSession(id: string): boolean {
    return this.statement("SELECT 1 FROM sessions WHERE id = ?").get(id) !== undefined;
  }

  lastInput(session: string): Typed | undefined {
    const seq = this.statement<number>(
      "SELECT seq FROM events WHERE session = ? AND type = 'typed' ORDER BY seq DESC LIMIT 1",
    )
      .pluck()
      .get(session);
    return seq === undefined ? undefined : (this.readRange(session, seq - 1, seq)[0] as Typed);
  }

  /** The one that it began in, and then each that was chosen. Empty unless its spec has several. */
  languagesOf(session: string): string[] {
    const read = (where: string): (string | null)[] =>
      this.statement<string | null>(
        `SELECT data ->> 'language' FROM events WHERE session = ? AND ${where} AND json_valid(data) ORDER BY seq`,
      )
        .pluck()
        .all(session);
    const [first] = read("seq = 1");
    return first ? [first, ...read("type = 'language-chosen'").flatMap((tag) => tag ?? [])] : [];
  }

  eventCount(session: string): number {
    return this.statement<number | null>("SELECT max(seq) FROM events WHERE session = ?").pluck().get(session) ?? 0;
  }

  /** The ID of the latest trial or, if there is none, of the latest preview or simulated session. */
  latestSession(user?: string): string | undefined {
    return this.sessionIds({ user, kind: "trial", limit: 1 })[0] ?? this.sessionIds({ user, limit: 1 })[0];
  }

  /** Newest first. */
  sessionIds(filter: SessionFilter): string[] {
    return this.statement<string>(`SELECT id FROM sessions ${FILTER}`).pluck().all(filterParameters(filter));
  }

  /** The highest number in a user ID such as P12. Erased participants count, so that no number is given twice. */
  highestNumber(prefix: "P" | "SIM"): number {
    const retired = prefix === "P" ? "UNION ALL SELECT number FROM retired_numbers" : "";
    return (
      this.statement<number | null>(
        `SELECT max(number) FROM (SELECT ${userNumberSql(prefix)} AS number FROM sessions WHERE user GLOB '${prefix}[0-9]*' ${retired})`,
      )
        .pluck()
        .get() ?? 0
    );
  }

  tokenHash(id: string): string | undefined {
    return this.statement<string>("SELECT token_hash FROM sessions WHERE id = ?").pluck().get(id);
  }

  /** Newest first, by the order of starting rather than by any clock. */
  sessions(filter: SessionFilter = {}): SessionListing[] {
    type Row = SessionRow & { first: number; last: number; ended: number; records: number; errors: number } & Pick<
        SessionListing,
        "device"
      >;
    const rows = this.statement<Row>(
      `SELECT ${SESSION_COLUMNS}, min(at) AS first, max(at) AS last, sum(type = 'session-ended') AS ended,
              sum(type = 'record-stored') AS records, sum(iif(type = 'answer-refused', NOT ${IS_REWORDED}, 0)) AS errors,
              max(iif(seq = 1 AND json_valid(data), data ->> 'device', NULL)) AS device
       FROM (SELECT * FROM sessions ${FILTER}) JOIN events ON events.session = id
       GROUP BY ordinal ORDER BY ordinal DESC`,
    ).all(filterParameters(filter));
    return rows.map(({ first, last, ended, ...row }) => ({
      ...row,
      timeIn: new Date(first).toISOString(),
      timeOut: new Date(last).toISOString(),
      ended: ended > 0,
      languages: [...new Set(this.languagesOf(row.id))],
    }));
  }

  /** Oldest first. */
  versions(spec: string): VersionListing[] {
    type Row = Pick<VersionListing, "version" | "sessions" | "previews"> & { first: number; last: number };
    const rows = this.statement<Row>(
      `SELECT version, min(at) AS first, max(at) AS last, sum(kind = 'trial') AS sessions, sum(kind = 'preview') AS previews
       FROM sessions CROSS JOIN events ON session = id AND seq = 1
       WHERE spec = ? GROUP BY version ORDER BY min(ordinal)`,
    ).all(spec);
    return rows.map(({ first, last, ...row }) => ({
      ...row,
      firstUsed: new Date(first).toISOString(),
      lastUsed: new Date(last).toISOString(),
    }));
  }

  specSources(version: string): SpecSources {
    const sources = this.statement<string>("SELECT sources FROM spec_versions WHERE hash = ?").pluck().get(version);
    if (sources === undefined) throw new Refusal("storage", `The event log lacks spec version ${version}.`);
    return JSON.parse(sources) as SpecSources;
  }

  /** Copies the whole log to a new private file. Other processes may write meanwhile. @throws Refusal if the file exists. */
  backUp(file: string): void {
    createPrivateFile(file, () => this.database.prepare("VACUUM INTO ?").run(file));
  }

  /** The one exception to appending. It deletes the sessions and rebuilds the file, so that no free page holds their text. */
  erase(sessions: readonly string[]): void {
    this.database.pragma("secure_delete = ON");
    this.atomically(() => {
      for (const id of sessions)
        this.statement(
          `INSERT OR IGNORE INTO retired_numbers SELECT ${userNumberSql("P")} FROM sessions WHERE id = ?`,
        ).run(id);
      this.discard(sessions);
    });
    this.database.exec("VACUUM");
    const [{ busy }] = this.database.pragma("wal_checkpoint(TRUNCATE)") as [{ busy: number }];
    if (busy)
      throw new Refusal(
        "storage",
        "The sessions are erased, but the log's journal is in use and may still hold them; run this again.",
      );
  }

  /** Deletes sessions, though their text may stay in free pages: so by itself it is only for what no person typed. */
  discard(sessions: readonly string[]): void {
    for (const [table, column] of [
      ["events", "session"],
      ["study_sessions", "session"],
      ["sessions", "id"],
    ])
      for (const id of sessions) this.statement(`DELETE FROM ${table} WHERE ${column} = ?`).run(id);
  }

  /** Runs `work` in one write transaction, outside the group commit. */
  atomically<T>(work: () => T): T {
    return this.database.transaction(work).immediate();
  }

  hasSources(version: string): boolean {
    return this.statement("SELECT 1 FROM spec_versions WHERE hash = ?").get(version) !== undefined;
  }

  /** Stores a spec version under its hash, unless it is there already. */
  keepSources(sources: SpecSources): void {
    if (!this.hasSources(versionOf(sources)))
      this.statement("INSERT INTO spec_versions VALUES (?, ?)").run(versionOf(sources), JSON.stringify(sources));
  }

  insertSession(session: SessionRow, tokenHash: string, study?: StudyRow): void {
    this.statement(
      `INSERT INTO sessions (${SESSION_COLUMNS}, token_hash) VALUES (@id, @spec, @version, @title, @mode, @user, @kind, @tokenHash)`,
    ).run({ ...session, tokenHash });
    if (study) this.studies.insertSession(session.id, study);
  }

  close(): void {
    this.commits.finish();
    this.database.close();
  }

  insertEvents(session: string, events: readonly Stamped[]): void {
    const insert = this.statement("INSERT INTO events VALUES (?, ?, ?, ?, ?, ?)");
    for (const { seq, at, elapsed, events: batch } of events)
      batch.forEach((event, index) => insert.run(session, seq + index, at, elapsed, event.type, dataOf(event)));
  }

  /** The events with `after < seq <= last`. A range that is too long for one SQLite string is read in halves. */
  private readRange(session: string, after: number, last: number, wanted?: Wanted): LoggedEvent[] {
    try {
      return JSON.parse(
        this.statement<string>(eventsQuery(wanted)).pluck().get(session, after, last) ?? "[]",
      ) as LoggedEvent[];
    } catch (error) {
      if (error instanceof SyntaxError) throw new DamagedSession(session, "one of its events is not JSON");
      if (errorCode(error) !== "SQLITE_TOOBIG" || last - after < 2) throw error;
      const middle = Math.floor((after + last) / 2);
      return this.readRange(session, after, middle, wanted).concat(this.readRange(session, middle, last, wanted));
    }
  }

  /** Prepares each SQL text once. */
  private statement<Row>(text: string): Database.Statement<unknown[], Row> {
    const statement = this.statements.get(text) ?? this.database.prepare(text);
    this.statements.set(text, statement);
    return statement as Database.Statement<unknown[], Row>;
  }
}

const hashes = new WeakMap<SpecSources, string>();

/** The content hash that names a spec version. */
export function versionOf(sources: SpecSources): string {
  const hash = hashes.get(sources) ?? createHash("sha256").update(JSON.stringify(sources)).digest("hex");
  hashes.set(sources, hash);
  return hash;
}
