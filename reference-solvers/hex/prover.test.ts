import { expect, test } from 'vitest';
import {
  type Board,
  CONTESTANT,
  EMPTY,
  LIBRARY,
  otherPlayer,
  type Player,
} from '../../checkers/hex/board.js';
import { refuteProof } from '../../checkers/hex/proof.js';
import { Random } from '../random.js';
import { Analyst, type Win } from './analyst.js';
import { moverWins, randomBoard } from './fixtures/brute-force.js';
import { isInferior } from './inferior.js';
import { isWin, Prover } from './prover.js';
import { writeProof } from './write-proof.js';

function prove(board: Board, mover: Player, analyst = new Analyst(board.size)): Win {
  return new Prover(analyst, board, mover).search(() => false) as Win;
}

function after(board: Board, cell: number, player: Player): Board {
  return { size: board.size, cells: board.cells.with(cell, player) };
}

test('the prover agrees with brute force, with lemmas carried from one position to the next', () => {
  const random = new Random(1);
  for (const [size, emptyCells, boards] of [
    [2, 3, 10],
    [3, 7, 60],
    [4, 10, 120],
    [5, 10, 120],
  ]) {
    const analyst = new Analyst(size);
    for (let i = 0; i < boards; i++) {
      const board = randomBoard(size, emptyCells, random);
      const mover = random.pick([CONTESTANT, LIBRARY] as const);
      expect(prove(board, mover, analyst).winner === mover).toBe(moverWins(board, mover));
    }
  }
});

test('it agrees with brute force where connections alone do not decide', () => {
  const random = new Random(2);
  for (let checked = 0; checked < 4;) {
    const board = randomBoard(5, 15, random);
    if (isWin(new Prover(new Analyst(5), board, CONTESTANT).verdict)) continue;
    expect(prove(board, CONTESTANT).winner === CONTESTANT).toBe(moverWins(board, CONTESTANT));
    checked++;
  }
});

test('each first move on the empty 5×5 board is decided as its mirror image is, and each win is verified', () => {
  const empty = { size: 5, cells: new Uint8Array(25) };
  const winners = Array.from(empty.cells, (_, cell) => {
    const { winner, route } = prove(after(empty, cell, CONTESTANT), LIBRARY);
    if (winner === CONTESTANT) expect(refuteProof(empty, writeProof(5, route))).toBeUndefined();
    return winner;
  });
  expect(winners).toEqual(winners.toReversed());
  expect(new Set(winners).size).toBe(2);
});

test('no damage to a proof, and no other board, makes the verifier accept a lost position', () => {
  const random = new Random(3);
  let lostBoards = 0;
  for (let i = 0; i < 150; i++) {
    const board = randomBoard(4, 11, random);
    const { winner, route } = prove(board, CONTESTANT);
    if (winner !== CONTESTANT) continue;
    const proof = writeProof(4, route);
    expect(refuteProof(board, proof)).toBeUndefined();
    const worse = after(board, random.below(16), LIBRARY);
    if (moverWins(worse, CONTESTANT)) continue;
    lostBoards++;
    expect(refuteProof(worse, proof)).toBeDefined();
    for (let damage = 0; damage < 200; damage++) {
      const words = proof.split(' ');
      const replacement = random.pick([[], [`${random.below(18)}`], [`#${random.below(4)}`]]);
      words.splice(random.below(words.length), random.below(5), ...replacement);
      expect(refuteProof(worse, words.join(' '))).toBeDefined();
    }
  }
  expect(lostBoards).toBeGreaterThan(10);
});

test('an inferior move wins only if another move wins too', () => {
  const random = new Random(4);
  let inferiorWins = 0;
  for (let i = 0; i < 200; i++) {
    const board = randomBoard(4, 7, random);
    const mover = random.pick([CONTESTANT, LIBRARY] as const);
    const wins = [...board.cells.keys()].filter(
      (cell) => board.cells[cell] === EMPTY && !moverWins(after(board, cell, mover), otherPlayer(mover)),
    );
    if (!wins.some((cell) => isInferior(board, cell, mover))) continue;
    inferiorWins++;
    expect(wins.length).toBeGreaterThan(1);
  }
  expect(inferiorWins).toBeGreaterThan(10);
});
