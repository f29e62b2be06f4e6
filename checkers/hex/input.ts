import { count, quote } from '../check.js';
import { InputError, InputReader } from '../tokens.js';
import { type Board, CONTESTANT, LIBRARY, MAX_SIZE, winningChain } from './board.js';

export const HEX_FILE = 'HEX.DAT';

/** A row's digits may stand together or apart, but on one line, so that a short row cannot shift the rest. */
function readRow(reader: InputReader, row: number, size: number): number[] {
  let digits = '';
  do {
    const word = reader.word(`row ${row}`);
    if (/[^012]/.test(word)) reader.fail(`row ${row} may hold only 0, 1 and 2, not ${quote(word)}`);
    digits += word;
  } while (digits.length < size && !reader.atEndOfLine());
  if (digits.length !== size) reader.fail(`row ${row} has ${count(digits.length, 'cell')}, not ${size}`);
  return Array.from(digits, Number);
}

function whyUnplayable(board: Board): string | undefined {
  const [ones, twos] = [CONTESTANT, LIBRARY].map((who) => board.cells.filter((cell) => cell === who).length);
  if (ones !== twos) {
    return `the contestant has ${count(ones, 'counter')} and the library ${twos}; they must have equally many`;
  }
  if (winningChain(board, CONTESTANT)) return 'the game is over: the contestant has already won';
  if (winningChain(board, LIBRARY)) return 'the game is over: the library has already won';
  return undefined;
}

export function parseBoard(text: string): Board {
  const reader = new InputReader(HEX_FILE, text);
  const size = reader.integer('N', 1, MAX_SIZE);
  const cells = new Uint8Array(size * size);
  for (let row = 1; row <= size; row++) cells.set(readRow(reader, row, size), (row - 1) * size);
  reader.end(`row ${size}`);
  const board = { size, cells };
  const reason = whyUnplayable(board);
  if (reason !== undefined) throw new InputError(HEX_FILE, undefined, reason);
  return board;
}

export function formatBoard({ size, cells }: Board): string {
  const rows = Array.from({ length: size }, (_, row) =>
    cells.subarray(row * size, (row + 1) * size).join(''),
  );
  return `${size}\n${rows.join('\n')}\n`;
}
