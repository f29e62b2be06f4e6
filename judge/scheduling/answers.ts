// Answers that a task lacks are made by the jury's solution, once, and kept in the cache.
import { count } from '../../checkers/check.js';
import type { LocalRunner } from '../grading/local-runner.js';
import { contestFlags } from '../languages/index.js';
import { keyOf } from '../model/job.js';
import type { Batch } from '../model/rules.js';
import { answeringSolution, type JurySolution, type Task } from '../model/task.js';
import type { Test } from '../model/test.js';
import { MAX_FILE_BYTES } from '../support/clean-file.js';
import { recall, remember } from '../support/content-cache.js';
import { JudgeError } from '../support/errors.js';
import { mapAtMost } from '../support/lender.js';
import { note } from '../support/terminal/output.js';
import { MIB } from '../support/text/files.js';
import { jobsOf, type Work } from './jobs.js';

/** The jury's solution need not be fast, only right. */
const TIME_FACTOR = 10;
const LEAST_MEMORY_MIB = 1024;

/** How the jury's solutions run where contestants hand in outputs. */
export const ON_STREAMS: Batch = { kind: 'batch', inputFiles: [], outputFiles: [] };

export function workOf(task: Task, { program }: JurySolution): Work {
  const source = task.sources.get(program.source);
  if (source === undefined) throw new JudgeError(`${task.name} does not have the source of ${program.name}`);
  return { ...source, language: program.language };
}

/** The task with all its answers. `local` is asked for only if a program must run. */
export async function withAnswers(task: Task, local: () => Promise<LocalRunner>): Promise<Task> {
  const solution = answeringSolution(task.solutions);
  const { run } = task.rules;
  // An interactor has no need of answers, unless its task says so.
  const wantsAnswers =
    task.scheme.objective === undefined &&
    (run.kind === 'batch' || run.kind === 'handed-in' || task.tests.some(({ made }) => made));
  if (!solution || !wantsAnswers || task.tests.every(({ answer }) => answer)) return task;

  const roomy: Task = {
    ...task,
    handIn: 'program',
    rules: {
      run: run.kind === 'handed-in' ? ON_STREAMS : run,
      check: { kind: 'none' },
    },
    tests: task.tests.map((test) => ({ ...test, rules: undefined })),
    cpuSeconds: TIME_FACTOR * Math.max(task.cpuSeconds, 2),
    memoryMiB: Math.max(task.memoryMiB, LEAST_MEMORY_MIB),
    outputMiB: MAX_FILE_BYTES / MIB,
  };
  const jobs = await jobsOf(roomy, workOf(task, solution), { settings: contestFlags, sandboxed: true });
  const keys = task.tests.map((_, place) => {
    const { source, grader, run, test, flags } = jobs.at(place);
    return `answer ${keyOf([source, grader, run, test, flags])}`;
  });
  const tests = task.tests.map((test, place): Test =>
    test.answer ? test : { ...test, made: true, answer: recall(keys[place]) },
  );
  const lacking = [...tests.keys()].filter((place) => !tests[place].answer);
  if (lacking.length === 0) return { ...task, tests };

  note(`${task.name}: making ${count(lacking.length, 'answer')} with ${solution.path}`);
  const runner = await local();
  await mapAtMost(lacking, runner.appetite, async (place) => {
    const { ruling, output } = await runner.produce(jobs.at(place), jobs.materials(place));
    if (output === undefined) {
      throw new JudgeError(
        `${tests[place].path}: the jury's ${solution.path} made no answer: ${ruling.verdict}, ${ruling.message}`,
      );
    }
    remember(keys[place], output);
    tests[place].answer = output;
  });
  return { ...task, tests };
}
