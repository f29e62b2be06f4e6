import { type Board, CONTESTANT, EMPTY, LIBRARY } from '../../checkers/hex/board.js';
import type { Random } from '../random.js';
import { Analyst, type Win } from './analyst.js';
import { pointsIn } from './lemmas.js';
import { shortestPath } from './shortest-path.js';

/** The fewest cells that the win must span, for each row of the board. A shorter one is mostly bridges. */
const LEAST_SPAN = 2.5;
/** The cells that are offered to the library, for each row. */
const LIBRARY_TRIES = 2.5;
/** Cells are ranked anew after this many, since each counter changes what the others are worth. */
const AT_A_TIME = 4;

function cellsOf({ cells }: Board, holder: number): number[] {
  return [...cells.keys()].filter((cell) => cells[cell] === holder);
}

/**
 * A position that the contestant wins by a long row of loose connections, which random games undervalue.
 * Undefined if this draw gave none.
 */
export function slenderWin(size: number, random: Random): Board | undefined {
  const cells = Uint8Array.from({ length: size * size }, () => (random.chance(1 / size) ? LIBRARY : EMPTY));
  const board = { size, cells };
  const analyst = new Analyst(size);
  let win: Win | undefined;
  const changeIfStillWon = (cell: number, holder: number) => {
    const before = cells[cell];
    cells[cell] = holder;
    const found = analyst.findWin(board, CONTESTANT, CONTESTANT);
    if (found === undefined) cells[cell] = before;
    else win = found;
  };
  const bestFirst = () => {
    const promise = analyst.promiseWhenLost(board, LIBRARY);
    return cellsOf(board, EMPTY).sort((a, b) => promise[b] - promise[a]);
  };
  const span = () => new Set(win && pointsIn(win.route.needs | win.route.carrier));

  // A solid chain round the library's counters is thinned for as long as it holds.
  const chain = shortestPath(board, CONTESTANT);
  for (const cell of chain) cells[cell] = CONTESTANT;
  for (const cell of random.shuffle(chain)) changeIfStillWon(cell, EMPTY);
  if (span().size < LEAST_SPAN * size) return undefined;
  // The library gets good cells, which takes away other ways to win, and leaves it close to a win of its own.
  const tried = new Set<number>();
  const untried = () => bestFirst().filter((cell) => !tried.has(cell));
  while (tried.size < LIBRARY_TRIES * size) {
    for (const cell of untried().slice(0, AT_A_TIME)) {
      tried.add(cell);
      changeIfStillWon(cell, LIBRARY);
    }
  }
  // The contestant is owed as many counters, and gets them where they do least.
  const needed = span();
  const owed = () => cellsOf(board, LIBRARY).length - cellsOf(board, CONTESTANT).length;
  while (owed() > 0) {
    const spare = bestFirst().filter((cell) => !needed.has(cell));
    if (spare.length < owed()) return undefined;
    for (const cell of spare.slice(-Math.min(owed(), AT_A_TIME))) cells[cell] = CONTESTANT;
  }
  return owed() === 0 ? board : undefined;
}
