import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { tasks } from '../tasks/ioi1997/index.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import { loadTests } from '../tasks/ioi1997/testdata/load.js';
import { folderWith } from '../support/text/fixtures/folder.js';
import { initContest } from './init.js';
import { writeKit } from './kit.js';
import { Contest } from '../contest/contest.js';

const pathsIn = (...folder: string[]) =>
  readdirSync(join(...folder), { recursive: true, encoding: 'utf8' }).sort();
const textOf = (...path: string[]) => readFileSync(join(...path), 'utf8');

describe('init', () => {
  test('spells out the defaults and copies the tests', async () => {
    const root = join(folderWith({}), 'new', 'contest');
    initContest(root);
    expect(readdirSync(root).sort()).toEqual(['README.md', 'capejudge.json', 'submissions', 'testdata']);
    expect(JSON.parse(textOf(root, 'capejudge.json'))).toMatchObject({
      format: 1,
      tasks: { stack: { points: 100, cpuSeconds: 10, options: { storageTime: 'stay' } } },
      timeFactors: { pascal: 1 },
    });
    const [made, plain] = [
      await Contest.open({ settings: join(root, 'capejudge.json') }),
      await Contest.open(),
    ];
    for (const { name } of tasks) {
      const { points, cpuSeconds, memoryMiB, rules } = await plain.task(name);
      expect(await made.task(name)).toMatchObject({
        points,
        cpuSeconds,
        memoryMiB,
        rules,
        scheme: { samplesScore: false },
      });
    }
    expect(pathsIn(root, 'testdata')).toEqual(pathsIn(packagePath('testdata')));
  });

  test('keeps what is there', () => {
    const root = folderWith({
      'README.md': 'mine',
      'testdata/toxic1.dat': '1 1 1',
      'submissions/ada_mars.c': '',
    });
    initContest(root);
    expect([textOf(root, 'README.md'), pathsIn(root, 'testdata')]).toEqual(['mine', ['toxic1.dat']]);
    expect(() => initContest(root)).toThrow('capejudge.json: exists already');
  });
});

describe('kit', () => {
  test('has a statement and a sample for every task, the examples, and no other test', async () => {
    const root = folderWith({});
    await writeKit(root, await Contest.open());
    for (const task of tasks) {
      expect(textOf(root, 'statements', `${task.name}.md`)).toContain(`100 points · ${task.cpuSeconds} s`);
      expect(new Set(loadTests(join(root, 'testdata'), task).map(({ sample }) => sample))).toEqual(
        new Set([true]),
      );
    }
    expect(pathsIn(root)).toContain(/libs\/\S+/.exec(textOf(root, 'README.md').split('```')[1])?.[0]);
  });

  test("follows the contest's settings and takes its samples", async () => {
    const stack = { points: 50, memoryMiB: 64, options: { storageTime: 'hour' } };
    const settings = {
      format: 1,
      title: 'Spring',
      tasks: { toxic: {}, stack },
      timeFactors: { python: 3 },
    };
    const root = folderWith({
      'secret/toxic-sample.dat': '1 2 3',
      'secret/toxic1.dat': '9 9 9',
      's.json': JSON.stringify(settings),
    });
    const kit = join(root, 'kit');
    await writeKit(
      kit,
      await Contest.open({ settings: join(root, 's.json'), testdata: join(root, 'secret') }),
    );
    expect((await Contest.open({ settings: join(kit, 'capejudge.json') })).settings).toEqual(settings);
    expect(textOf(kit, 'README.md')).toMatch(/^# Spring\n[^]*Python.*× 3/);
    expect(pathsIn(kit, 'statements')).toEqual(['stack.md', 'toxic.md']);
    expect(textOf(kit, 'statements/stack.md')).toMatch(
      /50 points · 10 s of CPU and 64 MiB[^]*Gives \*\*the hour\*\*/,
    );
    expect(pathsIn(kit, 'testdata/toxic')).toEqual(['sample', 'sample/TOXIC.DAT']);
    expect(pathsIn(kit, 'testdata/stack')).toContain('sample/best.json');
  });

  test('writes nothing if it would overwrite a file', async () => {
    const root = folderWith({ 'statements/stack.md': 'mine' });
    await expect(writeKit(root, await Contest.open({ testdata: root }))).rejects.toThrow(
      'stack.md: exists already',
    );
    expect(pathsIn(root)).toEqual(['statements', 'statements/stack.md']);
  });
});

test.each([
  ['mars', 3],
  ['toxic', 5],
  ['maps', 3],
])('the example in the %s statement has the result that it claims', (name, objective) => {
  const task = taskNamed(name);
  const [, input, , output] = textOf(packagePath('statements', `${name}.md`))
    .split('## Example')[1]
    .split('```');
  expect(task.check(task.parse({ [task.inputFiles[0]]: input }), output)).toMatchObject({
    valid: true,
    objective,
  });
});
