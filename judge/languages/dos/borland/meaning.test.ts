// C and C++ whose age decides what they mean, and what their results say.
import { expect, test } from 'vitest';
import { build, compileFiles, output, play, refusal, run, runProgram } from '../../fixtures/harness.js';

test("a source of today that needs the old dialect for a name keeps today's clock and numbers", async () => {
  const source = `#include <stdio.h>
    #include <math.h>
    int y0, j1;
    int main() { while (clock() < 20000); printf("%d %ld", RAND_MAX, (long) CLOCKS_PER_SEC); }`;
  expect(await run({ 'a.c': source })).toMatchObject({ stdout: '2147483647 1000000', remarks: [] });
});

test("void main makes a for variable Borland's, and with no such mark the result tells of the doubt", async () => {
  const source = (type: string) => `#include <stdio.h>
    int i = 1;
    ${type} main() { for (int i = 0; i < 5; i++); printf("%d", i); }`;
  expect(await run({ 'a.cpp': source('void') })).toMatchObject({ stdout: '5', remarks: [] });
  expect(await run({ 'a.cpp': source('int') })).toMatchObject({
    stdout: '1',
    remarks: [expect.stringContaining('after the loop in line 3, i is the outer')],
  });
});

test("Borland's functions need no header, and leave a program its own names", async () => {
  const source = `#include <stdio.h>
    #include <io.h>
    int window = 1, RED = 2, pipe = 3, second; struct date { int d; }; void sound() { window++; }
    int main() { char *p = farmalloc(9); clrscr(); delay(1); sound(); setmem(p, 1, 4);
      printf("%d", window + RED + pipe + *p + getch()); }`;
  expect(await output({ 'a.c': source })).toBe('24');
});

test('the standard streams can be assigned, and std is a name like any other', async () => {
  const source = `#include <fstream.h>
    int std, clone = 1, peek; void close() {}
    void main() {
      ifstream in("IN.DAT"); ofstream out("OUT");
      cin = in; if (clone) cout = out.rdbuf();
      cin.eatwhite(); peek = cin.peek(); cin >> std; cout << std + peek; in.close();
    }`;
  const { files, exitCode } = await run({ 'a.cpp': source }, { inputs: { 'IN.DAT': ' 1' } });
  expect([files.OUT, exitCode]).toEqual(['50', 0]);
});

test('the operands of << are worked out from right to left, like any arguments', async () => {
  const source =
    '#include <iostream.h>\nint n; int next() { return ++n; } void main() { cout << next() << next(); }';
  expect(await output({ 'a.cpp': source })).toBe('21');
});

test('what DOS forgave: closing and freeing twice, reading a freed block, copying a string onto itself', async () => {
  const source = String.raw`#include <stdio.h>
    struct node { struct node *next; } *list, *p;
    void main() {
      char s[99] = "abcdefghijklmnopqrstuvwxyz0123456789"; int n; FILE *f = fopen("OUT", "w");
      for (n = 0; n < 3; n++) { p = malloc(sizeof *p); p->next = list; list = p; }
      for (n = 0, p = list; p; p = p->next) { free(p); free(p); n++; }
      strcpy(s + 1, s); fprintf(f, "%d %s", n, s); fclose(f); fputs("late", f); fclose(f); fclose(NULL);
      for (n = 0; n < 3000; n++) fclose(fopen("IN", "r"));
      printf("%d ", strlen(fgets(s, 9, fopen("IN", "r")))); printf("%d", strlen(fgets(s, 9, fopen("IN", "rb"))));
    }`;
  expect(await run({ 'a.c': source }, { inputs: { IN: 'x\r\n' } })).toMatchObject({
    stdout: '2 3',
    files: { OUT: '3 aabcdefghijklmnopqrstuvwxyz0123456789' },
  });
});

