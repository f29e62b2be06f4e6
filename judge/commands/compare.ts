// The `compare` command: two versions of a solution, test by test.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { count, quote } from '../../checkers/check.js';
import { Contest, type ContestOptions } from '../contest/contest.js';
import { comparisonJson, comparisonTable, describeComparison } from '../report/comparison.js';
import { announceFaults } from '../report/faults.js';
import { type RunnerOptions, Runners } from '../scheduling/runners.js';
import { compareSubmissions } from '../scoring/comparison.js';
import { readHistory, readSources } from '../store/reading.js';
import { type Store, withStore } from '../store/store.js';
import type { Submission } from '../submissions/submission.js';
import { UserError } from '../support/errors.js';
import { catchInterrupt } from '../support/interrupt.js';
import { cacheFolder } from '../support/paths.js';
import { print, wantsColour, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { findEntries } from './entries.js';
import { type Tried, tryOut } from './try-out.js';

export interface CompareOptions extends ContestOptions, RunnerOptions {
  old: string;
  new: string;
  task?: string;
  tests?: string[];
  db: string;
  json: boolean;
}

async function submissionAt(path: string, contest: Contest, task?: string): Promise<Submission> {
  const { submissions, ungraded } = await findEntries(contest, { paths: [path], task, reference: false });
  if (submissions.length === 1) return submissions[0];
  if (submissions.length > 1)
    throw new UserError(
      `${path} holds ${submissions.length} submissions; name one file, or the task with --task`,
    );
  throw new UserError(
    ungraded.length > 0 ? `${ungraded[0].path}: ${ungraded[0].reason}` : `${path} holds no submission`,
  );
}

/** `ada` is her last one, `ada@2` her second as `show` lists them, and `ada@-1` the one before her last. */
function earlierSubmission(named: string, task: string, { roster }: Contest, store: Store): Tried {
  const [, contestant = named, number] = /^(.+)@(-?\d+)$/.exec(named) ?? [];
  const history = readHistory(store, contestant, task, roster);
  if (history.length === 0)
    throw new UserError(`${quote(named)} is neither a file nor a contestant with a submission for ${task}`);
  const place =
    number === undefined || number.startsWith('-') ? history.length + Number(number ?? 0) : Number(number);
  if (place < 1 || place > history.length)
    throw new UserError(
      `there is no ${quote(named)}: ${contestant} has ${count(history.length, 'submission')} for ${task}`,
    );
  const { id, language, path } = history[place - 1];
  if (language === null) throw new UserError(`${quote(named)} (${path}) has no source that could be taken`);
  const [main, ...companions] = readSources(store, id);
  return { contestant, path, language, main, companions };
}

function taskOf(
  contest: Contest,
  given: string | undefined,
  files: readonly (Submission | undefined)[],
): string {
  const named = new Set(
    given === undefined ? files.flatMap((file) => file?.task ?? []) : [contest.named(given).name],
  );
  const [task, another] = named.size > 0 ? named : contest.tasks.map(({ name }) => name);
  if (another !== undefined) throw new UserError('name the task with --task');
  return task;
}

/** Returns the exit code. */
export async function runCompare(options: CompareOptions): Promise<number> {
  const { db, jobs } = options;
  const contest = await Contest.open(options);
  const names = [options.old, options.new];
  const files: (Submission | undefined)[] = [];
  for (const name of names)
    files.push(existsSync(name) ? await submissionAt(name, contest, options.task) : undefined);
  const stray = names.find((name, i) => !files[i] && (name.includes('/') || !existsSync(db)));
  if (stray !== undefined) throw new UserError(`${stray}: no such file or folder`);
  const task = await contest.task(taskOf(contest, options.task, files));
  if (task.tests.length === 0) throw new UserError(`${task.name} has no tests in ${task.path}`);

  const { testdata, taskDir } = contest.paths;
  const runners = new Runners(options, [
    testdata,
    taskDir,
    db,
    `${db}-wal`,
    ...names.filter((_, i) => files[i]),
  ]);
  const interrupt = catchInterrupt();
  try {
    // Where there is no contest, the runs are kept out of the user's way.
    return await withStore(
      existsSync(db) ? db : join(cacheFolder('trials'), 'compare.db'),
      'write',
      async (store) => {
        const programs = names.map((name, i) => ({
          ...(files[i] ?? earlierSubmission(name, task.name, contest, store)),
          contestant: name,
        }));
        const { subject, field } = await tryOut(task, programs, contest, options, {
          store,
          runners,
          jobs,
          interrupt,
        });
        const comparison = compareSubmissions(subject, field[0], field[1]);
        print(
          options.json
            ? comparisonJson(comparison, { task: task.name })
            : `${comparisonTable(comparison.tests, wantsColour())}\n${describeComparison(comparison)}`,
        );
        for (const { contestant, verdict, message } of comparison.tests
          .slice(0, 1)
          .flatMap((it) => [it.old, it.new]))
          if (verdict === 'CE') warn(inertLine(`${contestant} does not compile: ${message}`));
        return announceFaults(comparison.tests.flatMap((it) => [it.old, it.new]));
      },
    );
  } finally {
    await runners.close();
  }
}
