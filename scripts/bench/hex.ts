// CPU time of the Hex opponent and of the reference player: node scripts/run.js scripts/bench/hex.ts
import { type Board, CONTESTANT, EMPTY, LIBRARY } from '../../checkers/hex/board.js';
import { hexReferee } from '../../checkers/hex/referee.js';
import { packagePath } from '../../judge/support/paths.js';
import { hex } from '../../judge/tasks/ioi1997/hex.js';
import { loadTests } from '../../judge/tasks/ioi1997/testdata/load.js';
import { reference } from '../../reference-solvers/hex/index.js';
import { createOpponent } from '../../reference-solvers/hex/opponent.js';
import { pathFollower, playThrough } from '../../reference-solvers/hex/play.js';
import { Random } from '../../reference-solvers/random.js';
import { type Library, libraryOf } from '../../reference-solvers/reference.js';

type Program = (library: Library) => void;

const SEEDS = [1997, 1, 2];

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function timeGame(board: Board, program: Program, seed: number) {
  const choose = createOpponent(board.size, seed);
  let opponent = 0;
  const referee = hexReferee(board, (position) => {
    const before = cpuSeconds();
    const cell = choose(position);
    opponent += cpuSeconds() - before;
    return cell;
  });
  const start = cpuSeconds();
  program(libraryOf(referee));
  const result = referee.result();
  return { won: result.valid && result.objective === 1, opponent, player: cpuSeconds() - start - opponent };
}

/** The games won, and the most CPU time that each side took in one game. */
function timeGames(board: Board, program: Program, seeds: number[]) {
  const games = seeds.map((seed) => timeGame(board, program, seed));
  const most = (side: 'player' | 'opponent') => Math.max(...games.map((game) => game[side])).toFixed(2);
  const won = `${games.filter((game) => game.won).length} of ${games.length}`;
  return { won, player: most('player'), opponent: most('opponent') };
}

function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

function printHeader(...cells: string[]): void {
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

const playReference: Program = (library) => reference.play?.(library);
const followPath: Program = (library) => playThrough(library, pathFollower);

const playAtRandom: Program = (library) => {
  const random = new Random(1);
  playThrough(library, {
    move: ({ cells }) => random.pick([...cells.keys()].filter((cell) => cells[cell] === EMPTY)),
  });
};

const pass: Program = (library) => {
  while (library('GameIsOver') === 0) library('MakeLibMove');
};

/** Lone counters of both players all over the board: the most groups, and so the most connections. */
function lattice(size: number): Board {
  const cells = new Uint8Array(size * size).map((_, cell) => {
    const [row, column] = [Math.floor(cell / size), cell % size];
    if (row % 2 === 0 && column % 2 === 0) return (row + column) % 4 === 0 ? CONTESTANT : LIBRARY;
    return EMPTY;
  });
  return { size, cells };
}

printHeader(
  'test',
  'N',
  'reference wins',
  'reference, s',
  'opponent, s',
  'path follower wins',
  'opponent, s',
);
for (const { name, input } of loadTests(packagePath('testdata'), hex)) {
  const board = input as Board;
  const strong = timeGames(board, playReference, SEEDS);
  const weak = timeGames(board, followPath, SEEDS);
  printRow(name, board.size, strong.won, strong.player, strong.opponent, weak.won, weak.opponent);
}

console.log();
printHeader('20×20 board', 'contestant', 'wins', 'contestant, s', 'opponent, s');
const boards = { empty: { size: 20, cells: new Uint8Array(400) }, '100 lone counters': lattice(20) };
const programs = {
  passes: pass,
  random: playAtRandom,
  'path follower': followPath,
  reference: playReference,
};
for (const [boardName, board] of Object.entries(boards)) {
  for (const [programName, program] of Object.entries(programs)) {
    const { won, player, opponent } = timeGames(board, program, SEEDS.slice(0, 1));
    printRow(boardName, programName, won, player, opponent);
  }
}
