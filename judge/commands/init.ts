import { join } from 'node:path';
import { copyOfFolder, exists, type PlannedFile, writePlan } from '../contest/plan.js';
import { formatSettings, SETTINGS_FILE } from '../contest/settings.js';
import { fillTemplate } from '../contest/template.js';
import { languages } from '../languages/index.js';
import { packagePath } from '../support/paths.js';
import { tasks } from '../tasks/ioi1997/index.js';
import { optionsOf } from '../tasks/ioi1997/read.js';

/** Makes a contest folder. Tests and a README that are there already are kept as they are. */
export function initContest(folder: string): void {
  const stated = tasks.map((task) => {
    const { name, cpuSeconds, memoryMiB } = task;
    return [name, { points: 100, cpuSeconds, memoryMiB, options: optionsOf(task, {}) }] as const;
  });
  const settings = formatSettings({
    title: 'IOI 1997',
    tasks: Object.fromEntries(stated),
    timeFactors: Object.fromEntries(languages.map(({ name }) => [name, 1])),
    // The kit hands out the samples' best answers.
    samplesScore: false,
  });
  const plan: PlannedFile[] = [[SETTINGS_FILE, settings], ['submissions']];
  if (!exists(join(folder, 'README.md'))) {
    plan.push(['README.md', fillTemplate('organisers')]);
  }
  if (!exists(join(folder, 'testdata'))) plan.push(...copyOfFolder(packagePath('testdata'), 'testdata'));
  writePlan(folder, plan);
}
