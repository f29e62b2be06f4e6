import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import type { Recipe } from './prebuilt.js';

const cache = mkdtempSync(join(tmpdir(), 'capejudge-prebuilt-'));
const root = join(cache, 'prebuilt');
vi.stubEnv('CAPEJUDGE_CACHE', cache);
afterEach(() => rmSync(root, { recursive: true }));
afterAll(() => rmSync(cache, { recursive: true }));

const toolchain = { path: '/usr/bin/cc', version: '1', visible: [], fingerprint: 'f' };

/** As another process would: knowing nothing of what this one is building. */
async function anotherJudge() {
  vi.resetModules();
  return (await import('./prebuilt.js')).prebuilt;
}

test('racing judges end with one whole folder, and each builds at most once', async () => {
  const judges = [await anotherJudge(), await anotherJudge()];
  const recipe = vi.fn<Recipe>(async (_, draft) => {
    writeFileSync(join(draft, 'first'), draft);
    await vi.waitUntil(() => recipe.mock.calls.length === 2, { timeout: 60_000 });
    writeFileSync(join(draft, 'second'), draft);
  });
  const folders = await Promise.all(
    [...judges, ...judges].map((prebuilt) => prebuilt(toolchain, 'x', recipe)),
  );
  expect(await judges[0](toolchain, 'x', recipe)).toBe(folders[0]);
  expect(recipe).toHaveBeenCalledTimes(2);
  expect(readdirSync(root)).toEqual([basename(folders[0])]);
  expect(readFileSync(join(folders[0], 'first'))).toEqual(readFileSync(join(folders[0], 'second')));
});

test('a failure leaves nothing behind, not even an old draft, and the next call tries again', async () => {
  const prebuilt = await anotherJudge();
  mkdirSync(join(root, 'draft-old'), { recursive: true });
  utimesSync(join(root, 'draft-old'), 0, 0);
  await expect(
    prebuilt(toolchain, 'x', (run) => run('sh', '-c', 'touch half; echo no; exit 1')),
  ).rejects.toThrow('no');
  expect(readdirSync(root)).toEqual([]);
  expect(readdirSync(await prebuilt(toolchain, 'x', (run) => run('touch', 'whole')))).toEqual(['whole']);
});

test('a superseded folder goes once it has lain unused, and no other does', async () => {
  const earlier = await anotherJudge();
  const make = (judge: typeof earlier, name: string, fingerprint: string) =>
    judge({ ...toolchain, fingerprint }, name, (run) => run('touch', 'whole'));
  const unused = await make(earlier, 'x', 'unused');
  const kept = [
    await make(earlier, 'x', 'used'),
    await make(earlier, 'x', 'f'),
    await make(earlier, 'y', 'old'),
  ];
  for (const folder of [unused, ...kept]) utimesSync(folder, 0, 0);
  await make(earlier, 'x', 'used');
  await make(await anotherJudge(), 'x', 'f');
  expect(readdirSync(root).sort()).toEqual(kept.map((folder) => basename(folder)).sort());
});
