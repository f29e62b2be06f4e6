// Reads and validates all that a grading needs, before anything runs or is stored.
import { existsSync } from 'node:fs';
import { count } from '../../checkers/check.js';
import { loadSettings } from '../contest/load.js';
import { type Settings, SETTINGS_FILE, type TaskSettings } from '../contest/settings.js';
import { UserError } from '../support/errors.js';
import { testdataFolder } from '../support/paths.js';
import type { Found } from '../submissions/submission.js';
import { tasks } from '../tasks/ioi1997/index.js';
import type { Task } from '../model/task.js';
import { note } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { loadTests } from '../tasks/ioi1997/testdata/load.js';
import type { Test } from '../model/test.js';

export interface ContestOptions {
  testdata?: string;
  settings?: string;
  timeLimit?: number;
  memoryLimit?: number;
}

export interface Contest {
  settings: Settings;
  settingsFile?: string;
  testdata: string;
  /** Those that have both submissions and tests. */
  tasks: (TaskSettings & { task: Task; tests: Test[] })[];
}

export async function prepare({ submissions, ungraded }: Found, options: ContestOptions): Promise<Contest> {
  const settingsFile = options.settings ?? (existsSync(SETTINGS_FILE) ? SETTINGS_FILE : undefined);
  const settings = await loadSettings(settingsFile);
  const testdata = testdataFolder(options.testdata);
  for (const { path, reason } of ungraded) note(inertLine(`not graded: ${path}: ${reason}`));

  const entries = [...submissions, ...ungraded.flatMap(({ entry }) => entry ?? [])];
  if (entries.length === 0)
    throw new UserError('found nothing to grade; name each file after its task, as in ada/mars.cpp');
  const toGrade = tasks.flatMap((task) => {
    const entered = entries.filter((entry) => entry.task === task.name).length;
    if (entered === 0) return [];
    const set = settings.tasks.get(task.name);
    const tests = set ? loadTests(testdata, task) : [];
    if (set === undefined || tests.length === 0) {
      const cause = set ? `it has no tests in ${testdata}` : `it is not among the tasks in ${settingsFile}`;
      note(`skipped ${task.name} (${count(entered, 'submission')}): ${cause}`);
      return [];
    }
    return {
      ...set,
      cpuSeconds: options.timeLimit ?? set.cpuSeconds,
      memoryMiB: options.memoryLimit ?? set.memoryMiB,
      task,
      tests,
    };
  });
  if (toGrade.length === 0)
    throw new UserError('nothing was graded: every task that has submissions was skipped');
  return { settings, settingsFile, testdata, tasks: toGrade };
}
