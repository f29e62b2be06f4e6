import { describe, expect, test } from 'vitest';
import { zipOf } from '../support/fixtures/zip.js';
import { folderWith, type Tree } from '../support/text/fixtures/folder.js';
import type { FindOptions } from './find.js';
import { foundAt } from './fixtures/found.js';

/** Each file, and `contestant: task` for an entry, `?` if it is in doubt, `!` if it has a rival, or nothing. */
type Owners = Record<string, string>;
type Case = [string, Owners, Partial<FindOptions>?];

const tasksCalled = (...names: string[]) => ({ tasks: names.map((name) => ({ name, aliases: [] })) });
const listing = (names: Record<string, string>) => ({ nameOf: (name: string) => names[name] });
const moodle = (name: string, id: number) => `${name}_${id}_assignsubmission_file_`;

async function ownersIn(tree: Tree, paths: string[], options: Partial<FindOptions> = {}): Promise<Owners> {
  const root = folderWith(tree);
  const { submissions, ungraded } = await foundAt(root, paths, options.task, options);
  const short = (path: string) => path.slice(root.length + 1);
  return Object.fromEntries([
    ...submissions.map(({ path, contestant, task }) => [short(path), `${contestant}: ${task}`] as const),
    ...ungraded.map(({ path, doubtful, entry }) => [short(path), doubtful ? '?' : entry ? '!' : ''] as const),
  ]);
}

/** In a folder whose name says nothing, and in a zip of the same. */
async function check(...[, owners, options]: Case) {
  const under = (top: string, values: Owners) =>
    Object.fromEntries(Object.entries(values).map(([path, value]) => [`${top}/${path}`, value]));
  const files = Object.fromEntries(Object.keys(owners).map((path) => [path, path]));
  expect(await ownersIn(under('x', files), ['x'], options)).toEqual(under('x', owners));
  expect(await ownersIn({ 'x.zip': zipOf(files) }, ['x.zip'], options)).toEqual(under('x.zip', owners));
}

describe('names with a task in them', () => {
  test.each<Case>([
    [
      'teams',
      {
        'Team Toxic/toxic.py': 'Team Toxic: toxic',
        'Team Stack/stack.py': 'Team Stack: stack',
        'Full Stack/toxic/main.py': 'Full Stack: toxic',
        'red/toxic.py': 'red: toxic',
      },
    ],
    ['teams alone', { 'team_mars/mars.c': 'team_mars: mars', 'team-hex/hex.c': 'team-hex: hex' }],
    [
      'among plain names',
      {
        'full-stack/stack.py': 'full-stack: stack',
        'Red Rovers/mars.c': 'Red Rovers: mars',
        'bo/hex.c': 'bo: hex',
      },
    ],
    [
      "another task's other name",
      { 'code_rovers/charrec.c': 'code_rovers: image', 'big_hex/src/mars.c': 'big_hex: mars' },
    ],
    [
      "a task's very name",
      { 'Stack/stack.py': 'Stack: stack', 'Rover/hex/main.c': 'Rover: hex', 'bo/hex.c': 'bo: hex' },
    ],
    [
      'a folder an entry',
      { 'ada_mars/mars.c': 'ada: mars', 'ada_hex/main.c': 'ada: hex', 'bo_hex/hex.c': 'bo: hex' },
    ],
    [
      'one person or two teams',
      { 'Red Toxic/toxic.py': '?', 'Red Stack/stack.py': '?', 'bo/hex.c': 'bo: hex' },
    ],
    [
      'the roster settles it',
      { 'Red Toxic/toxic.py': 'Red: toxic', 'Red Stack/stack.py': 'Red: stack' },
      listing({ Red: 'Red' }),
    ],
    [
      'a folder and a file that disagree',
      { 'ada/hex/mars.c': '?', 'ada/toxic.c': 'ada: toxic', 'bo/hex.c': 'bo: hex' },
    ],
    [
      'letters',
      { 'Anna B/a.py': 'Anna B: A', 'Anna C/c.py': 'Anna C: C', 'bo_b.py': 'bo: B', 'cy/B/main.c': 'cy: B' },
      tasksCalled('A', 'B', 'C'),
    ],
    [
      'numbers',
      { '01/01.py': '01: 01', '01/02.py': '01: 02', '02/02.py': '02: 02', 'pc_01/01.py': 'pc_01: 01' },
      tasksCalled('01', '02'),
    ],
    [
      'one inside another',
      { 'ada_two-sum.c': 'ada: two-sum', 'ada_sum.c': 'ada: sum', 'bo/TwoSum.java': 'bo: two-sum' },
      tasksCalled('sum', 'two-sum'),
    ],
    ['alike', { 'ada/1-1.c': 'ada: 1-1', 'ada/11.c': 'ada: 11', 'ada/1_1.c': '' }, tasksCalled('1-1', '11')],
  ])('%s', check);
});

