// A task of the IOI's Task Preparation System, once `tps gen` has made its tests, or its export for CMS.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { JuryProgram, Rules } from '../../model/rules.js';
import type { Task, Validator } from '../../model/task.js';
import { FileError, MIB, readBounded } from '../../support/text/files.js';
import { attachmentsIn } from '../attachments.js';
import { addGraders, fileNamed } from '../cms/programs.js';
import { checkingBy, communication, describeRun } from '../cms/rules.js';
import { groupOfSubtasks, sharedEqually } from '../cms/subtasks.js';
import type { TaskPlace } from '../format.js';
import { pathWithin } from '../links.js';
import { PackageJury } from '../package-jury.js';
import { batchOn, requireAnswers, testAt } from '../package-tests.js';
import { isFolder, namesIn } from '../walk.js';
import { type Problem, readProblem } from './problem.js';
import { readSolutions } from './solutions.js';
import { type Plan, readPlan, REMEDY } from './subtasks.js';

const RUN_SCRIPT = 'scripts/templates/run.judge.communication.sh';
const GRADERS = ['grader/cpp', 'grader/java', 'grader/pas', 'grader/py', 'graders'];

/** Contests that use the standard streams change TPS's own script. With no script, the grader for C++ shows it. */
function usesFifos({ folder }: TaskPlace, { user_io, graders }: Problem): boolean {
  if (user_io) return user_io === 'fifo_io';
  const textOf = (path: string) => (existsSync(path) ? readBounded(path, MIB).toString('latin1') : '');
  const start = textOf(join(folder, RUN_SCRIPT))
    .split('\n')
    .find((line) => /^[^#]*exec\.sh/.test(line));
  if (start !== undefined) return !/< *"?\$\{?pipe/.test(start);
  return GRADERS.some((within) =>
    graders.some((name) => textOf(join(folder, within, `${name}.cpp`)).includes('argv[2]')),
  );
}

function rulesOf(jury: PackageJury, place: TaskPlace, problem: Problem): Rules {
  const { folder } = place;
  const lacks = (name: string, where: string, key: string) =>
    new FileError(
      problem.file,
      `there is no ${name} in ${where}/, though "${key}" asks for one, or does by default`,
    );
  const program = (name: string, within: string[], key: string): JuryProgram => {
    const path = fileNamed(folder, within, [name]);
    if (path === undefined) throw lacks(name, within[0], key);
    return jury.tools.add(path);
  };
  addGraders(
    jury,
    GRADERS.map((each) => join(folder, each)),
    problem.graders,
    problem.name ?? place.name,
  );
  if (problem.graders.length > 0 && !jury.hasGraders && !problem.isExport)
    throw lacks(problem.graders[0], 'grader/cpp', 'has_grader');
  const checker = problem.hasChecker ? program('checker', ['checker'], 'has_checker') : undefined;
  if (problem.type !== 'Communication')
    return {
      run: problem.type === 'Batch' ? batchOn(...(problem.files ?? [])) : { kind: 'handed-in' },
      check: checkingBy(checker),
    };
  const manager = program('manager', ['grader', 'graders', 'manager'], 'type');
  return communication(
    manager,
    jury.textOf(manager),
    { processes: problem.processes, fifos: usesFifos(place, problem) },
    checker,
  );
}

function validatorsOf(jury: PackageJury, place: TaskPlace, { validators, file }: Plan): Validator[] {
  return [...validators].flatMap(([command, tests]) => {
    const [name = '', ...args] = (command.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) =>
      word.replace(/^(["'])(.*)\1$/, '$2'),
    );
    const program = jury.toolIfUsable(pathWithin(place, `validator/${name}`, file));
    return program ? { program, validExit: 0, args, tests } : [];
  });
}

/** public/ has a folder for each language, and one of examples. */
function publicFiles(folder: string): Task['attachments'] {
  const within = namesIn(join(folder, 'public')).filter((name) => isFolder(join(folder, 'public', name)));
  return [
    ...(attachmentsIn(join(folder, 'attachments')) ?? []),
    ...within.flatMap((name) =>
      (attachmentsIn(join(folder, 'public', name)) ?? []).map((file) => ({
        ...file,
        name: `${name}/${file.name}`,
      })),
    ),
  ];
}

function findStatement(folder: string): string | undefined {
  const pdfs = ['statements', 'statement'].flatMap((within) =>
    namesIn(join(folder, within)).flatMap((name) =>
      name.endsWith('.pdf') ? join(folder, within, name) : [],
    ),
  );
  const english = pdfs.filter((path) => /\/en[^/]*$/.test(path));
  return [...english, ...pdfs, join(folder, 'statement/index.md')].find((path) => existsSync(path));
}

export function readTps(place: TaskPlace): Task {
  const { name, path, folder } = place;
  const problem = readProblem(folder);
  const plan = readPlan(folder);
  const jury = new PackageJury(folder, [
    ...['checker', 'validator', 'gen'].map((each) => join(folder, each)),
    ...place.around,
  ]);
  const rules = rulesOf(jury, place, problem);
  // What a grader or a manager reads is not what contestants see, and often holds a secret.
  const isPlain = problem.type === 'Batch' && !jury.hasGraders;
  const samples = new Set(
    isPlain ? plan.subtasks.find((it) => /^samples?$/.test(it.name) && it.worth === 0)?.tests : [],
  );
  const tests = plan.names.map((test, i) => {
    const answer = rules.check.kind === 'none' ? undefined : `tests/${test}.out`;
    return testAt(
      place,
      { name: test, sample: samples.has(i), input: `tests/${test}.in`, answer },
      plan.file,
      REMEDY,
    );
  });
  const solutions = problem.type === 'OutputOnly' ? [] : readSolutions(jury, place, plan.subtasks);
  const makesAnswers = problem.type === 'Batch' && solutions.some(({ expected }) => expected === 'accepted');
  if (rules.check.kind !== 'none' && !makesAnswers) requireAnswers(tests, REMEDY);

  const groups =
    plan.subtasks.length > 0
      ? groupOfSubtasks(plan.subtasks, 'min', plan.file)
      : sharedEqually(100, tests.length);
  return {
    name,
    title: problem.title ?? name,
    path,
    points: null,
    cpuSeconds: problem.cpuSeconds,
    memoryMiB: problem.memoryMiB,
    handIn: problem.type === 'OutputOnly' ? 'output' : 'program',
    rules,
    tests,
    scheme: { groups, samplesScore: true },
    solutions,
    validators: validatorsOf(jury, place, plan),
    freeAnswers: rules.check.kind === 'checker',
    ...jury.collected(),
    statement: findStatement(folder),
    attachments: publicFiles(folder),
    notes: [`a TPS task with ${tests.length} tests${describeRun(rules)}`],
  };
}
