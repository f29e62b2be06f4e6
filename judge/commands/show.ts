import { lastContest } from '../report/todays-tasks.js';
import type { ContestPaths } from '../contest/contest.js';
import { quote } from '../../checkers/check.js';
import { UserError } from '../support/errors.js';
import { withStore } from '../store/store.js';
import { print, wantsColour } from '../support/terminal/output.js';
import { inertText } from '../support/terminal/text.js';
import { attachmentText, describeEntry, describeHistory, describeRun } from '../report/feedback.js';
import { onlyContestant, readScoreboard } from '../report/scoreboard.js';

export interface ShowOptions extends ContestPaths {
  db: string;
  contestant: string;
  task: string;
  test?: string;
  output: boolean;
}

/** The `show` command: one submission, or one run of it. */
export function runShow(options: ShowOptions): Promise<void> {
  if (options.output && options.test === undefined) throw new UserError('--output needs a test');
  return withStore(options.db, 'read', async (store) => {
    const scoreboard = await readScoreboard(store, options);
    const wanted = options.task.normalize().toLowerCase();
    const graded = scoreboard.tasks.find(({ task }) => task.name.toLowerCase() === wanted);
    const task = graded?.task.name ?? (await lastContest(store, options)).named(options.task).name;
    const { entries } = onlyContestant(scoreboard, options.contestant);
    const entry = entries.find((each) => each.task === task);
    if (entry === undefined)
      throw new UserError(`${quote(options.contestant)} has no submission for ${task}`);
    if (options.test === undefined)
      return print(
        describeEntry(store, entry, wantsColour()) + describeHistory(store, scoreboard.roster, entry),
      );

    const result = entry.results.find(({ test }) => test === options.test);
    if (result === undefined) {
      const names = entry.results.map(({ test }) => test).join(', ');
      throw new UserError(`${task} has no test ${quote(options.test)}; its tests are ${names}`);
    }
    if (options.output) process.stdout.write(inertText(attachmentText(store, result, 'output')));
    else print(describeRun(store, entry, result, wantsColour()));
  });
}
