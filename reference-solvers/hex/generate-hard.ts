import { type Board, CONTESTANT, copyBoard, LIBRARY } from '../../checkers/hex/board.js';
import { Random } from '../random.js';
import { type GeneratedTest, type HardSet, testName } from '../reference.js';
import { Analyst } from './analyst.js';
import { type Budget, Engine } from './engine.js';
import { findWin } from './generate.js';
import { provenSolution } from './play.js';
import { slenderWin } from './slender.js';
import { SparringPartner } from './sparring.js';

/** The sample's comes first. On smaller boards random games are seldom misled. */
const SIZES = [12, 13, 14, 14, 15, 15, 16, 17, 18, 19, 20];
/** The sparring partner must lose this many games in a row. */
const GAMES = 12;
/** The library must have a proof within this many moves. A game that stays open is one that it may lose too. */
const MOVES = 5;
/** Less than the library has, which will punish a mistake no less. */
const PUNISHER: Budget = { thinking: 0.15, share: 0.2, limit: Infinity };

/** Whether the sparring partner lets the win go with its first move, and is soon beaten for it. */
function losesSoon(start: Board, analyst: Analyst, random: Random): boolean {
  const board = copyBoard(start);
  const partner = new SparringPartner(board.size, random);
  const library = new Engine(board.size, LIBRARY, PUNISHER, random);
  for (let move = 0; move < MOVES && !library.isWinning; move++) {
    board.cells[partner.move(board)] = CONTESTANT;
    if (analyst.findWin(board, CONTESTANT, LIBRARY)) return false;
    board.cells[library.move(board)] = LIBRARY;
  }
  return library.isWinning;
}

function misleads(board: Board, random: Random): boolean {
  const analyst = new Analyst(board.size);
  // What it learns from the win lets it see the same win after a right move.
  analyst.findWin(board, CONTESTANT, CONTESTANT);
  let losses = 0;
  while (losses < GAMES && losesSoon(board, analyst, random)) losses++;
  return losses === GAMES;
}

/** A proven win that Monte Carlo tree search loses. */
function generate(index: number, seed: number, mayGoOn: () => boolean): GeneratedTest<Board> | undefined {
  // The usual tests draw from the positive streams, and neither set may give the other away.
  const random = new Random(seed, ~index);
  while (mayGoOn()) {
    const board = slenderWin(SIZES[index], random);
    if (board === undefined || !misleads(board, random)) continue;
    const win = findWin(board);
    if (win) return { name: testName(index), input: board, solution: provenSolution(board, win, seed) };
  }
  return undefined;
}

export const hardSet: HardSet<Board> = { size: SIZES.length, generate };
