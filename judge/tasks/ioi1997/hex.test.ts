import { describe, expect, test } from 'vitest';
import { type Board, CONTESTANT } from '../../../checkers/hex/board.js';
import { answerCall } from '../../../checkers/referee.js';
import { reference } from '../../../reference-solvers/hex/index.js';
import { playGame, playProgram } from '../../../reference-solvers/hex/play.js';
import { shortestPath } from '../../../reference-solvers/hex/shortest-path.js';
import { readEvidence } from '../../optima/best.js';
import { packagePath } from '../../support/paths.js';
import { loadTests } from './testdata/load.js';
import { hex } from './hex.js';

const tests = loadTests(packagePath('testdata'), hex).map((each) => ({
  ...each,
  board: each.input as Board,
}));
const DEFAULT_SEED = Number(hex.options!.opponentSeed.default);

test('the bundled tests run from size 1 to size 20', () => {
  expect(tests.map(({ board }) => board.size)).toEqual(expect.arrayContaining([1, 20]));
});

describe.each(tests)('bundled test $name', (bundled) => {
  const { board } = bundled;

  test('is proven, and its proof fails once the library holds the middle column', () => {
    const proof = readEvidence(bundled, 'proof')!;
    expect(hex.refuteProof!(board, proof)).toBeUndefined();
    const blocked = board.cells.map((held, cell) => (cell % board.size === board.size >> 1 ? 2 : held));
    expect(hex.refuteProof!({ size: board.size, cells: blocked }, proof)).toBeDefined();
  });

  test.each([DEFAULT_SEED, 1, 2])('is won by the reference player against seed %i', (seed) => {
    const { answer } = playProgram(board, reference.play!, seed);
    expect(hex.check(board, answer)).toMatchObject({ valid: true, objective: 1 });
  });
});

test.each([
  ['from its start', (path: number[]) => path[0]],
  ['from its middle', (path: number[]) => path[path.length >> 1]],
])('a player that fills its shortest path %s wins at most 3 tests in 10', (_, choose) => {
  const player = { move: (board: Board) => choose(shortestPath(board, CONTESTANT)) };
  const won = tests.filter(({ board }) => playGame(board, player, DEFAULT_SEED).objective === 1);
  expect(won.length).toBeLessThanOrEqual(0.3 * tests.length);
});

test("the opponent thinks off the contestant's clock, with the contest's seed", async () => {
  const board = hex.parse({ 'HEX.DAT': '4 0000 0000 0000 0000' });
  const plays = new Set<string>();
  for (const opponentSeed of [1, 2, 3, 4, 5, 6]) {
    let thoughts = 0;
    const referee = await hex.referee(board, { opponentSeed }, (think) => (thoughts++, think()));
    for (const line of ['PutHex 2 2', 'MakeLibMove', 'GetState']) answerCall(referee, line);
    expect(thoughts).toBe(1);
    plays.add(referee.play());
  }
  expect(plays.size).toBeGreaterThan(1);
});
