import {
  type Board,
  CONTESTANT,
  EMPTY,
  LIBRARY,
  otherPlayer,
  type Player,
} from '../../checkers/hex/board.js';
import { cellsHolding, type Route } from '../../checkers/hex/links.js';
import { Circuit } from './circuit.js';
import { explain } from './explain.js';
import { NONE } from './groups.js';
import { HSearch } from './h-search.js';
import { isInferior } from './inferior.js';
import { pointsIn } from './lemmas.js';

/** Steps of each kind in one unit of work, which takes about a second. */
const SEARCH_STEPS = 12e6;
const CIRCUIT_STEPS = 4.5e8;

const SETTLED_DISCOUNT = 0.3;
/**
 * Inferior moves go last rather than out: a proof must answer them too, and nearly always the threats that
 * answer the better moves do so without any search.
 */
const INFERIOR_DISCOUNT = 0.05;

/** A proven result: the winner's route between their edges, which lacks at most the move that they are to make. */
export interface Win {
  winner: Player;
  route: Route;
}

/** Says what can be known of a position without trying moves. It learns from every win that it finds. */
export class Analyst {
  private readonly searches: Record<Player, HSearch>;
  private readonly circuit: Circuit;

  constructor(size: number) {
    this.searches = { [CONTESTANT]: new HSearch(size, CONTESTANT), [LIBRARY]: new HSearch(size, LIBRARY) };
    this.circuit = new Circuit(size * size + 2);
  }

  /** All the work done so far. */
  get work(): number {
    const searchSteps = this.searches[CONTESTANT].steps + this.searches[LIBRARY].steps;
    return searchSteps / SEARCH_STEPS + this.circuit.steps / CIRCUIT_STEPS;
  }

  /** Looks for a win for one player, who may or may not be the one to move. */
  findWin(board: Board, player: Player, mover: Player): Win | undefined {
    const search = this.searches[player];
    const connection = search.run(board, player === mover);
    if (connection === NONE) return undefined;
    const route = explain(search, connection);
    search.lemmas.learn(route);
    return { winner: player, route };
  }

  /** The moves that do not lose at once. It follows a `findWin` for the mover's opponent that found none. */
  mustPlay({ cells }: Board, mover: Player): number[] {
    const threats = this.searches[otherPlayer(mover)];
    const moves = [];
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] === EMPTY && threats.stopsThreats(cell)) moves.push(cell);
    }
    return moves;
  }

  /** How promising each cell is to the mover. It follows a `findWin` for each player. */
  promise(board: Board, mover: Player): Float32Array {
    const flow = new Float32Array(board.cells.length);
    for (const search of Object.values(this.searches)) this.circuit.addCurrents(search, flow);
    for (const cell of this.settledCells(board, otherPlayer(mover))) flow[cell] *= SETTLED_DISCOUNT;
    for (let cell = 0; cell < flow.length; cell++) {
      if (board.cells[cell] === EMPTY && isInferior(board, cell, mover)) flow[cell] *= INFERIOR_DISCOUNT;
    }
    return flow;
  }

  /** How promising each cell is in a position that is known to be lost. */
  promiseWhenLost(board: Board, mover: Player): Float32Array {
    for (const search of Object.values(this.searches)) search.run(board, false);
    return this.promise(board, mover);
  }

  /** The cells of the finished links on the player's best threat. To play there mostly just delays it. */
  private settledCells({ cells }: Board, player: Player): number[] {
    const search = this.searches[player];
    const threat = search.smallestThreat();
    if (threat === NONE) return [];
    const empty = cellsHolding(cells, EMPTY);
    const { hops } = explain(search, threat);
    return hops.flatMap(({ link }) =>
      link === undefined || link.needs & empty ? [] : pointsIn(link.carrier),
    );
  }
}
