import fs from "node:fs";
import type Database from "better-sqlite3";
import { errorCode, Refusal } from "../../common/refusal.ts";
import { addTo } from "../../common/sequences.ts";
import { LOCK_TIMEOUT_MS, storageRefusal } from "./open-database.ts";

const RETRY_MS = 2;
/** How long `flush` may block the process while it waits for the write lock. */
const FLUSH_TIMEOUT_MS = 250;
const LOG = "the event log";

interface Write {
  readonly run: () => void;
  readonly resolve: () => void;
  readonly reject: (refusal: Refusal) => void;
}

/** Thrown to roll back a transaction in which some sessions' writes failed. */
class SessionErrors extends Error {
  constructor(readonly bySession: ReadonlyMap<string, unknown>) {
    super();
  }
}

export function erasedRefusal(): Refusal {
  return new Refusal("unknown-session", "This session has been erased, and nothing more of it is stored.");
}

/**
 * Commits all the writes of one event-loop tick in one transaction, since a durable commit costs far more than its rows.
 * A session whose write fails is refused alone. Only a fault of the log itself, such as a full disk, refuses them all.
 */
export class GroupCommit {
  private pending = new Map<string, Write[]>();
  private pendingSince = 0;
  private readonly inode: number | undefined;
  private readonly transaction: Database.Transaction<() => void>;

  constructor(
    private readonly database: Database.Database,
    private readonly onStorageFailure?: (refusal: Refusal) => void,
  ) {
    this.inode = this.currentInode();
    this.transaction = database.transaction(() => this.runPending());
  }

  /**
   * Resolves once what `run` wrote is on disk. One session's writes in one tick are stored or refused together.
   * `run` is called again after a rollback, so it must change nothing but the database.
   */
  write(session: string, run: () => void): Promise<void> {
    if (this.pending.size === 0) {
      this.pendingSince = performance.now();
      setImmediate(() => this.commitWhenUnlocked());
    }
    return new Promise((resolve, reject) => addTo(this.pending, session, { run, resolve, reject }));
  }

  isPending(session: string): boolean {
    return this.pending.has(session);
  }

  /** Commits now. @throws Refusal if another process keeps the log locked; the writes then stay pending. */
  flush(): void {
    const locked = this.tryCommit(FLUSH_TIMEOUT_MS);
    if (locked) throw locked;
  }

  /** Commits or refuses every pending write, before the database is closed. */
  finish(): void {
    const locked = this.tryCommit(LOCK_TIMEOUT_MS);
    if (locked) this.refuse([...this.pending.keys()], locked);
  }

  refusalFor(error: unknown): Refusal {
    // Empties the page cache, so that a damaged page is read from disk again once the file is repaired.
    this.database.exec("PRAGMA shrink_memory");
    return storageRefusal(error, LOG);
  }

  /** Polls for the lock, because SQLite's own wait would block the process, and with it sessions that only read. */
  private commitWhenUnlocked(): void {
    const locked = this.tryCommit(0);
    if (!locked) return;
    if (performance.now() - this.pendingSince < LOCK_TIMEOUT_MS) setTimeout(() => this.commitWhenUnlocked(), RETRY_MS);
    else this.refuse([...this.pending.keys()], locked);
  }

  /** Settles every pending write, unless the log is locked: then it returns the refusal that says so. */
  private tryCommit(lockTimeoutMs: number): Refusal | undefined {
    if (this.pending.size === 0) return undefined;
    this.database.exec(`PRAGMA busy_timeout = ${lockTimeoutMs}`);
    try {
      while (this.pending.size > 0) this.commitOrRefuseFailing();
    } catch (error) {
      if (isLocked(error)) return storageRefusal(error, LOG);
      this.refuse([...this.pending.keys()], this.refusalFor(error));
    } finally {
      this.database.exec(`PRAGMA busy_timeout = ${LOCK_TIMEOUT_MS}`);
    }
    return undefined;
  }

  /** If some sessions' writes fail, it stores nothing, refuses those sessions, and leaves the others pending. */
  private commitOrRefuseFailing(): void {
    // SQLite would go on writing to a file that nobody can open again.
    if (this.currentInode() !== this.inode)
      throw new Refusal(
        "storage",
        `Cannot use ${LOG}: its file has been moved or replaced. Put it back, or start again.`,
      );
    try {
      this.transaction.immediate();
    } catch (error) {
      if (!(error instanceof SessionErrors)) throw error;
      for (const [session, cause] of error.bySession) this.refuse([session], this.sessionRefusal(cause));
      return;
    }
    for (const writes of this.pending.values()) for (const { resolve } of writes) resolve();
    // A new map is collected young, where a long-lived one would keep each commit's writes until a full collection.
    this.pending = new Map();
  }

  /** Goes on past a failing session, so that one pass finds them all and one more commits the rest. */
  private runPending(): void {
    const errors = new Map<string, unknown>();
    for (const [session, writes] of this.pending) {
      try {
        for (const { run } of writes) run();
      } catch (error) {
        // After some errors SQLite rolls back by itself, and would then commit each further row on its own.
        if (!this.database.inTransaction || isLocked(error)) throw error;
        errors.set(session, error);
      }
    }
    if (errors.size > 0) throw new SessionErrors(errors);
  }

  private sessionRefusal(error: unknown): Refusal {
    switch (errorCode(error)) {
      // Another process has stored an event under the same number.
      case "SQLITE_CONSTRAINT_UNIQUE":
        return new Refusal("taken-over", "This session has been continued somewhere else.");
      // The session's row is gone.
      case "SQLITE_CONSTRAINT_FOREIGNKEY":
        return erasedRefusal();
      default:
        return this.refusalFor(error);
    }
  }

  private refuse(sessions: readonly string[], refusal: Refusal): void {
    if (refusal.code === "storage") this.onStorageFailure?.(refusal);
    for (const session of sessions) {
      for (const { reject } of this.pending.get(session) ?? []) reject(refusal);
      this.pending.delete(session);
    }
  }

  private currentInode(): number | undefined {
    return fs.statSync(this.database.name, { throwIfNoEntry: false })?.ino;
  }
}

function isLocked(error: unknown): boolean {
  return errorCode(error)?.startsWith("SQLITE_BUSY") ?? false;
}
