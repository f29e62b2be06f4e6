// A package that states no time limit gets one from its accepted solutions.
import { keyOf } from '../model/job.js';
import type { JurySolution, Task, TimeRule } from '../model/task.js';
import type { Entry } from '../scoring/scores.js';
import { juryFact } from '../store/jury-facts.js';
import type { Store } from '../store/store.js';
import { JudgeError } from '../support/errors.js';
import { type Bench, trySolutions, withBench } from './jury-trials.js';

/** What the accepted solutions are given while there is no limit yet. */
export const GENEROUS_SECONDS = 20;

export interface Timing {
  path: string;
  test: string;
  seconds: number;
}

interface Derived extends Timing {
  limit: number;
}

export const setsLimit = ({ expected, setsLimit = true }: JurySolution) =>
  expected === 'accepted' && setsLimit;

/** The longest run that passed. */
export function slowestOf(entries: readonly Entry[]): Timing | undefined {
  const runs = entries.flatMap(({ path, results }) =>
    results.flatMap(({ verdict, test, cpuMs }) =>
      verdict === 'OK' ? { path, test, seconds: cpuMs / 1000 } : [],
    ),
  );
  return runs.reduce<Timing | undefined>(
    (held, run) => (held && held.seconds >= run.seconds ? held : run),
    undefined,
  );
}

async function derive(task: Task, { factor, resolution }: TimeRule, bench: Bench): Promise<Derived> {
  const attempts = task.solutions
    .filter(setsLimit)
    .map((solution) => ({ solution, cpuSeconds: GENEROUS_SECONDS }));
  const entries = await trySolutions(task, attempts, bench);
  const slowest = slowestOf(entries.filter(({ verdict }) => verdict === 'OK'));
  if (slowest === undefined) {
    const failure = entries.flatMap(({ results }) => results).find(({ verdict }) => verdict !== 'OK');
    const cause = failure
      ? `none passes (${failure.contestant}: ${failure.verdict}, ${failure.message})`
      : 'it has none';
    throw new JudgeError(
      `${task.name} states no time limit, and of accepted solutions to derive one from, ${cause}; set its "cpuSeconds"`,
    );
  }
  const steps = Math.max(1, Math.ceil((slowest.seconds * factor) / resolution));
  return { ...slowest, limit: Number((steps * resolution).toPrecision(9)) };
}

/** Only a change to the tests or to those solutions is a reason to measure again. */
function keyFor({ tests, solutions }: Task, rule: TimeRule): string {
  return keyOf([
    'time limit',
    rule,
    tests.map(({ hash }) => hash),
    solutions.filter(setsLimit).map(({ program }) => [program.source, program.language]),
  ]);
}

function withDerived(task: Task, rule: TimeRule, { limit, path, test, seconds }: Derived): Task {
  const how = `time limit ${limit} s, derived: ${rule.factor} × the ${seconds.toFixed(2)} s of ${path} on ${test}`;
  return { ...task, cpuSeconds: limit, timeRule: { ...rule, derives: false, derived: how } };
}

export async function withTimeLimitOn(task: Task, bench: Bench): Promise<Task> {
  const rule = task.timeRule;
  if (!rule?.derives) return task;
  return withDerived(
    task,
    rule,
    await juryFact(bench.store, keyFor(task, rule), () => derive(task, rule, bench)),
  );
}

/** A contest's store keeps the limit too, so that it stays the same on another machine or with an empty cache. */
export async function withTimeLimit(task: Task, means: Omit<Bench, 'store'>, store?: Store): Promise<Task> {
  const rule = task.timeRule;
  if (!rule?.derives) return task;
  const key = keyFor(task, rule);
  const measured = () =>
    withBench(task, means, (bench) => juryFact(bench.store, key, () => derive(task, rule, bench)));
  return withDerived(task, rule, await (store ? juryFact(store, key, measured) : measured()));
}
