import { expect, test } from 'vitest';
import { type Board, CONTESTANT, EMPTY, LIBRARY } from '../../checkers/hex/board.js';
import { Game } from '../../checkers/hex/game.js';
import { parseBoard } from '../../checkers/hex/input.js';
import type { Opponent } from '../../checkers/hex/referee.js';
import { Random } from '../random.js';
import { Engine } from './engine.js';
import { moverWins, randomBoard } from './fixtures/brute-force.js';
import { createOpponent, OPPONENT_BUDGET } from './opponent.js';
import { pathFollower, playGame } from './play.js';
import { shortestPath } from './shortest-path.js';

function playOut(board: Board, contestant: (board: Board) => number | undefined, opponent: Opponent): Game {
  const game = new Game(board);
  while (!game.end) {
    game.place(CONTESTANT, contestant(game.board));
    if (!game.end) expect(game.place(LIBRARY, opponent(game.board))).toBe(true);
  }
  return game;
}

const emptyBoard = (size: number) => ({ size, cells: new Uint8Array(size * size) });
const randomMover = (random: Random) => (board: Board) =>
  random.pick([...board.cells.keys()].filter((cell) => board.cells[cell] === EMPTY));

test('whenever brute force says that the library can win, its move keeps the win', () => {
  const random = new Random(1);
  let wins = 0;
  for (let seed = 0; seed < 60; seed++) {
    const opponent = createOpponent(4, seed);
    const contestant = seed % 2 ? randomMover(random) : (board: Board) => pathFollower.move(board);
    playOut(randomBoard(4, 12, random), contestant, (board) => {
      const cell = opponent(board);
      if (moverWins(board, LIBRARY)) {
        wins++;
        expect(moverWins({ size: 4, cells: board.cells.with(cell, LIBRARY) }, CONTESTANT)).toBe(false);
      }
      return cell;
    });
  }
  expect(wins).toBeGreaterThan(50);
});

test('when lost, it intrudes where the contestant has to answer', () => {
  // The contestant's two counters are bridged to each other and to both edges.
  const board = parseBoard('5 00022 01000 00010 00000 00000');
  expect(createOpponent(5, 1)(board)).toBeOneOf([0, 5, 7, 12, 14, 19]);
});

test('when lost, it makes the game longer than a library that only minds its own path', () => {
  const random = new Random(2);
  const lengths = { stubborn: 0, careless: 0 };
  for (let seed = 0; seed < 20; seed++) {
    const board = randomBoard(5, 21, random);
    const lengthAgainst = (opponent: Opponent) => {
      const engine = new Engine(5, CONTESTANT, OPPONENT_BUDGET, new Random(seed));
      const { end, moves } = playOut(board, (position) => engine.move(position), opponent);
      return end?.winner === CONTESTANT ? moves.length : 0;
    };
    const stubborn = lengthAgainst(createOpponent(5, seed));
    if (stubborn === 0) continue;
    lengths.stubborn += stubborn;
    lengths.careless += lengthAgainst((position) => shortestPath(position, LIBRARY)[0]);
  }
  expect(lengths.stubborn).toBeGreaterThan(lengths.careless);
});

test('a game depends on the seed, and not on games played before', () => {
  const play = (seed: number) => playGame(emptyBoard(5), pathFollower, seed).answer;
  const games = [1, 2, 3, 4].map(play);
  expect(play(1)).toBe(games[0]);
  expect(new Set(games).size).toBeGreaterThan(1);
});

test.each([
  ['passes', () => undefined],
  ['plays at random', randomMover(new Random(1))],
])('it beats a contestant who %s on the empty 20×20 board', (_, contestant) => {
  expect(playOut(emptyBoard(20), contestant, createOpponent(20, 1)).end?.winner).toBe(LIBRARY);
});

test('an engine past its limit finishes the game along shortest paths', () => {
  const engine = new Engine(9, LIBRARY, { thinking: 0, share: 0, limit: -1 }, new Random(1));
  playOut(emptyBoard(9), randomMover(new Random(1)), (board) => {
    const cell = engine.move(board);
    expect(shortestPath(board, LIBRARY)).toContain(cell);
    return cell;
  });
});
