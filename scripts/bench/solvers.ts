// The whole `solve` command on the hardest inputs that we know: time, memory, and what it reaches.
import { spawnSync } from 'node:child_process';
import { packagePath } from '../../judge/support/paths.js';
import { taskNamed } from '../../judge/tasks/ioi1997/lookup.js';
import { loadTests } from '../../judge/tasks/ioi1997/testdata/load.js';
import { hardInputs as hardImages } from '../../reference-solvers/image/hard-inputs.js';
import { hardInputs as hardMaps } from '../../reference-solvers/maps/hard-inputs.js';
import { hardInputs as hardTerrains } from '../../reference-solvers/mars/hard-inputs.js';
import { COMMAND, folder, printHeader, printRow, write } from './workbench.js';

/** Blocks eaten by a separate C++ search, with up to 100 s a fruit. */
const TOXIC_MARKS = {
  '3 3 3': 18,
  '1 5 5': 19,
  '5 5 5': 79,
  '10 10 10': 583,
  '1 32 32': 690,
  '2 32 32': 1252,
  '7 13 20': 1057,
  '20 20 20': 4658,
  '32 32 32': 19177,
};

write('peak.cjs', "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));");

function solve(taskName: string, name: string, input: unknown, flags: string[] = [], mark?: number): void {
  for (const [file, text] of Object.entries(taskNamed(taskName).format(input)))
    write(`${taskName}/${file}`, text);
  const args = ['--require', './peak.cjs', COMMAND, 'solve', taskName, taskName, ...flags];
  const start = performance.now();
  const { stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  const [, objective, status, peak] = /: (-?\d+) \((.*)\)[^]*peak (\d+)\s*$/.exec(stderr) ?? [];
  if (peak === undefined) throw new Error(stderr);
  const share = mark === undefined ? '' : ` (${((100 * Number(objective)) / mark).toFixed(1)}% of ${mark})`;
  printRow(
    taskName,
    name,
    `${seconds.toFixed(2)} s`,
    `${Math.round(Number(peak) / 1024)} MiB`,
    objective + share,
    status,
  );
}

const wanted = (task: string) => process.argv.length === 2 || process.argv.includes(task);

printHeader('task', 'input', 'time', 'memory', 'objective', '');
for (const [task, inputs] of Object.entries({ mars: hardTerrains, maps: hardMaps, image: hardImages })) {
  if (!wanted(task)) continue;
  for (const { name, input } of loadTests(packagePath('testdata'), taskNamed(task)).slice(-3, -1))
    solve(task, `test ${name}`, input);
  for (const [name, make] of Object.entries<(seed: number) => unknown>(inputs)) solve(task, name, make(1));
}
for (const [sides, mark] of wanted('toxic') ? Object.entries(TOXIC_MARKS) : []) {
  solve('toxic', sides, sides.split(' ').map(Number), ['--seconds', '6'], mark);
}
for (const { name, input } of wanted('stack') ? loadTests(packagePath('testdata'), taskNamed('stack')) : []) {
  solve('stack', `test ${name}`, input);
}
