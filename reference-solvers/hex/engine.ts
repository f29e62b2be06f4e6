import type { Board, Player } from '../../checkers/hex/board.js';
import type { Random } from '../random.js';
import { Analyst } from './analyst.js';
import { isWin, Prover, type Undecided } from './prover.js';
import { resist } from './resist.js';
import { shortestPath } from './shortest-path.js';
import { Strategy } from './strategy.js';

/** The work that an engine may do in one game. */
export interface Budget {
  /** Each move may use `share` of what is left of this. */
  thinking: number;
  share: number;
  /** Past this the engine no longer even looks for connections, so that no game can take much more. */
  limit: number;
}

/** What a move may use when the thinking budget is gone. */
const LEAST_WORK = 0.015;
/** Moves whose worth differs by less than this share are taken as equal, and the seed chooses. */
const NEAR_TIE = 0.1;

/** Plays one side of one game. Its moves depend only on the seed, the budget and the boards it has been shown. */
export class Engine {
  private readonly analyst: Analyst;
  private strategy?: Strategy;

  constructor(
    size: number,
    private readonly player: Player,
    private readonly budget: Budget,
    private readonly random: Random,
  ) {
    this.analyst = new Analyst(size);
  }

  /** Whether it has proven that it wins. */
  get isWinning(): boolean {
    return this.strategy !== undefined;
  }

  move(board: Board): number {
    const { analyst, budget, player, random } = this;
    if (this.strategy !== undefined) return this.strategy.move(board);
    if (analyst.work > budget.limit) return random.pick(shortestPath(board, player));
    const deadline = analyst.work + Math.max(LEAST_WORK, budget.share * (budget.thinking - analyst.work));
    const enough = () => analyst.work >= deadline;
    const verdict = new Prover(analyst, board, player).search(enough);
    if (!isWin(verdict)) return this.bestGuess(verdict);
    if (verdict.winner !== player) return resist(analyst, board, verdict, random, enough);
    this.strategy = new Strategy(verdict);
    return this.strategy.move(board);
  }

  /** The search has removed the moves that it saw lose. Of the rest, those it tried are the safer. */
  private bestGuess({ options }: Undecided): number {
    const tried = options.filter(({ next }) => next !== undefined);
    const candidates = tried.length > 0 ? tried : options;
    const worth = candidates.map(({ weight }) => weight * (1 + NEAR_TIE * this.random.fraction()));
    return candidates[worth.indexOf(Math.max(...worth))].cell;
  }
}
