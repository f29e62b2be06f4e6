export const MAX_SIZE = 20;

export const EMPTY = 0;
/** Moves first, and joins column 1 to column N. */
export const CONTESTANT = 1;
/** Joins row 1 to row N. */
export const LIBRARY = 2;
export type Player = typeof CONTESTANT | typeof LIBRARY;

export interface Board {
  size: number;
  /** Row 1 first. A cell is known by its index here. */
  cells: Uint8Array;
}

/** The steps in row and column to the six neighbours, in order round the cell. Mind the diagonal. */
export const AROUND = [
  [0, 1],
  [1, 1],
  [1, 0],
  [0, -1],
  [-1, -1],
  [-1, 0],
] as const;

export function otherPlayer(player: Player): Player {
  return player === CONTESTANT ? LIBRARY : CONTESTANT;
}

export function copyBoard({ size, cells }: Board): Board {
  return { size, cells: cells.slice() };
}

/** The cell at a row and a column, counted from 1, or undefined off the board. */
export function cellAt(size: number, row: number, column: number): number | undefined {
  const inside = row >= 1 && row <= size && column >= 1 && column <= size;
  return inside ? (row - 1) * size + column - 1 : undefined;
}

export function rowOf(size: number, cell: number): number {
  return Math.floor(cell / size) + 1;
}

export function columnOf(size: number, cell: number): number {
  return (cell % size) + 1;
}

/** "(2,4)". */
export function cellName(size: number, cell: number): string {
  return `(${rowOf(size, cell)},${columnOf(size, cell)})`;
}

/** How far a cell lies along the player's way across the board: 1 on one of their edges, N on the other. */
export function progressOf(size: number, cell: number, player: Player): number {
  return player === CONTESTANT ? columnOf(size, cell) : rowOf(size, cell);
}

const neighboursBySize: number[][][] = [];

/** The neighbours of every cell. */
export function neighbourTable(size: number): readonly (readonly number[])[] {
  return (neighboursBySize[size] ??= Array.from({ length: size * size }, (_, cell) =>
    AROUND.flatMap(
      ([down, right]) => cellAt(size, rowOf(size, cell) + down, columnOf(size, cell) + right) ?? [],
    ),
  ));
}

/** A shortest chain of the player's counters from one of their edges to the other, if they have won. */
export function winningChain({ size, cells }: Board, player: Player): number[] | undefined {
  const neighbours = neighbourTable(size);
  const cameFrom = new Map<number, number | undefined>();
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === player && progressOf(size, cell, player) === 1) cameFrom.set(cell, undefined);
  }
  // A Map visits what is added during the loop, so it is also the queue.
  for (const cell of cameFrom.keys()) {
    if (progressOf(size, cell, player) === size) {
      const chain = [];
      for (let at: number | undefined = cell; at !== undefined; at = cameFrom.get(at)) chain.push(at);
      return chain.reverse();
    }
    for (const next of neighbours[cell]) {
      if (cells[next] === player && !cameFrom.has(next)) cameFrom.set(next, cell);
    }
  }
  return undefined;
}
