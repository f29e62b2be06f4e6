import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../../support/paths.js';
import type { Source } from '../../../model/source.js';
import { translate } from './translate.js';

function translated(content: string | Buffer, rest: Partial<Source> = {}): string {
  const result = translate({
    main: { name: 'A.BAS', content: Buffer.from(content) },
    companions: [],
    ...rest,
  });
  return 'c' in result ? result.c : result.error;
}

describe('compile errors', () => {
  test('name the file and the line, and quote the statement', () => {
    expect(translated('PRINT 1\r\n  PSET (1, 2)\r\n')).toBe(
      'A.BAS:2: error: PSET is outside the supported subset of QuickBasic\n    PSET (1, 2)',
    );
  });

  test.each([
    ['x = INP(0)', '1: error: INP is outside'],
    ['DEF SEG = VARSEG(x)', '1: error: VARSEG is outside'],
    ['ON ERROR GOTO 10', '1: error: label 10 is not defined'],
    ['GET (1, 1)-(2, 2), a', '1: error: GET of a picture'],
    ['RUN "other"', '1: error: RUN of another program'],
    ['SCREEN 13', '1: error: SCREEN other than'],
    ['LINE (1, 1)-(2, 2)', '1: error: this LINE statement'],
    ['SUB S\nCLEAR', '2: error: CLEAR in a procedure'],
    ['x = "a"', '1: error: type mismatch'],
    ['x = 32768%', '1: error: the number does not fit in INTEGER'],
    ['PRINT LEFT$("a")', '1: error: wrong number or types of arguments for LEFT$'],
    ['\nGOTO nowhere\n', '2: error: label NOWHERE is not defined'],
    ['a:\na:', '2: error: duplicate label'],
    ['\nFOR i = 1 TO 2\nPRINT', '2: error: this FOR is never closed'],
    ['FOR i = 1 TO 2\nNEXT j', '2: error: NEXT does not match'],
    ['DO\nWEND', '2: error: WEND without WHILE'],
    ['EXIT SUB', '1: error: EXIT SUB is not within SUB'],
    ['DIM a(1)\na(1, 1) = 0', '2: error: wrong number of dimensions'],
    ['CONST a = 1\na = 2', '2: error: A is not a variable'],
    ['DIM a AS Missing', '1: error: TYPE MISSING is not defined'],
    ['S x!\nSUB S (n%)\nEND SUB', '1: error: parameter type mismatch'],
    ['S 1, 2\nSUB S (n%)\nEND SUB', '1: error: S takes 1 argument'],
    ['DECLARE FUNCTION F (x)\nPRINT F(1)', '2: error: function F is not defined'],
    ['DECLARE SUB A SUB B\nB', '1: error: SUB B is out of place'],
    ['DECLARE SUB Quit CDECL ALIAS "exit" (BYVAL n%)', '1: error: DECLARE QUIT CDECL names no routine'],
    ['DECLARE FUNCTION GetX CDECL ()', '1: error: DECLARE GETX CDECL names no routine'],
    ['DECLARE SUB PutHex CDECL (BYVAL n%)', '1: error: PutHex takes 2'],
    ["'$INCLUDE: '/etc/passwd'", '1: error: the file to $INCLUDE was not found'],
  ])('%j', (source, message) => {
    expect(translated(source, { library: 'hexlib' })).toContain(`A.BAS:${message}`);
  });

  test('name an included file', () => {
    const companions = [{ name: 'defs.bi', content: Buffer.from('\n\nBLOAD 0') }];
    expect(translated("REM $INCLUDE: 'C:\\QB\\DEFS.BI'", { companions })).toContain(
      'defs.bi:3: error: BLOAD',
    );
  });

  test("explain QuickBasic's binary format", () => {
    expect(translated(Buffer.from([0xfc, 0, 1, 0]))).toContain('save it as text');
  });
});

