// What the log holds of studies: who took part in which variant, and the documents that have been worked out.
import type Database from "better-sqlite3";
import { LRUCache } from "lru-cache";
import type { Plan, SourceDocument } from "../engine/study-plan.ts";
import { DamagedSession } from "./damaged-session.ts";
import type { SessionKind, SessionRow, StudyRow } from "./session-row.ts";

// Each participant's log holds all of a study's documents. By their JSON, so that sessions in memory share one copy.
const plans = new LRUCache<string, Plan>({ max: 32, memoMethod: (data) => (JSON.parse(data) as { plan: Plan }).plan });

interface Commits {
  flushSession(session: string): void;
  atomically<T>(work: () => T): T;
}

export class StudyLog {
  /** The sessions that have begun in a study since `flushJoins` last looked. */
  private readonly joins = new Set<string>();

  constructor(
    private readonly log: Commits,
    private readonly statement: <Row>(text: string) => Database.Statement<unknown[], Row>,
  ) {}

  noteJoin(session: string): void {
    this.joins.add(session);
  }

  /** Commits now, if someone's joining of a study is waiting. */
  flushJoins(): void {
    for (const session of this.joins) this.log.flushSession(session);
    this.joins.clear();
  }

  insertSession(session: string, place: StudyRow): void {
    this.statement("INSERT INTO study_sessions VALUES (@session, @name, @version, @variant, @order)").run({
      session,
      ...place,
    });
  }

  placeOf(session: string): StudyRow | undefined {
    return this.statement<StudyRow>('SELECT name, version, variant, "order" FROM study_sessions WHERE session = ?').get(
      session,
    );
  }

  /** Oldest first. */
  sessions(name: string): (Pick<SessionRow, "id" | "user" | "kind"> & StudyRow)[] {
    return this.statement<Pick<SessionRow, "id" | "user" | "kind"> & StudyRow>(
      'SELECT id, user, kind, name, study.version, variant, "order" FROM study_sessions AS study JOIN sessions ON id = session WHERE name = ? ORDER BY ordinal',
    ).all(name);
  }

  /** How many participants have been given each order of the study's variants. Each counts under their latest. */
  ordersGiven(name: string, kind: SessionKind): Map<string, number> {
    const rows = this.statement<[string, number]>(
      `SELECT "order", count(*) FROM (
         SELECT "order", max(ordinal) FROM study_sessions JOIN sessions ON id = session WHERE name = ? AND kind = ? GROUP BY user
       ) GROUP BY "order"`,
    );
    return new Map(rows.raw().all(name, kind));
  }

  /** The first session that a participant began in one variant of a study. */
  sessionInVariant(name: string, user: string, variant: string): string | undefined {
    return this.statement<string>(
      "SELECT id FROM sessions CROSS JOIN study_sessions ON id = session WHERE user = ? AND name = ? AND variant = ? ORDER BY ordinal",
    )
      .pluck()
      .get(user, name, variant);
  }

  /** What the first participant in this variant and version of a study was given. Simulated ones do not count. */
  firstPlan(name: string, version: string, variant: string): Plan | undefined {
    const found = this.statement<{ id: string; seq: number }>(
      `SELECT id, seq FROM study_sessions AS study CROSS JOIN sessions ON id = study.session CROSS JOIN events ON events.session = id
       WHERE name = ? AND study.version = ? AND variant = ? AND kind = 'trial' AND type = 'study-joined' ORDER BY study.rowid LIMIT 1`,
    ).get(name, version, variant);
    return found && this.planAt(found.id, found.seq);
  }

  hasDocuments(content: string): boolean {
    return this.statement("SELECT 1 FROM study_documents WHERE content = ?").get(content) !== undefined;
  }

  /** `content` is the hash of what they were made from. */
  documents(content: string, variant: string): SourceDocument[] | undefined {
    const documents = this.statement<string>("SELECT documents FROM study_documents WHERE content = ? AND variant = ?")
      .pluck()
      .get(content, variant);
    return documents === undefined ? undefined : (JSON.parse(documents) as SourceDocument[]);
  }

  keepDocuments(
    content: string,
    variants: readonly { readonly name: string; readonly documents: readonly SourceDocument[] }[],
  ): void {
    // Written out first, so that the write lock is held for no longer than it must be.
    const rows = variants.map(({ name, documents }) => [content, name, JSON.stringify(documents)]);
    this.log.atomically(() => {
      for (const row of rows) this.statement("INSERT OR REPLACE INTO study_documents VALUES (?, ?, ?)").run(row);
    });
  }

  /** The version to which the study is pinned: that of its first participant. Simulated ones do not count. */
  pinnedVersion(name: string): string | undefined {
    const first = this.statement<string>(
      "SELECT study.version FROM study_sessions AS study JOIN sessions ON id = session WHERE name = ? AND kind = 'trial' ORDER BY study.rowid LIMIT 1",
    ).pluck();
    if (first.get(name) === undefined) this.flushJoins();
    return first.get(name);
  }

  planAt(session: string, seq: number): Plan {
    const data = this.statement<string>("SELECT data FROM events WHERE session = ? AND seq = ?").pluck();
    try {
      return plans.memo(data.get(session, seq) ?? "");
    } catch (error) {
      throw error instanceof SyntaxError ? new DamagedSession(session, "one of its events is not JSON") : error;
    }
  }
}
