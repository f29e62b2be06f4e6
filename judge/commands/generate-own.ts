// `generate` for a task of one's own: more tests from its generator, each valid and with its best or its answer.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { count } from '../../checkers/check.js';
import { copyOfFolder, type PlannedFile, writePlan } from '../contest/plan.js';
import { judgesOf } from '../model/job.js';
import type { JuryProgram } from '../model/rules.js';
import { answeringSolution, MAX_TESTS, type Task } from '../model/task.js';
import type { Test } from '../model/test.js';
import type { Budget } from '../optima/budget.js';
import { offer, solveAll } from '../optima/improve.js';
import type { OptimumRow } from '../optima/table.js';
import { withAnswers } from '../scheduling/answers.js';
import { generateInputs, isAtCoders } from '../scheduling/generation.js';
import { ownTests, type SearchMeans } from '../scheduling/search.js';
import { objectionTo } from '../scheduling/validation.js';
import { JudgeError, messageOf, UserError } from '../support/errors.js';
import { Interrupted } from '../support/interrupt.js';
import { mapAtMost } from '../support/lender.js';
import { note } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { statOf } from '../support/text/files.js';
import { bestPrefixOf, nextFiles } from '../tasks/folder/next-files.js';
import { placesNamed } from '../tasks/selection.js';

export interface Order extends Budget {
  count: number;
  /** The new tests are named like this one, or like the last of this group. */
  like?: string;
}

/** With its files' paths within the task's folder. */
type NewTest = Test & { paths: Record<'input' | 'answer', string> };

/** Throws unless tests can be added to the task. */
export function generatorOf(task: Task, order: Order): JuryProgram {
  const { name, path, generator, tests, scheme, rules, solutions } = task;
  const refuse = (cause: string) => new UserError(`task ${name}: ${cause}`);
  if (generator === undefined) throw refuse(`there is no generator in ${path}`);
  if (!statOf(path).isDirectory()) throw refuse(`tests cannot be added to ${path}; unpack it first`);
  if (tests.length + order.count > MAX_TESTS)
    throw refuse(`that would be more than the limit of ${MAX_TESTS} tests`);
  const answered = rules.check.kind === 'compare' || tests.some(({ answer }) => answer?.bytes);
  if (answered && !scheme.objective && rules.run.kind !== 'interactor' && !answeringSolution(solutions))
    throw refuse('its tests have answers, and there is no program in solutions/ to make more');
  return generator;
}

async function draftTests(
  task: Task,
  order: Order,
  draft: string,
  { runners, interrupt }: SearchMeans,
): Promise<NewTest[]> {
  const generator = generatorOf(task, order);
  const models =
    order.like === undefined ? undefined : placesNamed(task, [order.like]).map((at) => task.tests[at].name);
  const names = nextFiles(
    { path: task.path, folder: task.path },
    task.scheme.objective !== undefined,
    isAtCoders(generator) ? 'in/0000.txt' : 'tests/1.in',
    (test) => models?.includes(test) ?? true,
  );
  const seeds = Array.from({ length: order.count }, (_, i) => BigInt(order.seed) + BigInt(i));
  const inputs = await generateInputs(task, generator, seeds, await runners.local(), interrupt);
  const known = new Set(task.tests.map(({ hash }) => hash));
  // testlib.h will not start a checker without an answer, so such tests have an empty one.
  const standIn = task.tests.find(({ answer }) => answer?.bytes === 0 && task.scheme.objective)?.answer;
  const tests = inputs.flatMap((input, i): NewTest | [] => {
    if (known.has(input.hash)) return [];
    known.add(input.hash);
    const { name, ...paths } = names.next().value;
    return {
      ...{ name, paths, sample: false, hash: input.hash, inputs: [input], answer: standIn },
      path: `the test of seed ${seeds[i]}`,
      bestPrefix: join(draft, bestPrefixOf(paths.input)),
      judgedBy: judgesOf(task.rules),
    };
  });
  if (tests.length < seeds.length)
    note(`${task.name}: left out ${count(seeds.length - tests.length, 'seed')} whose test it has already`);
  return tests;
}

async function validate(task: Task, tests: readonly Test[], { runners, jobs }: SearchMeans): Promise<void> {
  for (const validator of task.validators) {
    await mapAtMost(tests, jobs, async (test) => {
      const objection = await objectionTo(task, test, validator, await runners.local());
      if (objection !== null)
        throw new UserError(`${test.path} is not valid: ${objection}; nothing was written`);
    });
  }
}

/** Adds all the tests, or none if `reread` finds that their names do not suit the task. Gives their bests, if the task has an objective. */
export async function generateOwn(
  task: Task,
  order: Order,
  means: SearchMeans,
  reread: () => Promise<Task>,
): Promise<OptimumRow[]> {
  const { runners, interrupt } = means;
  const draft = mkdtempSync(join(tmpdir(), 'capejudge-generating-'));
  try {
    const tests = await draftTests(task, order, draft, means);
    await validate(task, tests, means);
    const answered = await withAnswers({ ...task, tests }, runners.local);
    const optimised = ownTests(answered, means);
    const rows = await solveAll(optimised, (test) => test.search(order), offer);
    if (interrupt.aborted) throw new Interrupted(`interrupted; no test was added to ${task.name}`);
    const unsolved = optimised.find((test) => !rows.some((row) => row.test === test));
    if (unsolved && task.solutions.length > 0)
      throw new JudgeError(`no solution gave a legal answer to ${unsolved.path}; nothing was written`);

    const plan = [
      ...copyOfFolder(draft, ''),
      ...answered.tests.flatMap(({ answer, made }, i): PlannedFile[] =>
        made ? [[tests[i].paths.answer, answer]] : [],
      ),
      ...tests.map(({ paths, inputs }): PlannedFile => [paths.input, inputs[0]]),
    ];
    writePlan(task.path, plan);
    await reread().catch((error) => {
      for (const [path] of plan) rmSync(join(task.path, path));
      throw new UserError(`${messageOf(error)}; no test was added, so name another model with --like`);
    });
    const [first, last] = [tests[0], tests.at(-1)].map((test) => test?.paths.input);
    const span = tests.length === 0 ? '' : `: ${first}${last === first ? '' : ` to ${last}`}`;
    note(inertLine(`added ${count(tests.length, 'test')} to ${task.path}${span}`));
    return unsolved ? optimised.map((test) => ({ test, remark: 'no solution to search with' })) : rows;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
