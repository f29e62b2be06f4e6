import {
  type Board,
  CONTESTANT,
  copyBoard,
  EMPTY,
  otherPlayer,
  type Player,
} from '../../checkers/hex/board.js';
import { LOST } from '../../checkers/hex/game.js';
import { Random } from '../random.js';
import { type GeneratedTest, testName } from '../reference.js';
import { Analyst, type Win } from './analyst.js';
import { pathFollower, playGame, provenSolution } from './play.js';
import { isWin, Prover } from './prover.js';

const SAMPLE_SIZE = 4;
const SIZES = [1, 3, 5, 7, 9, 11, 13, 15, 18, 20];
/** The most work that a test's proof may take to find. The reference player allows itself several times this. */
export const PROOF_WORK = 0.8;
/** A self-played move is drawn from those with at least this share of the best one's promise. */
const PLAUSIBLE = 0.75;

/** A few counters of each player, more often near the middle. Too few to end the game. */
function opening(size: number, random: Random): Board {
  const cells = new Uint8Array(size * size);
  const coordinate = () => Math.floor(((random.fraction() + random.fraction()) * size) / 2);
  let player: Player = CONTESTANT;
  for (let left = 2 * Math.floor(size / 3); left > 0;) {
    const cell = coordinate() * size + coordinate();
    if (cells[cell] !== EMPTY) continue;
    cells[cell] = player;
    player = otherPlayer(player);
    left--;
  }
  return { size, cells };
}

/** Plays both sides until the result is plain. If the contestant won, returns the boards they moved on. */
function selfPlay(size: number, random: Random): Board[] {
  const analyst = new Analyst(size);
  const board = opening(size, random);
  const turns: Board[] = [];
  for (let mover: Player = CONTESTANT; ; mover = otherPlayer(mover)) {
    if (mover === CONTESTANT) turns.push(copyBoard(board));
    const { verdict } = new Prover(analyst, board, mover);
    if (isWin(verdict)) return verdict.winner === CONTESTANT ? turns : [];
    board.cells[random.pick(verdict.options.filter(({ weight }) => weight >= PLAUSIBLE)).cell] = mover;
  }
}

/** The contestant's win, if a prover that starts afresh, as a player would, finds it. */
export function findWin(board: Board): Win | undefined {
  const analyst = new Analyst(board.size);
  const verdict = new Prover(analyst, board, CONTESTANT).search(() => analyst.work > PROOF_WORK);
  return isWin(verdict) && verdict.winner === CONTESTANT ? verdict : undefined;
}

/** Goes back through a game for as long as the win is found. */
function earliestWin(turns: Board[]): { board: Board; win: Win } | undefined {
  let earliest;
  for (const board of turns.toReversed()) {
    const win = findWin(board);
    if (win === undefined) break;
    earliest = { board, win };
  }
  return earliest;
}

/** A position from a real game that is a proven win, but not for the path follower (unless it has no choice). */
export function generateTest(name: string, size: number, seed: number): GeneratedTest<Board> {
  const random = new Random(seed, size);
  for (;;) {
    const found = earliestWin(selfPlay(size, random));
    if (found === undefined) continue;
    const { board, win } = found;
    if (size > 2 && playGame(board, pathFollower, seed).objective !== LOST) continue;
    return { name, input: board, solution: provenSolution(board, win, seed) };
  }
}

export function generate(seed: number): GeneratedTest<Board>[] {
  return [SAMPLE_SIZE, ...SIZES].map((size, index) => generateTest(testName(index), size, seed));
}
