// Times the `report` command on made-up contests. Arguments, if any, are the numbers of contestants.
import { createHash } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateRawSync } from 'node:zlib';
import { readEvidence } from '../../judge/optima/best.js';
import { packagePath } from '../../judge/support/paths.js';
import { StoredTask } from '../../judge/report/html/testing/stored-contest.js';
import type { Blob } from '../../judge/support/blob.js';
import { type Store, withStore } from '../../judge/store/store.js';
import { tasks } from '../../judge/tasks/ioi1997/index.js';
import type { BuiltinTask } from '../../judge/model/builtin.js';
import { loadTests } from '../../judge/tasks/ioi1997/testdata/load.js';
import { capejudgeWithPeak, folder, medians, millisecondsOf, printHeader, printRow } from './workbench.js';

const TESTS = 10;
const SOURCE = '  if (best < gain[i]) best = gain[i]; /* a line of ordinary length */\n'.repeat(150);
const MIB = 2 ** 20;

/** Makes blobs of one text with different endings, without compressing the text again for each. */
function variantsOf(text: string): (ending: string) => Blob {
  const start = deflateRawSync(text, { level: 4, finishFlush: constants.Z_FULL_FLUSH });
  const hash = createHash('sha256').update(text);
  return (ending) => ({
    hash: hash.copy().update(ending).digest('hex'),
    deflated: Buffer.concat([start, deflateRawSync(ending)]),
  });
}

/** Everyone answers the largest bundled tests in full, and no two alike, so nothing is saved by sharing. */
function fill(store: Store, task: BuiltinTask, contestants: number): void {
  const tests = loadTests(packagePath('testdata'), task)
    .map((test) => ({ ...test, answer: readEvidence(test, 'answer') ?? '' }))
    .sort((a, b) => b.answer.length - a.answer.length);
  const cases = Array.from({ length: TESTS }, (_, i) => ({
    ...tests[i % tests.length],
    name: String(i + 1),
  }));
  const stored = new StoredTask(store, task, cases);
  const runs = cases.map(({ answer }, i) => ({ run: stored.judge(i, answer), variant: variantsOf(answer) }));
  for (let number = 0; number < contestants; number++) {
    const blanks = number.toString(2).replace(/./g, (bit) => (bit === '0' ? ' ' : '\t'));
    const outcomes = runs.map(({ run, variant }) => ({
      ...run,
      output: variant(`\n${blanks}`),
      transcript: task.kind === 'interactive' ? variant(`${blanks}\n\n`) : undefined,
    }));
    stored.submit(`contestant ${number}`, outcomes, `${SOURCE}/* ${number} */`);
  }
}

function bytesUnder(path: string): number {
  const stats = statSync(path);
  return stats.isFile()
    ? stats.size
    : readdirSync(path).reduce((sum, name) => sum + bytesUnder(join(path, name)), 0);
}

function measure(contestants: number, format: string): void {
  const out = join(folder, 'out');
  let peakMiB = 0;
  const [ms] = medians(3, () => {
    rmSync(out, { recursive: true, force: true });
    return millisecondsOf(
      () => ({ peakMiB } = capejudgeWithPeak(`report --db report.db --format ${format} --out out`)),
    );
  });
  printRow(
    `${contestants} × ${tasks.length} × ${TESTS}`,
    format,
    `${(ms / 1000).toFixed(2)} s`,
    `${peakMiB.toFixed(0)} MiB`,
    `${(bytesUnder(out) / MIB).toFixed(2)} MiB`,
  );
}

printHeader('contestants × tasks × tests', 'format', 'time', 'peak memory', 'written');
const sizes = process.argv.slice(2).map(Number);
for (const contestants of sizes.length > 0 ? sizes : [300, 3000]) {
  const db = join(folder, 'report.db');
  await withStore(db, 'write', (store) => {
    for (const task of tasks) store.writing(() => fill(store, task, contestants));
  });
  for (const format of ['table', 'csv', 'json', 'html']) measure(contestants, format);
  rmSync(db);
}
