import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zipOf } from './fixtures/zip.js';
import { MIB } from './text/files.js';
import { folderWith } from './text/fixtures/folder.js';
import { unpackZip } from './zip.js';

const LINK = 0o120777;

async function unpack(zip: Buffer, root = folderWith({ 'a.zip': zip })) {
  await unpackZip(join(root, 'a.zip'), join(root, 'out'), { bytes: 8 * MIB, entries: 6 });
  return join(root, 'out');
}

test('files of any size, folders, modes and links within are unpacked', async () => {
  const large = randomBytes(3 * MIB);
  const tree = { 'a/1.in': large, 'b/2.in': '../a/1.in', 'empty/': '', 'c\\none': '', run: '#!/bin/sh' };
  const out = await unpack(zipOf(tree, { unixMode: { 'b/2.in': LINK, run: 0o100755 } }));
  expect(readdirSync(out).sort()).toEqual(['a', 'b', 'c', 'empty', 'run']);
  expect(readFileSync(join(out, 'b/2.in')).equals(large)).toBe(true);
  expect(['run', 'c/none'].map((name) => statSync(join(out, name)).mode & 0o100)).toEqual([0o100, 0]);
});

test.each([
  ['zeros', Buffer.alloc(10_000)],
  ['more zeros than a comment could hold', Buffer.alloc(100_000)],
  ['Ctrl-Zs', Buffer.alloc(100, 0x1a)],
  ['a line end', Buffer.from('\r\n')],
])('a zip padded with %s is sound', async (_, padding) => {
  const out = await unpack(Buffer.concat([zipOf({ a: 'text' }), padding]));
  expect(readFileSync(join(out, 'a'), 'utf8')).toBe('text');
});

test.each([
  ['a.zip: a damaged zip', zipOf({ a: 'text' }).subarray(0, -5)],
  ['a.zip/../a: its name leads out', zipOf({ '../a': '' })],
  ['a.zip/a: a symbolic link', zipOf({ a: '../a.zip' }, { unixMode: LINK })],
  ['a.zip/a: a symbolic link', zipOf({ a: '/' }, { unixMode: LINK })],
  ['a.zip/a: a symbolic link', zipOf({ here: '.', a: 'here/../a.zip' }, { unixMode: LINK })],
  ['a.zip/a: a symbolic link', zipOf({ a: 'nothing' }, { unixMode: LINK })],
  ['another entry has its name', zipOf({ up: '..', 'up/b': '' }, { unixMode: { up: LINK } })],
  ['another entry has its name', zipOf({ b: '', './b': '' })],
  ['damaged in its zip', zipOf({ b: Buffer.alloc(4 * MIB) }, { statedSize: 2 * MIB })],
  ['unpacks to more than 8 MiB', zipOf({ a: '', b: '' }, { statedSize: 5 * MIB })],
  ['more than 6 entries', zipOf({ ...[...'abcdefg'] })],
])('refused: %s (%#)', async (reason, zip) => {
  const root = folderWith({ 'a.zip': zip });
  await expect(unpack(zip, root)).rejects.toThrow(reason);
  expect(readdirSync(root).filter((name) => name !== 'out')).toEqual(['a.zip']);
  expect(existsSync(join(root, 'out/a'))).toBe(false);
});
