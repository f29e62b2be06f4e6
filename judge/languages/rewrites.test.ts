// The rewrites run in the judge itself, on any text at all.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CompileLimitError } from './compile-error.js';
import { forFreePascal, usingFirst } from './dos/turbo/turbo.js';
import { hoistLoopVariables } from './dos/borland/for-scope.js';
import { globalNames } from './dos/borland/global-names.js';
import * as habits from './dos/borland/habits.js';
import { sizeInBytes, watchWidths } from './dos/borland/widths.js';
import { turboMeaning } from './dos/turbo/meaning.js';
import { repaired } from './dos/borland/repairs.js';

const C_PIECES = [
  ...'{ } ( ) [ ] ; , * = " \' /* */ // # \\ do else if int char i void const enum return delete[1]'.split(
    ' ',
  ),
  ...[
    '\n',
    'for (int i = 0;;)',
    'void main()',
    'while (!kbhit())',
    'char *s = "";',
    '(long *) 0x46c',
    'i++;',
    'enum i {',
    'f(int &i)',
    'int i = 0',
  ],
];
const PASCAL_PIECES = [
  ...`{ } (* *) ' [ ] : ; , $40 Mem[ MemL absolute uses Dos repeat until KeyPressed interrupt`.split(' '),
  ...['\n', '{$M 1,', '{$S+', 'unit a;', 'interface', 'while not'],
];

const ROUTINE = 'var i: integer; function f(a, b: integer): integer; begin i := 1 end; begin';
const STATEMENT_PIECES = [
  ...`f( ( ) [ ] , ; . ^ := * - i f 1 ' { round( begin end procedure :`.split(' '),
  '\n',
];

const COMPLAINTS =
  "cannot convert 'bool' to 'i'\nnon-const reference of type 'i&'\ncrosses initialization of 'int i'";

test.each([
  ['repaired', (text: string) => repaired({ name: 'a', text, encoding: 'utf8' }, COMPLAINTS), C_PIECES],
  ['standardMain', habits.standardMain, C_PIECES],
  ['skipKeyWaits', habits.skipKeyWaits, C_PIECES],
  ['explicitInt', habits.explicitInt, C_PIECES],
  ['writableLiterals', habits.writableLiterals, C_PIECES],
  ['deleteWithoutSize', habits.deleteWithoutSize, C_PIECES],
  ['hoistLoopVariables', hoistLoopVariables, C_PIECES],
  ['watchWidths', (text: string) => watchWidths(`f() { ${text}`, new Map(), Number), C_PIECES],
  [
    'sizeInBytes',
    (text: string) => text + String(sizeInBytes(`int i; memset(i ${text}`, new Map())),
    C_PIECES,
  ],
  [
    'turboMeaning',
    (text: string) =>
      turboMeaning([{ name: 'a', text: `${ROUTINE} ${text}`, encoding: 'utf8' }], true).files[0].text,
    STATEMENT_PIECES,
  ],
  ['forFreePascal', (text: string) => usingFirst(forFreePascal(text), 'First'), PASCAL_PIECES],
])('%s keeps the number of lines of any text', (_, rewrite, pieces) => {
  const texts = fc
    .array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' })
    .map((some) => some.join(' '));
  const lines = (text: string) => text.split('\n').length;
  fc.assert(
    fc.property(texts, (text) => lines(rewrite(text)) === lines(text)),
    { seed: 1997, numRuns: 500 },
  );
});

test('a source that would keep the rewrites busy is refused', () => {
  expect(() => habits.skipKeyWaits('do x '.repeat(20_000))).toThrow(CompileLimitError);
});

test('brackets that never close, or nest without end, are read in one pass', () => {
  for (const piece of ['(-', '(i.)+', 'f(i,', '(((i*i)']) {
    const text = `${ROUTINE} ${piece.repeat(5000)}${')'.repeat(piece === '(-' ? 0 : 5000)} end.`;
    expect(turboMeaning([{ name: 'a', text, encoding: 'utf8' }], true).files[0].text).toContain('end.');
  }
});

test('global names are those that a source defines, not those that it declares or uses', () => {
  const source = `#define macro 1
    extern int errno; void *malloc(); int a = abs(1), *b[2], c;
    typedef struct { int member; } d; enum e { f = INFINITY, g };
    class h : public base, other { h(); }; h::h() : free(0), time(1) {}
    i(parameter) { int local; }`;
  expect(globalNames(source).join(' ')).toBe('a b c d e f g h i');
});
