// The `generate` command: a fresh set for any of the six, and more tests for a task of one's own.
import { Contest } from '../contest/contest.js';
import type { Task } from '../model/task.js';
import { type GenerateOptions, generateTests } from '../optima/generate.js';
import { type OptimumRow, printOptima } from '../optima/table.js';
import { Runners } from '../scheduling/runners.js';
import { UserError } from '../support/errors.js';
import { catchInterrupt } from '../support/interrupt.js';
import { generateOwn, generatorOf } from './generate-own.js';

const DEFAULT_COUNT = 10;

export interface GenerateArguments extends GenerateOptions {
  tasks?: readonly string[];
  json: boolean;
  count?: number;
  like?: string;
  settings?: string;
  taskDir?: string;
}

export async function runGenerate(options: GenerateArguments): Promise<void> {
  const { settings, taskDir, jobs, count, like } = options;
  // Here --testdata names where to write, which need not exist yet.
  const contest = await Contest.open({ settings, taskDir });
  const chosen = contest.chosen(options.tasks);
  const builtins = chosen.flatMap(({ builtin }) => builtin ?? []);
  const read: Task[] = [];
  for (const { name, builtin } of chosen) if (!builtin) read.push(await contest.task(name));
  const own = options.tasks?.length ? read : read.filter(({ generator }) => generator);
  if (own.length + builtins.length === 0) throw new UserError('none of the tasks has a generator');
  if (own.length === 0 && (count ?? like) !== undefined)
    throw new UserError(
      '--count and --like are for your own tasks; each of the six has a set of its own shape',
    );
  const order = { ...options, count: count ?? DEFAULT_COUNT };
  for (const task of own) generatorOf(task, order);

  const interrupt = catchInterrupt();
  const rows: OptimumRow[] = builtins.length > 0 ? await generateTests(builtins, options, interrupt) : [];
  const runners = new Runners({ jobs }, [contest.paths.taskDir]);
  try {
    const means = { settings: contest.settings, runners, jobs, interrupt };
    for (const task of own) {
      const reread = () => contest.named(task.name).read(contest.stated(task.name));
      rows.push(...(await generateOwn(task, order, means, reread)));
    }
  } finally {
    await runners.close();
  }
  if (rows.length > 0 || options.json) printOptima(rows, options.json);
}
