// The submissions that a command line names, for a contest's tasks.
import type { Contest } from '../contest/contest.js';
import { findSubmissions } from '../submissions/find.js';
import { referenceSubmission } from '../submissions/reference.js';
import type { Found } from '../submissions/submission.js';
import type { NamedTask } from '../submissions/task-names.js';
import { UserError } from '../support/errors.js';

export interface EntryOptions {
  paths: string[];
  task?: string;
  layout?: string;
  reference: boolean;
}

/** A task that cannot be read has its say only if someone has entered it. */
async function withOutputs(contest: Contest, listing: NamedTask): Promise<NamedTask> {
  const task = await contest.task(listing.name).catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
  });
  return task?.handIn === 'output' ? { ...listing, outputs: task.tests.map(({ name }) => name) } : listing;
}

async function findIn(
  contest: Contest,
  tasks: readonly NamedTask[],
  { paths, task, layout }: EntryOptions,
): Promise<Found> {
  const only = contest.tasks.length === 1 ? contest.tasks[0].name : undefined;
  const options = { task, only, layout, nameOf: (name: string) => contest.roster.personOf(name)?.name };
  const found = await findSubmissions(paths, { ...options, tasks });
  // Reading a large task takes a while, so that is left until there are files that may be its outputs.
  if (found.ungraded.length === 0) return found;
  const read: NamedTask[] = [];
  for (const each of tasks)
    read.push(each.builtin || each.name !== (task ?? each.name) ? each : await withOutputs(contest, each));
  return read.some(({ outputs }) => outputs) ? findSubmissions(paths, { ...options, tasks: read }) : found;
}

export async function findEntries(contest: Contest, options: EntryOptions): Promise<Found> {
  const { task: given, reference } = options;
  const task = given && contest.named(given).name;
  // Beside one's own tasks, the six's names and aliases are only words.
  const tasks = contest.tasks.some(({ builtin }) => builtin)
    ? contest.known
    : contest.known.filter(({ builtin, name }) => !builtin || name === task);
  const found = await findIn(contest, tasks, { ...options, task });
  if (!reference) return found;
  const solvers = tasks.flatMap(({ name, builtin }) =>
    builtin && name === (task ?? name) ? referenceSubmission(builtin) : [],
  );
  if (solvers.length === 0)
    throw new UserError(
      '--reference is for the six tasks of 1997; capejudge verify runs the solutions of your own',
    );
  if (found.submissions.some(({ contestant }) => contestant === solvers[0].contestant)) {
    throw new UserError(`--reference needs the name ${solvers[0].contestant}, which a contestant has`);
  }
  return { ...found, submissions: [...found.submissions, ...solvers] };
}