describe('rooms', () => {
  test.each<Case>([
    [
      'by their names',
      {
        'room1/red/toxic.py': 'red: toxic',
        'room1/blue/stack.py': 'blue: stack',
        'room2/green/toxic.py': 'green: toxic',
      },
    ],
    ['of one each', { 'Lab A/ada/mars.c': 'ada: mars', 'Lab B/bo/hex/main.c': 'bo: hex' }],
    [
      'by two entries for a task',
      { 'north/ada/mars.c': 'ada: mars', 'north/bo/mars.c': 'bo: mars', 'south/cy/hex.c': 'cy: hex' },
    ],
    [
      'by the roster',
      { 'north/ada/mars.c': 'ada: mars', 'south/cy/hex.c': 'cy: hex' },
      listing({ ada: 'ada' }),
    ],
    [
      'of prefixed files',
      { 'north/ada_mars.c': 'ada: mars', 'north/bo_hex.c': 'bo: hex', 'room2/cy_hex.c': 'cy: hex' },
    ],
    [
      'in schools',
      {
        'school1/10a/ada/mars.c': 'ada: mars',
        'school1/10a/bo/mars.c': 'bo: mars',
        'school2/class1/cy/hex.c': 'cy: hex',
      },
    ],
    [
      'with a stray, beside a latecomer',
      {
        'room1/mars.c': '',
        'room1/ada/mars.c': 'ada: mars',
        'room1/bo/hex.c': 'bo: hex',
        'cy/hex.c': 'cy: hex',
      },
    ],
    ['by task', { 'room1/mars/ada.c': 'ada: mars', 'room2/mars/bo.c': 'bo: mars' }],
    ['days', { 'day1/ada/mars.c': 'ada: mars', 'day1/bo/mars.c': 'bo: mars', 'day2/Ada/hex.c': 'ada: hex' }],
    [
      'a backup',
      {
        'ada/mars.c': 'ada: mars',
        'bo/hex.c': 'bo: hex',
        'backup/ada/mars.c': '',
        'late/bo/mars.c': 'bo: mars',
      },
    ],
    [
      'namesakes',
      {
        'room1/ada/mars.c': 'ada (room1): mars',
        'room2/ada/mars.c': 'ada (room2): mars',
        'room2/bo/hex.c': 'bo: hex',
      },
    ],
    [
      'namesakes, or one who moved',
      { 'room1/ada/mars.c': '?', 'room2/ada/hex.c': '?', 'room2/bo/hex.c': 'bo: hex' },
    ],
    [
      'one who moved, by the roster',
      { 'room1/ada/mars.c': 'ada: mars', 'room2/ada/hex.c': 'ada: hex' },
      listing({ ada: 'ada' }),
    ],
    [
      'rooms or contestants',
      { 'north/red/toxic.py': '?', 'north/blue/stack.py': '?', 'south/green/toxic.py': '?' },
    ],
    ['a room or two tries', { 'ada/mars.c': 'ada: mars', 'bo/flow/mars.c': '?', 'bo/search/mars.c': '?' }],
    [
      'not projects',
      { 'ada/p1/mars.c': 'ada: mars', 'ada/p2/hex.c': 'ada: hex', 'bo/Whatever/mars.c': 'bo: mars' },
    ],
    [
      'not projects beside a plain contestant',
      { 'ada/red/mars.c': 'ada: mars', 'ada/blue/hex.c': 'ada: hex', 'bo/hex.c': 'bo: hex' },
    ],
    [
      "not everyone's two folders",
      { 'ada/am/mars.c': 'ada: mars', 'ada/pm/hex.c': 'ada: hex', 'bo/am/mars.c': 'bo: mars' },
    ],
    ['not versions', { 'ada/v1/mars.c': '!', 'ada/v2/mars.c': '!', 'bo/final/mars.c': 'bo: mars' }],
    [
      'not people',
      {
        'Salah/mars/flow.c': 'Salah: mars',
        'Hall Ann/Cape/hex.c': 'Hall Ann: hex',
        'All Stars/hex/play.c': 'All Stars: hex',
      },
    ],
    [
      'not teams with task folders or days',
      {
        'group1/mars/mars.c': 'group1: mars',
        'group1/hex/hex.c': 'group1: hex',
        'lab2/day1/mars.c': 'lab2: mars',
        'lab2/day2/hex.c': 'lab2: hex',
      },
    ],
    ['not teams', { 'group1/ioi/mars.c': 'group1: mars', 'group2/Cape/mars.c': 'group2: mars' }],
    ["not one contestant's problems", { 'problem1/mars.c': 'x: mars', 'problem2/hex.c': 'x: hex' }],
    ['not a Java project', { 'src/main/java/Mars.java': 'x: mars' }],
  ])('%s', check);
});

