import iconv from 'iconv-lite';
import { execFileSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/text/fixtures/folder.js';
import { foundAt } from './fixtures/found.js';

/** Files that each hold their own path, so that no two are the same program. */
const folderOf = (...paths: string[]) => folderWith(Object.fromEntries(paths.map((path) => [path, path])));

describe('layouts', () => {
  /** For a path, each file and whose entry it is, if anyone's. */
  const cases: [string, string, Record<string, string>][] = [
    [
      'the three layouts',
      'in',
      {
        'in/ada/mars.cpp': 'ada mars',
        'in/bo/HEX.PAS': 'bo hex',
        'in/bo/Toxic/Main.java': 'bo toxic',
        'in/cy_maps.py': 'cy maps',
        'in/de_la_cruz_CharRec.c': 'de_la_cruz image',
        'in/김 철수/ishongololo.ts': '김 철수 toxic',
      },
    ],
    [
      'one contestant',
      'ada',
      { 'ada/mars.cpp': 'ada mars', 'ada/maps/sol.py': 'ada maps', 'ada/ada_hex.c': 'ada hex' },
    ],
    [
      'one contestant with only task folders',
      'ada',
      { 'ada/mars/mars.cpp': 'ada mars', 'ada/hex/main.c': 'ada hex' },
    ],
    ['a folder of one contestant', 'in', { 'in/ada/mars/main.cpp': 'ada mars' }],
    ['a folder of one prefixed file', 'in', { 'in/ada_mars.cpp': 'ada mars' }],
    ['a wrapping folder', 'in', { 'in/all/ada/mars.c': 'ada mars', 'in/all/bo_hex.c': 'bo hex' }],
    [
      'a wrapping folder of prefixed files',
      'in',
      { 'in/all/ada_mars.c': 'ada mars', 'in/all/bo_hex.c': 'bo hex' },
    ],
    ["a contestant's wrapping folder", 'in', { 'in/ada/ioi/mars.c': 'ada mars', 'in/bo/hex.c': 'bo hex' }],
    ['sections', 'in', { 'in/ada/day1/mars.c': 'ada mars', 'in/ada/day2/src/maps.c': 'ada maps' }],
    [
      'old versions',
      'ada',
      { 'ada/mars.c': 'ada mars', 'ada/old/mars.c': '', 'ada/old/hex.c': '', 'ada/mars2.c': '' },
    ],
    [
      'tools',
      'in',
      {
        'in/ada/mars.c': 'ada mars',
        'in/ada/gen_mars.py': '',
        'in/ada/TESTHEX.PAS': '',
        'in/bo/hex.c': 'bo hex',
      },
    ],
    [
      'a stray among contestants',
      'in',
      { 'in/mars.c': '', 'in/ada/mars.c': 'ada mars', 'in/bo/hex.c': 'bo hex' },
    ],
    [
      'a contestant named like a task',
      'in',
      { 'in/hex/mars.c': 'hex mars', 'in/hex/hex.c': 'hex hex', 'in/bo/hex.c': 'bo hex' },
    ],
    [
      'prefixes in any case',
      'in',
      {
        'in/ADA_HEX.PAS': 'ada hex',
        'in/ada_mars.c': 'ada mars',
        'in/BO_HEX.C': 'Bo hex',
        'in/Bo/mars.c': 'Bo mars',
      },
    ],
    [
      "a prefix that is not the folder's name",
      'in',
      { 'in/Ada L/ada_mars.c': 'Ada L mars', 'in/bo/hex.c': 'bo hex' },
    ],
    [
      'decomposed Hangul',
      'in',
      { ['in/한글/mars.c'.normalize('NFD')]: '한글 mars', 'in/한글_hex.c': '한글 hex' },
    ],
    ["a task's folder", 'ada/mars', { 'ada/mars/main.c': 'ada mars', 'ada/mars/brute.c': '' }],
    [
      "a task's folder of contestants",
      'mars',
      { 'mars/ada_mars.c': 'ada mars', 'mars/bo/mars.c': 'bo mars' },
    ],
    ['one file', 'ada/Mars.CPP', { 'ada/Mars.CPP': 'ada mars' }],
    ['one prefixed file', 'in/ada_mars.c', { 'in/ada_mars.c': 'ada mars' }],
    ["one file in a task's folder", 'ada/mars/main.c', { 'ada/mars/main.c': 'ada mars' }],
    ['one file of no task', 'ada/sol.c', { 'ada/sol.c': '' }],
  ];
  test.each(cases)('%s', async (_, path, owners) => {
    const { entries, reasons } = await foundAt(folderOf(...Object.keys(owners)), [path]);
    const files = Object.entries(owners);
    expect(entries.sort()).toEqual(
      files.flatMap(([file, owner]) => (owner ? `${owner}: ${file}` : [])).sort(),
    );
    expect(Object.keys(reasons).sort()).toEqual(files.flatMap(([file, owner]) => (owner ? [] : file)).sort());
  });

  test('a file name in CP949', async () => {
    const root = folderWith({});
    writeFileSync(iconv.encode(join(root, '철수_mars.c'), 'cp949'), 'int main;');
    expect((await foundAt(root, ['.'])).entries).toEqual(['철수 mars: 철수_mars.c']);
  });

  test('a task names a single file, and selects among several', async () => {
    const root = folderOf('ada/sol.c', 'ada/hex.c', 'ada/mars.c');
    expect((await foundAt(root, ['ada/sol.c'], 'maps')).entries).toEqual(['ada maps: ada/sol.c']);
    for (const paths of [['ada'], ['ada/hex.c', 'ada/mars.c'], ['ada', 'ada/mars.c']]) {
      const { entries, reasons } = await foundAt(root, paths, 'mars');
      expect(entries).toEqual(['ada mars: ada/mars.c']);
      expect(Object.keys(reasons).filter((path) => path !== 'ada/sol.c')).toEqual([]);
    }
  });

  test('a source keeps its bytes', async () => {
    const content = iconv.encode('{ 화성 }\r\nbegin end.\x1a', 'cp949');
    const { submissions } = await foundAt(folderWith({ 'ada/MARS.PAS': content }), ['ada']);
    expect(submissions).toMatchObject([{ language: 'pascal', main: { name: 'MARS.PAS', content } }]);
  });
});

describe('what is not graded', () => {
  test('litter is ignored, and the rest has its reason', async () => {
    const litter = ['.DS_Store', '._mars.c', 'mars.c~', 'MARS.BAK', '#mars.c#', 'Thumbs.db', '.git/hex.c'];
    const root = folderOf(
      ...[...litter, 'mars.c', 'mars.exe', 'util.h', 'all.rar'].map((name) => `ada/${name}`),
    );
    expect((await foundAt(root, ['ada'])).reasons).toEqual({
      'ada/all.rar': 'only zip archives are opened',
      'ada/mars.exe': expect.stringContaining('not a source file'),
      'ada/util.h': 'no submission uses it',
    });
  });

  test.each([
    ['in/ada/mars.c', 'in/ada/mars.py'],
    ['in/ada/MARS.C', 'in/ada/mars.c'],
    ['in/ada/mars.c', 'in/ada/mars/main.c'],
    ['in/ada/mars/a.c', 'in/ada/mars/b.c'],
    ['in/ada/mars.c', 'in/ada_mars.c'],
  ])('%s or %s is not guessed', async (...paths) => {
    const { entries, ungraded } = await foundAt(folderOf(...paths, 'in/bo/mars.c'), ['in']);
    expect(entries).toEqual(['bo mars: in/bo/mars.c']);
    const rival = {
      reason: expect.stringContaining('2 candidates'),
      entry: { contestant: 'ada', task: 'mars' },
    };
    expect(ungraded).toMatchObject([rival, rival]);
  });

  test('a huge source, a link or a FIFO is not judged, and stops nobody else', async () => {
    const root = folderWith({
      'in/ada/mars.c': ' '.repeat(2 ** 20 + 1),
      'in/bo/mars.c': '#include "a.h"',
      secret: '5',
    });
    symlinkSync('../bo/mars.c', join(root, 'in/ada/hex.c'));
    symlinkSync('../../secret', join(root, 'in/bo/a.h'));
    symlinkSync('../ada', join(root, 'in/bo/hex'));
    execFileSync('mkfifo', [join(root, 'in/ada/maps.c')]);
    const { entries, ungraded } = await foundAt(root, ['in']);
    expect(entries).toEqual(['bo mars: in/bo/mars.c']);
    expect(ungraded.map(({ entry, reason }) => [entry?.task, reason.split(',')[0]])).toEqual([
      ['hex', 'a symbolic link'],
      ['maps', 'not a regular file'],
      ['mars', 'larger than the limit of 1 MiB'],
      [undefined, 'a symbolic link'],
      [undefined, 'a symbolic link'],
    ]);
  });

  test('a path that does not exist is an error', async () => {
    await expect(foundAt(folderWith({}), ['none'])).rejects.toThrow('none: no such file or folder');
  });
});

describe('companions', () => {
  test.each([
    [
      'mars.c',
      '#include "A.H"',
      { 'a.h': '# include <lib\\b.h>', 'lib/b.h': '#include "c.h"', 'lib/c.h': '#include "b.h"' },
    ],
    ['MARS.PAS', 'program m; Uses Crt, { ours } Util;', { 'UTIL.PAS': '{$I sizes.inc}', 'sizes.inc': '' }],
    [
      'mars.py',
      'import sys, a as b\nfrom lib import (\n  c)',
      { 'a.py': '', 'lib/__init__.py': '', 'lib/c.py': 'from . import d', 'lib/d.py': '' },
    ],
    ['mars.js', "require('./a'); require('./lib')", { 'a.js': '', 'lib/index.js': '' }],
    ['mars.ts', "import { a } from './a.js';", { 'a.ts': '' }],
    [
      'Mars.java',
      'class Mars { Grid grid; void main() {} }',
      { 'Cell.java': 'record Cell() {}', 'Grid.java': 'class Grid { Cell cell; }' },
    ],
    ['mars.rs', 'mod a; pub mod b;', { 'a.rs': '', 'b/mod.rs': '' }],
    ['mars.go', 'func main() { read() }', { 'a.go': 'func read() Grid {}', 'b.go': 'type Grid []int' }],
    [
      'mars.kt',
      'fun main() = 1.twice()',
      { 'a.kt': 'fun Int.twice() = Way.UP', 'b.kt': 'enum class Way { UP }' },
    ],
    [
      'mars.cs',
      'class A { static void Main() { Grid g; } }',
      { 'tools.cs': 'namespace N { struct Grid {} }' },
    ],
    ['mars.cpp', '#include "stack.cpp"', { 'stack.cpp': '' }],
  ])('of %s: %j', async (main, source, companions) => {
    const files = Object.entries({ [main]: source, ...companions, [`unused.${main.split('.')[1]}`]: '' });
    const root = folderWith(Object.fromEntries(files.map(([name, text]) => [`ada/${name}`, text])));
    const entry = [`ada mars: ada/${main}`, ...Object.keys(companions)].join(' + ');
    for (const path of ['ada', `ada/${main}`])
      expect((await foundAt(root, [path], 'mars')).entries).toEqual([entry]);
  });

  test.each([
    ['mars.cpp', '#include <stack>\nstd::stack<int> s;', 'stack.cpp', 'class stack {}; int main() {}'],
    ['mars.pas', 'uses Crt; { it uses stack, not hex; } var stack: integer;', 'stack.pas', ''],
    ['mars.py', '# pop from stack\nstack = []', 'stack.py', ''],
    [
      'Mars.java',
      'import java.util.Stack; class Mars { Stack s; void main() {} }',
      'Stack.java',
      'class Stack { void main() {} }',
    ],
  ])(
    "%s does not take another task's program for a word that it mentions",
    async (main, source, other, otherSource) => {
      const root = folderWith({ [`ada/${main}`]: source, [`ada/${other}`]: otherSource });
      for (const path of ['ada', `ada/${main}`]) {
        expect((await foundAt(root, [path], 'mars')).entries).toEqual([`ada mars: ada/${main}`]);
      }
    },
  );

  test.each([
    { 'mars.py': 'import map, height_map', 'map.py': '', 'height_map.py': '', 'maps.py': '' },
    {
      'Mars.java': 'class Mars { Map map; Rover rover; void main() {} }',
      'Map.java': 'class Map {}',
      'Rover.java': 'class Rover { Mars mars; }',
      'maps.py': '',
    },
  ])("a module with a task's other name is not an entry (%#)", async (files) => {
    const root = folderWith(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`ada/${name}`, text])),
    );
    const [main, ...modules] = Object.keys(files).slice(0, 3);
    const entry = [`ada mars: ada/${main}`, ...modules.sort()].join(' + ');
    expect(await foundAt(root, ['ada'])).toMatchObject({
      entries: [entry, 'ada maps: ada/maps.py'],
      ungraded: [],
    });
    expect((await foundAt(root, [`ada/${main}`])).entries).toEqual([entry]);
  });

  test("nobody gets another contestant's source", async () => {
    const source = ['bo_mars.cpp', 'cy/mars.cpp', '../cy/mars.cpp']
      .map((path) => `#include "${path}"\n`)
      .join('');
    const root = folderWith({
      'in/ada_mars.cpp': source,
      'in/bo_mars.cpp': '',
      'in/cy/mars.cpp': '',
      'in/di/mars.cpp': source,
    });
    for (const path of ['in', 'in/ada_mars.cpp']) {
      expect((await foundAt(root, [path])).submissions.flatMap(({ companions }) => companions)).toEqual([]);
    }
  });

  test.each([
    [{ 'solve.py': 'import grid', 'grid.py': '' }, 'solve.py + grid.py'],
    [{ 'solve.py': 'import rover', 'rover.py': '' }, 'solve.py + rover.py'],
    [{ 'rover.py': '', 'generate.py': '' }, 'rover.py'],
    [{ 'mars.py': '', 'test.py': 'import mars' }, 'mars.py'],
  ])("in a task's folder of %j, the program is %s", async (files, program) => {
    const tree = Object.entries(files).map(([name, text]) => [`ada/mars/${name}`, text]);
    const { entries } = await foundAt(folderWith(Object.fromEntries(tree)), ['ada']);
    expect(entries).toEqual([`ada mars: ada/mars/${program}`]);
  });
});
