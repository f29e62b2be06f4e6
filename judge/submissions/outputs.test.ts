import { expect, test } from 'vitest';
import { zipOf } from '../support/fixtures/zip.js';
import { folderWith, type Tree } from '../support/text/fixtures/folder.js';
import { foundAt } from './fixtures/found.js';
import { TestNames } from './test-names.js';

const HASH_CODE = ['a_example', 'b_should_be_easy', 'c_all_in_order'];

test.each([
  [
    HASH_CODE,
    'a_example',
    'a_example.out A_Example.TXT a.txt a.out a_example.in.out a_example.out.txt output_a.txt rides_a.out example.ans',
  ],
  [HASH_CODE, 'c_all_in_order', 'c_all_in_order.txt c_all_in_order c_output.txt'],
  [HASH_CODE, undefined, 'a_example.in a.cpp d.out output.txt a_other.out input_a.txt'],
  [['input_003', 'input_004'], 'input_003', 'output_003.txt 3.out out3.txt output.3 input_003.out'],
  [['input_003', 'input_004'], undefined, 'input_003.txt output_030.txt'],
  [['1', '01', 'sample1'], '01', '01.out'],
  [['1', '01', 'sample1'], undefined, 'output1.txt'],
  [['1', 'sample1'], '1', 'output1.txt test01.out'],
  [['a_one', 'a_two'], undefined, 'a.out'],
  [['small/1', 'large/1', 'large/2'], 'large/1', 'large/1.out large_01.out'],
  [['small/1', 'large/1', 'large/2'], undefined, '1.out'],
  [['only'], 'only', 'output.txt only.out'],
])('among %j, test %s is answered by %s', (tests, answered, files) => {
  const names = new TestNames('rides', tests);
  for (const file of files.split(' ')) expect([file, names.testOf(file)]).toEqual([file, answered]);
});

const tasks = [
  { name: 'rides', aliases: [], outputs: HASH_CODE },
  { name: 'sum', aliases: [] },
];

async function outputsIn(tree: Tree, paths = ['x'], contest = tasks) {
  const { submissions, ungraded } = await foundAt(folderWith(tree), paths, undefined, { tasks: contest });
  const outputs = submissions
    .filter(({ language }) => language === 'output')
    .map(({ contestant, main, companions }) =>
      [contestant, ...[main, ...companions].map(({ name, content }) => `${name}=${String(content)}`)].join(
        ' ',
      ),
    );
  return { outputs, ungraded };
}

const BOTH = { 'a.out': '1', 'b.txt': '2' };
const inFolder = (folder: string) => ({ [`${folder}/a.out`]: '1', [`${folder}/b.txt`]: '2' });

test.each<Tree>([
  inFolder('x/ada'),
  inFolder('x/ada/rides'),
  inFolder('x/ada_rides'),
  inFolder('x/room1/ada'),
  { ...inFolder('x/ada/outputs'), 'x/ada/sum.c': '' },
  { ...inFolder('x/ada/rides'), 'x/ada/rides/old/a.out': '0', 'x/ada/rides/rides.py': '' },
  { ...inFolder('x/ada'), 'x/ada/a_example.txt': 'the input', 'x/ada/c_all_in_order.in': '' },
  { 'x/ada/a_example.out': '1', 'x/ada/b.out': '2', 'x/ada/a.out': '\x7fELF' },
  { 'x/ada.zip': zipOf(BOTH) },
  { 'x/canvas.zip': zipOf({ 'ada_1_900_a-1.out': '1', 'ada_1_901_b.txt': '2' }) },
  { 'x/ada/rides.zip': zipOf(BOTH) },
  { 'x/ada_rides.zip': zipOf(inFolder('out')) },
  { 'x/ada_1_900_a-1.out': '1', 'x/ada_1_901_b.txt': '2' },
])('outputs are found, and named after their tests (%#)', async (tree) => {
  expect((await outputsIn(tree)).outputs).toEqual(['ada a_example=1 b_should_be_easy=2']);
});

test('task first, one contestant, and file by file', async () => {
  const tree = { ...inFolder('x/rides/ada'), 'x/rides/bo.zip': zipOf({ 'a.txt': '3' }), ...inFolder('cy') };
  expect((await outputsIn(tree)).outputs).toEqual(['ada a_example=1 b_should_be_easy=2', 'bo a_example=3']);
  for (const paths of [['cy'], ['cy/a.out', 'cy/b.txt']])
    expect((await outputsIn(tree, paths)).outputs).toEqual(['cy a_example=1 b_should_be_easy=2']);
});

test('tests in groups', async () => {
  const tree = { 'x/small/1.out': '1', 'x/large/1.out': '2' };
  const contest = [{ name: 'rides', aliases: [], outputs: ['small/1', 'large/1'] }];
  expect((await outputsIn(tree, ['x'], contest)).outputs).toEqual(['x large/1=2 small/1=1']);
});

test('two outputs for a test, or one that fits two tasks, are not guessed', async () => {
  expect(await outputsIn({ 'x/a.out': '1', 'x/a_example.out': '2', 'x/b.out': '' })).toMatchObject({
    outputs: [],
    ungraded: [
      { reason: expect.stringContaining('two outputs for test a_example'), entry: { task: 'rides' } },
    ],
  });
  const twins = ['rides', 'books'].map((name) => ({ name, aliases: [], outputs: HASH_CODE }));
  expect(await outputsIn({ 'x/a.out': '1' }, ['x'], twins)).toMatchObject({
    outputs: [],
    ungraded: [{ reason: 'not in the place of an output: ada/rides/a.out' }],
  });
});
