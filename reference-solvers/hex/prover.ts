import { type Board, copyBoard, EMPTY, otherPlayer, type Player } from '../../checkers/hex/board.js';
import type { Analyst, Win } from './analyst.js';

const UNTRIED_COST = 4;
/** Gives every move some weight, so that none is put off for ever. */
const LEAST_PROMISE = 1e-4;

/** A move that is not known to lose. */
export interface Option {
  cell: number;
  /** Its promise, as a share of the best option's. */
  weight: number;
  /** The position after it, once it has been tried. */
  next?: Undecided;
}

/** A position of the search, with estimates of the work to prove it won and lost for the player to move. */
export interface Undecided {
  promise: Float32Array;
  /** The most promising first. */
  options: Option[];
  toWin: number;
  toLose: number;
}

export function isWin(verdict: Win | Undecided): verdict is Win {
  return 'winner' in verdict;
}

/** Brings the node's estimates up to date with its options', and returns the option that looks cheapest to win by. */
function estimate(node: Undecided): Option {
  let cheapest = node.options[0];
  let untried = 0;
  node.toWin = Infinity;
  node.toLose = 0;
  for (const [rank, option] of node.options.entries()) {
    const { weight, next } = option;
    const cost = ((next?.toLose ?? UNTRIED_COST) * (rank + 1)) / (weight * weight);
    if (cost < node.toWin) [cheapest, node.toWin] = [option, cost];
    if (next === undefined) untried += weight;
    else node.toLose += next.toWin;
  }
  // One refutation rules out many moves, so untried ones count for less than their sum.
  node.toLose += UNTRIED_COST * Math.sqrt(untried);
  return cheapest;
}

/**
 * Proof-number search. A move is only ever dropped because a proven threat survives it, so estimates steer the
 * search but have no say in its result, and given time it decides any position.
 */
export class Prover {
  verdict: Win | Undecided;
  private readonly board: Board;

  constructor(
    private readonly analyst: Analyst,
    board: Board,
    private readonly mover: Player,
  ) {
    this.board = copyBoard(board);
    this.verdict = this.examine(mover);
  }

  /** Searches until the position is decided or `enough` says so. Where it stops never changes its course. */
  search(enough: () => boolean): Win | Undecided {
    while (!isWin(this.verdict) && !enough()) {
      this.verdict = this.deepen(this.verdict, this.mover) ?? this.verdict;
    }
    return this.verdict;
  }

  private examine(mover: Player): Win | Undecided {
    const { analyst, board } = this;
    const win = analyst.findWin(board, otherPlayer(mover), mover) ?? analyst.findWin(board, mover, mover);
    if (win !== undefined) return win;
    const node = { promise: analyst.promise(board, mover), options: [], toWin: 0, toLose: 0 };
    this.listOptions(node, mover);
    return node;
  }

  private listOptions(node: Undecided, mover: Player): void {
    const { promise, options } = node;
    const tried = new Map(options.map(({ cell, next }) => [cell, next]));
    const cells = this.analyst.mustPlay(this.board, mover).sort((a, b) => promise[b] - promise[a]);
    const weightOf = (cell: number) => (promise[cell] + LEAST_PROMISE) / (promise[cells[0]] + LEAST_PROMISE);
    node.options = cells.map((cell) => ({ cell, weight: weightOf(cell), next: tried.get(cell) }));
    estimate(node);
  }

  /** Examines one new position below the node, and returns the win if that decides the node. */
  private deepen(node: Undecided, mover: Player): Win | undefined {
    const { analyst, board } = this;
    const opponent = otherPlayer(mover);
    const option = estimate(node);
    board.cells[option.cell] = mover;
    const verdict =
      option.next === undefined
        ? this.examine(opponent)
        : (this.deepen(option.next, opponent) ?? option.next);
    board.cells[option.cell] = EMPTY;
    if (!isWin(verdict)) {
      option.next = verdict;
      estimate(node);
      return undefined;
    }
    if (verdict.winner === mover) return verdict;
    // The refutation is a lemma now: a threat that rules out this move, and often many more.
    const loss = analyst.findWin(board, opponent, mover);
    if (loss === undefined) this.listOptions(node, mover);
    return loss;
  }
}
