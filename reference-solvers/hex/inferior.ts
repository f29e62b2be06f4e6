import {
  AROUND,
  type Board,
  cellAt,
  columnOf,
  CONTESTANT,
  EMPTY,
  LIBRARY,
  otherPlayer,
  type Player,
  rowOf,
} from '../../checkers/hex/board.js';

const SIDES = AROUND.length;

/** What lies round a cell, two bits a side. */
type Ring = number;

const contentAt = (ring: Ring, side: number) => (ring >> (2 * (side % SIDES))) & 3;

/** Whether any two neighbours that the player could join through the cell are joined round it already. */
function isUselessTo(player: Player, ring: Ring): boolean {
  const joinedClockwise = (from: number, to: number) => {
    for (let side = from + 1; side < to; side++) if (contentAt(ring, side) !== player) return false;
    return true;
  };
  for (let a = 0; a < SIDES; a++) {
    for (let b = a + 1; b < SIDES; b++) {
      const usable = contentAt(ring, a) !== otherPlayer(player) && contentAt(ring, b) !== otherPlayer(player);
      if (usable && !joinedClockwise(a, b) && !joinedClockwise(b, a + SIDES)) return false;
    }
  }
  return true;
}

/** Hex has no draws, so a cell that cannot help one player cannot help the other: it is dead. */
const DEAD = Array.from(
  { length: 4 ** SIDES },
  (_, ring) => isUselessTo(CONTESTANT, ring) || isUselessTo(LIBRARY, ring),
);

function neighbourOn(size: number, cell: number, side: number): number | undefined {
  return cellAt(size, rowOf(size, cell) + AROUND[side][0], columnOf(size, cell) + AROUND[side][1]);
}

/** An edge counts as its owner's counters. Beyond a corner, where it could be either's, counts as empty. */
function ringOf({ size, cells }: Board, cell: number): Ring {
  let ring = 0;
  for (let side = 0; side < SIDES; side++) {
    const row = rowOf(size, cell) + AROUND[side][0];
    const column = columnOf(size, cell) + AROUND[side][1];
    const offRows = row < 1 || row > size;
    const offColumns = column < 1 || column > size;
    const edge = offRows === offColumns ? EMPTY : offRows ? LIBRARY : CONTESTANT;
    const neighbour = cellAt(size, row, column);
    ring |= (neighbour === undefined ? edge : cells[neighbour]) << (2 * side);
  }
  return ring;
}

function diesBy(player: Player, ring: Ring, side: number): boolean {
  return contentAt(ring, side) === EMPTY && DEAD[ring | (player << (2 * side))];
}

/**
 * Whether the player has a better move than this empty cell, or one as good: the cell is dead, or the
 * opponent's reply can kill it, or it is one of a pair that is as good as the player's already.
 */
export function isInferior(board: Board, cell: number, player: Player): boolean {
  const ring = ringOf(board, cell);
  if (DEAD[ring]) return true;
  for (let side = 0; side < SIDES; side++) {
    const killable = diesBy(otherPlayer(player), ring, side);
    if (!killable && !diesBy(player, ring, side)) continue;
    const neighbour = neighbourOn(board.size, cell, side);
    if (neighbour === undefined) continue;
    if (killable || diesBy(player, ringOf(board, neighbour), side + (side < 3 ? 3 : -3))) return true;
  }
  return false;
}
