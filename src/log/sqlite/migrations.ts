/**
 * The schema, as the steps that build it. A file's `user_version` is the number of steps it has had.
 * A released step is never edited: add another.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE spec_versions (
    hash    TEXT PRIMARY KEY,
    sources TEXT NOT NULL
  ) STRICT;

  CREATE TABLE sessions (
    ordinal    INTEGER PRIMARY KEY AUTOINCREMENT,
    id         TEXT NOT NULL UNIQUE,
    token_hash TEXT NOT NULL,
    spec       TEXT NOT NULL,
    version    TEXT NOT NULL REFERENCES spec_versions (hash),
    title      TEXT NOT NULL,
    mode       TEXT NOT NULL,
    user       TEXT NOT NULL,
    kind       TEXT NOT NULL
  ) STRICT;
  CREATE INDEX sessions_by_user ON sessions (user);

  CREATE TABLE retired_numbers (number INTEGER PRIMARY KEY) STRICT;
  CREATE TABLE study_sessions (
    session TEXT PRIMARY KEY REFERENCES sessions (id),
    name    TEXT NOT NULL,
    version TEXT NOT NULL REFERENCES spec_versions (hash),
    variant TEXT NOT NULL,
    "order" TEXT NOT NULL
  ) STRICT;
  CREATE INDEX study_sessions_by_name ON study_sessions (name);

  CREATE TABLE events (
    session TEXT NOT NULL REFERENCES sessions (id),
    seq     INTEGER NOT NULL,
    at      INTEGER NOT NULL,
    elapsed INTEGER NOT NULL,
    type    TEXT NOT NULL,
    data    TEXT NOT NULL,
    UNIQUE (session, seq)
  ) STRICT;

  CREATE TRIGGER events_never_change BEFORE UPDATE ON events
  BEGIN SELECT RAISE(ABORT, 'events are only appended'); END;
  `,
  `
  CREATE TABLE study_documents (
    content   TEXT NOT NULL,
    variant   TEXT NOT NULL,
    documents TEXT NOT NULL,
    PRIMARY KEY (content, variant)
  ) STRICT;
  `,
];