describe('encodings', () => {
  const text = "' 화성 탐사선의 경로를 계산한다\r\nPRINT 1\r\n";

  test.each([
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['CP949 with Ctrl-Z', iconv.encode(`${text}\x1a\0\0`, 'cp949')],
  ])('%s', (_, content) => {
    expect(translated(content)).toBe(translated('\nPRINT 1\n'));
  });

  test('a literal keeps the bytes of its code page', () => {
    expect(translated(iconv.encode('PRINT "█"', 'cp437'))).toContain('qb_view("\\333", 1)');
  });
});

describe('hostile text', () => {
  const itself = { name: 'A.BAS', content: Buffer.from("'$INCLUDE: 'A'\n'$INCLUDE: 'A'") };

  test.each([
    ['brackets', `x = ${'('.repeat(1000)}`, 'nested more than'],
    ['signs', `x = ${'-'.repeat(1000)}1`, 'nested more than'],
    ['one-line IFs', `${'IF 1 THEN '.repeat(400)}END`, 'nested more than'],
    ['blocks', 'DO\n'.repeat(1000), 'nested more than'],
    ['continued lines', `x = ${'1 + _\n'.repeat(5000)}1`, 'too complex'],
    ['one line', 'x'.repeat(5000), 'longer than'],
    ['source', '\n'.repeat(2 << 20), 'larger than 1 MiB'],
    ['output', `DATA ${','.repeat(4000)}\n`.repeat(200), 'too large'],
    ['variables', Array.from({ length: 600 }, (_, n) => `DIM a${n} AS STRING * 32000\n`).join(''), '16 MiB'],
    ['includes', itself.content, 'uses of $INCLUDE'],
  ])('too much of %s is refused', (_, source, message) => {
    expect(translated(source, { companions: [itself] })).toContain(message);
  });

  test('no name or literal reaches C as code', () => {
    const c = translated(
      'planted: planted$ = "\\*/ planted(); ??/"\nDATA planted();\nSUB planted2 (planted)\nEND SUB',
    );
    expect(c).toContain('void qb_module');
    expect(c.replace(/"(\\[0-7]{3}|[\w .,])*"/g, '')).not.toMatch(/planted/i);
  });

  test('any bytes give C or a compile error', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
        expect(translated(Buffer.from(bytes))).toMatch(/^#include|^A\.BAS:\d+: error: [ -~]+(\n[ -~]+)?$/);
      }),
      { seed: 1997, numRuns: 500 },
    );
  });

  test('a damaged program gives a compile error, or C that gcc accepts', () => {
    const folder = join(import.meta.dirname, 'fixtures/language');
    const programs = readdirSync(folder)
      .filter((name) => name.endsWith('.bas'))
      .map((name) => readFileSync(join(folder, name), 'latin1').match(/"[^"\n]*"|[\w.]+[$%&!#]?|[^]/g) ?? []);
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...new Set(programs.flat())));
    const damaged = fc.tuple(fc.constantFrom(...programs), fc.array(edit, { minLength: 1, maxLength: 2 }));
    const results = fc
      .sample(damaged, { seed: 1997, numRuns: 600, unbiased: true })
      .map(([program, edits]) => {
        const tokens = [...program];
        for (const [at, count, token] of edits) tokens.splice(at % tokens.length, count, token);
        return translated(tokens.join(''));
      });
    const accepted = results.filter((result) => result.startsWith('#include'));
    expect(accepted.length).toBeGreaterThan(40);

    // One run of gcc checks them all, once each has names of its own.
    const ownNames = /\b([vprL]\d+|data_L\d+|qb_module|clear|qb_data)\b/g;
    const input = accepted.map((c, index) => c.replace(ownNames, `$1_${index}`)).join('');
    const flags = [
      '-fsyntax-only',
      '-Werror',
      '-Wno-overflow',
      '-I',
      packagePath('libs/runtime/basic'),
      '-xc',
      '-',
    ];
    expect(spawnSync('gcc', flags, { input, encoding: 'utf8' })).toMatchObject({ status: 0, stderr: '' });
  });
});
