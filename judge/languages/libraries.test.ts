import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { type Files, play, read } from './fixtures/harness.js';

const WON = { valid: true, objective: 1, exitCode: 0 };

describe.each(['c', 'cpp', 'pascal', 'python', 'javascript', 'typescript', 'java'])(
  'the %s examples',
  (language) => {
    const example = (stem: string) =>
      read(
        `libs/${language}/${readdirSync(packagePath('libs', language)).find((name) => name.startsWith(stem))}`,
      );

    test('TESTHEX plays a whole game, and asks for the state only after a move', async () => {
      const game = await play(example('TESTHEX'), 'hexlib');
      expect(game).toMatchObject(WON);
      expect(game.stderr).toContain("I took 1 2; the library's last move is 3 2\n");
      expect(game.stderr).toMatch(/I won\n$/);
      expect(game.calls).toHaveLength(1 + 3 * 3);
    });

    test('TESTSTK stores two containers, refuses one and removes two', async () => {
      const schedule = await play(example('TESTSTK'), 'stacklib');
      expect(schedule).toMatchObject({ valid: true, objective: 2 + 5 + 2, exitCode: 0 });
      expect(schedule.stderr).toBe('7 stays for about 3 hours\n8 stays for about 2 hours\n');
    });
  },
);

// Each prints and waits for a key before the library is first named, and has a stale copy of it alongside.
const NOISY: Record<string, Files> = {
  c: {
    'a.c': `#include <stdio.h>
      #include "HEXLIB.H"
      int read, write, index[9], board, close, dup2, pipe, fields, ask;
      __attribute__((constructor(101))) void early(void) { puts("early"); fflush(stdout); while (getchar() != '\\n'); }
      int main() {
        for (read = 1; read <= 3; read++) { PutHex(1, read); scanf("%d", &write); MakeLibMove(); }
        printf("%d %d %d %d\\n", LookAtBoard(0, 1), LookAtBoard(1, 4), LookAtBoard(1, 1), LookAtBoard(3, 3));
      }`,
    'HEXLIB.H': '#error stale',
  },
  cpp: {
    'a.cpp': `#include <iostream>
      struct Early { Early() { std::cout << "early" << std::endl; std::cin.get(); } } early;
      void PutHex(int, int);
      int LookAtBoard(int row, int column);
      extern "C" void MakeLibMove();
      int GetRow() { return 1; }
      int main() {
        for (int c = 1; c <= 3; c++) { PutHex(GetRow(), c); MakeLibMove(); }
        std::cout << LookAtBoard(0, 1) << ' ' << LookAtBoard(1, 4) << ' ' << LookAtBoard(1, 1) << ' ' << LookAtBoard(3, 3) << '\\n';
      }`,
  },
  pascal: {
    'a.pas': `uses Crt, Early, hexlib; var c: integer; State, Act: char;
      begin
        for c := 1 to 3 do begin PutHex(1, c); readln; State := readkey; HexLib.MakeLibMove end;
        writeln(LookAtBoard(0, 1), ' ', LookAtBoard(1, 4), ' ', LookAtBoard(1, 1), ' ', LookAtBoard(3, 3))
      end.`,
    'EARLY.PAS': `unit Early; interface implementation begin writeln('early'); flush(output); readln end.`,
    'HexLib.pas': 'stale',
    'capechannel.pas': 'stale',
  },
  python: {
    'a.py': `print("early", flush=True)\ninput()\nimport helper\nhelper.play()\ninput("")`,
    'Helper.py': `def play():
      import HexLib as h
      for c in 1, 2, 3: h.PutHex(1, c); h.MakeLibMove()
      print(h.LookAtBoard(0, 1), h.LookAtBoard(1, 4), h.LookAtBoard(1, 1), h.LookAtBoard(3, 3))`,
    'hexlib.py': 'stale(',
    'capechannel.py': 'stale(',
  },
  javascript: {
    'a.js': `const fs = require('fs'); fs.writeSync(1, 'early\\n'); fs.readFileSync(0);
      const h = require('./HexLib.js');
      for (c of [1, 2, 3]) { h.PutHex(1, c); h.MakeLibMove(); }
      console.log(h.LookAtBoard(0, 1), h.LookAtBoard(1, 4), h.LookAtBoard(1, 1), h.LookAtBoard(3, 3));`,
    'HexLib.js': 'stale(',
  },
  java: {
    'a.java': `package za.ioi; import java.io.*;
      public class Player {
        static { new PrintStream(new FileOutputStream(FileDescriptor.out), true).println("early"); }
        public static void main(String[] args) throws IOException {
          new java.util.Scanner(System.in).nextLine();
          new FileInputStream(FileDescriptor.in).read();
          for (int c = 1; c <= 3; c++) { HexLib.PutHex(1, c); HexLib.MakeLibMove(); }
          System.out.printf("%d %d %d %d%n", HexLib.LookAtBoard(0, 1), HexLib.LookAtBoard(1, 4), HexLib.LookAtBoard(1, 1), HexLib.LookAtBoard(3, 3));
        }
      }`,
    'HexLib.java': 'stale',
  },
};

