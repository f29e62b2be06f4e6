// Checks a task by its own jury's work: its tests, its checker, and each solution against what is promised of it.
import { jobKey } from '../model/job.js';
import type { JurySolution, Task } from '../model/task.js';
import { type Shortfall, shortfall } from '../scoring/demands.js';
import { groupsOf } from '../scoring/groups.js';
import { type Entry, roundScore } from '../scoring/scores.js';
import { juryFact } from '../store/jury-facts.js';
import { JudgeError } from '../support/errors.js';
import { withAnswers, workOf } from './answers.js';
import { jobsOf } from './jobs.js';
import { type Attempt, type Bench, trySolutions } from './jury-trials.js';
import { GENEROUS_SECONDS, setsLimit, slowestOf, type Timing, withTimeLimitOn } from './time-limit.js';
import { type Finding, verifyTests } from './verify-tests.js';

/** How far past the limit a slow solution is followed, unless the task says. */
const MARGIN = 1.5;

export interface Verified {
  solution: JurySolution;
  entry: Entry;
  /** How it falls short of what is promised. */
  mismatch?: Shortfall;
}

export interface Verification {
  task: Task;
  solutions: Verified[];
  findings: Finding[];
  /** The longest run of an accepted solution. */
  slowest?: Timing;
  /** Of the solutions that must be too slow, the one that comes nearest to passing. `atLeast` if it was stopped. */
  nearest?: Timing & { atLeast: boolean };
}

const warning = (message: string): Finding => ({ severity: 'warning', message });

/** To be accepted is not yet to have all the points, and Kattis's own tools only warn of that. */
function doubtsAbout(
  { scheme }: Task,
  { solution, entry: { points, worth }, mismatch }: Verified,
): Finding[] {
  const isExact = solution.demands?.some((demand) => demand.points ?? demand.share);
  if (mismatch || isExact || scheme.objective || points === null || worth === null) return [];
  const isFull = roundScore(points) >= roundScore(worth);
  if (solution.expected !== (isFull ? 'partially_accepted' : 'accepted')) return [];
  return [warning(`${solution.path} gets ${roundScore(points)} of ${roundScore(worth)} points`)];
}

/** Kattis and most ICPC contests run Python with PyPy, and their packages do not say so. */
function hintsAbout(solutions: readonly Verified[]): Finding[] {
  const isSlowPython = ({ solution, mismatch }: Verified) =>
    mismatch?.got === 'TLE' && solution.program.language === 'python';
  return solutions.some(isSlowPython)
    ? [
        warning(
          'Python ran on CPython; if the time limit is meant for PyPy, set "python": "pypy" in capejudge.json',
        ),
      ]
    : [];
}

function mismatchOf(task: Task, { demands = [] }: JurySolution, entry: Entry): Shortfall | undefined {
  const unjudged = entry.results.find(({ verdict }) => verdict === 'JE');
  if (unjudged) return { how: `not judged on ${unjudged.test}: ${unjudged.message}` };
  const root = groupsOf(task.scheme, task.tests);
  for (const demand of demands) {
    const found = shortfall(demand, entry, root);
    if (found) return { ...found, how: `${demand.label}, but ${found.how}` };
  }
  return entry.verdict === 'CE' && demands.length === 0
    ? { how: `it does not compile: ${entry.results[0].message}` }
    : undefined;
}

/** Runs the tests on which it was too slow with more time, until one takes even that. */
async function timeNeeded(
  task: Task,
  { solution, entry }: Verified,
  bench: Bench,
): Promise<Verification['nearest']> {
  const cpuSeconds = task.cpuSeconds * (task.timeRule?.margin ?? MARGIN);
  const jobs = await jobsOf({ ...task, cpuSeconds }, workOf(task, solution), {
    settings: bench.settings,
    sandboxed: bench.runners.sandboxed,
  });
  let longest: Verification['nearest'];
  for (const [place, { verdict, test }] of entry.results.entries()) {
    if (verdict !== 'TLE') continue;
    const job = jobs.at(place);
    const seconds = await juryFact(bench.store, `time ${jobKey(job)}`, async () => {
      const run = await (await bench.runners.judging()).run(job, jobs.materials(place));
      return run === undefined || run.verdict === 'TLE' ? cpuSeconds : run.cpuMs / 1000;
    });
    const atLeast = seconds >= cpuSeconds || entry.results.some((result) => result.verdict === 'SK');
    if (seconds > (longest?.seconds ?? 0)) longest = { path: solution.path, test, seconds, atLeast };
    if (seconds >= cpuSeconds) break;
  }
  return longest;
}

async function verifySolutions(read: Task, bench: Bench, allTests: boolean): Promise<Verification> {
  const task = await withTimeLimitOn(read, bench);
  // Those that set the limit have run already, and are within it by its very making.
  const attemptOf = (solution: JurySolution): Attempt => ({
    solution,
    allTests,
    cpuSeconds: read.timeRule?.derives && setsLimit(solution) ? GENEROUS_SECONDS : undefined,
  });
  const judge = async (attempts: Attempt[]) =>
    (await trySolutions(task, attempts, bench)).map((entry, i): Verified => {
      const { solution } = attempts[i];
      return { solution, entry, mismatch: mismatchOf(task, solution, entry) };
    });
  let attempts = task.solutions.map(attemptOf);
  let solutions = await judge(attempts);
  // What is promised may lie in the tests that were skipped.
  const mayBeSkipped = ({ mismatch, entry }: Verified) =>
    mismatch?.isLacking && entry.results.some(({ verdict }) => verdict === 'SK');
  if (solutions.some(mayBeSkipped)) {
    attempts = attempts.map((attempt, i) => ({
      ...attempt,
      allTests: allTests || mayBeSkipped(solutions[i]),
    }));
    solutions = await judge(attempts);
  }

  const isTooSlow = ({ solution, entry, mismatch }: Verified) =>
    !mismatch &&
    entry.verdict === 'TLE' &&
    solution.demands?.some(({ required, overall }) => (required ?? overall)?.join() === 'TLE');
  const needed = await Promise.all(solutions.filter(isTooSlow).map((each) => timeNeeded(task, each, bench)));
  const nearest = needed
    .flatMap((each) => each ?? [])
    .sort((a, b) => a.seconds - b.seconds)
    .at(0);
  const slowest = slowestOf(
    solutions.filter(({ solution }) => setsLimit(solution)).map(({ entry }) => entry),
  );
  return {
    task,
    solutions,
    findings: [...solutions.flatMap((each) => doubtsAbout(task, each)), ...hintsAbout(solutions)],
    slowest,
    nearest,
  };
}

export async function verifyTask(read: Task, bench: Bench, allTests: boolean): Promise<Verification> {
  const findings = (read.leftOut ?? []).map(warning);
  if (read.tests.length === 0)
    return { task: read, solutions: [], findings: [{ severity: 'error', message: 'it has no tests' }] };
  if (read.solutions.length === 0) findings.push(warning('it has no solutions to try'));
  try {
    const task = await withAnswers(read, bench.runners.local);
    const [ofTests, verification] = await Promise.allSettled([
      verifyTests(task, bench),
      verifySolutions(task, bench, allTests),
    ]);
    if (ofTests.status === 'rejected') throw ofTests.reason;
    findings.push(...ofTests.value);
    if (verification.status === 'rejected') throw verification.reason;
    return { ...verification.value, findings: [...findings, ...verification.value.findings] };
  } catch (error) {
    if (!(error instanceof JudgeError)) throw error;
    return {
      task: read,
      solutions: [],
      findings: [...findings, { severity: 'error', message: error.message }],
    };
  }
}
