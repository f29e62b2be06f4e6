// Gives optima/ the tests of a task of one's own, with the jury's programs to check and to solve them.
import { isUtf8 } from 'node:buffer';
import type { Settings } from '../contest/settings.js';
import type { Certificate } from '../model/best.js';
import { isBetter } from '../model/objective.js';
import type { Run } from '../model/run.js';
import type { JurySolution, Task } from '../model/task.js';
import type { Test } from '../model/test.js';
import type { Budget } from '../optima/budget.js';
import type { OwnTest, Replay } from '../optima/optimised.js';
import { unpack } from '../support/blob.js';
import { contentOf } from '../support/content.js';
import { JudgeError } from '../support/errors.js';
import { Lender } from '../support/lender.js';
import { warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { ON_STREAMS, workOf } from './answers.js';
import { describeConditions, type Jobs, jobsOf, versionIn } from './jobs.js';
import { judgeOutput } from './outputs.js';
import type { Runners } from './runners.js';

/** With `--seconds`, it lies in a solution's working folder and holds that and the seed. */
const SEARCH_FILE = 'search.txt';

export interface SearchMeans {
  settings: Settings;
  runners: Runners;
  jobs: number;
  interrupt: AbortSignal;
}

function forSearching(task: Task, { seconds, seed }: Budget): Task {
  const told = seconds === undefined ? undefined : { [SEARCH_FILE]: contentOf(`${seconds} ${seed}\n`) };
  return {
    ...task,
    handIn: 'program',
    rules: task.handIn === 'output' ? { ...task.rules, run: ON_STREAMS } : task.rules,
    tests: task.tests.map((test) => (told ? { ...test, beside: { ...test.beside, ...told } } : test)),
    cpuSeconds: seconds ?? task.cpuSeconds,
  };
}

/** Or why the run gives none. */
function certificateOf({ verdict, objective, message, output, outputCut }: Run): Certificate | string {
  if (verdict !== 'OK' || objective === null) return `${verdict}, ${message}`;
  const answer = output ? unpack(output) : Buffer.alloc(0);
  if (answer === undefined || outputCut || !isUtf8(answer))
    return 'a best answer must be text, of at most 64 MiB';
  return { objective, bound: null, proven: false, holder: null, answer: answer.toString() };
}

/** It remembers its last word, since a stored answer is looked at both before and after a search. */
function replayer(task: Task, test: Test, { runners }: SearchMeans): OwnTest['replay'] {
  const { check } = test.rules ?? task.rules;
  if (check.kind !== 'checker' || check.passes) return undefined;
  let last: { hash: string; said: Replay } | undefined;
  return async (answer) => {
    const output = contentOf(answer);
    if (last?.hash === output.hash) return last.said;
    const { objective = null, message = '' } = (await judgeOutput(task, test, output, runners.local)) ?? {};
    last = {
      hash: output.hash,
      said: objective === null ? { valid: false, message } : { valid: true, objective },
    };
    return last.said;
  };
}

/** None if the task has no objective. An interrupt ends every search at once, with what it has found. */
export function ownTests(task: Task, means: SearchMeans): OwnTest[] {
  const { settings, runners, jobs, interrupt } = means;
  const aim = task.scheme.objective;
  if (aim === undefined) return [];
  const turns = new Lender(Array(jobs).keys());
  const interrupted = new Promise<undefined>((resolve) =>
    interrupt.addEventListener('abort', () => resolve(undefined)),
  );
  const failed = new Set<JurySolution>();
  const prepared = new Map<Budget, Promise<Jobs[]>>();

  const prepare = (budget: Budget) => {
    const searching = forSearching(task, budget);
    const conditions = { settings, sandboxed: runners.sandboxed };
    return Promise.all(task.solutions.map((each) => jobsOf(searching, workOf(task, each), conditions)));
  };
  const attempt = async (solution: JurySolution, own: Jobs, place: number) => {
    const running = async () =>
      interrupt.aborted ? undefined : (await runners.local()).run(own.at(place), own.materials(place));
    const run = await Promise.race([turns.use(running), interrupted]);
    if (run === undefined) return undefined;
    const { path } = task.tests[place];
    if (run.fault !== undefined) throw new JudgeError(`${path}: ${run.fault}`);
    const found = certificateOf(run);
    if (typeof found !== 'string') return found;
    if ((solution.expected ?? 'accepted') === 'accepted' && !failed.has(solution))
      warn(inertLine(`${solution.path} gave no answer to ${path}: ${found}`));
    failed.add(solution);
    return undefined;
  };
  const search = async (place: number, budget: Budget) => {
    const all = prepared.get(budget) ?? prepare(budget);
    prepared.set(budget, all);
    const found = await Promise.all((await all).map((own, i) => attempt(task.solutions[i], own, place)));
    return found.reduce(
      (held, next) => (next && (!held || isBetter(aim, next.objective, held.objective)) ? next : held),
      undefined,
    );
  };

  const version = versionIn(describeConditions(task, settings));
  return task.tests.map((test, place) => ({
    ...test,
    task: { name: task.name, better: aim.better, version },
    replay: replayer(task, test, means),
    search: (budget) => search(place, budget),
  }));
}
