import { type Board, CONTESTANT, copyBoard, LIBRARY } from '../../checkers/hex/board.js';
import { Random } from '../random.js';
import { type GeneratedTest, testName } from '../reference.js';
import { type Budget, Engine } from './engine.js';
import { findWin } from './generate.js';
import { provenSolution } from './play.js';
import { slenderWin } from './slender.js';
import { SparringPartner } from './sparring.js';

/** The sample's comes first. On smaller boards random games are seldom misled. */
const SIZES = [16, 16, 17, 17, 18, 18, 19, 19, 20, 20, 20];
/** The sparring partner must lose this many games in a row. */
const GAMES = 2;
/** A game is called off once the partner wins more or less than these shares of its random games. */
const SURE = 0.85;
const HOPELESS = 0.4;
/** Less than the library has, which will punish a mistake no less. */
const PUNISHER: Budget = { thinking: 0.15, share: 0.2, limit: Infinity };

/** Whether the sparring partner throws the win away. */
function misleads(start: Board, random: Random): boolean {
  const board = copyBoard(start);
  const partner = new SparringPartner(board.size, random);
  const library = new Engine(board.size, LIBRARY, PUNISHER, random);
  for (;;) {
    board.cells[partner.move(board)] = CONTESTANT;
    if (partner.confidence > SURE || partner.confidence < HOPELESS) return partner.confidence < HOPELESS;
    board.cells[library.move(board)] = LIBRARY;
    if (library.isWinning) return true;
  }
}

/** A proven win that Monte Carlo tree search loses. */
export function generateHardTest(index: number, seed: number): GeneratedTest<Board> {
  // The usual tests draw from the positive streams, and neither set may give the other away.
  const random = new Random(seed, ~index);
  for (;;) {
    const board = slenderWin(SIZES[index], random);
    const win = board && findWin(board);
    if (board === undefined || win === undefined) continue;
    let losses = 0;
    while (losses < GAMES && misleads(board, random)) losses++;
    if (losses === GAMES)
      return { name: testName(index), input: board, solution: provenSolution(board, win, seed) };
  }
}

export function generateHard(seed: number): GeneratedTest<Board>[] {
  return SIZES.map((_, index) => generateHardTest(index, seed));
}
