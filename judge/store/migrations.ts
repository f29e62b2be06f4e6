/** Step k takes a database from version k to k + 1. A released step is never edited: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE contest (
    id       INTEGER PRIMARY KEY CHECK (id = 1),
    title    TEXT NOT NULL,
    settings TEXT              -- the settings file, relative to the database
  ) STRICT;

  CREATE TABLE tasks (
    name     TEXT PRIMARY KEY,
    points   REAL NOT NULL,
    testdata TEXT NOT NULL     -- the folder of tests, relative to the database
  ) STRICT;

  -- Sources, inputs and outputs: each distinct content once, deflated, under its SHA-256.
  CREATE TABLE blobs (
    hash     TEXT PRIMARY KEY,
    deflated BLOB NOT NULL
  ) STRICT;

  CREATE TABLE tests (
    id          INTEGER PRIMARY KEY,
    task        TEXT NOT NULL REFERENCES tasks,
    name        TEXT NOT NULL,
    hash        TEXT NOT NULL,
    position    INTEGER,       -- NULL once it is no longer one of the task's tests
    sample      INTEGER NOT NULL,
    files       TEXT NOT NULL REFERENCES blobs,  -- JSON: the text of each input file, by name
    best_prefix TEXT NOT NULL, -- where its best.json is, relative to the folder of tests
    -- The best as last seen, for when the folder of tests is read-only or gone.
    objective   INTEGER NOT NULL,
    bound       INTEGER,
    proven      INTEGER NOT NULL,
    holder      TEXT,
    answer      TEXT REFERENCES blobs,
    UNIQUE (task, name, hash)
  ) STRICT;

  -- A contestant's last submission for a task counts; the earlier ones are its history.
  CREATE TABLE submissions (
    id           INTEGER PRIMARY KEY,
    contestant   TEXT NOT NULL,
    task         TEXT NOT NULL REFERENCES tasks,
    language     TEXT,         -- NULL when no source could be taken
    path         TEXT NOT NULL,
    hash         TEXT NOT NULL,
    conditions   TEXT NOT NULL, -- the task's limits and options when it was last graded
    submitted_at TEXT NOT NULL
  ) STRICT;
  CREATE INDEX submissions_by_contestant ON submissions (contestant, task, id);

  CREATE TABLE submission_files (
    submission INTEGER NOT NULL REFERENCES submissions,
    position   INTEGER NOT NULL, -- the main source is 0
    name       TEXT NOT NULL,
    content    TEXT NOT NULL REFERENCES blobs,
    PRIMARY KEY (submission, position)
  ) STRICT, WITHOUT ROWID;

  -- Written before anything runs. The result is the job's run, and is pending while there is none.
  CREATE TABLE results (
    submission INTEGER NOT NULL REFERENCES submissions,
    test       INTEGER NOT NULL REFERENCES tests,
    job        TEXT NOT NULL,
    PRIMARY KEY (submission, test)
  ) STRICT, WITHOUT ROWID;

  -- Facts only: scores are worked out on reading.
  CREATE TABLE runs (
    job             TEXT PRIMARY KEY,
    verdict         TEXT NOT NULL,
    objective       INTEGER,
    cpu_ms          REAL NOT NULL,
    wall_ms         REAL NOT NULL,
    memory_kib      INTEGER NOT NULL,
    message         TEXT NOT NULL,
    output          TEXT REFERENCES blobs,
    stderr          TEXT REFERENCES blobs,
    transcript      TEXT REFERENCES blobs,
    compiler_output TEXT REFERENCES blobs,
    sandbox         TEXT NOT NULL,
    toolchain       TEXT NOT NULL,
    worker          TEXT NOT NULL,
    judged_at       TEXT NOT NULL
  ) STRICT;

  -- Why a job could not be judged. Kept apart from runs, so that it is never taken for one.
  CREATE TABLE faults (
    job     TEXT PRIMARY KEY,
    message TEXT NOT NULL
  ) STRICT;
  `,
];