describe('task first', () => {
  test.each<Case>([
    ['files', { 'toxic/red.py': 'red: toxic', 'toxic/blue.py': 'blue: toxic', 'stack/Red.py': 'red: stack' }],
    ['one task', { 'toxic/red.py': 'red: toxic', 'toxic/j.r.blue.c': 'j.r.blue: toxic' }],
    [
      'folders',
      { 'mars/ada/main.c': 'ada: mars', 'mars/bo/mars.c': 'bo: mars', 'hex/ada/src/play.c': 'ada: hex' },
    ],
    [
      'with the task again',
      {
        'mars/ada_mars.c': 'ada: mars',
        'mars/mars-bo.c': 'bo: mars',
        'mars/Team Stack.c': 'Team Stack: mars',
        'mars/Team Mars.c': 'Team Mars: mars',
      },
    ],
    [
      'a file with no name',
      { 'mars/ada.c': 'ada: mars', 'mars/bo.c': 'bo: mars', 'hex/ada.c': 'ada: hex', 'maps/main.c': '' },
    ],
    [
      'in days',
      { 'day1/mars/ada.c': 'ada: mars', 'day1/mars/bo.c': 'bo: mars', 'day2/hex/ada.c': 'ada: hex' },
    ],
    [
      'in a folder of submissions',
      { 'submissions/mars/ada.c': 'ada: mars', 'submissions/hex/bo.c': 'bo: hex' },
    ],
    [
      'second copies',
      {
        'mars/ada.c': '!',
        'mars/ada (1).c': '!',
        'mars/bo.c': 'bo: mars',
        'hex/bo-1.c': 'bo: hex',
        'hex/team-1.c': 'team-1: hex',
      },
    ],
    ["not one contestant's programs", { 'mars/flow.c': 'x: mars', 'hex/sol.c': 'x: hex' }],
    [
      "not one contestant's tools",
      { 'mars/main.c': 'x: mars', 'mars/foo.c': '', 'mars/bar.c': '', 'hex/sol.c': '!', 'hex/brute.c': '!' },
    ],
  ])('%s', check);

  test.each([[['x/mars', 'x/hex']], [['x/mars/ada.c', 'x/mars/bo.c', 'x/hex/ada.c']]])(
    'named one by one: %j',
    async (paths) => {
      const owners = { 'x/mars/ada.c': 'ada: mars', 'x/mars/bo.c': 'bo: mars', 'x/hex/ada.c': 'ada: hex' };
      expect(await ownersIn(owners, paths)).toEqual(owners);
    },
  );

  test("a module is open to all, and another's entry to nobody", async () => {
    const root = folderWith({
      'mars/ada.py': 'import util, bo',
      'mars/bo.py': '',
      'mars/cy.py': '',
      'mars/util.py': '',
    });
    const { entries, reading } = await foundAt(root, ['.']);
    expect(entries).toEqual([
      'ada mars: mars/ada.py + util.py',
      'bo mars: mars/bo.py',
      'cy mars: mars/cy.py',
    ]);
    expect(reading?.[1]).toContain("bo.py is taken for bo's entry");
  });
});

