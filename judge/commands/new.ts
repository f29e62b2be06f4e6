// The `new` command: a small working task to start from. The models are the example contest's.
import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { Contest } from '../contest/contest.js';
import { copyOfFolder, exists, writePlan } from '../contest/plan.js';
import { SETTINGS_FILE } from '../contest/settings.js';
import { packagePath } from '../support/paths.js';
import { note, print } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { FileError } from '../support/text/files.js';
import { requireTaskName } from '../tasks/catalogue.js';

const MODELS = { answers: 'sum', checker: 'pair', objective: 'tour', interactive: 'guess' };

export async function newTask(name: string, kind: keyof typeof MODELS, taskDir: string): Promise<void> {
  const folder = join(taskDir, name);
  requireTaskName(folder, name);
  if (exists(folder)) throw new FileError(folder, 'exists already, so nothing was written');
  const files = copyOfFolder(packagePath('examples/club/tasks', MODELS[kind]), '');
  writePlan(folder, files);
  const solution = files.map(([path]) => path).find((path) => parse(path).dir === 'solutions/accepted');
  print(inertLine(`Wrote ${folder}. Change it into your own task; until then, this scores full marks:`));
  const elsewhere = taskDir === 'tasks' ? '' : ` --task-dir ${taskDir}`;
  print(
    inertLine(`  capejudge grade ${join(folder, solution ?? '')} --task ${name}${elsewhere} --db trial.db`),
  );
  if (!existsSync(SETTINGS_FILE)) return;
  const { tasks } = await Contest.open({ taskDir });
  if (!tasks.some((task) => task.name === name))
    note(`${SETTINGS_FILE} lists the contest's tasks; add "${name}": {} under "tasks" there`);
}
