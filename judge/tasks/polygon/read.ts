// A package from Polygon, Codeforces's system for preparing problems.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../../../checkers/check.js';
import type { JuryProgram, Rules } from '../../model/rules.js';
import type { Task } from '../../model/task.js';
import { MIB } from '../../support/text/files.js';
import { readXml, type XmlElement } from '../../support/text/xml.js';
import type { TaskPlace } from '../format.js';
import { batchOn, PLAIN_NAME, requireAnswers } from '../package-tests.js';
import type { StatedTask } from '../stated.js';
import { Assets } from './assets.js';
import { groupsOf } from './groups.js';
import { readSolutions } from './solutions.js';
import { listed, placeArgs, REMEDY, testOf } from './testset.js';

const COMMENT = /\/\/.*|\/\*[^]*?(\*\/|$)/g;
const PARTLY_CORRECT = /\b_pc\s*\(/;
const GIVES_POINTS = /\b(quitp|_pc)\s*\(|\b_points\s*,|\bexit\s*\(\s*7\s*\)/;
const ASKS_FOR_GROUP = /\bchecker\s*\.\s*(group|testset)\s*\(/;

function streamOrFile(judging: XmlElement, attribute: string): string | undefined {
  const name = judging.attribute(attribute);
  if (name !== undefined && !PLAIN_NAME.test(name))
    throw judging.refusal(`${attribute} ${quote(name)} cannot name a file`);
  return name === 'stdin' || name === 'stdout' ? undefined : name;
}

/** Other sets, such as pretests, earn nothing. */
function mainTestset(judging: XmlElement): XmlElement {
  return (
    judging.all('testset').find((testset) => testset.attribute('name') === 'tests') ?? judging.only('testset')
  );
}

const englishFirst = (elements: readonly XmlElement[]) => [
  ...elements.filter((element) => element.attribute('language') === 'english'),
  ...elements,
];

export function readPolygon(place: TaskPlace, stated: StatedTask): Task {
  const { name, path, folder } = place;
  // An importer for PCMS2 puts a problem.xml of its own in the place of Polygon's.
  const kept = join(folder, 'problem.xml.polygon');
  const problem = readXml(existsSync(kept) ? kept : join(folder, 'problem.xml'), 'problem');
  const judging = problem.only('judging');
  if ((judging.attribute('run-count') ?? '1') !== '1')
    throw judging.refusal('a run-count above 1 is not supported');
  const testset = mainTestset(judging);
  const setName = testset.attribute('name') ?? 'tests';
  const entries = listed(testset);
  if (entries.length === 0) throw testset.refusal('<testset> has no tests');

  const assets = new Assets(place);
  const [checking, interacting] = [problem.first('assets/checker'), problem.first('assets/interactor')];
  const type = checking?.attribute('type') ?? 'testlib';
  if (checking && type !== 'testlib')
    throw checking.refusal(`a checker of the type ${quote(type)} is not supported`);
  const interactor = interacting && assets.arbiter(interacting);
  const checker = interactor && !checking ? undefined : assets.arbiter(problem.only('assets/checker'));
  assets.addGraders(problem);

  const says = (pattern: RegExp, program?: JuryProgram) =>
    program !== undefined && pattern.test(assets.jury.textOf(program).replace(COMMENT, ''));
  const partial = says(GIVES_POINTS, checker) || says(GIVES_POINTS, interactor);
  const pointsAre =
    stated.pointsAre ??
    (judging.attribute('treat-points-from-checker-as-percent') === 'true' ? 'percent' : undefined);
  if (pointsAre !== 'percent' && (says(PARTLY_CORRECT, checker) || says(PARTLY_CORRECT, interactor)))
    throw problem.refusal(
      'testlib\'s _pc is supported only as a percentage; if it is one, set "pointsAre" to "percent"',
    );
  const common = { protocol: 'testlib', pointsAre: pointsAre ?? 'points' } as const;
  const rulesWith = (args?: string[]): Rules => ({
    run: interactor
      ? { kind: 'interactor', program: interactor, ...common }
      : batchOn(streamOrFile(judging, 'input-file'), streamOrFile(judging, 'output-file')),
    check: checker ? { kind: 'checker', program: checker, ...common, args } : { kind: 'none' },
  });
  // An older testlib.h would take these arguments for the name of its report.
  const tellsGroup = says(ASKS_FOR_GROUP, checker);
  const tests = entries.map((entry) => {
    const test = testOf(place, testset, entry);
    return {
      ...test,
      made: checker && !test.answer,
      rules: tellsGroup ? rulesWith(placeArgs(setName, entry.group)) : undefined,
    };
  });

  const root = groupsOf(testset, entries, { partial, pointsAre });
  const solutions = readSolutions(assets, problem, { testset: setName, entries, root, partial });
  if (checker && !solutions.some(({ expected }) => expected === 'accepted')) requireAnswers(tests, REMEDY);
  const validating = [...problem.all('assets/validators/validator'), ...problem.all('assets/validator')];
  const validators = validating.flatMap((element) => assets.validator(element) ?? []);
  const statements = problem
    .all('statements/statement')
    .filter((each) => each.attribute('type') === 'application/pdf');
  const points = partial
    ? `; the checker's points are ${pointsAre === undefined ? "taken as the test's" : `read as "${pointsAre}"`}`
    : '';
  return {
    name,
    title: englishFirst(problem.all('names/name')).at(0)?.attribute('value') ?? name,
    path,
    points: null,
    cpuSeconds: testset.only('time-limit').number(1, 3_600_000) / 1000,
    memoryMiB: Math.ceil(testset.only('memory-limit').number(MIB, 65_536 * MIB) / MIB),
    handIn: 'program',
    rules: rulesWith(),
    tests,
    scheme: { groups: root, samplesScore: true },
    solutions,
    validators: validators.map((program) => ({ program, validExit: 0 })),
    trials: [...(checking ? [checking] : []), ...validating].flatMap((element) => assets.trials(element)),
    ...assets.jury.collected(),
    statement: englishFirst(statements)
      .map((each) => assets.pathOf(each))
      .find((each) => existsSync(each)),
    notes: [`a Polygon package with ${tests.length} tests${points}`],
  };
}