describe('downloads', () => {
  const canvas = {
    'red_11_9001_toxic.py': 'red: toxic',
    'red_11_9004_stack.py': 'red: stack',
    'blue_12_9002_toxic-1.py': 'blue: toxic',
    'green_LATE_13_9003_toxic (2).py': 'green: toxic',
  };
  const moodleFolders = {
    [`${moodle('Ada L', 7)}/mars.c`]: 'Ada L: mars',
    [`${moodle('Bo Stack', 8)}/hex (1).c`]: 'Bo Stack: hex',
  };
  test.each<Case>([
    ['Canvas', canvas],
    [
      'Canvas, with prefixes of their own',
      { 'liada_late_1_900_ada_mars.c': 'liada: mars', 'liada_late_1_901_hex.c': 'liada: hex' },
    ],
    ['Canvas namesakes', { 'li_1_900_mars.c': 'li (1): mars', 'li_2_901_hex.c': 'li (2): hex' }],
    [
      'Canvas ids in the roster',
      { 'li_1_900_mars.c': 'Ada Li: mars', 'li_2_901_hex.c': 'li (2): hex' },
      listing({ 1: 'Ada Li' }),
    ],
    [
      'an id that the roster gives another',
      { 'li_1_900_mars.c': 'li: mars' },
      listing({ 1: 'Bo', li: 'Li' }),
    ],
    [
      'not data with numbers in its names',
      { 'mars/main.c': 'x: mars', 'mars/t_1_100_a.in': '', 'hex.c': 'x: hex', 'log_2_500_b.txt': '' },
    ],
    ['one with no source', { 'li_1_900_essay.pdf': '' }],
    ['not a number in a prefix', { 'ada_mars.c': 'ada: mars', 'ada-2_hex.c': 'ada-2: hex' }],
    ['Canvas twice', { 'li_1_900_mars.c': '!', 'li_1_905_mars-1.c': '!' }],
    ['Canvas by task', { 'mars/li_1_900_a.c': 'li: mars', 'hex/li_1_901_sol-2.c': 'li: hex' }],
    ['Canvas with --task', { 'li_1_900_a.c': 'li: mars', 'bo_2_901_mars.c': 'bo: mars' }, { task: 'mars' }],
    ['a Canvas quiz', { 'li15_question_3_900_mars.c': 'li: mars', 'li15_question_4_901_hex.c': 'li: hex' }],
    ['Moodle', moodleFolders],
    [
      'Moodle without folders',
      { [`${moodle('Ada L', 7)}mars.c`]: 'Ada L: mars', 'Bo_8_assignsubmission_file/hex.c': 'Bo: hex' },
    ],
    [
      'Moodle by task, with new ids',
      { [`mars/${moodle('Ada', 7)}/a.c`]: 'Ada: mars', [`hex/${moodle('Ada', 31)}/a.c`]: 'Ada: hex' },
    ],
    [
      'Moodle namesakes',
      { [`${moodle('Li', 7)}/mars.c`]: 'Li (7): mars', [`${moodle('Li', 8)}/mars.c`]: 'Li (8): mars' },
    ],
    ['Blackboard', { 'Cup 1_ali_attempt_2020-01-02-09-00-00_mars.c': 'ali: mars' }],
    [
      'nobody poses as another',
      { [`${moodle('Ada', 7)}/bo_2_901_mars.c`]: 'Ada: mars', [`${moodle('bo', 8)}/mars.c`]: 'bo: mars' },
    ],
    [
      'numbered copies',
      {
        'ada/mars (1).c': 'ada: mars',
        'ada/hex-1.c': 'ada: hex',
        'bo_mars(2).c': 'bo: mars',
        'cy/hex.c': '!',
        'cy/hex (1).c': '!',
        'di/hex.c': 'di: hex',
        'di/hex-1.c': '',
      },
    ],
    [
      'numbered folders',
      {
        'ada/mars.c': '!',
        'ada (1)/mars.c': '!',
        'ada-2/mars.c': 'ada-2: mars',
        'team (1)/hex.c': 'team (1): hex',
        'team (2)/hex.c': 'team (2): hex',
      },
    ],
  ])('%s', check);

  test('named one by one', async () => {
    const owners = { ...canvas, ...moodleFolders };
    expect(await ownersIn(owners, Object.keys(owners))).toEqual(owners);
    expect(
      await ownersIn(
        owners,
        Object.keys(owners).map((path) => path.split('/')[0]),
      ),
    ).toEqual(owners);
  });

  test("a student's files have their own names again, and are nobody else's", async () => {
    const source = '#include "util.h"';
    const root = folderWith({
      'ada_1_900_mars-2.c': source,
      'ada_1_901_util-2.h': '',
      'bo_2_902_mars.c': source,
      'cy_3_903_work-1.zip': zipOf({ 'hex.c': '' }),
      'di_4_904_hex-1.zip': zipOf({ 'main.c': '' }),
    });
    expect((await foundAt(root, ['.'])).entries).toEqual([
      'ada mars: ada_1_900_mars-2.c + util.h',
      'bo mars: bo_2_902_mars.c',
      'cy hex: cy_3_903_work-1.zip/hex.c',
      'di hex: di_4_904_hex-1.zip/main.c',
    ]);
  });
});

