import { expect, test } from 'vitest';
import { build, output, play, read, refusal, run, runProgram } from '../../fixtures/harness.js';

const fixture = (name: string) => read(`judge/languages/fixtures/${name}`);

test('a C++ program of 1997 labels a map', async () => {
  const inputs = { 'MAPS.DAT': '3\n5 5 1 1 ab\n7 6 1 1 c\n0 0 999 1 wide\n' };
  const result = await run(fixture('MAPS.CPP'), { inputs });
  expect(result).toMatchObject({ exitCode: 0, anyExitCode: true, stdout: '  67% of at most 32767\n' });
  expect(result.files['MAPS.OUT']).toBe('2 6\n8 7\n-1 -1\n');
});

test('a C program of 1997 copies its best tunnel with a command of DOS', async () => {
  const result = await run(fixture('TOXIC.C'), { inputs: { 'TOXIC.DAT': '1 2 1\n' } });
  expect(result).toMatchObject({ exitCode: 0, anyExitCode: false, stdout: 'Press Esc' });
  expect(Object.keys(result.files).sort()).toEqual(['TOXIC.DAT', 'toxic.out']);
  expect(result.files['toxic.out']).toBe('E 1 1 1\nM 1 1 1\nE 1 2 1\nM 1 2 1\n');
});

test('a C++ program of 1997 plays Hex', async () => {
  const source = `#include <iostream.h>
    #include <conio.h>
    #include "C:\\IOI\\HEXCPP.H"
    void main(void) { for (int c = 1; c < 3; c++) { PutHex(1, c); cout << c; getch(); MakeLibMove(); } PutHex(1, c); }`;
  expect(await play({ 'HEX.CPP': source }, 'hexlib')).toMatchObject({ objective: 1, stderr: '12' });
});

test('a for variable outlives its loop, and hides a global from then on', async () => {
  const source = `#include <iostream.h>
    int i = 100;
    int main() {
      cout << i;
      delete [2] new int[2];
      for (int i = 0, *p = &i; i < 3; i++) if (*p == 9) break; else continue;
      { int i = 7; cout << ' ' << i; }
      cout << ' ' << i << *p;
      if (i == 0) cout << "no"; else for (unsigned long a = 0; a < 2; a++) for (register b = 0; b < 4; b++) do ; while (0);
      for (int k = 0; k < 5; k++) {}
      for (int k = 0; k < 6; k++) {}
      a = !a ? 0 : a * k;
      cout << ' ' << a << b << k;
    }`;
  expect(await output({ 'a.cpp': source })).toBe('100 7 33 1246');
});

test('a function with no return comes back, even in a source that g++ accepts', async () => {
  const source = `#include <stdio.h>
    int n;
    int step(int by) {\tn += by; }
    int twice() { if (n > 99) return 1; step(1); step(2);
    }
    int main() { for (int i = 0; i < 3; i++) twice(); printf("%d", n); }`;
  expect(await output({ 'a.cpp': source })).toBe('9');
});

test.each(['a.c', 'a.cpp'])("Borland's additions to the standard headers work in %s", async (name) => {
  const source = `#include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    #include <math.h>
    typedef enum { false, true } bool;
    typedef struct { int div; } link;
    int y1 = 1, j0 = 2, index = 3, INFINITY = 4, or = 5;
    int main() {
      char a[40], b[40], c[40];
      randomize();
      printf("%d ", rand());
      printf("%d %d ", random(1000), RAND_MAX);
      printf("%s %s %s ", strupr(itoa(-1, a, 16)), ltoa(-70000L, b, 10), strrev(ultoa(6, c, 2)));
      printf("%d %d %d", stricmp("Mars", "mARS"), min(y1, j0), index + INFINITY + or + true);
    }`;
  // 346 is the first number of Borland's generator.
  expect(await output({ [name]: source })).toBe('346 3 32767 FFFF -70000 011 0 1 13');
});

test('every clock runs, and a delay moves them all without taking time', async () => {
  const source = `#include <stdio.h>
    #include <time.h>
    #include <dos.h>
    #include <bios.h>
    #include <io.h>
    long far *tick = (long far *) 0x0040006CL;
    main() {
      struct time t;
      long start = *tick;
      while (*tick < start + 2);
      while (*(unsigned long far *) MK_FP(0x40, 0x6C) < start + 3);
      delay(30000);
      sleep(3600);
      gettime(&t);
      printf("%d:%02d %d %d %d", t.ti_hour, t.ti_min, (int) (clock() / CLK_TCK / 60),
        (int) ((biostime(0, 0) - start) / 1092), (int) ((*tick - start) / 1092));
    }`;
  expect(await output({ 'a.c': source })).toBe('13:00 60 60 60');
});

test('a search that runs until a key is pressed gets nearly all of its time', async () => {
  const source = `#include <conio.h>
    #include <time.h>
    main() { long n = 0; do { n++; } while (!kbhit()); while (kbhit()) getch(); cprintf("%d", clock() >= 16); }`;
  expect(await output({ 'a.c': source }, { cpuMs: 1000 })).toBe('1');
});

test('the commands of DOS work on files in any letter case, and others reach the shell', async () => {
  const commands = [
    'cls',
    'copy /b a.txt+B.TXT c',
    'ren C d',
    'copy d+a.txt',
    'type D >> b.txt',
    'erase A.*',
    'type d',
    'echo sh',
    'PAUSE',
  ];
  const source = `#include <cstdlib>
    int main() { return ${commands.map((command) => `std::system("${command}") + `).join('')} !std::system("copy no x"); }`;
  const result = await run({ 'a.cpp': source }, { inputs: { 'A.TXT': 'a', 'b.txt': 'b' } });
  expect(result).toMatchObject({ exitCode: 0, stdout: 'abash\n' });
  expect(result.files).toEqual({ 'b.txt': 'baba', d: 'aba' });
});

