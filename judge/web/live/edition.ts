// The contest as it is served: everything that was read from its folder at one moment, and found sound.
import { Contest, type ContestOptions } from '../../contest/contest.js';
import type { Roster } from '../../contest/roster.js';
import { arbitersOf } from '../../model/job.js';
import { regulationsOf } from '../../model/regulations.js';
import type { Task } from '../../model/task.js';
import type { Basis } from '../../report/scorekeeper.js';
import { todaysTasks } from '../../report/todays-tasks.js';
import { hasGroupGraders } from '../../scheduling/group-graders.js';
import { type RecordedTask, recordTask } from '../../scheduling/plan.js';
import { complete, type Means } from '../../scheduling/prepare.js';
import { saveContest } from '../../store/writing.js';
import type { NamedTask } from '../../submissions/task-names.js';
import { UserError } from '../../support/errors.js';
import { type Handout, handoutOf } from '../statements/handout.js';
import { type Offer, offeredLanguages } from './languages.js';
import { snapshot } from './snapshot.js';

export interface ServedTask extends RecordedTask {
  /** By what the files that are handed in can be told to be its. */
  named: NamedTask;
  handout: Handout;
  languages: readonly Offer[];
}

export interface Edition {
  contest: Contest;
  roster: Roster;
  tasks: readonly ServedTask[];
  basis: Basis;
}

export interface EditionOptions extends ContestOptions {
  queue?: string;
}

/** A checker that does not compile would leave everyone unjudged. */
async function compileJury(task: Task, { runners }: Means): Promise<void> {
  const programs = task.tests.flatMap((test) => arbitersOf(test.rules ?? task.rules));
  for (const program of new Map(programs.map((each) => [each.source, each])).values()) {
    const source = task.sources.get(program.source);
    if (source) await (await runners.local()).compileJury(program, { source: () => source });
  }
}

/** A part that has vanished would silently take the schedule, the people or the tasks with it. */
function refuseLosses(contest: Contest, before: Edition): void {
  const { settings, taskDir } = before.contest.paths;
  const isOwn = ({ tasks }: Contest) => tasks.some(({ builtin }) => !builtin);
  if (settings !== undefined && contest.paths.settings === undefined)
    throw new UserError(`${settings} is gone`);
  if (isOwn(before.contest) && !isOwn(contest) && !contest.settings.tasks)
    throw new UserError(`${taskDir} has no tasks`);
  if (before.roster.people.length > 0 && contest.roster.people.length === 0)
    throw new UserError('the roster is gone, or empty');
}

/** Throws, with the store as it was, if any part is broken. */
export async function readEdition(options: EditionOptions, means: Means, before?: Edition): Promise<Edition> {
  const { store } = means;
  const contest = await Contest.open(options);
  const { roster } = contest;
  if (before) refuseLosses(contest, before);
  const read: Task[] = [];
  for (const { name } of contest.tasks) read.push(snapshot(await contest.task(name)));
  const empty = read.find(({ tests }) => tests.length === 0);
  if (empty) throw new UserError(`${empty.name} has no tests in ${empty.path}`);

  const unshowable = read.find((task) => task.scheme.keptBack?.length && hasGroupGraders(task));
  if (unshowable)
    throw new UserError(
      `${unshowable.name}: a program adds up its groups, so no tests can be kept back from them`,
    );

  const completed = await complete(read, contest.settings, means);
  const extras: Omit<ServedTask, keyof RecordedTask>[] = [];
  for (const { task, fault } of completed) {
    if (fault !== undefined) throw new UserError(fault);
    await compileJury(task, means);
    const languages = await offeredLanguages(task, contest.settings, options.queue !== undefined);
    const { name, aliases, builtin } = contest.named(task.name);
    const outputs = task.handIn === 'output' ? task.tests.map((test) => test.name) : undefined;
    extras.push({ named: { name, aliases, builtin, outputs }, handout: handoutOf(task, contest), languages });
  }

  const tasks = store.durably(() => {
    saveContest(store, contest.title, contest.paths, contest.settings);
    return completed.map(({ task, tests }, i) => {
      const title = task.title === task.name ? (extras[i].handout.statement?.title ?? task.name) : task.title;
      return { ...recordTask(store, contest, { task: { ...task, title }, tests }), ...extras[i] };
    });
  });
  const warnings = [...roster.warnings];
  const atHand = tasks.map(({ task }) => task);
  const graded = await todaysTasks(store, contest, atHand, warnings);
  const inOrder = atHand.flatMap(({ name }) => graded.filter(({ task }) => task.name === name));
  const basis = {
    title: contest.title,
    roster,
    regulations: regulationsOf(contest.settings),
    tasks: inOrder,
    warnings,
  };
  return { contest, roster, tasks, basis };
}

export function taskIn({ tasks }: Edition, name: string): ServedTask | undefined {
  return tasks.find(({ task }) => task.name === name);
}
