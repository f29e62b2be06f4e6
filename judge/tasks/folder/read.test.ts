import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { startOf } from '../../support/content.js';
import { UserError } from '../../support/errors.js';
import { zipOf } from '../../support/fixtures/zip.js';
import { folderWith } from '../../support/text/fixtures/folder.js';
import { listingAt } from '../catalogue.js';

const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, it]) => [`${folder}/${name}`, it]));
const read = (files, stated = {}) => listingAt(join(folderWith(within('sum', files)), 'sum')).read(stated);
/** Each file holds its own name. */
const named = (names) => Object.fromEntries(names.split(' ').map((name) => [name, name]));
const text = (content) => startOf(content, content.bytes).toString('latin1');

test.each([
  ['1.in', '1.out', '1'],
  ['tests/sum3.in', 'tests/sum3.ans', 'sum3'],
  ['input1.txt', 'output1.txt', '1'],
  ['input/input0.txt', 'output/output0.txt', '0'],
  ['in/0007.txt', 'out/0007.txt', '0007'],
  ['tests/01', 'tests/01.a', '01'],
  ['x.2.5.in', 'x.2.5.sol', 'x.2.5'],
  ['x.in3', 'x.ou3', 'x.3'],
  ['X.IN.2b', 'x.out.2B', 'X.2b'],
  ['A.IN.TXT', 'a.out.txt', 'A'],
  ['I.1', 'O.1', '1'],
  ['07/input.txt', '07/expected_output.txt', '07'],
  ['sum_input_1.txt', 'sum_output_1.txt', 'sum.1'],
  ['1-in.txt', '1-out.txt', '1'],
  ['1.dat', '1.ans', '1'],
  ['input.txt', 'output.txt', '1'],
  ['input01.in', 'output01.out', '01'],
  ['input.in', 'output.out', '1'],
  ['1.txt', '1.ans', '1'],
  ['tests/test01', 'tests/test01.a', 'test01'],
  ['in/max_ans_1.txt', 'out/max_ans_1.txt', 'max.1'],
  ['in/01.in', 'out/01.in', '01'],
  ['input/1.in', 'input/1.out', '1'],
  ['big/1.in', 'big/1.out', 'big/1'],
])('%s goes with %s', async (input, answer, name) => {
  const { tests } = await read(named(`${input} ${answer} README.md notes.txt .DS_Store`));
  expect(tests.map((test) => [test.name, text(test.inputs[0]), text(test.answer)])).toEqual([
    [name, input, answer],
  ]);
});

test('samples come first, and the rest in the order of their numbers', async () => {
  const { tests } = await read(
    named('10.in 10.out 9.in 9.out sample/1.in sample/1.out sampler.in sampler.out'),
  );
  expect(tests.map(({ name, sample }) => [name, sample])).toEqual([
    ['sample/1', true],
    ['9', false],
    ['10', false],
    ['sampler', false],
  ]);
});

test.each([
  ['\ufeffa\r\nb\r\n\x1a', 'a\nb\n'],
  ['a\rb\r', 'a\nb\n'],
  ['a\r\r\nb', 'a\nb'],
  [Buffer.from('\ufeffa\r\n', 'utf16le'), 'a\n'],
  [Buffer.from('1 2\n', 'utf16le').swap16(), '1 2\n'],
  [Buffer.from('caf\xe9\r\n', 'latin1'), 'caf\xe9\n'],
  ['a \n\n', 'a \n\n'],
  ['\x01\0\r\n\x1a', '\x01\0\r\n\x1a'],
  [`${'x'.repeat(2 ** 20 - 1)}\r\ny`, `${'x'.repeat(2 ** 20 - 1)}\ny`],
])('a file reaches the program as on its own system: %#', async (saved, clean) => {
  const [{ inputs, answer }] = (await read({ '1.in': saved, '1.out': saved })).tests;
  expect([text(inputs[0]), text(answer)]).toEqual([clean, clean]);
});

test('a zip is read like its folder, with or without a folder around the files', async () => {
  const files = named('1.in 1.out');
  const root = folderWith({
    'a.zip': zipOf(files),
    'b.zip': zipOf({ ...within('b', files), '__MACOSX/._b': '' }),
  });
  for (const name of ['a', 'b']) {
    const task = await listingAt(join(root, `${name}.zip`)).read({});
    expect(task).toMatchObject({ name, tests: [{ name: '1', bestPrefix: join(root, `${name}.bests/1.`) }] });
    expect(readFileSync(task.tests[0].answer.path, 'utf8')).toBe('1.out');
  }
});

test.each([
  ['2-1 2-2 1-1', ['1-1'], ['2-1', '2-2']],
  ['sum.01.a sum.02.a', ['sum.01.a'], ['sum.02.a']],
  ['subtask1/x subtask2/x', ['subtask1/x'], ['subtask2/x']],
  ['sum1a sum1b sum2a', ['sum1a', 'sum1b'], ['sum2a']],
  ['1_5 2.1', ['1_5'], ['2.1']],
])('the tests %s fall into their groups', async (names, ...members) => {
  const files = named(names.replace(/\S+/g, '$&.in $&.out'));
  const { tests, scheme, points } = await read(files, { groups: { 1: { points: 10 }, 2: { points: 20 } } });
  expect(scheme.groups.members.map((group) => group.members.map(({ test }) => tests[test].name))).toEqual(
    members,
  );
  expect(points).toBe(30);
});

