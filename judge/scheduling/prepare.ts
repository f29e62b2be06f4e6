// Reads and completes all that a grading needs of its tasks, before any contestant's program runs.
import type { Settings } from '../contest/settings.js';
import { count } from '../../checkers/check.js';
import type { Contest } from '../contest/contest.js';
import type { Task } from '../model/task.js';
import type { Store } from '../store/store.js';
import type { Found } from '../submissions/submission.js';
import { JudgeError, UserError } from '../support/errors.js';
import { note } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { withAnswers } from './answers.js';
import { withBests } from './bests.js';
import type { TaskToGrade } from './plan.js';
import type { Runners } from './runners.js';
import { withTimeLimit } from './time-limit.js';

/** The tasks that have both submissions and tests. Bad input throws here, before anything is stored. */
export async function tasksEntered(contest: Contest, { submissions, ungraded }: Found): Promise<Task[]> {
  for (const { path, reason } of ungraded) note(inertLine(`not graded: ${path}: ${reason}`));
  const entries = [...submissions, ...ungraded.flatMap(({ entry }) => entry ?? [])];
  if (entries.length === 0)
    throw new UserError(
      `found nothing to grade; name each file after its task, as in ada/${contest.tasks[0].name}.cpp`,
    );
  const tasks: Task[] = [];
  for (const listing of contest.known) {
    const entered = entries.filter((entry) => entry.task === listing.name).length;
    if (entered === 0) continue;
    const task = contest.tasks.includes(listing) ? await contest.task(listing.name) : undefined;
    if (task && task.tests.length > 0) {
      for (const line of task.notes) note(inertLine(`${task.name}: ${line}`));
      tasks.push(task);
      continue;
    }
    const { settings, taskDir } = contest.paths;
    const cause = task
      ? `it has no tests in ${task.path}`
      : `it is not among the tasks in ${contest.settings.tasks ? settings : taskDir}`;
    note(`skipped ${listing.name} (${count(entered, 'submission')}): ${cause}`);
  }
  if (tasks.length === 0)
    throw new UserError('nothing was graded: every task that has submissions was skipped');
  return tasks;
}

export interface Means {
  store: Store;
  runners: Runners;
  jobs: number;
  interrupt: AbortSignal;
}

/** Gives the tasks their missing answers, their time limits and their bests. One whose jury fails at that does not stop the others. */
export async function complete(
  tasks: readonly Task[],
  settings: Settings,
  { store, runners, jobs, interrupt }: Means,
): Promise<TaskToGrade[]> {
  const completed: Omit<TaskToGrade, 'tests'>[] = [];
  for (const task of tasks) {
    try {
      const timed = await withTimeLimit(
        await withAnswers(task, runners.local),
        { settings, runners, interrupt },
        store,
      );
      if (timed.timeRule?.derived) note(inertLine(`${task.name}: ${timed.timeRule.derived}`));
      completed.push({ task: timed });
    } catch (error) {
      if (!(error instanceof JudgeError)) throw error;
      completed.push({ task, fault: error.message });
    }
  }
  const bests = await withBests(
    completed.map(({ task }) => task),
    store,
    { settings, runners, jobs, interrupt },
  );
  return completed.map((each, i) => ({ ...each, tests: bests[i] }));
}
