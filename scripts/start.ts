// npm start: grades the two example contests from nothing, and writes their HTML reports.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { extname, join } from 'node:path';
import { languages } from '../judge/languages/index.js';
import { findToolchain } from '../judge/languages/toolchain.js';
import { packagePath } from '../judge/support/paths.js';

const RESULTS = 'example-results';
const leftOut = new Set<string>();

function capejudge(args: string): void {
  console.error(`\n$ capejudge ${args}`);
  const { status } = spawnSync(process.execPath, ['dist/capejudge.js', ...args.split(' ')], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** The folder itself or, where a compiler is missing, a copy without the programs that need it. */
async function gradable(submissions: string): Promise<string> {
  const names = readdirSync(submissions, { recursive: true, encoding: 'utf8' });
  const unusable = new Set<string>();
  for (const language of languages) {
    const sources = names.filter((name) => language.extensions.includes(extname(name).toLowerCase()));
    if (sources.length === 0 || (await findToolchain(language))) continue;
    for (const name of sources) unusable.add(join(submissions, name));
    leftOut.add(`The examples in ${language.title} were left out. To grade them too: ${language.install}`);
  }
  if (unusable.size === 0) return submissions;
  const copy = join(RESULTS, submissions);
  cpSync(submissions, copy, { recursive: true, filter: (path) => !unusable.has(path) });
  return copy;
}

process.chdir(packagePath());
rmSync(RESULTS, { recursive: true, force: true });
mkdirSync(RESULTS);
const club = `--db ${RESULTS}/club.db`;
const ownTasks = '--task-dir examples/club/tasks --settings examples/club/capejudge.json';
capejudge(`grade ${await gradable('examples/club/submissions')} ${ownTasks} ${club}`);
capejudge(`report --format html --out ${RESULTS}/club-report ${club}`);
const db = `--db ${RESULTS}/capejudge.db`;
capejudge(`grade ${await gradable('examples/submissions')} --settings examples/capejudge.json ${db}`);
capejudge(`report --format html --out ${RESULTS}/report ${db}`);
for (const line of leftOut) console.error(line);
