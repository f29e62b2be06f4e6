import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../support/errors.js';
import { fileError } from '../support/files.js';
import { Interrupted } from '../support/interrupt.js';
import type { BuiltinTask, BuiltinTest } from '../model/builtin.js';
import { note, Progress } from '../support/terminal/output.js';
import { loadTests } from '../tasks/ioi1997/testdata/load.js';
import type { Budget } from './budget.js';
import { offer, solveAll } from './improve.js';
import type { GeneratedFiles } from './solver.worker.js';
import { checkSolution, type Solvers, withSolvers } from './solvers.js';
import type { OptimumRow } from './table.js';

export interface GenerateOptions extends Budget {
  testdata: string;
  /** Whether the tasks that have a hard set get that. */
  hard: boolean;
  jobs: number;
}

function writeTests(folder: string, generated: readonly GeneratedFiles[]): void {
  for (const { name, files } of generated) {
    mkdirSync(join(folder, name), { recursive: true });
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, name, file), text);
  }
}

async function makeTests(
  task: BuiltinTask,
  solvers: Solvers,
  seed: number,
  hard: boolean,
): Promise<GeneratedFiles[]> {
  note(`generating ${task.name}`);
  const { hardSet } = await task.reference();
  if (!hard || hardSet === undefined) return solvers.generate(task, seed);
  const progress = new Progress(hardSet.size);
  const searches = Array.from({ length: hardSet.size }, async (_, index) => {
    const found = await solvers.generateHard(task, seed, index);
    for (const { name } of found) progress.advance(`found ${task.name} ${name}`);
    return found;
  });
  return (await Promise.all(searches).finally(() => progress.end())).flat();
}

function draftTests(
  task: BuiltinTask,
  generated: readonly GeneratedFiles[],
  draft: string,
  solvers: Solvers,
  budget: Budget,
): Promise<OptimumRow[]> {
  writeTests(join(draft, task.name), generated);
  const solve = async (test: BuiltinTest) => {
    const known = generated.find(({ name }) => name === test.name)?.solution;
    return known ? checkSolution(test, known) : solvers.solve(test, budget);
  };
  // Reading them back validates them as any organiser's tests are.
  return solveAll(loadTests(draft, task), solve, offer);
}

function makeDraftFolder(testdata: string): string {
  try {
    mkdirSync(testdata, { recursive: true });
    return mkdtempSync(join(testdata, '.generating-'));
  } catch (error) {
    throw fileError('write to', testdata, error);
  }
}

async function requireHardSet(tasks: readonly BuiltinTask[]): Promise<void> {
  const references = await Promise.all(tasks.map((task) => task.reference()));
  const without = tasks.filter((_, index) => !references[index].hardSet).map(({ name }) => name);
  const remark = `there is no hard set of ${without.join(', ')}`;
  if (without.length === tasks.length) throw new UserError(`${remark}; leave out --hard`);
  if (without.length > 0) note(`${remark}: writing the usual tests`);
}

/** Writes fresh tests with their optima. A task's folder appears whole or not at all, and replaces nothing. */
export async function generateTests(
  tasks: readonly BuiltinTask[],
  options: GenerateOptions,
  interrupt: AbortSignal,
): Promise<OptimumRow[]> {
  const { testdata, seed, effort, seconds, hard } = options;
  if (hard) await requireHardSet(tasks);
  for (const task of tasks) {
    const folder = join(testdata, task.name);
    if (existsSync(folder) && readdirSync(folder).length > 0) {
      throw new UserError(`${folder} is not empty; move it away, or name another folder with --testdata`);
    }
  }
  const draft = makeDraftFolder(testdata);
  const rows: OptimumRow[] = [];
  try {
    await withSolvers(options.jobs, interrupt, async (solvers) => {
      for (const task of tasks) {
        const generated = await makeTests(task, solvers, seed, hard);
        if (!interrupt.aborted)
          rows.push(...(await draftTests(task, generated, draft, solvers, { seed, effort, seconds })));
        if (interrupt.aborted)
          throw new Interrupted(`interrupted; the tasks before ${task.name} are complete`);
        renameSync(join(draft, task.name), join(testdata, task.name));
      }
    });
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return rows;
}
