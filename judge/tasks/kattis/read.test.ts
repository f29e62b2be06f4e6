import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attachments, testFiles } from '../../contest/hand-out.js';
import { tally } from '../../scoring/groups.js';
import { Scorer } from '../../scoring/scores.js';
import { startOf } from '../../support/content.js';
import { UserError } from '../../support/errors.js';
import { folderWith } from '../../support/text/fixtures/folder.js';
import { listingAt } from '../catalogue.js';

const NEW = 'problem_format_version: 2025-09\n';
const cases = (names) =>
  Object.fromEntries(
    names.split(' ').flatMap((name) => ['in', 'ans'].map((ending) => [`data/${name}.${ending}`, name])),
  );

function packageOf(problem, files = cases('secret/1'), outside = {}) {
  const own = Object.entries({ 'problem.yaml': problem, ...files }).map(([name, text]) => [
    `repo/p/${name}`,
    text,
  ]);
  return join(folderWith({ ...Object.fromEntries(own), ...outside }), 'repo/p');
}
const read = (...args) => listingAt(packageOf(...args)).read({});

/** A result is a verdict, or the points that the validator named. */
function outcome({ scheme: { groups } }, results) {
  const marks = results.map((it) =>
    typeof it === 'number' ? { verdict: 'OK', share: 1, points: it } : { verdict: it, share: 1 },
  );
  const { verdict, points } = tally(groups, marks).outcomes.get(groups);
  return `${verdict} ${points}`;
}

test('a package that says nothing is all or nothing, compared without case, with a limit to derive', async () => {
  const task = await read('', cases('secret/10 secret/9 sample/1'));
  expect(task.tests.map(({ name, sample }) => [name, sample])).toEqual([
    ['sample/1', true],
    ['secret/10', false],
    ['secret/9', false],
  ]);
  expect(task).toMatchObject({
    rules: { check: { kind: 'compare', by: 'tokens', ignoreCase: true } },
    timeRule: { derives: true, factor: 5, margin: 2 },
  });
  expect([outcome(task, ['OK', 3, 'OK']), outcome(task, ['WA', 'OK', 'OK'])]).toEqual(['OK 100', 'WA 0']);
});

test("the default validator's flags come from the problem and from each group", async () => {
  const { tests } = await read('validator_flags: case_sensitive', {
    ...cases('secret/a/1 secret/b/1'),
    'data/secret/testdata.yaml': 'output_validator_flags: float_tolerance 1E-6',
    'data/secret/b/testdata.yaml':
      'output_validator_flags: space_change_sensitive float_relative_tolerance 0.5',
  });
  expect(tests.map(({ rules }) => rules.check)).toEqual([
    { kind: 'compare', by: 'tokens', ignoreCase: false, absolute: 1e-6, relative: 1e-6 },
    { kind: 'compare', by: 'spaces', ignoreCase: false, relative: 0.5 },
  ]);
});

test.each([
  [`${NEW}limits: {time_limit: 1.5}`, {}, 1.5],
  ['', { '.timelimit': '3\n' }, 3],
  ['', { 'domjudge-problem.ini': "name = 'x'\ntimelimit = '2.5'\n" }, 2.5],
])('a stated time limit is not derived: %#', async (problem, files, cpuSeconds) => {
  expect(await read(problem, { ...cases('secret/1'), ...files })).toMatchObject({
    cpuSeconds,
    timeRule: { derives: false },
  });
});

test('legacy groups nest and inherit, and add up by their flags', async () => {
  const task = await read('type: scoring', {
    ...cases('sample/1 secret/a/1 secret/a/2 secret/b/x/1 secret/b/x/2 secret/b/y/1'),
    'data/testdata.yaml': 'on_reject: continue\ngrader_flags: ignore_sample',
    'data/sample/testdata.yaml': 'grader_flags: first_error',
    'data/secret/testdata.yaml': 'grader_flags: first_error accept_if_any_accepted',
    'data/secret/a/testdata.yaml': 'on_reject: break\naccept_score: 30\ngrader_flags: min',
    'data/secret/b/testdata.yaml':
      'accept_score: 70\nreject_score: 10\ngrader_flags: max accept_if_any_accepted',
    'data/secret/b/x/testdata.yaml': 'grader_flags: avg always_accept',
  });
  expect(task.scheme.groups.worth).toBe(100);
  expect(outcome(task, ['WA', 'OK', 'OK', 'OK', 'OK', 'OK'])).toBe('OK 100');
  expect(outcome(task, ['OK', 'OK', 12, 'OK', 'WA', 'RE'])).toBe('OK 52');
  expect(outcome(task, ['OK', 'TLE', 'OK', 'WA', 'WA', 'RE'])).toBe('OK 10');
  expect(outcome(task, Array(6).fill('CE'))).toBe('CE 0');
});

