import { join } from 'node:path';
import { languages } from '../languages/index.js';
import { packagePath } from '../support/paths.js';
import { copyOfFolder, exists, type PlannedFile, writePlan } from '../contest/plan.js';
import { completeSettings, formatSettings, SETTINGS_FILE } from '../contest/settings.js';
import { fillTemplate } from '../contest/template.js';

/** Makes a contest folder. Tests and a README that are there already are kept as they are. */
export function initContest(folder: string): void {
  const timeFactors = Object.fromEntries(languages.map(({ name }) => [name, 1]));
  const plan: PlannedFile[] = [
    [SETTINGS_FILE, formatSettings(completeSettings({ timeFactors }))],
    ['submissions'],
  ];
  if (!exists(join(folder, 'README.md'))) {
    plan.push(['README.md', fillTemplate('organisers')]);
  }
  if (!exists(join(folder, 'testdata'))) plan.push(...copyOfFolder(packagePath('testdata'), 'testdata'));
  writePlan(folder, plan);
}