describe('one task', () => {
  const sum = tasksCalled('sum');
  test("a single file is its name's in a folder of submissions, and otherwise its folder's", async () => {
    const owners = { 'submissions/ada.py': 'ada: sum', 'bo/flow.py': 'bo: sum' };
    for (const [path, owner] of Object.entries(owners))
      expect(await ownersIn(owners, [path], sum)).toEqual({ [path]: owner });
  });

  test.each<Case>([
    ['files', { 'ada.py': 'ada: sum', 'bo_sum.c': 'bo: sum' }, sum],
    [
      'folders',
      { 'ada/hw.py': 'ada: sum', 'bo/sum.c': 'bo: sum', 'bo/gen.py': '', 'cy/p/main.c': 'cy: sum' },
      sum,
    ],
    ['rooms', { 'room1/ada.py': 'ada: sum', 'room2/bo/main.c': 'bo: sum' }, sum],
    ['one contestant', { 'main.py': 'x: sum', 'foo.py': '', 'bar.py': '', 'old/main.py': '' }, sum],
    [
      'not where another task is named',
      { 'ada/mars.c': 'ada: mars', 'bo/hex.c': 'bo: hex', 'cy/a.c': '' },
      { only: 'mars' },
    ],
  ])('%s', check);
});

describe('--layout', () => {
  test.each<Case>([
    [
      'files',
      {
        'n/red/toxic.py': 'red: toxic',
        'n/blue/Game_of_Hex.c': 'blue: hex',
        'n/blue/a.c': '',
        'top/mars.c': '',
      },
      { layout: '*/{contestant}/{task}.*' },
    ],
    [
      "contestants' folders",
      { 'n/red/toxic.py': 'n: toxic', 'n/blue/stack.py': 'n: stack' },
      { layout: '{contestant}/' },
    ],
    [
      'rooms',
      { 'n/li/mars.c': 'li (n): mars', 's/li/hex/a.c': 'li (s): hex', 's/bo/hex.c': 'bo: hex' },
      { layout: '{room}/{contestant}/' },
    ],
    [
      'task first',
      { 'mars/j.r.li.c': 'j.r.li: mars', 'hex/main.c': 'main: hex', 'hex/notes.txt': '' },
      { layout: '{task}/{contestant}.*' },
    ],
    [
      'any depth',
      { 'a/b/mars_de_la_cruz.c': 'de_la_cruz: mars', 'hex_bo.c': 'bo: hex' },
      { layout: '**/{task}_{contestant}.*' },
    ],
    [
      "a task's folder",
      { 'li/mars/main.c': 'li: mars', 'li/mars/b.c': '', 'li/mars/old/main.c': '' },
      { layout: '{contestant}/{task}/*' },
    ],
    [
      'with --task',
      { '(1) li.c': 'li: mars', '(2) bo.py': 'bo: mars' },
      { layout: '(*) {contestant}.*', task: 'mars' },
    ],
  ])('%s', check);

  test('zips are folders, and a single file is matched by the end of its path', async () => {
    const tree = { 'x/li.zip': zipOf({ 'mars.c': '' }), 'x/bo/hex.c': '', 'x/bo/mars.c': '' };
    expect(await ownersIn(tree, ['x'], { layout: '{contestant}.zip/{task}.*' })).toMatchObject({
      'x/li.zip/mars.c': 'li: mars',
    });
    expect(await ownersIn(tree, ['x/bo/hex.c'], { layout: '{contestant}/*/{task}.*' })).toEqual({
      'x/bo/hex.c': 'x: hex',
    });
  });

  test.each([
    ['{task}.*', 'it needs {contestant}'],
    ['{name}/{task}.*', '{name} is unknown'],
    ['{contestant}/{contestant}.*', 'only once'],
  ])('%s is refused', async (layout, reason) => {
    await expect(ownersIn({}, ['.'], { layout })).rejects.toThrow(reason);
  });
});

test('two names of one person are rivals', async () => {
  const owners = { 'ada/mars.c': '!', 'lovelace/mars.c': '!', 'lovelace/hex.c': 'lovelace: hex' };
  await check('', owners, listing({ ada: 'Ada', lovelace: 'Ada' }));
});

test('the reading is told', async () => {
  const root = folderWith({ 'room1/li/mars.c': '', 'room2/li/mars.c': '', 'bo_hex.c': '' });
  expect((await foundAt(root, ['.'])).reading).toEqual([
    `read ${root} as 3 contestants (a folder each, inside rooms; named in their files): bo, li (room1), li (room2)`,
    'several contestants are called li, and are told apart by room1, room2',
  ]);
});
