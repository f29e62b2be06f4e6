// What contestants get. The kit is itself a contest folder, so `capejudge grade` tries a program in it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { languages } from '../languages/index.js';
import { bestPath, readEvidence } from '../optima/best.js';
import { packagePath } from '../support/paths.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import type { Task } from '../model/task.js';
import { loadTests } from '../tasks/ioi1997/testdata/load.js';
import type { Test } from '../model/test.js';
import { copyOfFolder, type PlannedFile, writePlan } from '../contest/plan.js';
import { formatSettings, SETTINGS_FILE, type Settings } from '../contest/settings.js';
import { fillTemplate } from '../contest/template.js';

/** A contest with no sample of its own for a task gets the bundled one, which is public anyway. */
function samplesOf(task: Task, testdata: string): Test[] {
  const samplesIn = (folder: string) => loadTests(folder, task).filter(({ sample }) => sample);
  const own = samplesIn(testdata);
  return own.length > 0 ? own : samplesIn(packagePath('testdata'));
}

function sampleFiles(test: Test): PlannedFile[] {
  const files: PlannedFile[] = Object.entries(test.files);
  if (existsSync(bestPath(test))) files.push(['best.json', readFileSync(bestPath(test))]);
  const answer = readEvidence(test, 'answer');
  if (answer !== undefined) files.push(['answer.txt', answer]);
  return files.map(([name, content]) => [join('testdata', test.task.name, test.name, name), content]);
}

function overview({ title, tasks, timeFactors }: Settings): string {
  const taskRows = [...tasks].map(([name, { points, cpuSeconds, memoryMiB }]) => {
    const link = `[${taskNamed(name).title}](statements/${name}.md)`;
    return `| \`${name}\` | ${link} | ${points} | ${cpuSeconds} s | ${memoryMiB} MiB |`;
  });
  const languageRows = languages.map(
    ({ name, title, extensions }) =>
      `| ${title} | ${extensions.join(' ')} | × ${timeFactors.get(name) ?? 1} |`,
  );
  return fillTemplate('contestants', {
    title,
    tasks: taskRows.join('\n'),
    languages: languageRows.join('\n'),
  });
}

export function writeKit(folder: string, settings: Settings, testdata: string): void {
  const ofTasks = [...settings.tasks].flatMap(([name, { options, ...limits }]): PlannedFile[] => [
    [`statements/${name}.md`, fillTemplate(name, { ...limits, ...options })],
    ...samplesOf(taskNamed(name), testdata).flatMap(sampleFiles),
  ]);
  writePlan(folder, [
    ['README.md', overview(settings)],
    [SETTINGS_FILE, formatSettings(settings)],
    ...ofTasks,
    // The runtime is the judge's own: what stands in for DOS and starts a program.
    ...copyOfFolder(packagePath('libs'), 'libs').filter(([path]) => !path.startsWith('libs/runtime/')),
  ]);
}
