import type Database from "better-sqlite3";
import { errorCode, Refusal } from "../refusal.ts";
import { storageRefusal } from "./open-database.ts";

interface Write {
  readonly run: () => void;
  readonly resolve: () => void;
  readonly reject: (refusal: Refusal) => void;
}

/** Commits all the writes of one tick together, since a durable commit costs far more than its rows. */
export class GroupCommit {
  private waiting = new Map<string, Write[]>();

  constructor(private readonly database: Database.Database) {}

  /** Resolves once `run` is on disk. Writes of one session in one tick stand or fall together. */
  write(session: string, run: () => void): Promise<void> {
    if (this.waiting.size === 0) setImmediate(() => this.flush());
    return new Promise((resolve, reject) => {
      const writes = this.waiting.get(session) ?? [];
      writes.push({ run, resolve, reject });
      this.waiting.set(session, writes);
    });
  }

  flush(): void {
    const bySession = [...this.waiting.values()];
    this.waiting = new Map();
    if (bySession.length > 0) this.commit(bySession);
  }

  private commit(bySession: readonly Write[][]): void {
    const writes = bySession.flat();
    try {
      this.database.transaction(() => writes.forEach(({ run }) => run())).immediate();
      for (const { resolve } of writes) resolve();
    } catch (error) {
      const conflict = errorCode(error) === "SQLITE_CONSTRAINT_UNIQUE";
      // A session that another process has moved on must not take the others down with it.
      if (conflict && bySession.length > 1) return bySession.forEach((own) => this.commit([own]));
      const refusal = conflict
        ? new Refusal("taken-over", "This session has been continued somewhere else.")
        : storageRefusal(error, "the event log");
      for (const { reject } of writes) reject(refusal);
    }
  }
}
