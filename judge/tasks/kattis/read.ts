// A Kattis problem package: legacy, 2023-07-draft or 2025-09, with DOMjudge's additions.
import { existsSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { count } from '../../../checkers/check.js';
import { ELF } from '../../languages/ready-made.js';
import type { JuryProgram, Rules } from '../../model/rules.js';
import { answeringSolution, type JurySolution, type Task, type Trial } from '../../model/task.js';
import { FileError } from '../../support/text/files.js';
import { attachmentsIn } from '../attachments.js';
import type { TaskPlace } from '../format.js';
import { Shelf } from '../shelf.js';
import type { StatedTask } from '../stated.js';
import { isFolder, namesIn } from '../walk.js';
import { comparisonOf } from './comparison.js';
import { casesOf, DataReader, type Inherited, isCase } from './data.js';
import { Expectations } from './expectations.js';
import { groupsOfData } from './groups.js';
import { type Problem, readProblem } from './problem.js';
import { includedNames, languagesCalled, onlyProgram, readIncludes } from './programs.js';

const DEFAULT_MEMORY_MIB = 1024;
const VALID = 42;

function rulesOf(
  problem: Problem,
  validator: JuryProgram | undefined,
  settings: Inherited,
  path: string,
): Rules {
  const args = [
    ...problem.validatorFlags,
    ...(settings.output_validator_args ?? settings.output_validator_flags ?? []),
  ];
  const run = problem.outputsOnly
    ? ({ kind: 'handed-in' } as const)
    : ({ kind: 'batch', inputFiles: [], outputFiles: [] } as const);
  if (validator === undefined) return { run, check: { kind: 'compare', ...comparisonOf(args, path) } };
  const arbiter = {
    program: validator,
    protocol: 'kattis',
    args,
    passes: problem.passes,
    ...problem.validatorLimits,
  } as const;
  return problem.interactive
    ? { run: { kind: 'interactor', ...arbiter }, check: { kind: 'none' } }
    : { run, check: { kind: 'checker', ...arbiter } };
}

function outputValidator(shelf: Shelf, { folder }: TaskPlace, problem: Problem): JuryProgram | undefined {
  const wanted = problem.customValidator || problem.interactive || problem.passes !== undefined;
  // A legacy package that does not ask for its validator is judged without it.
  const validator =
    wanted || !problem.isLegacy
      ? onlyProgram(shelf, folder, 'output_validator', 'output_validators')
      : undefined;
  if (wanted && !validator)
    throw new FileError(
      join(folder, 'problem.yaml'),
      'it asks for an output validator, but the package has none',
    );
  return validator;
}

function readSolutions(shelf: Shelf, { folder }: TaskPlace, expectations: Expectations): JurySolution[] {
  const root = join(folder, 'submissions');
  const paths = namesIn(root).flatMap((kind) => namesIn(join(root, kind)).map((name) => join(kind, name)));
  const replaced = includedNames(folder);
  return paths.flatMap((path): JurySolution | [] => {
    const { entrypoint, language, use_for_time_limit: use } = expectations.about(path);
    const program = shelf.addIfUsable(join(root, path), join('submissions', path), {
      entry: entrypoint,
      replaced,
      language: language && (languagesCalled(language).at(0) ?? language),
    });
    if (program === undefined) return [];
    // The format knows submissions only as sources, so this one was built there and forgotten.
    if (shelf.textOf(program).startsWith(ELF)) {
      shelf.leftOut.push(`${join('submissions', path)} is left out: it is a built program, not a source`);
      return [];
    }
    const demands = expectations.demands(path, shelf.textOf(program));
    const passes = demands.some(
      (it) =>
        !it.tests &&
        !it.group &&
        (it.permitted?.join() === 'OK' || (it.overall?.join() === 'OK' && it.label !== 'partially_accepted')),
    );
    const [kind] = path.split('/');
    const expected = passes ? 'accepted' : kind === 'accepted' ? 'amended' : kind;
    return {
      path: join('submissions', path),
      program,
      expected,
      demands,
      setsLimit: use === false ? false : undefined,
    };
  });
}

/** The newer formats list inputs and outputs that the validators must refuse or accept. */
function readTrials(
  data: DataReader,
  { folder }: TaskPlace,
  rules: (settings: Inherited, path: string) => Rules,
): Trial[] {
  return ['invalid_input', 'invalid_inputs', 'invalid_output', 'invalid_outputs', 'valid_output'].flatMap(
    (kind) => {
      if (!isFolder(join(folder, 'data', kind))) return [];
      return casesOf(data.group(kind)).flatMap(({ test, settings }): Trial | [] => {
        if (kind.includes('input')) return { test, valid: false };
        const output = join(folder, 'data', `${test.name}.out`);
        if (!existsSync(output)) return [];
        return {
          test: { ...test, rules: rules(settings, test.path) },
          output: data.content(output),
          valid: kind === 'valid_output',
        };
      });
    },
  );
}

function findStatement(folder: string): string | undefined {
  const all = ['statement', 'problem_statement', ''].flatMap((within) =>
    namesIn(join(folder, within)).map((name) => join(folder, within, name)),
  );
  const patterns = [/^problem(\.en)?\.md$/, /^problem(\.en)?\.pdf$/, /^problem\.[\w-]+\.(md|pdf)$/];
  return patterns
    .flatMap((pattern) => all.filter((path) => pattern.test(basename(path)) && existsSync(path)))
    .at(0);
}

export function readKattis(place: TaskPlace, stated: StatedTask): Task {
  const { name, path, folder } = place;
  const problem = readProblem(folder, stated.scoredAs);
  if (namesIn(join(folder, 'static_validator')).length > 0)
    throw new FileError(join(path, 'static_validator'), 'a static validator is not supported');
  const shelf = new Shelf([], problem.fill, true);
  const validator = outputValidator(shelf, place, problem);
  const rulesFor = (settings: Inherited, where: string) => rulesOf(problem, validator, settings, where);

  const reader = new DataReader(place, problem);
  const data = reader.group();
  const hasSecret = data.members.some((member) => !isCase(member) && member.name === 'secret');
  if (!hasSecret && existsSync(join(folder, 'generators')))
    throw new FileError(
      join(path, 'data/secret'),
      'it has no tests; run the tool that the package generates them with',
    );
  const tests = casesOf(data).map(({ test, settings }) => ({
    ...test,
    rules: rulesFor(settings, test.path),
  }));
  let grader: JuryProgram | undefined;
  const groups = groupsOfData(data, problem, {
    validatorScores: validator !== undefined,
    custom(where) {
      grader ??= onlyProgram(shelf, folder, 'graders');
      if (grader === undefined)
        throw new FileError(where, 'it asks for a custom grader, but graders/ has none');
      return grader;
    },
  });
  const solutions = problem.outputsOnly
    ? []
    : readSolutions(shelf, place, new Expectations(folder, problem.isLegacy, groups, tests));
  const unanswered = tests.find(({ answer }) => answer === undefined);
  if (unanswered && !validator && !answeringSolution(solutions))
    throw new FileError(
      unanswered.path,
      'there is no answer to go with this input, and no accepted submission to make one',
    );

  const validators = ['input_validators', 'input_format_validators']
    .flatMap((within) => namesIn(join(folder, within)).map((entry) => join(folder, within, entry)))
    .flatMap((each) => shelf.addIfUsable(each, relative(folder, each)) ?? []);
  const { cpuSeconds, timeRule } = problem;
  return {
    name,
    title: problem.title ?? name,
    path,
    points: null,
    cpuSeconds: cpuSeconds ?? timeRule.resolution,
    timeRule: { ...timeRule, derives: cpuSeconds === undefined },
    memoryMiB: problem.memoryMiB ?? DEFAULT_MEMORY_MIB,
    outputMiB: problem.outputMiB,
    handIn: problem.outputsOnly ? 'output' : 'program',
    rules: tests[0]?.rules ?? rulesFor({}, path),
    tests,
    scheme: { groups, samplesScore: false },
    languages: problem.languages?.flatMap(languagesCalled),
    graders: readIncludes(shelf, folder),
    solutions,
    validators: validators.map((program) => ({ program, validExit: VALID })),
    trials: readTrials(reader, place, rulesFor),
    freeAnswers: validator !== undefined,
    sources: shelf.sources,
    leftOut: shelf.leftOut,
    statement: findStatement(folder),
    attachments: [
      ...attachmentsIn(join(folder, 'attachments')),
      ...attachmentsIn(join(folder, 'data/sample')).filter((file) => file.name.endsWith('.interaction')),
    ],
    notes: [
      `a Kattis package with ${count(tests.length, 'test')}${problem.isDomjudges ? ', whose groups add up as in DOMjudge; "scoredAs" overrides that' : ''}`,
      ...(hasSecret ? [] : ['data/secret has no tests, so only the samples are run']),
    ],
  };
}
