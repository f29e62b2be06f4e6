import { type Board, copyBoard, EMPTY, otherPlayer } from '../../checkers/hex/board.js';
import type { Random } from '../random.js';
import type { Analyst, Win } from './analyst.js';
import { pointsIn } from './lemmas.js';

const MIN_TRIES = 2;
const MAX_TRIES = 10;

/**
 * The loser's best move: the intrusion into the winning route after which the winner's simplest win still
 * spans the most cells. That makes the game long, and leaves the most room for a mistake.
 */
export function resist(
  analyst: Analyst,
  start: Board,
  win: Win,
  random: Random,
  enough: () => boolean,
): number {
  const board = copyBoard(start);
  const loser = otherPlayer(win.winner);
  const promise = analyst.promiseWhenLost(board, loser);
  const intrusions = pointsIn(win.route.carrier)
    .filter((cell) => board.cells[cell] === EMPTY)
    .sort((a, b) => promise[b] - promise[a]);
  let best = { cell: intrusions[0], difficulty: 0 };
  for (const [tried, cell] of intrusions.slice(0, MAX_TRIES).entries()) {
    if (tried >= MIN_TRIES && enough()) break;
    board.cells[cell] = loser;
    const reply = analyst.findWin(board, win.winner, win.winner);
    // A win that takes a search to find is the hardest kind.
    if (reply === undefined) return cell;
    const span = pointsIn(reply.route.carrier | reply.route.needs).filter((at) => board.cells[at] === EMPTY);
    board.cells[cell] = EMPTY;
    const difficulty = span.length + random.fraction();
    if (difficulty > best.difficulty) best = { cell, difficulty };
  }
  return best.cell;
}