test('modern code keeps its own meaning, even with <conio.h>', async () => {
  const source = `#include <cstdlib>
    #include <conio.h>
    int i = 7, far = 1;
    int main() {
      for (int i = 0; i < 3; i++) {}
      auto nothing = [&]() { if (far) { return; } };
      nothing();
      getch();
      printf("%d %d %d", i, RAND_MAX, 1'000);
    }`;
  expect(await output({ 'a.cpp': source })).toBe('7 2147483647 1000');
  const late = '#include <cstdio>\nint main() { for (int i = 0; i < 3; i++) {} return i; }';
  expect(await refusal({ 'a.cpp': late })).toMatch(/a\.cpp:2:\d+: error: .i. was not declared/);
});

test.each([
  ['forgets a header', 'int far = 0; memset(&far, 0, 1); printf("%d", far + (rand() > 32767));', '1'],
  ['calls random(n) undeclared', 'printf("%d", random(10));', '0'],
  ['divides rand() by 32768', 'printf("%.2f", rand() / 32768.0);', '0.01'],
  ['takes a pointer from an undeclared function', 'char s[] = "a b", *p = strtok(s, " "); printf(p);', 'a'],
])('a C source that %s means what its author meant', async (_, body, printed) => {
  expect(await output({ 'a.c': `#include <stdio.h>\nint main() { ${body} }` })).toBe(printed);
});

test('the exit code means nothing after void main alone', async () => {
  const [old, modern] = [
    await build({ 'a.c': 'void main() { exit(3); }' }),
    await build({ 'a.c': '/* void main() {} */ int main() { return 3; }' }),
  ];
  expect(await runProgram(old)).toMatchObject({ exitCode: 3, anyExitCode: true });
  expect(await runProgram(modern)).toMatchObject({ exitCode: 3, anyExitCode: false });
});

test("an old source's real mistake is reported in its own words, on its own line", async () => {
  const source =
    '#include <stdio.h>\nint time;\nvoid main() {\n  for (int i = 0; i < 3; i++);\n  i++;\n  time(i);\n}';
  const messages = await refusal({ 'OLD.CPP': source });
  expect(messages).toMatch(/OLD\.CPP:6:\d+: error: .time. cannot be used as a function/);
  expect(messages.match(/error:/g)).toHaveLength(1);
});

test('a temporary goes to any reference, and a variable is still changed through it', async () => {
  const source = `#include <iostream.h>
    struct V { int x; V(int a) : x(a) {} V(V &o) : x(o.x) {} V operator-(V &); };
    struct Link { V &v; Link(V &v) : v(v) {} };
    V V::operator-(V &o) { return V(x - o.x); }
    template <class T> void grow(T &by, V *&to) { to->x += by++; to = 0; }
    void main() { V v = V(9) - V(2), *p = &v; int n = 3; grow(n, p); grow(n * 10, &v); cout << Link(v).v.x << ' ' << n << !p; }`;
  expect(await output({ 'a.cpp': source })).toBe('50 41');
});

test('an enumeration takes a comparison, and a jump may pass an initialisation', async () => {
  const source = `#include <stdio.h>
    enum bool { false, true } yes;
    typedef enum { OFF, ON } Switch;
    class Lamp { friend Room; const static watts; };
    enum bool less(int a, int b) { return a < b; }
    main() {
      int try = 2; Switch s = try > 1; yes = less(1, try) == true;
      switch (try) { case 1: int a = 1, *p = &a; break; case 2: int b = 4, c = b + 1; try = c; default: ; }
      if (s) goto end;
      long skipped = try++;
      end: printf("%d %d %d %d", s, yes, try, abs(sizeof(char) - 3));
    }`;
  expect(await output({ 'a.cpp': source })).toBe('1 1 5 2');
});

test.each(['a.c', 'a.cpp'])('%s reads a short as it did an int', async (name) => {
  const source = `#include <stdio.h>
    short a[4] = {0, 0, 0, 9};
    int main() { int n; scanf("%d %*d %d", &n, &a[2]); sscanf("% 5 6", "%% %2d%d", a + 1, a);
      printf("%d %d %d %d %d", n, a[0], a[1], a[2], a[3]); }`;
  expect(await output({ [name]: source }, { stdin: '70000 0 -3' })).toBe('70000 6 5 -3 9');
});

test('files open by their DOS names', async () => {
  const source = String.raw`#include <fstream.h>
    #include <stdio.h>
    void main() {
      int n; ifstream in("C:\\IOI\\in.dat"); in >> n;
      ofstream("Temp") << n + 1; freopen("a:TEMP", "rt", stdin); scanf("%d", &n);
      fprintf(fopen("..\\result", "wt"), "%d", n); fputs("lost", fopen("NUL", "w"));
    }`;
  const { files } = await run({ 'a.cpp': source }, { inputs: { 'IN.DAT': '6' } });
  expect(files).toEqual({ 'IN.DAT': '6', Temp: '7', result: '7' });
});

test.each([
  ['has a random(n) of its own', '#define random(n) (rand() % (n))', 'random(1) + RAND_MAX'],
  ['is of 2023', '', "2'147'483'647"],
])('a C source that %s is modern', async (_, definition, value) => {
  const source = `#include <stdio.h>\n#include <stdlib.h>\n${definition}\nint main() { printf("%d", ${value}); }`;
  expect(await output({ 'a.c': source })).toBe('2147483647');
});
