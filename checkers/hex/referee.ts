import { type Check, illegal } from '../check.js';
import { answerCall, callLines, type LibraryFunction, procedure, query, type Referee } from '../referee.js';
import { type Board, cellAt, columnOf, CONTESTANT, copyBoard, LIBRARY, rowOf } from './board.js';
import { Game } from './game.js';

/** Chooses the library's move, an empty cell. One opponent plays one game, and is asked for every move of it. */
export type Opponent = (board: Board) => number;

/** HexLib. A live game and a stored one differ only in where the library's moves come from. */
function refereeOf(game: Game, makeLibMove: LibraryFunction): Referee {
  const { size, cells } = game.board;
  const gameIsOver = () => (game.end === undefined ? 0 : game.end.winner === CONTESTANT ? 2 : 3);
  const lastLibraryMove = (coordinate: typeof rowOf) => {
    const move = game.moves.findLast(({ player }) => player === LIBRARY);
    return move === undefined ? -1 : coordinate(size, move.cell);
  };
  const lookAtBoard = (row: number, column: number) => {
    const cell = cellAt(size, row, column);
    return cell === undefined ? -1 : cells[cell];
  };
  const state = () => [size, gameIsOver(), lastLibraryMove(rowOf), lastLibraryMove(columnOf), cells.join('')];
  return {
    functions: new Map([
      ['GetMax', query(() => size)],
      ['GameIsOver', query(gameIsOver)],
      ['GetRow', query(() => lastLibraryMove(rowOf))],
      ['GetColumn', query(() => lastLibraryMove(columnOf))],
      ['GetState', query(() => state().join(' '))],
      ['LookAtBoard', { arity: 2, answer: lookAtBoard }],
      ['PutHex', procedure(2, (row, column) => game.place(CONTESTANT, cellAt(size, row, column)))],
      ['MakeLibMove', makeLibMove],
    ]),
    result: () => game.result(),
    isOver: () => game.end !== undefined,
    play: () =>
      game.moves
        .map(({ player, cell }) => {
          const name = player === CONTESTANT ? 'PutHex' : 'MakeLibMove';
          return `${name} ${rowOf(size, cell)} ${columnOf(size, cell)}\n`;
        })
        .join(''),
  };
}

/** Referees a live game, in which the program has no say in the library's moves. */
export function hexReferee(start: Board, opponent: Opponent): Referee {
  const game = new Game(start);
  const makeLibMove = procedure(0, () => {
    if (game.end !== undefined) return;
    const cell = opponent(copyBoard(game.board));
    if (!game.place(LIBRARY, cell)) throw new Error(`the Hex opponent chose cell ${cell}, which is not free`);
  });
  return refereeOf(game, makeLibMove);
}

/** Replays a referee's `play()`, which needs no opponent. The game holds the moves up to the first fault. */
export function replayGame(start: Board, play: string): { game: Game; check: Check } {
  const game = new Game(start);
  let fault: string | undefined;
  const makeLibMove = procedure(2, (row, column) => {
    if (game.end !== undefined || game.place(LIBRARY, cellAt(start.size, row, column))) return;
    fault = `the library cannot play (${row},${column}), which is not an empty cell`;
  });
  const referee = refereeOf(game, makeLibMove);
  for (const [line, text] of callLines(play)) {
    const answer = answerCall(referee, text);
    if (answer !== undefined && 'error' in answer) fault = answer.error;
    if (fault !== undefined) return { game, check: illegal(line, fault) };
  }
  return { game, check: game.result() };
}
