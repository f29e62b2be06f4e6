import { expect, test } from 'vitest';
import { formatBoard, parseBoard } from '../../checkers/hex/input.js';
import { refuteProof } from '../../checkers/hex/proof.js';
import { replayGame } from '../../checkers/hex/referee.js';
import { InputError } from '../../checkers/tokens.js';
import { searchByEffort } from '../reference.js';
import { generateTest } from './generate.js';
import { reference } from './index.js';
import { playProgram } from './play.js';

const emptyBoard = (size: number) => ({ size, cells: new Uint8Array(size * size) });

test('solve gives a won game and a proof', async () => {
  const board = emptyBoard(6);
  const { answer, objective, bound, proof } = await reference.solve(board, searchByEffort(5));
  expect([objective, bound]).toEqual([1, 1]);
  expect(replayGame(board, answer).check).toMatchObject({ valid: true, objective: 1 });
  expect(refuteProof(board, proof!)).toBeUndefined();
});

test('on a spent budget it still gives a finished game, with no proof', async () => {
  const board = emptyBoard(6);
  const { answer, objective, bound, proof } = await reference.solve(board, searchByEffort(0));
  expect([bound, proof]).toEqual([1, undefined]);
  expect(replayGame(board, answer).check).toMatchObject({ valid: true, objective });
});

test('a lost position is refused', () => {
  const solve = () => reference.solve(parseBoard('3 001 020 000'), searchByEffort(1));
  expect(solve).toThrow(InputError);
  expect(solve).toThrow('HEX.DAT: the contestant loses against best play');
});

test('a generated test is legal, proven, won by the reference player, and follows its seed', () => {
  const positions = [1, 2, 1].map((seed) => {
    const { input, solution } = generateTest('01', 6, seed);
    expect(parseBoard(formatBoard(input))).toEqual(input);
    expect(refuteProof(input, solution!.proof!)).toBeUndefined();
    expect(replayGame(input, solution!.answer).check).toMatchObject({ valid: true, objective: 1 });
    expect(playProgram(input, reference.play!, seed + 7).objective).toBe(1);
    return formatBoard(input);
  });
  expect(positions[2]).toBe(positions[0]);
  expect(positions[1]).not.toBe(positions[0]);
});