test.each(Object.keys(NOISY))('prints and reads in %s cannot disturb the protocol', async (language) => {
  expect(await play(NOISY[language], 'hexlib')).toMatchObject({ ...WON, stderr: 'early\n-1 -1 1 2\n' });
});

test.each<Files>([
  {
    'a.c': `#include <stdio.h>\n#include <stacklib.h>\nint main() { StoreArrivingContainer(1, 1); printf("%d", MoveContainer(1, 1, 2, 1)); printf("%d", MoveContainer(1, 1, 2, 1)); printf("%d", GetZ()); }`,
  },
  {
    'a.pas':
      'uses StackLib; begin StoreArrivingContainer(1, 1); write(MoveContainer(1, 1, 2, 1), MoveContainer(1, 1, 2, 1), GetZ) end.',
  },
  {
    'a.py':
      'from stacklib import *\nStoreArrivingContainer(1, 1)\nprint(MoveContainer(1, 1, 2, 1), MoveContainer(1, 1, 2, 1), GetZ(), sep="", end="")',
  },
  {
    'a.mjs': `const s = await import('stacklib'); s.StoreArrivingContainer(1, 1); process.stdout.write([s.MoveContainer(1, 1, 2, 1), s.MoveContainer(1, 1, 2, 1), s.GetZ()].join(''));`,
  },
  {
    'a.java':
      'class A extends StackLib { public static void main(String[] a) { StoreArrivingContainer(1, 1); System.out.print(MoveContainer(1, 1, 2, 1) * 100 + MoveContainer(1, 1, 2, 1) * 10 + GetZ()); } }',
  },
])('MoveContainer says whether it moved: %#', async (files) => {
  expect(await play(files, 'stacklib')).toMatchObject({ stderr: '102', exitCode: 0 });
});

// Each names the library in a comment, which must not cost it its streams.
test.each<Files>([
  {
    'a.c': `#include <stdio.h>\n/* #include "hexlib.h" */\nint GetMax(void) { int n; puts("GetMax"); fflush(stdout); scanf("%d", &n); return n; }\nint main() { return GetMax(); }`,
  },
  {
    'a.pas': `{ uses HexLib; } uses Crt; var n: integer; begin writeln('GetMax'); flush(output); readln(n); halt(n) end.`,
  },
  { 'a.py': '# import hexlib\nprint("GetMax")\nexit(int(input()))' },
  {
    'a.ts': `// require('hexlib')\nimport { createInterface } from 'node:readline';\nconsole.log('GetMax');\ncreateInterface({ input: process.stdin }).on('line', (n: string) => process.exit(+n));`,
  },
  {
    'a.java':
      '/* HexLib */ class A { public static void main(String[] a) { System.out.println("GetMax"); System.exit(new java.util.Scanner(System.in).nextInt()); } }',
  },
])('a program can speak the protocol itself: %#', async (files) => {
  expect(await play(files, 'hexlib')).toMatchObject({ calls: ['GetMax'], exitCode: 3 });
});
