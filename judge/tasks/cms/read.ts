// A task in CMS's Italian format, as cmsMake or task-maker leaves it once its tests are made.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Rules } from '../../model/rules.js';
import type { Task } from '../../model/task.js';
import { FileError } from '../../support/text/files.js';
import { attachmentsIn } from '../attachments.js';
import type { TaskPlace } from '../format.js';
import { PackageJury } from '../package-jury.js';
import { batchOn, requireAnswers, testAt } from '../package-tests.js';
import { namesIn } from '../walk.js';
import { readGen, subtaskNamesInToml } from './gen.js';
import { addGraders, fileNamed, isOfficial, readSolutions, readValidators } from './programs.js';
import { checkingBy, communication, describeRun } from './rules.js';
import { codename, scoresOf } from './scores.js';
import { readSettings, REMEDY, type Settings } from './settings.js';

const DEFAULT_MEMORY_MIB = 1024;
/** CMS would set no limit at all. */
const DERIVED = { factor: 5, resolution: 1, margin: 1.5, derives: true };
const CHECK = ['check', 'cor'];

function rulesOf(jury: PackageJury, { folder, name }: TaskPlace, settings: Settings): Rules {
  const controller = fileNamed(folder, CHECK, ['controller']);
  if (controller)
    throw new FileError(controller, 'a controller, which starts solutions as it goes, is not supported');
  const program = (...names: string[]) => {
    const path = fileNamed(folder, CHECK, names);
    return path === undefined ? undefined : jury.tools.add(path);
  };
  if (settings.output_only)
    return { run: { kind: 'handed-in' }, check: checkingBy(program('checker', 'correttore')) };
  const manager = program('manager');
  addGraders(
    jury,
    [join(folder, 'sol')],
    manager ? ['stub', 'grader'] : ['grader', 'stub'],
    settings.name ?? name,
  );
  if (!manager)
    return {
      run: batchOn(settings.infile, settings.outfile),
      check: checkingBy(program('checker', 'correttore')),
    };
  const fifos = settings.user_io ? settings.user_io === 'fifo_io' : jury.hasGraders;
  return communication(manager, jury.textOf(manager), { processes: settings.num_processes, fifos });
}

function findStatement(folder: string): string | undefined {
  const names = ['statement.pdf', 'testo.pdf', 'english.pdf', 'italian.pdf', 'statement.md', 'english.md'];
  return names
    .flatMap((name) => [join(folder, 'statement', name), join(folder, 'testo', name)])
    .find((path) => existsSync(path));
}

export function readCms(place: TaskPlace): Task {
  const { name, path, folder } = place;
  const settings = readSettings(folder);
  const jury = new PackageJury(folder, [join(folder, 'gen'), ...place.around]);
  const rules = rulesOf(jury, place, settings);
  const present = namesIn(join(folder, 'input')).filter((each) => /^input\d+\.txt$/.test(each)).length;
  if (present === 0) throw new FileError(join(path, 'input'), `it has no tests; ${REMEDY}`);

  const gen = readGen(folder);
  const names = gen?.subtasks.map((subtask) => subtask.name) ?? subtaskNamesInToml(folder);
  const { count, groups, subtasks, inWords } = scoresOf(settings, gen, present, names);
  const isPlain = rules.run.kind === 'batch' && !jury.hasGraders;
  const tests = Array.from({ length: count }, (_, i) => {
    // CMS's "public" tests show only their results. A copy of the statement's example is known to all.
    const sample = isPlain && /^(statement|testo|att)\//.test(gen?.copies[i] ?? '');
    const answer = rules.check.kind === 'none' ? undefined : `output/output${i}.txt`;
    return testAt(
      place,
      { name: codename(i), sample, input: `input/input${i}.txt`, answer },
      settings.file,
      REMEDY,
    );
  });
  const solutions = settings.output_only ? [] : readSolutions(jury, folder, subtasks);
  if (rules.check.kind !== 'none' && !solutions.some((solution) => isOfficial(solution.path)))
    requireAnswers(tests, REMEDY);

  return {
    name,
    title: settings.title ?? name,
    path,
    points: null,
    cpuSeconds: settings.time_limit ?? DERIVED.resolution,
    timeRule: settings.time_limit === undefined && !settings.output_only ? DERIVED : undefined,
    memoryMiB: settings.memory_limit ?? DEFAULT_MEMORY_MIB,
    handIn: settings.output_only ? 'output' : 'program',
    rules,
    tests,
    scheme: { groups, samplesScore: true },
    solutions,
    validators: readValidators(jury, place, gen, count),
    freeAnswers: rules.check.kind === 'checker',
    ...jury.collected(),
    statement: findStatement(folder),
    attachments: attachmentsIn(join(folder, 'att')),
    notes: [`a CMS task with ${count} tests ${inWords}${describeRun(rules)}`],
  };
}
