// npm start: grades the example contest from nothing, and writes its HTML report.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const DONE = 0;
const NOT_JUDGED = 3;

/** @param {string} args */
function capejudge(args) {
  const words = [...args.split(' '), '--db', 'example-results/capejudge.db'];
  console.error(`\n$ capejudge ${words.join(' ')}`);
  const { status } = spawnSync(process.execPath, ['dist/capejudge.js', ...words], {
    cwd: root,
    stdio: 'inherit',
  });
  // A language that is not installed leaves some results not judged, and the rest is still worth seeing.
  if (status !== DONE && status !== NOT_JUDGED) process.exit(status ?? 1);
}

rmSync(join(root, 'example-results'), { recursive: true, force: true });
mkdirSync(join(root, 'example-results'));
capejudge('grade examples/submissions --settings examples/capejudge.json');
capejudge('report --format html --out example-results/report');
