// A plain folder: inputs and answers, and if need be a task.json and the jury's programs.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Arbiter, Checking, JuryProgram, Rules, Running } from '../../model/rules.js';
import { answeringSolution, type Task } from '../../model/task.js';
import type { Test } from '../../model/test.js';
import { cleanFile } from '../../support/clean-file.js';
import { contentOf } from '../../support/content.js';
import { FileError, listFolder } from '../../support/text/files.js';
import { attachmentsIn } from '../attachments.js';
import type { Format, TaskPlace } from '../format.js';
import { type StatedTask, withStated } from '../stated.js';
import { groupTests } from './groups.js';
import { FolderJury, isJuryName, type Role } from './jury.js';
import { bestPrefixOf } from './next-files.js';
import { refuseOverlooked } from './overlooked.js';
import { describePairs, filesOfTask, findPairs, type Pair } from './pairs.js';
import { spellingOf } from './spellings.js';

const TASK_FILE = 'task.json';

/** As opposed to a folder of tasks. */
export function isTaskFolder(folder: string): boolean {
  return listFolder(folder).some((entry) =>
    entry.isDirectory()
      ? /^(tests?|test[-_ ]?(data|cases)|samples?|secret|in|inputs?|solutions)$/i.test(entry.name)
      : entry.name === TASK_FILE || isJuryName(entry.name) || spellingOf(entry.name) !== undefined,
  );
}

function runningOf({ name }: TaskPlace, stated: StatedTask, interactor?: Arbiter): Running {
  if (interactor) return { kind: 'interactor', ...interactor };
  if (stated.handIn === 'output') return { kind: 'handed-in' };
  return {
    kind: 'batch',
    inputFiles: [stated.inputFile ? [stated.inputFile] : [`${name}.in`, 'input.txt']],
    outputFiles: stated.outputFile ? [stated.outputFile] : [`${name}.out`, 'output.txt'],
  };
}

function rulesOf(
  place: TaskPlace,
  stated: StatedTask,
  checker?: JuryProgram,
  interactor?: JuryProgram,
): Rules {
  const refuse = (cause: string) => new FileError(place.path, cause);
  const arbiter = (program: JuryProgram, hasLastWord: boolean): Arbiter => ({
    program,
    protocol: stated.protocol ?? 'testlib',
    objective: hasLastWord && stated.objective !== undefined,
    pointsAre: stated.pointsAre,
    cpuMs: stated.jurySeconds && Math.round(1000 * stated.jurySeconds),
  });
  const compares = (['compare', 'ignoreCase', 'tolerance'] as const).find((key) => stated[key] !== undefined);
  const judge = checker ?? interactor;
  if (judge && compares)
    throw refuse(`"${compares}" is set, but ${judge.name} judges the output; remove one of the two`);
  if (!judge && stated.objective)
    throw refuse('a task with an "objective" needs a checker or an interactor to give it');
  if (interactor && stated.handIn === 'output') throw refuse('an interactive task cannot take outputs');
  if (stated.compare === 'exact' && stated.tolerance !== undefined)
    throw refuse('"tolerance" does not go with "exact"');

  const { compare: by = 'tokens', ignoreCase, tolerance } = stated;
  const otherwise: Checking = interactor
    ? { kind: 'none' }
    : { kind: 'compare', by, ignoreCase, absolute: tolerance, relative: tolerance };
  return {
    run: runningOf(place, stated, interactor && arbiter(interactor, !checker)),
    check: checker ? { kind: 'checker', ...arbiter(checker, true) } : otherwise,
  };
}

function testOf({ path, folder, bests }: TaskPlace, { name, sample, input, answer }: Pair): Test {
  const content = cleanFile(join(folder, input));
  return {
    name,
    sample,
    path: join(path, input),
    hash: content.hash,
    inputs: [content],
    answer: answer === undefined ? undefined : cleanFile(join(folder, answer)),
    bestPrefix: join(bests, bestPrefixOf(input)),
  };
}

