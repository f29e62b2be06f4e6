import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, output, run, runProgram } from '../../fixtures/harness.js';

const FIXTURES = join(import.meta.dirname, 'fixtures/language');
const fixture = (name: string) => readFileSync(join(FIXTURES, name), 'utf8');

test.each(readdirSync(FIXTURES).filter((name) => name.endsWith('.bas')))('%s', async (name) => {
  expect(await output({ [name]: fixture(name) })).toBe(fixture(name.replace('.bas', '.out')));
});

test('INPUT reads standard input, and its prompt stays out of the answer', async () => {
  const files = {
    'A.BAS': "'$INCLUDE: 'ASK.BI'\nPRINT a + b; s$",
    'ask.bi': 'INPUT "Two numbers"; a, b: LINE INPUT s$',
  };
  expect(await run(files, { stdin: '1, 2\r\n "x", y\n' })).toMatchObject({
    stdout: ' 3  "x", y\n',
    stderr: 'Two numbers',
  });
});

test('a search that runs until a key is pressed gets one as its time runs out', async () => {
  const source = 't = TIMER: DO: tries# = tries# + 1: LOOP UNTIL INKEY$ <> "": PRINT TIMER - t > 1.5';
  expect(await output({ 'A.BAS': source }, { cpuMs: 2000 })).toBe('-1 \n');
});

test('a run-time error names its line', async () => {
  const cases = [
    ['i% = 200 * 200', 'Overflow'],
    ['i% = 32767.5', 'Overflow'],
    ['l& = 2147483647 + 1', 'Overflow'],
    ['l& = &H80000000 \\ -1', 'Overflow'],
    ['i% = ABS(&H8000)', 'Overflow'],
    ['x = 1E+38 * 10', 'Overflow'],
    ['FOR i% = 32767 TO 32767: NEXT', 'Overflow'],
    ['x = 1 / 0', 'Division by zero'],
    ['x = 1 MOD .4', 'Division by zero'],
    ['x = FNone / 0', 'Division by zero'],
    ['x = a(11)', 'Subscript out of range'],
    ['x = grid(1, -1)', 'Subscript out of range'],
    ['REDIM d(1): ERASE d: d(0) = 1', 'Subscript out of range'],
    ['FOR i = 1 TO 2: DIM e(i): NEXT', 'Array already dimensioned'],
    ['x = SQR(-1)', 'Illegal function call'],
    ['x = ASC("")', 'Illegal function call'],
    ['s$ = MID$("a", 0)', 'Illegal function call'],
    ['s$ = SPACE$(32767) + "x"', 'String too long'],
    ['RETURN', 'RETURN without GOSUB'],
    ['READ x', 'Out of DATA'],
    ['RESUME', 'RESUME without error'],
    ['ERROR 99', 'Error 99'],
    ['PRINT #1, 1', 'Bad file name or number'],
    ['OPEN "O", 1, "f": INPUT #1, x', 'Bad file mode'],
    ['OPEN "O", 1, "f": CLOSE: OPEN "I", 1, "F": INPUT #1, x', 'Input past end of file'],
    ['REDIM huge#(30000, 30000, 30000, 30000)', 'Out of memory'],
  ];
  const arms = cases.map(([statement], index) => `CASE ${index}: ${statement}`);
  const program = await build({
    'A.BAS': ['DEF FNone = 1', 'INPUT n: SELECT CASE n', ...arms, 'END SELECT'].join('\n'),
  });
  for (const [index, [statement, error]] of cases.entries()) {
    expect(await runProgram(program, { stdin: `${index}\n` }), statement).toMatchObject({
      exitCode: 1,
      stderr: `\n${error} in line ${index + 3}\n`,
      explanation: `${error} in line ${index + 3}`,
      outOfMemory: error === 'Out of memory',
    });
  }
});

test('an error that a handler turns down stops the program, and a missing file is named', async () => {
  const source = 'ON ERROR GOTO 9\nOPEN "C:\\MARS.IN" FOR INPUT AS 1\n9 ON ERROR GOTO 0';
  const { explanation } = await run({ 'A.BAS': source }, { inputs: { 'MARS.DAT': '' } });
  expect(explanation).toBe('could not open the file "MARS.IN" in line 2; the input is in MARS.DAT');
});

test('strings and local arrays are given back', async () => {
  const source = `
    FOR i& = 1 TO 100000: total& = total& + LEN(Padded$(STR$(i&))): REDIM w$(1): w$(1) = SPACE$(500): NEXT
    PRINT total&
    FUNCTION Padded$ (s$)
      DIM parts$(100)
      parts$(1) = SPACE$(500): copy$ = parts$(1) + s$
      Padded$ = LEFT$(copy$, 500)
    END FUNCTION`;
  expect(await output({ 'A.BAS': source }, { memoryKiB: 16 * 1024 })).toBe(' 50000000 \n');
});
