import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../tokens.js';
import { formatFruit, type Fruit, parseFruit } from './fruit.js';
import { replayTunnel } from './tunnel.js';

const FRUIT: Fruit = [2, 3, 2];
const SAMPLE =
  'E 1 1 1,M 1 1 1,E 2 1 1,E 1 1 2,E 1 2 1,M 1 2 1,E 1 3 1,M 1 3 1,E 2 3 1,E 1 3 2,M 1 3 2'.split(',');

const check = (lines: string[]) => replayTunnel(FRUIT, lines.join('\n')).check;

describe('TOXIC.DAT', () => {
  test('is read through tabs and blank lines, and written a side a line', () => {
    expect(formatFruit(parseFruit('\n 2\t3\r\n\r\n32'))).toBe('2\n3\n32\n');
  });

  test.each([
    ['2 3', 'line 1: the file ends before the height H'],
    ['2\n33\n2', 'line 2: the width W must be an integer from 1 to 32, not "33"'],
    ['0 1 1', 'the length L must be'],
    ['1 1 1\n1', 'line 2: unexpected "1"'],
  ])('%j is refused', (text, message) => {
    expect(() => parseFruit(text)).toThrow(message);
  });

  test('garbage gives a fruit within the limits or an InputError', () => {
    const word = fc.oneof(fc.integer({ min: -1, max: 34 }).map(String), fc.string({ unit: 'binary' }));
    const property = fc.property(fc.array(word, { maxLength: 4 }), (words) => {
      let fruit;
      try {
        fruit = parseFruit(words.join(' '));
      } catch (error) {
        return error instanceof InputError;
      }
      return fruit.every((side) => side >= 1 && side <= 32);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('TOXIC.OUT', () => {
  test("the statement's sample eats 7", () => {
    expect(check(SAMPLE)).toEqual({ valid: true, objective: 7, message: 'ate 7 of 12 blocks' });
  });

  test('stopping early is legal', () => {
    expect(check(SAMPLE.slice(0, 3))).toMatchObject({ valid: true, objective: 2 });
  });

  test('letter case and layout do not matter', () => {
    const output = `\ufeff${SAMPLE.join(' \r\n\r\n').toLowerCase().replaceAll(' ', '\t ')}\x1a`;
    expect(replayTunnel(FRUIT, output).check).toMatchObject({ valid: true, objective: 7 });
  });

  test.each([[[]], [['E 1 1 1']], [['M 1 1 1']], [['E 2 1 1', 'M 2 1 1']], [['E 1 1 1', 'E 2 1 1']]])(
    '%j lacks the opening',
    (lines) => {
      expect(check(lines)).toMatchObject({
        valid: false,
        message: expect.stringContaining('must start with'),
      });
    },
  );

  test.each([
    ['E 2 2 1', 'the millipede at (1,2,1) eats (2,2,1), which shares a face with the eaten block (2,1,1)'],
    ['E 0 2 1', 'which is outside the 2×3×2 fruit'],
    ['M 1 2 3', 'which is outside the 2×3×2 fruit'],
    ['E 1 1 1', 'which is already eaten'],
    ['E 2 3 1', 'which shares no face with the block it is in'],
    ['M 2 1 1', 'moves to (2,1,1), which shares no face with the block it is in'],
    ['M 1 1 1', 'which it has already visited'],
    ['M 1 2 1', 'which it has already visited'],
    ['M 1 3 1', 'which is not eaten'],
    ['X 1 3 1', 'an action starts with E or M, not "X"'],
    ['E 1 3.0 1', 'a coordinate must be an integer, not "3.0"'],
    ['E 1 3', 'the output ends before the three coordinates of "E"'],
  ])('%s is illegal on line 7', (line, cause) => {
    expect(check([...SAMPLE.slice(0, 6), line])).toEqual({
      valid: false,
      line: 7,
      message: expect.stringContaining(cause),
    });
  });

  test('a flood is read only up to its first fault, which the replay marks', () => {
    const { actions, offence } = replayTunnel(FRUIT, 'E 1 1 1\nM 1 1 1\n'.repeat(4e6));
    expect(actions).toHaveLength(2);
    expect(offence).toEqual({ kind: 'E', block: [1, 1, 1] });
  });

  test('a damaged sample is legal just when a plain reading of the rules says so', () => {
    const touch = (a: number[], b: number[]) =>
      a.reduce((sum, at, axis) => sum + Math.abs(at - b[axis]), 0) === 1;
    function isLegal(lines: string[]): boolean {
      const [eaten, visited] = [[[1, 1, 1]], [[1, 1, 1]]];
      return lines.slice(2).every((line) => {
        const block = line.split(' ').slice(1).map(Number);
        const isIn = (blocks: number[][]) => blocks.some((other) => other.join() === block.join());
        if (!touch(block, visited[visited.length - 1])) return false;
        if (line[0] === 'M') return isIn(eaten) && !isIn(visited) && visited.push(block);
        const inside = block.every((at, axis) => at >= 1 && at <= FRUIT[axis]);
        return (
          inside &&
          !isIn(eaten) &&
          eaten.filter((other) => touch(block, other)).length === 1 &&
          eaten.push(block)
        );
      });
    }
    const place = (max: number) => fc.integer({ min: 1, max });
    const line = fc
      .tuple(fc.constantFrom('E', 'M'), place(3), place(3), place(2))
      .map((words) => words.join(' '));
    const damage = fc.tuple(fc.integer({ min: 2, max: 11 }), fc.nat(9), fc.array(line, { maxLength: 2 }));
    const property = fc.property(damage, ([at, dropped, added]) => {
      const lines = SAMPLE.toSpliced(at, dropped, ...added);
      expect(check(lines).valid).toBe(isLegal(lines));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
