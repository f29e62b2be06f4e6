import { type Board, CONTESTANT } from '../../checkers/hex/board.js';
import { WON } from '../../checkers/hex/game.js';
import { HEX_FILE } from '../../checkers/hex/input.js';
import { InputError } from '../../checkers/tokens.js';
import { Random } from '../random.js';
import type { Library, Reference, Search, Solution } from '../reference.js';
import { Analyst } from './analyst.js';
import { type Budget, Engine } from './engine.js';
import { generate, PROOF_WORK } from './generate.js';
import { hardSet } from './generate-hard.js';
import { OPPONENT_BUDGET } from './opponent.js';
import { playGame, playThrough, provenSolution } from './play.js';
import { isWin, Prover } from './prover.js';

/** The first move's search is the generator's own, only longer, so it proves every generated test. */
const PLAYER_BUDGET: Budget = { thinking: 10 * PROOF_WORK, share: 0.4, limit: 11 };
/** The search tree stays in memory, and grows by several MiB with each unit of work. */
const MAX_SOLVING_WORK = 60;

function solve(board: Board, search: Search): Solution {
  const analyst = new Analyst(board.size);
  const enough = () => analyst.work > MAX_SOLVING_WORK || search.spent(analyst.work) >= 1;
  const verdict = new Prover(analyst, board, CONTESTANT).search(enough);
  if (!isWin(verdict)) {
    const engine = new Engine(board.size, CONTESTANT, OPPONENT_BUDGET, new Random(search.seed));
    return playGame(board, engine, search.seed);
  }
  if (verdict.winner === CONTESTANT) return provenSolution(board, verdict, search.seed);
  throw new InputError(
    HEX_FILE,
    undefined,
    'the contestant loses against best play, but a test must be a win',
  );
}

/** Nothing beats a win. That one can be forced is for the proof to show, which the checker replays. */
const showBound = () => WON;

function play(library: Library): void {
  playThrough(library, new Engine(library('GetMax'), CONTESTANT, PLAYER_BUDGET, new Random(1)));
}

export const reference: Reference<Board> = {
  parallel: false,
  solve,
  showBound,
  generate,
  hardSet,
  play,
};