test('a legacy group that is not accepted loses its score, and so does the whole', async () => {
  const files = { ...cases('secret/a/1 secret/a/2 secret/b/1'), 'data/testdata.yaml': 'on_reject: continue' };
  expect(outcome(await read('type: scoring', files), ['OK', 'WA', 'OK'])).toBe('WA 0');
  const lenient = await read('type: scoring', {
    ...files,
    'data/secret/testdata.yaml': 'grader_flags: accept_if_any_accepted',
    'data/secret/a/testdata.yaml': 'grader_flags: sum',
  });
  expect(outcome(lenient, ['OK', 'WA', 'OK'])).toBe('OK 1');
});

test('an unbounded test that is given no points is not judged', async () => {
  const task = await read(`${NEW}type: scoring`, {
    ...cases('secret/1'),
    'data/secret/test_group.yaml': 'max_score: unbounded',
  });
  const scorer = new Scorer({ task, points: null, tests: [{ id: 0, best: null }] }, []);
  const run = { test: 0, verdict: 'OK', fault: null, objective: null, credit: null };
  const totals = [1234.5, null].map((points) => scorer.entry({ results: [{ ...run, points }] }).points);
  expect(totals).toEqual([1234.5, null]);
});

test("accept_score is each test's for Kattis, and the whole group's for DOMjudge", async () => {
  const files = {
    ...cases('sample/1 secret/a/1 secret/a/2'),
    'data/secret/a/testdata.yaml': 'accept_score: 10',
  };
  expect(outcome(await read('type: scoring', files), ['OK', 'OK', 'OK'])).toBe('OK 21');
  const noted = packageOf('type: scoring', {
    ...files,
    'submissions/accepted/a.py': '# @EXPECTED_SCORE@: 10',
  });
  const task = await listingAt(noted).read({});
  expect([outcome(task, [7, 'OK', 'OK']), outcome(task, ['OK', 'OK', 'WA'])]).toEqual(['OK 10', 'WA 0']);
  expect(task.notes[0]).toContain('as in DOMjudge');
  expect(outcome(await listingAt(noted).read({ scoredAs: 'kattis' }), ['OK', 'OK', 'OK'])).toBe('OK 21');
});

test('newer groups have a most, a way to add up, and groups that must pass', async () => {
  const task = await read(`${NEW}type: scoring`, {
    ...cases('sample/1 secret/a/1 secret/b/1 secret/b/more/2 secret/c/1'),
    'data/secret/a/test_group.yaml': 'max_score: 20\nrequire_pass: sample',
    'data/secret/b/test_group.yaml': 'max_score: 50\nscore_aggregation: sum',
    'data/secret/c/test_group.yaml': 'max_score: 30\nscore_aggregation: min\nrequire_pass: [secret/a]',
  });
  expect(outcome(task, ['OK', 'OK', 'OK', 5, 7])).toBe('OK 57');
  expect(outcome(task, ['WA', 'OK', 'OK', 'WA', 'OK'])).toBe('OK 25');
});

test("constants are filled in, and a case's own arguments and files reach the program", async () => {
  const task = await read(
    `${NEW}constants: {N: 5.0, BIG: 1000000000000000001, E: {value: 0.5, half: 0.25}}`,
    {
      ...cases('secret/1'),
      'data/secret/test_group.yaml': 'output_validator_args: [float_tolerance, "{{E.half}}"]',
      'data/secret/1.yaml': 'args: [--fast, 007]',
      'data/secret/1.files/table.txt': 'x',
      'submissions/accepted/a.py': 'print({{N}}, {{BIG}}, {{M}})',
    },
  );
  expect(task.tests).toMatchObject([
    { args: ['--fast', '007'], beside: { 'table.txt': { bytes: 1 } }, rules: { check: { absolute: 0.25 } } },
  ]);
  expect(String(task.sources.get(task.solutions[0].program.source).main.content)).toBe(
    'print(5.0, 1000000000000000001, {{M}})',
  );
});

test('what cannot be run and is not needed is left out by name', async () => {
  const { leftOut, solutions } = await read('', {
    ...cases('secret/1'),
    'submissions/accepted/a.hs': 'main = return ()',
    'submissions/accepted/b.py': '#!/usr/bin/env python2\nprint 1',
    'submissions/accepted/c.x': '#!/usr/bin/env no-such-language',
    'submissions/accepted/d.out': '\x7fELF',
    'input_validators/v.ctd': 'EOF',
  });
  expect(solutions).toEqual([]);
  expect(leftOut.join('\n')).toMatch(
    /a\.hs is left out.*\n.*b\.py is left out: Python 2.*\n.*no-such-language, which is not installed\n.*d\.out is left out.*\n.*v\.ctd is left out/,
  );
});