/** With no checker or interactor of its own, a folder that has AtCoder's `vis` or `tester` is judged by them. */
function guessProtocol(
  { path }: TaskPlace,
  { objective }: StatedTask,
  jury: FolderJury,
): 'atcoder' | undefined {
  if (jury.program('checker') ?? jury.program('interactor')) return undefined;
  if (objective !== undefined) return (jury.tool('checker') ?? jury.tool('interactor')) && 'atcoder';
  if (jury.tool('checker') === undefined) return undefined;
  throw new FileError(
    path,
    `AtCoder's vis does not say which scores are better; write {"objective": "higher"} or "lower" in ${TASK_FILE}`,
  );
}

async function read(place: TaskPlace, contests: StatedTask): Promise<Task> {
  const { name, path, folder } = place;
  const file = join(folder, TASK_FILE);
  const said = { ...(existsSync(file) && (await import('../schema.js')).readTaskJson(file)), ...contests };
  const jury = new FolderJury(place);
  const stated = { ...said, protocol: said.protocol ?? guessProtocol(place, said, jury) };
  const programOf = (role: Role) =>
    jury.program(role) ?? (stated.protocol === 'atcoder' ? jury.tool(role) : undefined);
  const [checker, interactor] = [programOf('checker'), programOf('interactor')];
  const rules = rulesOf(place, stated, checker, interactor);
  const files = filesOfTask(place);
  const pairs = findPairs(place, stated.objective !== undefined, files);
  refuseOverlooked(place, files, {
    judge: checker ?? interactor,
    interactor,
    pairs,
    hasSettings: Object.keys(said).length > 0,
  });
  const solutions = jury.solutions();

  const unanswered = pairs.find(({ answer }) => answer === undefined);
  const needsAnswers =
    rules.check.kind === 'compare' ||
    (!interactor && !stated.objective && pairs.some(({ answer }) => answer));
  const answerer = interactor || stated.objective ? undefined : answeringSolution(solutions);
  if (unanswered && needsAnswers && !answerer)
    throw new FileError(
      join(path, unanswered.input),
      'there is no answer to go with this input, and no program in solutions/ to make one',
    );
  // testlib.h will not start a checker without an answer file.
  const standIn =
    checker && !answerer && jury.shelf.includes(checker, 'testlib.h') ? contentOf('') : undefined;
  const found = pairs
    .map((pair) => testOf(place, pair))
    .map((test) => ({ ...test, answer: test.answer ?? standIn }));

  const { tests, groups } =
    stated.groups && Object.keys(stated.groups).length > 0
      ? groupTests(path, found, stated.groups)
      : { tests: found, groups: undefined };
  const graders = jury.graders();
  const validator = jury.program('validator');
  const better = stated.objective;
  const task: Task = {
    name,
    title: name,
    path,
    points: groups?.worth ?? 100,
    cpuSeconds: 2,
    memoryMiB: 256,
    handIn: stated.handIn ?? 'program',
    rules,
    tests,
    scheme: {
      groups,
      samplesScore: false,
      objective: better && { name: 'score', better, scoring: 'ratio', best: 'moving' },
    },
    ...(graders.size > 0 && { graders, languages: [...graders.keys()] }),
    solutions,
    validators: validator ? [{ program: validator, validExit: 0 }] : [],
    generator: programOf('generator'),
    visualiser: programOf('visualiser'),
    sources: jury.shelf.sources,
    leftOut: jury.shelf.leftOut,
    statement: ['statement.md', 'statement.pdf']
      .map((each) => join(folder, each))
      .find((each) => existsSync(each)),
    attachments: attachmentsIn(join(folder, 'attachments')),
    sharesJury: stated.shareJury,
    notes: [
      ...(pairs.length > 0 ? [describePairs(pairs)] : []),
      ...(unanswered && answerer ? [`its missing answers are those of ${answerer.path}`] : []),
      ...(stated.protocol === said.protocol ? [] : [`judged by AtCoder's tools; "protocol" overrides that`]),
    ],
  };
  return withStated(task, stated);
}

export const folderFormat: Format = {
  name: 'folder',
  recognises: isTaskFolder,
  keys: [
    'inputFile',
    'outputFile',
    'compare',
    'ignoreCase',
    'tolerance',
    'protocol',
    'pointsAre',
    'jurySeconds',
    'groups',
    'objective',
    'handIn',
    'shareJury',
  ],
  read,
};
