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
import type { Random } from '../random.js';
import type { Contestant } from './play.js';

/** Random counters laid for one move. */
const COUNTERS_A_MOVE = 5e5;
const VISITS_TO_BRANCH = 8;
/** After this many visits, a move's own games count as much as those in which its cell was taken later. */
const EVEN_TRUST = 300;

/** A position of the search. The other arrays have an entry for each of `moves`. */
class Fork {
  readonly moves: number[];
  readonly next: (Fork | undefined)[] = [];
  readonly visits: Float32Array;
  readonly wins: Float32Array;
  readonly taken: Float32Array;
  readonly winsWhenTaken: Float32Array;

  constructor(empty: readonly number[], cells: Uint8Array) {
    this.moves = empty.filter((cell) => cells[cell] === EMPTY);
    [this.visits, this.wins, this.taken, this.winsWhenTaken] = [0, 0, 2, 1].map((prior) =>
      new Float32Array(this.moves.length).fill(prior),
    );
  }

  /** The index of the move that looks best. */
  choose(): number {
    const { visits, wins, taken, winsWhenTaken } = this;
    let [best, highest] = [0, -1];
    for (let index = 0; index < visits.length; index++) {
      const borrowed = Math.min(EVEN_TRUST, taken[index]);
      const worth =
        (wins[index] + (borrowed * winsWhenTaken[index]) / taken[index]) / (visits[index] + borrowed);
      if (worth > highest) [best, highest] = [index, worth];
    }
    return best;
  }
}

/**
 * Monte Carlo tree search, which is what a good contestant writes in an afternoon. It judges a move by random
 * games, in which both sides do no more than keep their bridges. A hard test is one that it loses.
 */
export class SparringPartner implements Contestant {
  /** Six for each cell, in order round it. Two more cells stand for the edges of each player. */
  private readonly around: Int16Array;
  private readonly cells: Uint8Array;
  private empty: number[] = [];

  constructor(
    private readonly size: number,
    private readonly random: Random,
  ) {
    const area = size * size;
    this.cells = new Uint8Array(area + 2);
    this.cells.set([CONTESTANT, LIBRARY], area);
    this.around = Int16Array.from({ length: 6 * area }, (_, index) => {
      const [cell, [down, right]] = [Math.floor(index / 6), AROUND[index % 6]];
      const row = rowOf(size, cell) + down;
      return cellAt(size, row, columnOf(size, cell) + right) ?? area + Number(row < 1 || row > size);
    });
  }

  move({ cells }: Board): number {
    this.empty = [...cells.keys()].filter((cell) => cells[cell] === EMPTY);
    const root = new Fork(this.empty, cells);
    for (let games = COUNTERS_A_MOVE / (this.empty.length + 40); games > 0; games--) {
      this.cells.set(cells);
      this.descend(root, CONTESTANT);
    }
    return root.moves[root.visits.indexOf(Math.max(...root.visits))];
  }

  /** Plays one game from the fork to a full board, learns from it, and returns its winner. */
  private descend(fork: Fork, mover: Player): Player {
    const { cells } = this;
    const { moves, visits, wins, taken, winsWhenTaken } = fork;
    const chosen = fork.choose();
    cells[moves[chosen]] = mover;
    if (visits[chosen]++ === VISITS_TO_BRANCH && moves.length > 1) fork.next[chosen] = new Fork(moves, cells);
    const next = fork.next[chosen];
    const winner = next ? this.descend(next, otherPlayer(mover)) : this.finish(moves[chosen]);
    const won = Number(winner === mover);
    wins[chosen] += won;
    for (let index = 0; index < moves.length; index++) {
      if (cells[moves[index]] !== mover) continue;
      taken[index]++;
      winsWhenTaken[index] += won;
    }
    return winner;
  }

  /** Fills the board at random after a move at `first`, and returns the winner. */
  private finish(first: number): Player {
    const { cells, empty } = this;
    this.random.shuffle(empty);
    for (let index = 0, last = first; index < empty.length; index++) {
      while (cells[empty[index]] === EMPTY) {
        const mover = cells[last] === CONTESTANT ? LIBRARY : CONTESTANT;
        last = this.otherHalfOfBridge(last, mover) ?? empty[index];
        cells[last] = mover;
      }
    }
    return this.winner();
  }

  /** Where the owner must answer, if the cell was one half of a bridge of theirs. */
  private otherHalfOfBridge(cell: number, owner: Player): number | undefined {
    const { cells, around } = this;
    const at = 6 * cell;
    for (let side = 0, before = around[at + 4], half = around[at + 5]; side < 6; side++) {
      const after = around[at + side];
      if (cells[half] === EMPTY && cells[before] === owner && cells[after] === owner) return half;
      before = half;
      half = after;
    }
    return undefined;
  }

  private winner(): Player {
    const { size, around } = this;
    const unseen = this.cells.slice().fill(EMPTY, size * size);
    const pending = Array.from({ length: size }, (_, row) => row * size);
    for (let cell; (cell = pending.pop()) !== undefined;) {
      if (unseen[cell] !== CONTESTANT) continue;
      if (columnOf(size, cell) === size) return CONTESTANT;
      unseen[cell] = EMPTY;
      for (let side = 0; side < 6; side++) {
        if (unseen[around[6 * cell + side]] === CONTESTANT) pending.push(around[6 * cell + side]);
      }
    }
    return LIBRARY;
  }
}
