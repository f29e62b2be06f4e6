import { type Board, EMPTY, neighbourTable, type Player, progressOf } from '../../checkers/hex/board.js';

/** The empty cells, in order, of a way between the player's edges that needs the fewest new counters. */
export function shortestPath({ size, cells }: Board, player: Player): number[] {
  const neighbours = neighbourTable(size);
  const cameFrom = new Map<number, number | undefined>();
  let level: number[] = [];
  let nextLevel: number[] = [];
  const reach = (cell: number, from?: number) => {
    if (cameFrom.has(cell) || (cells[cell] !== player && cells[cell] !== EMPTY)) return;
    cameFrom.set(cell, from);
    (cells[cell] === player ? level : nextLevel).push(cell);
  };
  for (let cell = 0; cell < cells.length; cell++) if (progressOf(size, cell, player) === 1) reach(cell);
  for (; level.length + nextLevel.length > 0; [level, nextLevel] = [nextLevel, []]) {
    for (const cell of level) {
      if (progressOf(size, cell, player) === size) {
        const path = [];
        for (let at: number | undefined = cell; at !== undefined; at = cameFrom.get(at)) path.push(at);
        return path.filter((step) => cells[step] === EMPTY).reverse();
      }
      for (const next of neighbours[cell]) reach(next, cell);
    }
  }
  return [];
}
