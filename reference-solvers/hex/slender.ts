import { type Board, CONTESTANT, EMPTY, LIBRARY } from '../../checkers/hex/board.js';
import type { Random } from '../random.js';
import { Analyst, type Win } from './analyst.js';
import { pointsIn } from './lemmas.js';
import { shortestPath } from './shortest-path.js';

/** The fewest cells that the win must span, for each row of the board. A shorter one is mostly bridges. */
const LEAST_SPAN = 2.5;

function cellsOf({ cells }: Board, holder: number): number[] {
  return [...cells.keys()].filter((cell) => cells[cell] === holder);
}

/**
 * An open position that the contestant wins by a long row of loose connections, which random games undervalue.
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

  // A solid chain round the library's counters is thinned for as long as it holds.
  const chain = shortestPath(board, CONTESTANT);
  for (const cell of chain) cells[cell] = CONTESTANT;
  for (const cell of random.shuffle(chain)) changeIfStillWon(cell, EMPTY);
  // The library gets a few good cells, which takes away other ways to win. Many would leave only plain fights.
  const tried = new Set<number>();
  while (tried.size < size / 2) {
    for (const cell of bestFirst()
      .filter((cell) => !tried.has(cell))
      .slice(0, 2)) {
      tried.add(cell);
      changeIfStillWon(cell, LIBRARY);
    }
  }
  // The contestant is owed as many counters, and gets them where they do least.
  const span = new Set(win && pointsIn(win.route.needs | win.route.carrier));
  const owed = cellsOf(board, LIBRARY).length - cellsOf(board, CONTESTANT).length;
  if (span.size < LEAST_SPAN * size || owed < 0 || owed > size / 2) return undefined;
  const spare = bestFirst().filter((cell) => !span.has(cell));
  for (const cell of spare.reverse().slice(0, owed)) cells[cell] = CONTESTANT;
  return board;
}