test('a sample earns nothing, however it is numbered and wherever it lies', async () => {
  const groups = { 1: { points: 10, rule: 'sum' }, 2: { points: 20 } };
  for (const names of ['test-1-1 test-2-1 sample-1 sample-2', '1/a 2/a 1/sample']) {
    const { tests, scheme } = await read(named(names.replace(/\S+/g, '$&.in $&.out')), { groups });
    const grouped = scheme.groups.members.flatMap(({ members = [] }) => members);
    expect(grouped.map(({ test, worth }) => `${tests[test].sample} ${worth}`)).toEqual([
      'false 10',
      'false 20',
    ]);
  }
});

test('what a compiler left behind is no test', async () => {
  const { tests } = await read({ ...named('1.in 1.out tests.zip'), 'a.out': '\x7fELF', sol2: '\x7fELF' });
  expect(tests).toHaveLength(1);
});

test.each([
  ['solutions/bad.c solutions/brute.c solutions/mine.c', 'solutions/mine.c'],
  ['solutions/a.c solutions/AC/b.c solutions/WA/c.c', 'solutions/AC/b.c'],
  ['solutions/Accepted/parts/main.c', 'solutions/Accepted/parts'],
])('of %s, %s makes the answers', async (names, path) => {
  const { notes } = await read(named(`1.in ${names}`));
  expect(notes).toContain(`its missing answers are those of ${path}`);
});

test("a jury's program takes only the neighbours that it uses", async () => {
  const { rules, sources, graders } = await read({
    ...named('1.in Solution.java Util.java A.java sum.py'),
    'Checker.java': '// Solution\nclass Checker { int a = Util.of("Solution"); }',
    'grader.py': 'import sum',
  });
  const beside = ({ source }) => sources.get(source).companions.map(({ name }) => name);
  expect([beside(rules.check.program), beside(graders.get('python'))]).toEqual([['Util.java'], []]);
});

const one = { points: 1 };
test.each([
  ['1.in 1.out 2.in', {}, '2.in: there is no answer to go with this input'],
  ['1.in 1.out 2.out', {}, '2.out: there is no input to go with this answer'],
  ['1.in 1.out 1.ans', {}, 'are both the answer of test 1'],
  ['1.in 1.out test2.txt', {}, 'test2.txt: this looks like a test'],
  ['1.in 1.out checker.rb', {}, 'checker.rb: the checker must be a source in a known language'],
  ['1.in 1.out chk.cpp', {}, 'chk.cpp: if this is the checker, name it checker.cpp'],
  ['1.in 1.out tests/sum_checker.py', {}, 'sum_checker.py: if this is the checker'],
  ['1.in checker.c interact.c', {}, 'interact.c: if this is the interactor'],
  ['sample.in sample.out tests.zip', {}, 'tests.zip: tests in an archive are not read'],
  ['1.in 1.out 2.in.gz 2.out.gz', {}, '2.in.gz: tests in an archive are not read'],
  ['sum/problem.yaml sum/data/secret/1.in sum/data/secret/1.ans', {}, 'must lie at the top of its folder'],
  ['1.in 1.out init.yml', {}, "DMOJ's settings are not supported"],
  ['1.in checker.c checker.py', {}, 'are both the checker'],
  ['1.in checker.c', { tolerance: 1 }, '"tolerance" is set, but checker.c judges the output'],
  ['1.in 1.out', { objective: 'lower' }, 'needs a checker or an interactor'],
  ['1.in 1.out', { best: 'fixed' }, 'it has no "objective"'],
  ['1.in checker.c', { objective: 'lower', scoring: 'raw' }, 'the worst answer would win'],
  ['1.in 1.out', { groups: { 2: one } }, '1.in: this test is in none of the groups (2)'],
  ['1.in 1.out', { groups: { 1: one, 2: one } }, 'group "2" has no tests'],
  ['1.in 1.out', { groups: { 1: { ...one, needs: ['1'] } } }, 'need one another: 1 → 1'],
  ['1.in 1.out', { groups: { 1: { ...one, needs: ['x'] } } }, 'needs "x", which is no group'],
  ['1.in 1.out', { finalTests: ['2*'] }, 'has no test or group "2*"'],
  ['1.in 1.out task.json', {}, 'task.json, line 1: expected'],
])('%s with %j is refused', async (names, stated, message) => {
  const error = await read(named(names), stated).catch((error) => error);
  expect([error instanceof UserError, error.message]).toEqual([true, expect.stringContaining(message)]);
});

test('a test over the limit is refused unread', async () => {
  const root = folderWith(within('sum', named('1.in 1.out')));
  truncateSync(join(root, 'sum/1.in'), 2 ** 30 + 1);
  await expect(listingAt(join(root, 'sum')).read({})).rejects.toThrow('larger than the limit of 1024 MiB');
});

test('a pointer of Git LFS is no test', async () => {
  const files = { '1.in': 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n', '1.out': '' };
  await expect(read(files)).rejects.toThrow('run git lfs pull');
});

test('an edited zip takes the place of its earlier copy', async () => {
  const zip = join(folderWith({ 'a.zip': zipOf(named('1.in 1.out')) }), 'a.zip');
  await listingAt(zip).read({});
  writeFileSync(zip, zipOf(named('22.in 22.out')));
  const [{ name, answer }] = (await listingAt(zip).read({})).tests;
  expect([name, readdirSync(dirname(dirname(answer.path))).length]).toEqual(['22', 1]);
});
