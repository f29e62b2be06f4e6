import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/text/fixtures/folder.js';
import { foundAt } from './fixtures/found.js';
import { zipOf } from '../support/fixtures/zip.js';

const ONE = { 'mars.c': 'int main() {}' };
const emptyFiles = (count: number, extension: string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.${extension}`, '']));

test.each([
  ['ada.zip', { 'mars.c': '#include "a.h"', 'a.h': '' }, ['ada mars: ada.zip/mars.c + a.h']],
  ['ada.zip', { 'mars/': '', 'mars/main.c': '' }, ['ada mars: ada.zip/mars/main.c']],
  ['all.ZIP', { 'ada\\mars.c': '', '__MACOSX/ada/._mars.c': '' }, ['ada mars: all.ZIP/ada/mars.c']],
  [
    'all.zip',
    { 'top/ada/mars.c': '', 'top/bo_hex.c': '' },
    ['ada mars: all.zip/top/ada/mars.c', 'bo hex: all.zip/top/bo_hex.c'],
  ],
  ['all.zip', { 'ada.zip': zipOf(ONE) }, ['ada mars: all.zip/ada.zip/mars.c']],
  ['ada_mars.zip', { 'main.c': '' }, ['ada mars: ada_mars.zip/main.c']],
])('%s, alone or in a folder (%#)', async (name, tree, entries) => {
  const root = folderWith({ [name]: zipOf(tree) });
  for (const path of [name, '.'])
    expect(await foundAt(root, [path])).toMatchObject({ entries, ungraded: [] });
});

test("among other contestants, a zip is its name's, whatever folder wraps it", async () => {
  const root = folderWith({ 'ada.zip': zipOf({ 'My IOI/mars.c': '' }), 'bo/all.zip': zipOf(ONE) });
  expect((await foundAt(root, ['.'])).entries).toEqual([
    'ada mars: ada.zip/My IOI/mars.c',
    'bo mars: bo/all.zip/mars.c',
  ]);
});

test('a zip beside what it was unpacked to is one entry', async () => {
  const root = folderWith({ 'ada.zip': zipOf(ONE), 'ada/mars.c': ONE['mars.c'] });
  const { submissions, ungraded } = await foundAt(root, ['.']);
  expect(submissions.map(({ main }) => String(main.content))).toEqual([ONE['mars.c']]);
  expect(ungraded).toEqual([{ path: expect.any(String), reason: expect.stringContaining('a copy of') }]);
});

test.each([
  ['cp437', 0, 'Jürgen'],
  ['cp949', 0, '김철수'],
  ['cp866', 0, 'Иванов'],
  ['cp852', 0, 'Michał Wałęsa'],
  ['gbk', 0, '张伟'],
  ['shift_jis', 0, '山田能'],
  ['utf-8', 0, '김철수'.normalize('NFD')],
  ['utf-8', 0x800, 'Zoë'],
])('names in %s with flags %i', async (nameEncoding, flags, name) => {
  const root = folderWith({ 'all.zip': zipOf({ [`${name}/mars.c`]: '' }, { nameEncoding, flags }) });
  expect((await foundAt(root, ['all.zip'])).submissions).toMatchObject([{ contestant: name.normalize() }]);
});

test('each name has its own encoding, and different names stay different', async () => {
  const namesIn = async (pages: Record<string, string | undefined>) => {
    const entries = Object.entries(pages).map(([name, page]) => [`${name}/mars.c`, page] as const);
    const nameEncoding = Object.fromEntries(entries.flatMap(([path, page]) => (page ? [[path, page]] : [])));
    const zip = zipOf(Object.fromEntries(entries.map(([path]) => [path, ''])), { nameEncoding });
    const { submissions } = await foundAt(folderWith({ 'all.zip': zip }), ['all.zip']);
    expect(submissions.map(({ contestant }) => contestant).sort()).toEqual(Object.keys(pages).sort());
  };
  await namesIn({ café: 'cp1252', cafè: 'cp1252', синий: undefined, żółty: undefined, Zoë: 'utf-8' });
  // The first is valid UTF-8 too.
  await namesIn({ 郑伟: 'gbk', 王小明: 'gbk', 刘洋: 'gbk' });
});

test.each([
  ['a damaged zip', Buffer.from('not a zip')],
  ['a damaged zip', zipOf(ONE).subarray(0, -10)],
  ['leads out of the zip', zipOf({ '../bo/mars.c': '' })],
  ['leads out of the zip', zipOf({ '/mars.c': '' })],
  ['a symbolic link', zipOf(ONE, { unixMode: 0o120777 })],
  ['encrypted', zipOf(ONE, { flags: 1 })],
  ['larger than the limit of 1 MiB', zipOf({ 'mars.c': ' '.repeat(2 ** 21) })],
  ['damaged in its zip', zipOf({ 'mars.c': ' '.repeat(2 ** 21) }, { statedSize: 10 })],
  ['unpacks to more than 128 MiB', zipOf(emptyFiles(129, 'c'), { statedSize: 2 ** 20 })],
  ['more than 2000 entries', zipOf({ 'a.zip': zipOf(emptyFiles(2001, 'txt')) })],
  ['nested only 3 deep', zipOf({ 'a.zip': zipOf({ 'b.zip': zipOf({ 'c.zip': zipOf(ONE) }) }) })],
  ['more than 16 folders deep', zipOf({ [`${'a/'.repeat(5000)}mars.c`]: '' })],
])('%s is listed, and stops nobody else (%#)', async (reason, zip) => {
  const root = folderWith({ 'ada.zip': zip, 'bo.zip': zipOf(ONE) });
  expect(await foundAt(root, ['.'])).toMatchObject({
    entries: ['bo mars: bo.zip/mars.c'],
    ungraded: [{ reason: expect.stringContaining(reason) }],
  });
});

test('a zip with any byte changed never gives a changed source', async () => {
  const root = folderWith({});
  const sound = zipOf(ONE);
  const property = fc.asyncProperty(fc.nat(sound.length - 1), fc.nat(255), async (at, byte) => {
    writeFileSync(join(root, 'ada.zip'), Buffer.from(sound).fill(byte, at, at + 1));
    const { submissions } = await foundAt(root, ['ada.zip']);
    return submissions.every(({ main }) => String(main.content) === ONE['mars.c']);
  });
  await fc.assert(property, { seed: 1997, numRuns: 500 });
});
