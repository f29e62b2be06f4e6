import { quote } from '../../../checkers/check.js';
import { UserError } from '../../support/errors.js';
import { tasks } from './index.js';
import type { BuiltinTask } from '../../model/builtin.js';

export function taskNamed(name: string): BuiltinTask {
  const wanted = name.toLowerCase();
  const task = tasks.find((each) => each.name === wanted || each.aliases.includes(wanted));
  if (task !== undefined) return task;
  throw new UserError(
    `there is no task ${quote(name)}; the tasks are ${tasks.map((each) => each.name).join(', ')}`,
  );
}
