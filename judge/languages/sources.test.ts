// File names, encodings, companions and the messages about them.
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { type Files, output, refusal } from './fixtures/harness.js';

test.each([
  ['-o 화성 1.C', 'int main() {\n  wrong; }', '-o 화성 1.C:2:3: error'],
  ['@mars.CPP', '#include <cstdio>\nwrong;', '@mars.CPP:2:1: error'],
  ['-my mars.Pas', 'begin\n  wrong end.', '-my mars.Pas(2,3) Error'],
  ['-c $&.PY', 'x = 1\nreturn x', '-c $&.PY:2: SyntaxError'],
  ['--mars.JS', 'let a;\nlet a;', '--mars.JS:2:4: error'],
  ['화성.ts', 'let a: number;\nlet b: = 1;', '화성.ts:2:7'],
  ['range.js', 'const a = /[z-a]/;', 'Invalid regular expression'],
  ['@my mars.JAVA', 'public class Mars {\n  int x = "";\n}', '@my mars.JAVA:2: error'],
  ['a.java', 'class A {}', 'no class has a method public static void main'],
])('the mistake in %s is reported under that name', async (name, text, message) => {
  expect(await refusal({ [name]: text })).toContain(message);
});

test('a capital .C is C', async () => {
  expect(
    await output({
      'A.C': `#include <STDIO.H>\nint main() { int class = sizeof 'a'; printf("%d", class); }`,
    }),
  ).toBe('4');
});

const dos = (text: string, encoding: string) =>
  iconv.encode(`${text.replaceAll('\n', '\r\n')}\r\n\x1a`, encoding);
const marked = (text: string, encoding: string) => iconv.encode(text, encoding, { addBOM: true });

test.each<[string, Files, string]>([
  [
    'CP437 C',
    {
      'a.c': dos(
        `#include <stdio.h>\nint main() { printf("%d", (unsigned char) '█' + (int) sizeof "╔═╗"); }`,
        'cp437',
      ),
    },
    '223',
  ],
  [
    'CP437 Pascal',
    { 'a.pas': dos(`const c: char = '█';\nbegin write(ord(c) + length('╔═╗')) end.`, 'cp437') },
    '222',
  ],
  ['UTF-16 C', { 'a.c': marked('#include <stdio.h>\nint main() { printf("화성"); }', 'utf-16le') }, '화성'],
  ['marked UTF-8 Pascal', { 'a.pas': marked(`begin write('화성') end.`, 'utf-8') }, '화성'],
  [
    'CP949 Python',
    { 'a.py': dos('# coding: cp949\nprint("화성 탐사", len("화성"))', 'cp949') },
    '화성 탐사 2\n',
  ],
  ['CP1252 JavaScript', { 'a.js': dos('console.log("café déjà vu")', 'cp1252') }, 'café déjà vu\n'],
  [
    'UTF-16 Java',
    {
      '화성.java': marked(
        'public class 화성 { public static void main(String[] a) { System.out.print("탐사"); } }',
        'utf-16be',
      ),
    },
    '탐사',
  ],
])('%s keeps its characters', async (_, files, printed) => {
  expect(await output(files)).toBe(printed);
});

test.each<Files>([
  {
    'a.c':
      '#include <stdio.h>\n#include "Sub\\ONE.H"\n#include <도움.h>\nint main() { printf("%d\\n", ONE + TWO + FOUR); }',
    'sub/one.h': '#include "two.h"\n#define ONE 1',
    'sub/TWO.H': '#define TWO 2',
    '도움.H': '#define FOUR 4',
  },
  {
    'a.pas': 'uses mytools; {$I Six.Inc} begin writeln(One + Six) end.',
    'MyTools.PAS': 'unit MyTools; interface uses Crt; const One = 1; implementation end.',
    'sIX.inc': 'const Six = 6;',
  },
  {
    'a.py': 'import tools\nfrom pack.six import SIX\nif __name__ == "__main__": print(tools.ONE + SIX)',
    'Tools.PY': 'ONE = 1',
    'pack/six.py': 'SIX = 6',
  },
  {
    'a.ts': `import { One } from './tools.js';\nimport six from './six';\nconst wrong: string = One.Value + six;\nif (require.main === module) console.log(wrong);`,
    'TOOLS.TS': 'export enum One { Value = 1 }',
    'Six.js': 'module.exports = 6;',
  },
  {
    'a.js': `import { fileURLToPath } from 'node:url';\nimport { seven } from './b.mjs';\nif (fileURLToPath(import.meta.url) === process.argv[1]) console.log(await seven());`,
    'b.mjs': `export const seven = async () => require('path').basename('/7');`,
  },
  {
    'mars.java':
      'package a.b; class First { int main; } class Outer { static class Inner { static public void main(String... x) { System.out.println(Tools.SEVEN); } } }',
    'Tools.java': 'package a.b; public class Tools { static int SEVEN = 7; }',
  },
])('companions are found however they are spelt: %#', async (files) => {
  expect(await output(files)).toBe('7\n');
});

test("a syntax error in a Python package's module is a compile error", async () => {
  expect(await refusal({ 'a.py': 'from pack import b', 'pack/b.py': 'def' })).toContain(
    'pack/b.py:1: SyntaxError',
  );
});

test('C++ may be of 2017 or of 2020', async () => {
  const of2017 =
    '#include <bits/stdc++.h>\nint concept; char s[9]; int main() { std::cin >> s + 1; std::thread([] { std::cout << s + 1; }).join(); }';
  expect(await output({ 'a.cpp': of2017 }, { stdin: 'hello' })).toBe('hello');
  expect(
    await output({
      'a.cpp': '#include <bit>\n#include <cstdio>\nint main() { printf("%d", std::popcount(7u)); }',
    }),
  ).toBe('3');
});

test('the parts of <bits/stdc++.h> that are not precompiled are still there, in C++17', async () => {
  const source =
    '#include <bits/stdc++.h>\nint concept = sizeof(std::future<int>) > 0; int main() { std::cout << concept; }';
  expect(await output({ 'a.cpp': source })).toBe('1');
});

test.each<Files>([
  { 'a.py': 'from pathlib import Path\nprint((Path(__file__).parent / "in").read_text())' },
  { 'a.js': 'console.log(require("fs").readFileSync(__dirname + "/in", "utf8"));' },
])('a program finds its input beside itself: %#', async (files) => {
  expect(await output(files, { inputs: { in: 'here' } })).toBe('here\n');
});
