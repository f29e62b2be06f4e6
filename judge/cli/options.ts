// Options that several commands share.
import { availableParallelism } from 'node:os';
import { UserError } from '../support/errors.js';
import { DEFAULT_BUDGET } from '../optima/budget.js';

function once(name: string, value: unknown): string {
  if (Array.isArray(value)) throw new UserError(`--${name} was given more than once`);
  if (value === '' || typeof value === 'boolean') throw new UserError(`--${name} needs a value`);
  return String(value);
}

export function textOption(name: string, describe: string) {
  return {
    describe,
    type: 'string',
    requiresArg: true,
    coerce: (value: unknown) => once(name, value),
  } as const;
}

export function numberOption(name: string, describe: string, min: number, max: number, whole = false) {
  const coerce = (value: unknown): number => {
    const text = once(name, value);
    const number = Number(text);
    if (number >= min && number <= max && (!whole || Number.isInteger(number))) return number;
    throw new UserError(
      `--${name} must be ${whole ? 'an integer' : 'a number'} from ${min} to ${max}, not "${text}"`,
    );
  };
  return { describe, requiresArg: true, coerce } as const;
}

export const taskArgument = { type: 'string', demandOption: true, describe: "The task's name" } as const;
export const tasksArgument = {
  type: 'string',
  array: true,
  describe: 'Task names',
  defaultDescription: 'all',
} as const;
export const testArgument = {
  type: 'string',
  demandOption: true,
  describe: 'A test folder or its input file',
} as const;

export const testdata = {
  ...textOption('testdata', 'The folder of tests'),
  defaultDescription: './testdata, else the bundled set',
};
export const db = { ...textOption('db', 'The results database'), default: 'capejudge.db' };
export const settings = {
  ...textOption('settings', "The contest's settings file"),
  defaultDescription: './capejudge.json, if there is one',
};
export const taskDir = {
  ...textOption('task-dir', 'The folder of your own tasks, or one such task'),
  defaultDescription: './tasks, if there is one',
};
/** Where the contest's parts are. */
export const contest = { settings, testdata, 'task-dir': taskDir };
export const json = { type: 'boolean', default: false, describe: 'Print JSON' } as const;
export const jobs = {
  ...numberOption('jobs', 'How many to run at once', 1, 1024, true),
  default: availableParallelism(),
  defaultDescription: 'one per core',
};

export const tests = {
  ...textOption('tests', "Only these tests or groups, as in 1,2,'large-*'"),
  coerce: (value: unknown) =>
    once('tests', value)
      .split(',')
      .map((name) => name.trim()),
};
export const limits = {
  'time-limit': numberOption(
    'time-limit',
    "Seconds of CPU for each test, in place of the task's",
    0.001,
    3600,
  ),
  'memory-limit': numberOption('memory-limit', "MiB of memory, in place of the task's", 1, 1024 * 1024, true),
};

export const seed = numberOption('seed', 'Seed of the search', 0, Number.MAX_SAFE_INTEGER, true);
export const budget = {
  seconds: numberOption('seconds', 'Search each test for this long, on all cores', 0.001, 1e6),
  effort: {
    ...numberOption(
      'effort',
      'Or search by counted work, about a second a unit: the same answer anywhere',
      0.001,
      1e6,
    ),
    conflicts: 'seconds',
    defaultDescription: String(DEFAULT_BUDGET.effort),
  },
  seed: { ...seed, default: DEFAULT_BUDGET.seed },
};

export function budgetOf(args: { seed: number; effort?: number; seconds?: number }) {
  return { seed: args.seed, effort: args.effort ?? DEFAULT_BUDGET.effort, seconds: args.seconds };
}

export const sandboxMode = {
  describe: 'Confine programs this way, or stop',
  choices: ['namespaces', 'landlock'],
  defaultDescription: 'the strongest that works here',
  requiresArg: true,
} as const;

/** For commands that read results: by default they look where the last grading did. */
export const overrides = {
  testdata: { ...testdata, defaultDescription: 'the one last graded with' },
  settings: { ...settings, defaultDescription: 'the one last graded with' },
  'task-dir': { ...taskDir, defaultDescription: 'the one last graded with' },
};

export const queue = textOption(
  'queue',
  'The Redis that links grade and its workers: redis://[:PASSWORD@]HOST:PORT or rediss://…',
);
