import { expect, test } from 'vitest';
import { formatBoard, parseBoard } from '../../checkers/hex/input.js';
import { refuteProof } from '../../checkers/hex/proof.js';
import { replayGame } from '../../checkers/hex/referee.js';
import { InputError } from '../../checkers/tokens.js';
import { Random } from '../random.js';
import { searchByEffort } from '../reference.js';
import { generateTest } from './generate.js';
import { hardSet } from './generate-hard.js';
import { reference } from './index.js';
import { pathFollower, playGame, playProgram } from './play.js';
import { SparringPartner } from './sparring.js';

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

test('the sparring partner wins a test that the path follower loses', () => {
  const { input } = generateTest('01', 5, 1);
  expect(playGame(input, pathFollower, 1).objective).toBe(0);
  expect(playGame(input, new SparringPartner(5, new Random(1)), 1).objective).toBe(1);
});

test('a hard test is legal, proven and won by the reference player, but not by a fresh sparring partner', () => {
  const { input, solution } = hardSet.generate(0, 1, () => true)!;
  expect(parseBoard(formatBoard(input))).toEqual(input);
  expect(refuteProof(input, solution!.proof!)).toBeUndefined();
  expect(playProgram(input, reference.play!, 1997).objective).toBe(1);
  expect(playGame(input, new SparringPartner(input.size, new Random(1)), 1997).objective).toBe(0);
});
