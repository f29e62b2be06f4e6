import { type Check, count, illegal, legal } from '../check.js';
import { type Board, CONTESTANT, copyBoard, EMPTY, LIBRARY, type Player, winningChain } from './board.js';

export const WON = 1;
export const LOST = 0;

export interface Move {
  player: Player;
  cell: number;
}

/** A game from a test's position. Two library moves in a row mean that the contestant passed. */
export class Game {
  readonly board: Board;
  readonly moves: Move[] = [];
  /** Set once the game is over. The chain runs from the winner's first edge to their last. */
  end?: { winner: Player; chain: number[] };

  constructor(start: Board) {
    this.board = copyBoard(start);
  }

  /** Places a counter, and says whether the rules allowed it. */
  place(player: Player, cell: number | undefined): boolean {
    if (this.end !== undefined || cell === undefined || this.board.cells[cell] !== EMPTY) return false;
    if (player === CONTESTANT && this.moves.at(-1)?.player === CONTESTANT) return false;
    this.board.cells[cell] = player;
    this.moves.push({ player, cell });
    const chain = winningChain(this.board, player);
    if (chain !== undefined) this.end = { winner: player, chain };
    return true;
  }

  result(): Check {
    const placed = count(this.moves.filter((move) => move.player === CONTESTANT).length, 'move');
    if (this.end === undefined) return illegal(undefined, `the game was left unfinished after ${placed}`);
    return this.end.winner === LIBRARY ? legal(LOST, `lost after ${placed}`) : legal(WON, `won in ${placed}`);
  }
}

/** The score of a finished game. */
export function scoreGame(objective: number): number {
  return objective === WON ? 100 : 20;
}
