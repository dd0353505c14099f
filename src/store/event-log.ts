import { createHash } from "node:crypto";
import fs from "node:fs";
import type Database from "better-sqlite3";
import type { LoggedEvent } from "../dialogue/events.ts";
import { errorCode, Refusal } from "../refusal.ts";
import type { SpecSources } from "../spec/spec.ts";
import { GroupCommit } from "./group-commit.ts";
import { openDatabase, storageRefusal } from "./open-database.ts";
import type { SessionListing, SessionRow, VersionListing } from "./session-row.ts";

type EventRow = [seq: number, at: number, elapsed: number, type: string, data: string];

export interface SessionFilter {
  readonly user?: string;
  readonly spec?: string;
  readonly limit?: number;
}

const SESSION_COLUMNS = "id, spec, version, title, mode, user, kind";
const FILTER =
  "WHERE (@user IS NULL OR user = @user) AND (@spec IS NULL OR spec = @spec) ORDER BY ordinal DESC LIMIT @limit";

/** The append-only log of a workspace. Several processes may have it open at once. */
export class EventLog {
  private readonly database: Database.Database;
  private readonly commits: GroupCommit;
  private readonly statements = new Map<string, Database.Statement>();

  /** @throws Refusal */
  constructor(file: string) {
    this.database = openDatabase(file);
    this.commits = new GroupCommit(this.database);
  }

  /** Reads from the log, if there is one yet. It makes none. @throws Refusal */
  static reading<T>(file: string, read: (log: EventLog) => T): T | undefined {
    if (!fs.existsSync(file)) return undefined;
    const log = new EventLog(file);
    try {
      return read(log);
    } catch (error) {
      throw errorCode(error)?.startsWith("SQLITE") ? storageRefusal(error, file) : error;
    } finally {
      log.close();
    }
  }

  /** Stores a new session with its spec version and first events, all or nothing. */
  begin(session: SessionRow, tokenHash: string, sources: SpecSources, events: readonly LoggedEvent[]): Promise<void> {
    return this.commits.write(session.id, () => {
      if (!this.sql("SELECT 1 FROM spec_versions WHERE hash = ?").get(session.version)) {
        this.sql("INSERT INTO spec_versions VALUES (?, ?)").run(session.version, JSON.stringify(sources));
      }
      this.sql(
        `INSERT INTO sessions (${SESSION_COLUMNS}, token_hash) VALUES (@id, @spec, @version, @title, @mode, @user, @kind, @tokenHash)`,
      ).run({ ...session, tokenHash });
      this.insert(session.id, events);
    });
  }

  /** Resolves when the events are on disk, and rejects with a `Refusal` if they are not. */
  append(session: string, events: readonly LoggedEvent[]): Promise<void> {
    return this.commits.write(session, () => this.insert(session, events));
  }

  /** Commits now what would be committed at the end of the tick. */
  flush(): void {
    this.commits.flush();
  }

  events(session: string): LoggedEvent[] {
    const rows = this.sql<EventRow>("SELECT seq, at, elapsed, type, data FROM events WHERE session = ? ORDER BY seq")
      .raw()
      .all(session);
    return rows.map(
      ([seq, at, elapsed, type, data]) => ({ seq, at, elapsed, type, ...JSON.parse(data) }) as LoggedEvent,
    );
  }

  /** @throws Refusal */
  session(id: string): SessionRow {
    const session = this.sql<SessionRow>(`SELECT ${SESSION_COLUMNS} FROM sessions WHERE id = ?`).get(id);
    if (!session) throw new Refusal("unknown-session", `There is no session "${id}".`);
    return session;
  }

  eventCount(session: string): number {
    return this.sql<number | null>("SELECT max(seq) FROM events WHERE session = ?").pluck().get(session) ?? 0;
  }

  latestSession(user?: string): string | undefined {
    return this.sql<string>(`SELECT id FROM sessions ${FILTER}`)
      .pluck()
      .get({ user: user ?? null, spec: null, limit: 1 });
  }

  tokenHash(id: string): string | undefined {
    return this.sql<string>("SELECT token_hash FROM sessions WHERE id = ?").pluck().get(id);
  }

  /** Newest first, by the order of starting rather than by any clock. */
  sessions({ user, spec, limit }: SessionFilter = {}): SessionListing[] {
    type Row = SessionRow & { first: number; last: number; ended: number; records: number; errors: number };
    const rows = this.sql<Row>(
      `SELECT ${SESSION_COLUMNS}, min(at) AS first, max(at) AS last, sum(type = 'session-ended') AS ended,
              sum(type = 'record-stored') AS records, sum(type = 'answer-refused') AS errors
       FROM (SELECT * FROM sessions ${FILTER}) JOIN events ON session = id
       GROUP BY ordinal ORDER BY ordinal DESC`,
    ).all({ user: user ?? null, spec: spec ?? null, limit: limit ?? -1 });
    return rows.map(({ first, last, ended, ...row }) => ({
      ...row,
      timeIn: new Date(first).toISOString(),
      timeOut: new Date(last).toISOString(),
      ended: ended > 0,
    }));
  }

  /** Oldest first. */
  versions(spec: string): VersionListing[] {
    type Row = Pick<VersionListing, "version" | "sessions" | "previews"> & { first: number; last: number };
    const rows = this.sql<Row>(
      `SELECT version, min(at) AS first, max(at) AS last, sum(kind <> 'preview') AS sessions, sum(kind = 'preview') AS previews
       FROM sessions JOIN events ON session = id AND seq = 1
       WHERE spec = ? GROUP BY version ORDER BY min(ordinal)`,
    ).all(spec);
    return rows.map(({ first, last, ...row }) => ({
      ...row,
      firstUsed: new Date(first).toISOString(),
      lastUsed: new Date(last).toISOString(),
    }));
  }

  specSources(version: string): SpecSources {
    const sources = this.sql<string>("SELECT sources FROM spec_versions WHERE hash = ?").pluck().get(version);
    if (sources === undefined) throw new Refusal("storage", `The event log lacks spec version ${version}.`);
    return JSON.parse(sources) as SpecSources;
  }

  close(): void {
    this.flush();
    this.database.close();
  }

  private insert(session: string, events: readonly LoggedEvent[]): void {
    const insert = this.sql("INSERT INTO events VALUES (?, ?, ?, ?, ?, ?)");
    for (const { seq, at, elapsed, type, ...data } of events)
      insert.run(session, seq, at, elapsed, type, JSON.stringify(data));
  }

  private sql<Row>(text: string): Database.Statement<unknown[], Row> {
    const statement = this.statements.get(text) ?? this.database.prepare(text);
    this.statements.set(text, statement);
    return statement as Database.Statement<unknown[], Row>;
  }
}

const hashes = new WeakMap<SpecSources, string>();

export function versionOf(sources: SpecSources): string {
  const hash = hashes.get(sources) ?? createHash("sha256").update(JSON.stringify(sources)).digest("hex");
  hashes.set(sources, hash);
  return hash;
}
