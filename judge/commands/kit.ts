// What contestants get. The kit is itself a contest folder, so `capejudge grade` tries a program in it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flagsFor, offeredAmong } from '../languages/choice.js';
import { packageFlag, packagesIn } from '../languages/python/packages.js';
import { languages } from '../languages/index.js';
import { bestPath, readEvidence } from '../optima/best.js';
import { packagePath } from '../support/paths.js';
import { optionsOf } from '../tasks/ioi1997/read.js';
import type { Contest } from '../contest/contest.js';
import type { Task } from '../model/task.js';
import type { BuiltinTask, BuiltinTest } from '../model/builtin.js';
import { loadTests } from '../tasks/ioi1997/testdata/load.js';
import { copyOfFolder, type PlannedFile, writePlan } from '../contest/plan.js';
import { formatSettings, SETTINGS_FILE } from '../contest/settings.js';
import { fillTemplate } from '../contest/template.js';

/** A contest with no sample of its own for a task gets the bundled one, which is public anyway. */
function samplesOf(task: BuiltinTask, testdata: string): BuiltinTest[] {
  const samplesIn = (folder: string) => loadTests(folder, task).filter(({ sample }) => sample);
  const own = samplesIn(testdata);
  return own.length > 0 ? own : samplesIn(packagePath('testdata'));
}

function sampleFiles(test: BuiltinTest): PlannedFile[] {
  const files: PlannedFile[] = Object.entries(test.files);
  if (existsSync(bestPath(test))) files.push(['best.json', readFileSync(bestPath(test))]);
  const answer = readEvidence(test, 'answer');
  if (answer !== undefined) files.push(['answer.txt', answer]);
  return files.map(([name, content]) => [join('testdata', test.task.name, test.name, name), content]);
}

function overview({ title, settings }: Contest, tasks: readonly Task[]): string {
  const taskRows = tasks.map(({ name, title, points, cpuSeconds, memoryMiB }) => {
    return `| \`${name}\` | [${title}](statements/${name}.md) | ${points} | ${cpuSeconds} s | ${memoryMiB} MiB |`;
  });
  const languageRows = offeredAmong(languages, settings.languages).map(({ name, title, extensions }) => {
    const flags = flagsFor(name, settings) ?? [];
    const packages = packagesIn(flags);
    const extras = [...flags.filter((flag) => !packages.map(packageFlag).includes(flag)), ...packages];
    const shown = extras.map((extra) => `\`${extra.replaceAll('|', '\\|')}\``).join(' ');
    return `| ${title} | ${extensions.join(' ')} | × ${settings.timeFactors?.[name] ?? 1} |${shown && ` ${shown}`} |`;
  });
  return fillTemplate('contestants', {
    title,
    tasks: taskRows.join('\n'),
    languages: languageRows.join('\n'),
  });
}

export async function writeKit(folder: string, contest: Contest): Promise<void> {
  const tasks = await Promise.all(contest.tasks.map(({ name }) => contest.task(name)));
  const ofTasks = tasks.flatMap(({ name, builtin, points, cpuSeconds, memoryMiB }): PlannedFile[] => {
    if (builtin === undefined) return [];
    const values = {
      points: points ?? 100,
      cpuSeconds,
      memoryMiB,
      ...optionsOf(builtin, contest.stated(name)),
    };
    return [
      [`statements/${name}.md`, fillTemplate(name, values)],
      ...samplesOf(builtin, contest.paths.testdata).flatMap(sampleFiles),
    ];
  });
  writePlan(folder, [
    ['README.md', overview(contest, tasks)],
    [SETTINGS_FILE, formatSettings(contest.settings)],
    ...ofTasks,
    // The runtime is the judge's own: what stands in for DOS and starts a program.
    ...copyOfFolder(packagePath('libs'), 'libs').filter(([path]) => !path.startsWith('libs/runtime/')),
  ]);
}
