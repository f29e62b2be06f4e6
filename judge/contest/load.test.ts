import fc from 'fast-check';
import iconv from 'iconv-lite';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../checkers/tokens.js';
import { UserError } from '../support/errors.js';
import { folderWith } from '../support/text/fixtures/folder.js';
import { parseJson } from '../support/text/json.js';
import { loadSettings } from './load.js';

const settingsOf = (content: string | Uint8Array) =>
  loadSettings(join(folderWith({ 's.json': content }), 's.json'));

test('with nothing stated, all six tasks have their defaults', async () => {
  const settings = await settingsOf('{}');
  expect([...settings.tasks.keys()]).toEqual(['mars', 'hex', 'toxic', 'maps', 'image', 'stack']);
  expect(settings.tasks.get('hex')).toEqual({
    points: 100,
    cpuSeconds: 20,
    memoryMiB: 256,
    options: { opponentSeed: 1997 },
  });
  expect(await loadSettings()).toEqual(settings);
});

test('the tasks that are stated are the contest, in their order', async () => {
  const tasks = { stack: { points: 0, options: { storageTime: 'hour' } }, mars: { cpuSeconds: 0.5 } };
  const text = JSON.stringify({ format: 1, title: '봄 훈련', tasks, timeFactors: { python: 3 } });
  const settings = await settingsOf(iconv.encode(text, 'utf-16le', { addBOM: true }));
  expect(settings).toMatchObject({ title: '봄 훈련', timeFactors: new Map([['python', 3]]) });
  expect([...settings.tasks]).toEqual([
    ['stack', { points: 0, cpuSeconds: 10, memoryMiB: 256, options: { storageTime: 'hour' } }],
    ['mars', { points: 100, cpuSeconds: 0.5, memoryMiB: 256, options: {} }],
  ]);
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
  ['{"timeFactors": {"rust": 2}}', '"timeFactors.rust" is unknown; the keys here are: c, cpp'],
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
