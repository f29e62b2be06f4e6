// What contestants get. The kit is itself a contest folder, so `capejudge grade` tries a program in it.
import { attachments, type HandedOut, judgingFiles, testFiles } from '../contest/hand-out.js';
import { withAnswers } from '../scheduling/answers.js';
import { withTimeLimit } from '../scheduling/time-limit.js';
import { Runners } from '../scheduling/runners.js';
import { MIB, readBounded } from '../support/text/files.js';
import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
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

const MAX_STATEMENT_BYTES = 64 * MIB;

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

function statementName({ name, builtin, statement }: Task): string | undefined {
  if (builtin) return `statements/${name}.md`;
  return statement && `statements/${name}${extname(statement)}`;
}

function builtinFiles(task: Task, builtin: BuiltinTask, contest: Contest): PlannedFile[] {
  const { name, points, cpuSeconds, memoryMiB } = task;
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
}

/** In tasks/ if the kit can judge its samples as the contest does, and otherwise in samples/. */
function ownFiles(task: Task): { files: PlannedFile[]; triable: boolean } {
  const tests = testFiles(task);
  const judging = tests.length > 0 ? judgingFiles(task) : undefined;
  const folder = join(judging ? 'tasks' : 'samples', task.name);
  // At the top of a task's folder, an attachment could be taken for a test or for the grader.
  const attached = attachments(task).map(([name, content]): HandedOut => [
    judging && !judging.some(([own]) => own === name) ? join('attachments', name) : name,
    content,
  ]);
  const files = [...new Map([...attached, ...tests, ...(judging ?? [])])].map(
    ([name, content]): PlannedFile => [join(folder, name), content],
  );
  const name = statementName(task);
  if (name && task.statement) files.push([name, readBounded(task.statement, MAX_STATEMENT_BYTES)]);
  return { files, triable: judging !== undefined };
}

function overview({ title, settings }: Contest, tasks: readonly Task[]): string {
  const taskRows = tasks.map((task) => {
    const { name, title, points, cpuSeconds, memoryMiB } = task;
    const statement = statementName(task);
    const link = statement ? `[${title}](${encodeURI(statement)})` : title;
    return `| \`${name}\` | ${link} | ${points ?? ''} | ${cpuSeconds} s | ${memoryMiB} MiB |`;
  });
  const languageRows = offeredAmong(languages, settings.languages).map(({ name, title, extensions }) => {
    const flags = flagsFor(name, settings) ?? [];
    const packages = packagesIn(flags);
    const extras = [...flags.filter((flag) => !packages.map(packageFlag).includes(flag)), ...packages];
    const shown = extras.map((extra) => `\`${extra.replaceAll('|', '\\|')}\``).join(' ');
    return `| ${title} | ${extensions.join(' ')} | × ${settings.timeFactors?.[name] ?? 1} |${shown && ` ${shown}`} |`;
  });
  const own = tasks.find(({ builtin }) => !builtin);
  const sections = [
    ...(own ? [fillTemplate('contestants-own', { example: own.name })] : []),
    ...(tasks.some(({ builtin }) => builtin) ? [fillTemplate('contestants-1997')] : []),
  ];
  return fillTemplate('contestants', {
    title,
    example: tasks[0].name,
    sections: sections.join('\n').trimEnd(),
    tasks: taskRows.join('\n'),
    languages: languageRows.join('\n'),
  });
}

/** With its time limit and the answers of its samples, which may have to be made. */
async function readForKit(contest: Contest, name: string, runners: Runners): Promise<Task> {
  const read = await contest.task(name);
  const means = { settings: contest.settings, runners, interrupt: new AbortController().signal };
  const task = read.timeRule?.derives
    ? await withTimeLimit(await withAnswers(read, runners.local), means)
    : read;
  const samples = await withAnswers(
    { ...task, tests: task.tests.filter(({ sample }) => sample) },
    runners.local,
  );
  return { ...task, tests: [...samples.tests, ...task.tests.filter(({ sample }) => !sample)] };
}

export async function writeKit(folder: string, contest: Contest): Promise<void> {
  const runners = new Runners({ jobs: 1 }, [contest.paths.testdata, contest.paths.taskDir]);
  const tasks = await Promise.all(
    contest.tasks.map(({ name }) => readForKit(contest, name, runners)),
  ).finally(() => runners.close());
  const parts = tasks.map((task) => {
    const { name, builtin, points } = task;
    if (builtin === undefined) return { name, stated: { points: points ?? undefined }, ...ownFiles(task) };
    const stated = { ...contest.stated(name), finalTests: undefined };
    return { name, stated, files: builtinFiles(task, builtin, contest), triable: true };
  });
  const triable = parts.flatMap(({ name, stated, triable }) => (triable ? [[name, stated] as const] : []));
  const settings = {
    ...contest.settings,
    tasks: triable.length > 0 ? Object.fromEntries(triable) : undefined,
  };
  // The runtime is the judge's own: what stands in for DOS and starts a program.
  const libraries = copyOfFolder(packagePath('libs'), 'libs').filter(
    ([path]) => !path.startsWith('libs/runtime/'),
  );
  writePlan(folder, [
    ['README.md', overview(contest, tasks)],
    [SETTINGS_FILE, formatSettings(settings)],
    ...parts.flatMap(({ files }) => files),
    ...(tasks.some(({ builtin }) => builtin) ? libraries : []),
  ]);
}
