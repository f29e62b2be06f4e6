import { type Board, columnOf, CONTESTANT, rowOf } from '../../checkers/hex/board.js';
import { WON } from '../../checkers/hex/game.js';
import { hexReferee } from '../../checkers/hex/referee.js';
import { type Library, libraryOf, type Solution } from '../reference.js';
import type { Win } from './analyst.js';
import { createOpponent } from './opponent.js';
import { shortestPath } from './shortest-path.js';
import { Strategy } from './strategy.js';
import { writeProof } from './write-proof.js';

/** Chooses the contestant's moves in one game. */
export interface Contestant {
  move(board: Board): number;
}

/** The first program that anyone writes. A good test is one that it loses. */
export const pathFollower: Contestant = { move: (board) => shortestPath(board, CONTESTANT)[0] };

export function playThrough(library: Library, contestant: Contestant): void {
  const size = library('GetMax');
  while (library('GameIsOver') === 0) {
    const cells = Uint8Array.from({ length: size * size }, (_, cell) =>
      library('LookAtBoard', rowOf(size, cell), columnOf(size, cell)),
    );
    const cell = contestant.move({ size, cells });
    library('PutHex', rowOf(size, cell), columnOf(size, cell));
    library('MakeLibMove');
  }
}

/** Runs a whole program against the library's player. */
export function playProgram(
  board: Board,
  program: (library: Library) => void,
  opponentSeed: number,
): Solution {
  const referee = hexReferee(board, createOpponent(board.size, opponentSeed));
  program(libraryOf(referee));
  const result = referee.result();
  if (!result.valid) throw new Error(result.message);
  return { answer: referee.play(), objective: result.objective, bound: WON };
}

export function playGame(board: Board, contestant: Contestant, opponentSeed: number): Solution {
  return playProgram(board, (library) => playThrough(library, contestant), opponentSeed);
}

/** A game played by a proven win, with the proof. */
export function provenSolution(board: Board, win: Win, opponentSeed: number): Solution {
  return { ...playGame(board, new Strategy(win), opponentSeed), proof: writeProof(board.size, win.route) };
}
