// The bests that a grading starts from.
import { count } from '../../checkers/check.js';
import type { Certificate } from '../model/best.js';
import { isBuiltin } from '../model/builtin.js';
import type { Task } from '../model/task.js';
import type { Test } from '../model/test.js';
import { readBest, readEvidence } from '../optima/best.js';
import { DEFAULT_BUDGET } from '../optima/budget.js';
import { recheck } from '../optima/certificate.js';
import { offer, solveAll } from '../optima/improve.js';
import type { OptimisedTest } from '../optima/optimised.js';
import { withSolvers } from '../optima/solvers.js';
import { readStoredBest, readTasks } from '../store/reading.js';
import type { Store } from '../store/store.js';
import type { TestWithBest } from '../store/writing.js';
import { JudgeError, messageOf, UserError } from '../support/errors.js';
import { Interrupted } from '../support/interrupt.js';
import { note, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { digestOf } from './jobs.js';
import { ownTests, type SearchMeans } from './search.js';

export function bestOnFile(test: Test): TestWithBest {
  const best = readBest(test);
  if (best === 'stale') warn(`${test.path}: the input has changed, so its best.json is stale`);
  return { test, best: typeof best === 'string' ? null : best, answer: () => readEvidence(test, 'answer') };
}

/** A test with no best on file, and how it may come by one. */
type Lack = OptimisedTest & { find(): Promise<Certificate | undefined> };

/** A best that moves needs no search: the contestants' answers will do. */
function ownLacks(task: Task, known: readonly TestWithBest[], store: Store, means: SearchMeans): Lack[] {
  if (task.scheme.objective === undefined || known.every(({ best }) => best)) return [];
  const fixed = task.scheme.objective.best === 'fixed';
  const asGraded = readTasks(store).some(
    ({ name, digest }) => name === task.name && digest === digestOf(task),
  );
  return ownTests(task, means)
    .filter((test, place) => known[place].best === null && (fixed || readBest(test) === 'unchecked'))
    .map((test) => {
      const find = async () =>
        (await recheck(test)) ??
        (fixed && asGraded ? readStoredBest(store, task.name, test) : undefined) ??
        (fixed ? test.search(DEFAULT_BUDGET) : undefined);
      // A checker that fails here fails on the contestants too, and stops no other task.
      const orNone = (error: unknown) => {
        if (!(error instanceof JudgeError)) throw error;
        return undefined;
      };
      return { ...test, find: () => find().catch(orNone) };
    });
}

/** Gives each test its best, if it has one: from best.json, else from an earlier grading, else from a solver. */
export async function withBests(
  tasks: readonly Task[],
  store: Store,
  means: SearchMeans,
): Promise<TestWithBest[][]> {
  const { jobs, interrupt } = means;
  const known = tasks.map(({ tests, scheme }) =>
    tests.map((test) =>
      scheme.objective ? bestOnFile(test) : { test, best: null, answer: () => undefined },
    ),
  );
  const unwritten: string[] = [];
  const solved = new Map<string, Certificate>();
  const keep = async (test: Lack, found: Certificate) => {
    solved.set(test.bestPrefix, found);
    try {
      // A search cut short would pass for the best from now on.
      if (!interrupt.aborted) await offer(test, found);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      unwritten.push(messageOf(error));
    }
  };
  const lacking = await withSolvers(jobs, interrupt, async (solvers) => {
    const lacks = tasks.flatMap((task, i): Lack[] => {
      if (!task.builtin) return ownLacks(task, known[i], store, means);
      return known[i].flatMap(({ test, best }) => {
        if (best !== null || !isBuiltin(test)) return [];
        const find = async () =>
          readStoredBest(store, task.name, test) ?? solvers.solve(test, DEFAULT_BUDGET);
        return { ...test, find };
      });
    });
    if (lacks.length > 0) note(`finding the best answer for ${count(lacks.length, 'test')}`);
    await solveAll(lacks, (test) => test.find(), keep);
    return lacks;
  });
  if (lacking.length === 0) return known;
  if (interrupt.aborted) throw new Interrupted('interrupted before any program ran');
  if (unwritten.length > 0)
    warn(`${unwritten[0]}; ${count(unwritten.length, 'best')} kept in the database only`);
  const unsolved = lacking.filter(({ bestPrefix }) => !solved.has(bestPrefix));
  if (unsolved.length > 0)
    warn(
      inertLine(
        `no stored answer and no solution of the jury's gives a best for ${count(unsolved.length, 'test')}, ` +
          `such as ${unsolved[0].path}; there the best answer handed in stands in for it`,
      ),
    );
  return known.map((tests) =>
    tests.map((each) => {
      const found = solved.get(each.test.bestPrefix);
      return found ? { test: each.test, best: found, answer: () => found.answer } : each;
    }),
  );
}
