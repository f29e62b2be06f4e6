import { expect, test } from 'vitest';
import { quote, ratioScore } from './check.js';
import { InputReader, parseInteger, Tokens } from './tokens.js';

test('words keep their line through every kind of line end and blank', () => {
  const tokens = new Tokens('\ufeffa\r\n\r\n\tb  c\rd\n\x1a');
  const read = [];
  for (let word = tokens.next(); word !== undefined; word = tokens.next()) read.push([word, tokens.line]);
  expect(read).toEqual([
    ['a', 1],
    ['b', 3],
    ['c', 3],
    ['d', 4],
  ]);
});

test('only plain decimals are integers', () => {
  expect(['7', '-3', '+2', '007', '-0'].map(parseInteger)).toEqual([7, -3, 2, 7, 0]);
  for (const word of ['1.0', '1e0', '0x1', '1x', '', '-', '１']) expect(parseInteger(word)).toBeUndefined();
});

test('a bad test names file, line and cause', () => {
  const reader = new InputReader('MARS.DAT', '1\n\n256');
  reader.integer('the number of vehicles', 1, 1000);
  expect(() => reader.integer('P', 1, 255)).toThrow(
    'MARS.DAT, line 3: P must be an integer from 1 to 255, not "256"',
  );
});

test('quoted text cannot steer a terminal', () => {
  expect(quote('\x1b[2J\u202e')).toBe('"\\u{1b}[2J\\u{202e}"');
});

test.each([
  [5, 10, 50],
  [11, 10, 100],
  [-2, 10, 0],
  [-3, -3, 100],
  [0, 0, 100],
  [-1, 0, 0],
])('objective %i against best %i scores %i', (objective, best, score) => {
  expect(ratioScore(objective, best)).toBe(score);
});
