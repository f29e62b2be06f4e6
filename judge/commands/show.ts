import { quote } from '../../checkers/check.js';
import { UserError } from '../support/errors.js';
import { withStore } from '../store/store.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import { print, wantsColour } from '../support/terminal/output.js';
import { inertText } from '../support/terminal/text.js';
import { attachmentText, describeEntry, describeHistory, describeRun } from '../report/feedback.js';
import { onlyContestant, type Overrides, readScoreboard } from '../report/scoreboard.js';

export interface ShowOptions extends Overrides {
  db: string;
  contestant: string;
  task: string;
  test?: string;
  output: boolean;
}

/** The `show` command: one submission, or one run of it. */
export function runShow(options: ShowOptions): Promise<void> {
  const task = taskNamed(options.task).name;
  if (options.output && options.test === undefined) throw new UserError('--output needs a test');
  return withStore(options.db, 'read', async (store) => {
    const { entries } = onlyContestant(await readScoreboard(store, options), options.contestant);
    const entry = entries.find((each) => each.task === task);
    if (entry === undefined)
      throw new UserError(`${quote(options.contestant)} has no submission for ${task}`);
    if (options.test === undefined)
      return print(describeEntry(store, entry, wantsColour()) + describeHistory(store, entry));

    const result = entry.results.find(({ test }) => test === options.test);
    if (result === undefined) {
      const names = entry.results.map(({ test }) => test).join(', ');
      throw new UserError(`${task} has no test ${quote(options.test)}; its tests are ${names}`);
    }
    if (options.output) process.stdout.write(inertText(attachmentText(store, result, 'output')));
    else print(describeRun(store, entry, result, wantsColour()));
  });
}
