// A submission with many results keeps a copy of them in one row, which is read some ten times faster than the rows
// that it stands for. It is only a cache: triggers drop it with any change to those, whoever makes it.
import type { StoredResult } from '../model/stored.js';
import type { Store } from './store.js';

/** Fewer are read fast enough as they are. */
const LEAST_RESULTS = 100;

/** Only results that all have runs are packed, so a run that is merely new changes no pack. The 1 is their format. */
const SCHEMA = [
  'TABLE IF NOT EXISTS packs_1 (submission INTEGER PRIMARY KEY, columns TEXT NOT NULL) STRICT',
  ...[
    ['INSERT ON results', 'true', 'submission = new.submission'],
    ['UPDATE ON results', 'true', 'submission IN (old.submission, new.submission)'],
    ['DELETE ON results', 'true', 'submission = old.submission'],
    ['INSERT ON runs', 'EXISTS (SELECT 1 FROM runs WHERE job = new.job)', 'true'],
    ['INSERT ON faults', 'EXISTS (SELECT 1 FROM runs WHERE job = new.job)', 'true'],
    ['UPDATE ON runs', 'true', 'true'],
    ['DELETE ON runs', 'true', 'true'],
  ].map(
    ([event, when, which], i) =>
      `TRIGGER IF NOT EXISTS unpack_1_${i} BEFORE ${event} WHEN ${when} BEGIN DELETE FROM packs_1 WHERE ${which}; END`,
  ),
];

type Packable = Extract<StoredResult, { objective: unknown }>;
/** A column whose values are all the same holds only the first. */
type Columns = { [Field in keyof Packable]: Packable[Field][] };

const isPackable = (result: StoredResult): result is Packable =>
  result.verdict !== null && result.fault === null;

function columnsOf(results: readonly Packable[]): string {
  const fields = Object.keys(results[0]) as (keyof Packable)[];
  const column = (field: keyof Packable) =>
    (results.every((each) => each[field] === results[0][field]) ? results.slice(0, 1) : results).map(
      (each) => each[field],
    );
  return JSON.stringify(Object.fromEntries(fields.map((field) => [field, column(field)])));
}

const hasPacks = (store: Store) =>
  store.get("SELECT 1 FROM sqlite_schema WHERE name = 'packs_1'") !== undefined;

export function readPack(store: Store, submission: number): StoredResult[] | undefined {
  const row =
    hasPacks(store) &&
    store.get<{ columns: string }>('SELECT columns FROM packs_1 WHERE submission = ?', submission);
  if (!row) return undefined;
  const columns = JSON.parse(row.columns) as Columns;
  const at = <T>(column: T[], i: number) => column[column.length === 1 ? 0 : i];
  return columns.test.map((test, i) => ({
    test,
    job: at(columns.job, i),
    fault: null,
    verdict: at(columns.verdict, i),
    objective: at(columns.objective, i),
    credit: at(columns.credit, i),
    points: at(columns.points, i),
    cpuMs: at(columns.cpuMs, i),
    wallMs: at(columns.wallMs, i),
    memoryKiB: at(columns.memoryKiB, i),
    message: at(columns.message, i),
    sandbox: at(columns.sandbox, i),
    worker: at(columns.worker, i),
  }));
}

/** Does nothing if there are too few results, or one has no run. `read` is called under the write lock. */
export function savePack(store: Store, submission: number, read: () => StoredResult[]): void {
  const isPacked = hasPacks(store) && store.get('SELECT 1 FROM packs_1 WHERE submission = ?', submission);
  const isLarge = store.get(
    'SELECT 1 FROM results WHERE submission = ? LIMIT 1 OFFSET ?',
    submission,
    LEAST_RESULTS - 1,
  );
  if (isPacked || !isLarge) return;
  store.writing(() => {
    const results = read();
    if (!results.every(isPackable)) return;
    if (!hasPacks(store)) for (const part of SCHEMA) store.run(`CREATE ${part}`);
    store.run('REPLACE INTO packs_1 VALUES (?, ?)', submission, columnsOf(results));
  });
}
