import { LIBRARY } from '../../checkers/hex/board.js';
import type { Opponent } from '../../checkers/hex/referee.js';
import { Random } from '../random.js';
import { shortestPath } from './shortest-path.js';

export const DEFAULT_OPPONENT_SEED = 1997;

export function createOpponent(seed: number): Opponent {
  const random = new Random(seed);
  return (board) => random.pick(shortestPath(board, LIBRARY));
}
