import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../tokens.js';
import { formatBoard, parseBoard } from './input.js';

test.each([
  '3\n010\n002\n000\n',
  '3\r\n0 1 0\r\n0 0 2\r\n0 0 0',
  '\ufeff 3 \n\n0\t1\t0\n\n00 2\n000\n\n\x1a',
  '3 010 002 000',
])('%j is the same board', (text) => {
  expect(formatBoard(parseBoard(text))).toBe('3\n010\n002\n000\n');
});

test.each([
  ['', 'HEX.DAT, line 1: the file ends before N'],
  ['21', 'line 1: N must be an integer from 1 to 20, not "21"'],
  ['2\n00\n', 'the file ends before row 2'],
  ['2\n0\n000\n', 'line 2: row 1 has 1 cell, not 2'],
  ['2\n00\n000\n', 'line 3: row 2 has 3 cells, not 2'],
  ['2\n00\n03\n', 'line 3: row 2 may hold only 0, 1 and 2, not "03"'],
  ['2\n00\n00\n0', 'line 4: unexpected "0" after row 2'],
  ['2\n10\n00\n', 'the contestant has 1 counter and the library 0'],
  ['2\n12\n21\n', 'the contestant has already won'],
  ['2\n21\n12\n', 'the library has already won'],
])('%j is refused', (text, message) => {
  expect(() => parseBoard(text)).toThrow(message);
});

test('any text is a board that formats to itself, or an InputError', () => {
  const piece = fc.constantFrom('0', '0', '00', '1', '2', '12', ' ', '\n', '\n', '-', 'x');
  const nearlyRight = fc.array(piece, { maxLength: 8 }).map((pieces) => `2\n${pieces.join('')}`);
  fc.assert(
    fc.property(fc.oneof(nearlyRight, fc.string({ unit: 'binary' })), (text) => {
      let board;
      try {
        board = parseBoard(text);
      } catch (error) {
        return error instanceof InputError;
      }
      expect(parseBoard(formatBoard(board))).toEqual(board);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
