import fc from 'fast-check';
import iconv from 'iconv-lite';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../checkers/tokens.js';
import { UserError } from '../support/errors.js';
import { folderWith } from '../support/text/fixtures/folder.js';
import { parseJson } from '../support/text/json.js';
import { Contest } from './contest.js';

const settingsOf = (content: string | Uint8Array) =>
  Contest.open({ settings: join(folderWith({ 's.json': content }), 's.json') });

test('with nothing stated, all six tasks have their defaults', async () => {
  for (const contest of [await settingsOf('{}'), await Contest.open()]) {
    expect(contest.tasks.map(({ name }) => name)).toEqual(['mars', 'hex', 'toxic', 'maps', 'image', 'stack']);
    expect(await contest.task('hex')).toMatchObject({
      points: 100,
      cpuSeconds: 20,
      memoryMiB: 256,
      rules: { run: { options: { opponentSeed: 1997 } } },
    });
  }
});

test('the tasks that are stated are the contest, in their order', async () => {
  const tasks = { stack: { points: 0, options: { storageTime: 'hour' } }, mars: { cpuSeconds: 0.5 } };
  const text = JSON.stringify({ format: 1, title: '봄 훈련', tasks, timeFactors: { python: 3 } });
  const contest = await settingsOf(iconv.encode(text, 'utf-16le', { addBOM: true }));
  expect(contest).toMatchObject({ title: '봄 훈련', settings: { timeFactors: { python: 3 } } });
  expect(await Promise.all(contest.tasks.map(({ name }) => contest.task(name)))).toMatchObject([
    {
      name: 'stack',
      points: 0,
      cpuSeconds: 10,
      memoryMiB: 256,
      rules: { run: { options: { storageTime: 'hour' } } },
    },
    { name: 'mars', points: 100, cpuSeconds: 0.5, memoryMiB: 256 },
  ]);
});

test("one's own tasks are the contest, hide built-in ones, and can be mixed with them", async () => {
  const root = folderWith({
    'tasks/sum/1.in': '1 2',
    'tasks/sum/1.out': '3',
    'tasks/sum/task.json': '{"points": 5, "cpuSeconds": 7}',
    'tasks/Mars/1.in': '',
    'tasks/Mars/1.out': '',
    'mixed.json': '{"tasks": {"hex": {}, "sum": {"points": 9}}}',
  });
  const own = await Contest.open({ taskDir: join(root, 'tasks') });
  expect(own.tasks.map(({ name }) => name)).toEqual(['Mars', 'sum']);
  expect(own.named('mars').builtin).toBeUndefined();
  const mixed = await Contest.open({ taskDir: join(root, 'tasks'), settings: join(root, 'mixed.json') });
  expect(mixed.tasks.map(({ name }) => name)).toEqual(['hex', 'sum']);
  expect(await mixed.task('sum')).toMatchObject({ points: 9, cpuSeconds: 7, memoryMiB: 256 });
  expect((await Contest.open({ taskDir: join(root, 'tasks/sum') })).tasks).toMatchObject([{ name: 'sum' }]);
});

test.each([
  [
    '{\n"tasks": {"mars": {\n"point": 1}}}',
    'line 3: "tasks.mars.point" is unknown; the keys here are: points,',
  ],
  ['{"tasks": {\n"marz": {}}}', 'line 2: "tasks.marz" is unknown'],
  ['{"tasks": {}}', 'line 1: "tasks" must name at least one task'],
  ['{"tasks": {"mars": {},\n"mars": {}}}', 'line 2: "mars" is given twice'],
  [
    '{"tasks": {"mars": {"points": 1},\n"hex": {"points": "9"}}}',
    'line 2: "tasks.hex.points" must be a number from 0',
  ],
  [
    '{"tasks": {"hex": {"memoryMiB": 0}}}',
    'line 1: "tasks.hex.memoryMiB" must be an integer from 1 to 65536',
  ],
  ['{"tasks": {"stack": {"options": {"storageTime": "x"}}}}', 'must be "stay" or "hour"'],
  ['{"timeFactors": {"cobol": 2}}', '"timeFactors.cobol" is unknown; the keys here are: c, cpp'],
  ['{"title": "\\u001b[2J"}', '"title" must be one line of text'],
  ['{"__proto__": {}}', '"__proto__" is unknown'],
  ['{"weights": [],\n"format": 2}', 'line 2: "format" must be 1; any later one needs a newer capejudge'],
  ['{\n"title": "a",\n}', 'line 3: expected a key in double quotes, but found "}"'],
  ['{\n"title": "a"\n"format": 1}', 'line 3: expected a comma or }, but found "format"'],
  ['[]', 'line 1: the settings must be an object'],
  ['['.repeat(100_000), 'nested too deeply'],
  ['', 'line 1: expected'],
])('refusal %#', async (text, message) => {
  const error = await settingsOf(text).catch((error: unknown) => error);
  expect(error).toBeInstanceOf(UserError);
  expect(String(error)).toContain('s.json, line');
  expect(String(error)).toContain(message);
});

test('JSON is read as JSON.parse reads it, and damaged JSON is never read otherwise', () => {
  const property = fc.property(fc.json({ maxDepth: 3 }), fc.nat(), (json, cut) => {
    expect(parseJson('f', json).value).toEqual(JSON.parse(json));
    const damaged = json.slice(0, cut % json.length) + json.slice((cut % json.length) + 1);
    let value: unknown;
    try {
      value = parseJson('f', damaged).value;
    } catch (error) {
      return error instanceof InputError;
    }
    expect(value).toEqual(JSON.parse(damaged));
  });
  fc.assert(property, { seed: 1997, numRuns: 500 });
});
