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
  `
  -- Tasks of one's own. A NULL outline is that of the built-in task of that name.
  ALTER TABLE contest ADD task_dir TEXT;  -- relative to the database
  ALTER TABLE tasks ADD outline TEXT;     -- JSON: its title, and how its tests add up
  ALTER TABLE tasks ADD digest TEXT;      -- of its tests' answers and all that judges them
  ALTER TABLE submissions ADD all_tests INTEGER NOT NULL DEFAULT 0;

  -- What the jury's own programs have said, as JSON: a grader of a group, a validator, a derived time limit.
  CREATE TABLE jury_facts (
    key  TEXT PRIMARY KEY,
    fact TEXT NOT NULL
  ) STRICT, WITHOUT ROWID;

  -- Live contests.
  ALTER TABLE contest ADD regulations TEXT; -- JSON: the schedule, what counts and the ranking, as last graded
  ALTER TABLE submissions ADD live INTEGER NOT NULL DEFAULT 0;
  CREATE TABLE extensions (
    contestant TEXT PRIMARY KEY,
    minutes    REAL NOT NULL
  ) STRICT;
  -- Codes and tokens are kept only as hashes.
  CREATE TABLE accounts (
    name   TEXT PRIMARY KEY,
    code   TEXT NOT NULL UNIQUE,
    joined INTEGER NOT NULL     -- 1 if it was made with the join code, and not from the roster
  ) STRICT;
  CREATE TABLE sessions (
    token     TEXT PRIMARY KEY,
    account   TEXT NOT NULL REFERENCES accounts,
    opened_at TEXT NOT NULL
  ) STRICT;
  CREATE TABLE registration (   -- it has a row while registration is open
    id   INTEGER PRIMARY KEY CHECK (id = 1),
    code TEXT NOT NULL
  ) STRICT;
  CREATE TABLE messages (
    id         INTEGER PRIMARY KEY,
    author     TEXT NOT NULL,
    task       TEXT,
    question   TEXT,            -- NULL for an announcement
    answer     TEXT,
    public     INTEGER NOT NULL,
    written_at TEXT NOT NULL
  ) STRICT;

  -- An objective is a number or, where that would not be exact, its digits. A test may have no best.
  ALTER TABLE tests RENAME objective TO whole_objective;
  ALTER TABLE tests ADD objective ANY;
  UPDATE tests SET objective = whole_objective;
  ALTER TABLE tests DROP whole_objective;
  ALTER TABLE runs RENAME objective TO whole_objective;
  ALTER TABLE runs ADD objective ANY;
  UPDATE runs SET objective = whole_objective;
  ALTER TABLE runs DROP whole_objective;

  ALTER TABLE runs ADD credit REAL;       -- the share of the test that a checker gave
  ALTER TABLE runs ADD points REAL;       -- or the points that it gave
  ALTER TABLE runs ADD remark TEXT;       -- the end of the message, which is about the running
  ALTER TABLE runs ADD difference TEXT REFERENCES blobs;
  ALTER TABLE runs ADD output_cut INTEGER NOT NULL DEFAULT 0;
  -- Equal for jobs that differ only in their checking, which can then share one run's output.
  ALTER TABLE runs ADD run_key TEXT;
  CREATE INDEX runs_by_key ON runs (run_key) WHERE run_key NOT NULL;
  `,
];
