import { LIBRARY } from '../../checkers/hex/board.js';
import type { Opponent } from '../../checkers/hex/referee.js';
import { Random } from '../random.js';
import { type Budget, Engine } from './engine.js';

export const OPPONENT_BUDGET: Budget = { thinking: 1, share: 0.2, limit: 8 };

/** The library's player for one game. A change in how it plays must raise the task's `rulesVersion`. */
export function createOpponent(size: number, seed: number): Opponent {
  const engine = new Engine(size, LIBRARY, OPPONENT_BUDGET, new Random(seed));
  return (board) => engine.move(board);
}
