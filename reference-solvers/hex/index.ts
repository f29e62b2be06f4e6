import { type Board, columnOf, CONTESTANT, rowOf } from '../../checkers/hex/board.js';
import { WON } from '../../checkers/hex/game.js';
import { hexReferee } from '../../checkers/hex/referee.js';
import type { Library, Reference } from '../reference.js';
import { createOpponent, DEFAULT_OPPONENT_SEED } from './opponent.js';
import { shortestPath } from './shortest-path.js';

function play(library: Library): void {
  const size = library('GetMax');
  while (library('GameIsOver') === 0) {
    const cells = new Uint8Array(size * size).map((_, cell) =>
      library('LookAtBoard', rowOf(size, cell), columnOf(size, cell)),
    );
    const [cell] = shortestPath({ size, cells }, CONTESTANT);
    library('PutHex', rowOf(size, cell), columnOf(size, cell));
    library('MakeLibMove');
  }
}

export const reference: Reference<Board> = {
  parallel: false,
  play,
  solve(board) {
    const referee = hexReferee(board, createOpponent(DEFAULT_OPPONENT_SEED));
    play((name, ...args) => Number(referee.functions.get(name)?.answer(...args)));
    const result = referee.result();
    return { answer: referee.play(), objective: result.valid ? result.objective : 0, bound: WON };
  },
  generate: () =>
    [3, 1, 2, 5].map((size, index) => ({
      name: index === 0 ? 'sample' : `0${index}`,
      input: { size, cells: new Uint8Array(size * size) },
    })),
};