test.each([
  [['grader.py', 'main.py'], 'main.py'],
  [['first.py', 'grader.py'], 'grader.py'],
  [['helper.py'], undefined],
])('of the included %j, %s starts the program', async (names, first) => {
  const included = Object.fromEntries(names.map((name) => [`include/python3/${name}`, '']));
  const { graders, sources } = await read('', { ...cases('secret/1'), ...included });
  const { source, starts } = graders.get('python');
  expect(starts ? sources.get(source).main.name : undefined).toBe(first);
});

test('the language that submissions.yaml states comes before the ending', async () => {
  const { leftOut, solutions } = await read(NEW, {
    ...cases('secret/1'),
    'submissions/accepted/a.c': '',
    'submissions/accepted/b.py': 'print 1',
    'submissions/accepted/c/gen.c': 'int main() {}',
    'submissions/accepted/c/solve.py': '',
    'submissions/submissions.yaml':
      '{accepted/a.c: {language: cpp}, accepted/b.py: {language: python2}, accepted/c: {language: python3}}',
  });
  expect(solutions.map(({ program }) => `${program.name} ${program.language}`)).toEqual([
    'a.c cpp',
    'c python',
  ]);
  expect(leftOut).toEqual([expect.stringMatching(/b\.py is left out: its language "python2"/)]);
});

test.each([
  ['', { '1.out': 'o' }, { 'sample-1.in': 'sample/1', 'sample-1.out': 'o' }],
  [
    '',
    { '1.in.statement': 's', '1.in.download': 'i', '1.ans.statement': 's', '1.ans.download': 'a' },
    { 'sample-1.in': 'i', 'sample-1.out': 'a' },
  ],
  ['type: interactive', { '1.interaction': '<1' }, { '1.interaction': '<1' }],
  ['type: interactive', { '1.in.download': 'i', '1.ans.download': '' }, { 'sample-1.in': 'i' }],
])('contestants get what stands in for a sample: %#', async (type, samples, handedOut) => {
  const task = await read(NEW + type, {
    ...cases('sample/1 secret/1'),
    ...Object.fromEntries(Object.entries(samples).map(([name, text]) => [`data/sample/${name}`, text])),
    'data/secret/1.in.download': 'secret',
    'output_validator/v.py': '',
  });
  const files = [...testFiles(task), ...attachments(task)];
  expect(
    Object.fromEntries(
      files.map(([name, content]) => [name, startOf(content, content.bytes).toString().trim()]),
    ),
  ).toEqual(handedOut);
});

test.each([
  ['problem_format_version: 2031-01', {}, 'problem_format_version "2031-01" is not supported'],
  ['type: quiz', {}, 'type "quiz" is not supported'],
  ['grading: {objective: min}', {}, 'objective "min" is not supported'],
  ['validation: custom', {}, 'it asks for an output validator'],
  [
    'validation: custom',
    { 'output_validators/a.c': 'int main() {}', 'output_validators/b.c': 'int main() {}' },
    'several programs here are not supported',
  ],
  ['validator_flags: ignore_order', {}, 'the default validator has no flag "ignore_order"'],
  ['name: x\nlimits:\n  memory: lots', {}, 'problem.yaml, line 3: "limits.memory" must be an integer'],
  ['name: [x', {}, 'problem.yaml, line 1: not valid YAML'],
  ['a: &a [1, 1]\nb: [*a, *a]', {}, 'line 2: the alias *a is not expanded'],
  ['['.repeat(50_000), {}, 'problem.yaml'],
  [NEW, { 'static_validator/v.py': '' }, 'a static validator is not supported'],
  ['', { 'data/secret/2.ans': '' }, '2.ans: there is no input to go with this answer'],
  ['', { 'data/secret/2.in': '' }, '2.in: there is no answer to go with this input'],
  ['type: scoring', { 'data/testdata.yaml': 'grading: custom' }, 'graders/ has none'],
  [
    'type: scoring',
    { 'data/testdata.yaml': 'grader_flags: median' },
    'the default grader has no flag "median"',
  ],
  [
    `${NEW}type: scoring`,
    { 'data/secret/test_group.yaml': 'require_pass: secret/z' },
    'which is no earlier group',
  ],
])('refusal %#', async (problem, files, message) => {
  const error = await read(problem, { ...cases('secret/1'), ...files }).catch((error) => error);
  expect([error instanceof UserError, error.message]).toEqual([true, expect.stringContaining(message)]);
});

test("a link may lead anywhere in the package's repository, and nowhere else", async () => {
  const linked = (target, outside) => {
    const folder = packageOf(
      '',
      { 'data/secret/1.ans': '' },
      { 'repo/common.in': 'x', 'private.in': 'y', ...outside },
    );
    symlinkSync(target, join(folder, 'data/secret/1.in'));
    return listingAt(folder).read({});
  };
  const repository = { 'repo/.git/HEAD': '' };
  expect((await linked('../../../common.in', repository)).tests).toHaveLength(1);
  await expect(linked('../../../common.in', {})).rejects.toThrow('a link that leads out');
  await expect(linked('../../../../private.in', repository)).rejects.toThrow('a link that leads out');
});
