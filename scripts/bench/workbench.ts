// What the benchmarks share: a scratch folder, the built command, and a stopwatch.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packagePath } from '../../judge/support/paths.js';
import type { Result } from '../../judge/scoring/scores.js';

// With this set, every start of Node reads certificates, which would flatter each ratio to `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

export const COMMAND = packagePath('dist/capejudge.js');
export const folder = mkdtempSync(join(tmpdir(), 'capejudge-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export function write(name: string, content: string): void {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}

export function run(program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 30 });
}

export function capejudge(args: string): string {
  return run(process.execPath, COMMAND, ...args.split(' '));
}

/** As `capejudge`, and also gives the most memory that the judge's own process had. */
export function capejudgeWithPeak(args: string): { printed: string; peakMiB: number } {
  // Unlike maxRSS, this peak does not start at the size of the parent process.
  write(
    'peak.cjs',
    "const fs = require('fs'); process.on('exit', () => fs.writeFileSync('status', fs.readFileSync('/proc/self/status')));",
  );
  const printed = run(process.execPath, '--require', './peak.cjs', COMMAND, ...args.split(' '));
  return {
    printed,
    peakMiB: Number(/VmHWM:\s*(\d+)/.exec(readFileSync(join(folder, 'status'), 'utf8'))?.[1]) / 1024,
  };
}

let databases = 0;

/** Grades into a new database. A run that is not OK would make the figure meaningless. */
export function gradeAfresh(args: string): Result[] {
  const { results } = JSON.parse(capejudge(`grade ${args} --json --db ${databases++}.db`)) as {
    results: Result[];
  };
  const failed = results.find(({ verdict }) => verdict !== 'OK');
  if (failed) throw new Error(`${failed.verdict}: ${failed.message}`);
  return results;
}

/** The CPU time of all the processes that we have waited for, which the kernel gives in hundredths of a second. */
function childrenCpuMs(): number {
  const [user, system] = readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ').slice(13, 15);
  return 10 * (Number(user) + Number(system));
}

/** On a busy machine, CAPEJUDGE_BENCH_CLOCK=cpu gives steadier figures. The targets are for elapsed time. */
const clock = process.env.CAPEJUDGE_BENCH_CLOCK === 'cpu' ? childrenCpuMs : () => performance.now();

export function millisecondsOf(work: () => unknown): number {
  const start = clock();
  work();
  return clock() - start;
}

/** The median of each measurement. They take turns, so that a slow spell of the machine falls on all alike. */
export function medians(usualRounds: number, ...measurements: (() => number)[]): number[] {
  const rounds = Number(process.env.CAPEJUDGE_BENCH_ROUNDS ?? usualRounds);
  const samples = Array.from({ length: rounds }, () => measurements.map((measure) => measure()));
  return measurements.map((_, i) => samples.map((round) => round[i]).sort((a, b) => a - b)[rounds >> 1]);
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(...titles: string[]): void {
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}

export function compare(what: string, [ours, yardstick]: number[], unit: string, target: string): void {
  printRow(
    what,
    `${ours.toFixed(2)} ${unit}`,
    `${yardstick.toFixed(2)} ${unit}`,
    `${(ours / yardstick).toFixed(2)} ×`,
    target,
  );
}

/** Prints one table, of the benchmarks that the arguments name or else of all. */
export async function runComparisons(benchmarks: Record<string, () => unknown>): Promise<void> {
  printHeader('what', 'measured', 'yardstick', 'ratio', 'target');
  for (const [name, measure] of Object.entries(benchmarks)) {
    if (process.argv.length === 2 || process.argv.includes(name)) await measure();
  }
}

/** Measures one launch of a static program that does next to nothing, in a bare `bwrap`. */
export function bwrapLaunch(): () => number {
  const launches = 500;
  write('trivial.c', trivialProgram());
  run('gcc', '-O2', '-static', '-o', 'trivial.bin', 'trivial.c');
  const loop = `for i in $(seq ${launches}); do bwrap --unshare-all --ro-bind trivial.bin /p /p >/dev/null || exit 1; done`;
  return () => millisecondsOf(() => run('sh', '-c', loop)) / launches;
}

/** A legal answer to any toxic test. `first` is C code to run before it, and makes the source distinct. */
export function trivialProgram(first = ''): string {
  return `#include <stdio.h>\nint main(void) { ${first} puts("E 1 1 1\\nM 1 1 1"); return 0; }\n`;
}

/** Writes a folder of distinct toxic tests, and returns its name. */
export function trivialTests(count: number): string {
  for (let i = 0; i < count; i++) {
    write(`tests${count}/toxic/${i}/TOXIC.DAT`, `${1 + (i & 31)} ${1 + ((i >> 5) & 31)} ${1 + (i >> 10)}\n`);
    write(`tests${count}/toxic/${i}/best.json`, '{"objective": 1}');
  }
  return `tests${count}`;
}

/** Writes a contest of this many tests, and returns the arguments that grade it. */
function trivialContest(count: number): string {
  write('trivial/ada/toxic.c', trivialProgram());
  return `trivial --testdata ${trivialTests(count)}`;
}

/** Measures what one more trivial test costs, with start-up and compiling taken out. */
export function marginalCost(flags: string, contestOf = trivialContest): () => number {
  const [few, many] = [200, 2200];
  const contests = [few, many].map(contestOf);
  return () => {
    const [short, long] = contests.map((contest) => millisecondsOf(() => gradeAfresh(`${contest} ${flags}`)));
    return (long - short) / (many - few);
  };
}