test.each(['a.c', 'a.cpp'])(
  '%s is told when a value passes the bits that it had, and runs the same',
  async (name) => {
    const same = [
      ['l = n * 40000', '12000000'],
      ['l = (long) n * n', '90000'],
      ['u = n * 100; u += u; l = u', '60000'],
      ['l = 9 - SUM * 2', '311'],
      ['l = TWICE(n * 3) + 600 / -n * 2 + (int) -1.5 * 2', '1794'],
      ["s.x = n; t = s; p = &t.x; *p *= 2; t.x--; l = t.x + 'a' * 2", '793'],
    ];
    const other = [
      ['n *= n; l = n', '90000'],
      ['l = n * n / 7', '12857'],
      ['u = 65535u; u++; l = u', '65536'],
      ['{ int big = 40000; l = big; }', '40000'],
      ['l = 70000; l = l * l', '4900000000'],
    ];
    const cases = [...same, ...other];
    const program = await build({
      [name]: `#include <conio.h>
      #define SUM 0 + n + 1
      #define TWICE(x) x + x
      struct pair { int x; } s, t; int n = 300, *p; unsigned u; long l;
      void main() { enum { A = 1, B = 2 }; static int row[2 * 3] = {2 * 2}; switch (getchar() - 'a') {
      ${cases.map(([statement], index) => `case ${index}: ${statement}; break;`).join('\n')}
      } printf("%ld", l); }`,
    });
    for (const [index, [statement, stdout]] of cases.entries()) {
      const remarks =
        index < same.length ? [] : [expect.stringMatching(`in line ${index + 6} passed (16|32) bits`)];
      const stdin = String.fromCharCode(97 + index);
      expect(await runProgram(program, { stdin }), statement).toMatchObject({ stdout, remarks });
    }
  },
);

test('a size of ints that is given in bytes is remarked on', async () => {
  const source = `int a[9], *b; char c[9];
    void main() { memset(a, 0, sizeof a); memset(c, 0, 9);
      b = (int *) malloc(2 * 9); }`;
  expect((await run({ 'a.c': source })).remarks).toEqual([
    expect.stringContaining('a size in line 3 is given in bytes'),
  ]);
});

test('a crash is told with its line, and with the file that was not there', async () => {
  const program = await build({
    'a.c': `#include <stdio.h>
      #include "share.h"
      int main() { int n = getchar() - '0'; FILE *f;
        if (n < 2) return share(n);
        f = fopen("MARS.IN", "r");
        if (n == 2) fscanf(f, "%d", &n);
        return !n; }`,
    'Share.h': 'int share(int n) {\nreturn 600 / (n * 7) + *(int *) (long) n; }',
  });
  const told = (stdin: string) => runProgram(program, { stdin, inputs: { 'MARS.DAT': '' } });
  const missing = 'could not open the file "MARS.IN" in line 5; the input is in MARS.DAT';
  expect((await told('1')).explanation).toBe('ended by SIGSEGV (a bad memory access) in line 2 of Share.h');
  expect(await told('2')).toMatchObject({
    explanation: `ended by SIGSEGV (a bad memory access) in line 6; before that it ${missing}`,
    remarks: [],
  });
  expect(await told('3')).toMatchObject({ explanation: undefined, remarks: [missing] });
});

test("the compiler's messages quote what was written, and nothing of ours", async () => {
  const lines = ['#include <CONIO.H>', 'void main() { char *s = "a"; gotoxy(s); random(); lost(); }'];
  const messages = await refusal({ 'A.CPP': lines.join('\n') });
  expect(messages).toContain(`A.CPP:2: error: too few arguments to function`);
  expect(messages).toContain(`    2 | ${lines[1]}`);
  expect(messages).not.toMatch(/capejudge|__text|int +main\(\) \{|\//);
  const unlinked = await compileFiles({ 'a.c': 'void main() { lost(); }' });
  expect(unlinked.messages).toMatch(/undefined reference to .lost/);
  expect(unlinked.messages).not.toContain('/');
});

test.each([
  ['after', '#include "hexlib.h"'],
  ['in place of the header', 'int GetRow(), GetColumn(); extern "C" { int LookAtBoard(int, int); }'],
])("the library survives a program's macros, declared %s", async (_, declarations) => {
  const source = `#include <cstdio>
    #define int long long
    #define row column[0]
    ${declarations}
    signed main() { fprintf(stderr, "%d", GetRow() == -1 && LookAtBoard(0, 0) == -1 && sizeof(int) == 8); }`;
  expect(await play({ 'a.cpp': source }, 'hexlib')).toMatchObject({ stderr: '1' });
});
