/**
 * The most values of a sequence that k increasing subsequences ("chains") can hold.
 *
 * By Greene's theorem, that is the length of the first k rows of the sequence's Robinson–Schensted tableau.
 * Those rows are themselves k chains, of a rearranged sequence. Undoing the insertions one by one turns that
 * sequence back into ours, and each step can be made to keep as many values in k chains.
 */

/** Values are distinct and below this. */
const INFINITE = 0xffff;

/** What inserting a sequence into one row of the tableau did. */
interface RowInsertion {
  inserted: Uint16Array;
  /** The values pushed out, in order: the next row's sequence. */
  bumped: Uint16Array;
  /** The steps that lengthened the row, and so pushed nothing out. */
  appendedAt: number[];
  row: Uint16Array;
}

export interface ChainCover {
  /** Exactly k, some perhaps empty. */
  chains: number[][];
  /** No k chains hold more values than this. */
  bound: number;
}

/** The place of the first of `length` ascending values that exceeds `value`, or `length`. */
function firstAbove(ascending: Uint16Array, length: number, value: number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

function insertIntoRow(inserted: Uint16Array, scratchRow: Uint16Array): RowInsertion {
  const bumped = new Uint16Array(inserted.length);
  const appendedAt = [];
  let length = 0;
  for (let step = 0; step < inserted.length; step++) {
    const place = firstAbove(scratchRow, length, inserted[step]);
    if (place < length) bumped[step - length] = scratchRow[place];
    else length = appendedAt.push(step);
    scratchRow[place] = inserted[step];
  }
  const row = scratchRow.slice(0, length);
  return { inserted, bumped: bumped.subarray(0, inserted.length - length), appendedAt, row };
}

/** Given `chosen` values of `bumped` that form k − 1 chains, chooses a row's length more of `inserted` that form k. */
function undoInsertion(
  { inserted, bumped, appendedAt, row }: RowInsertion,
  k: number,
  chosen: Uint8Array,
): void {
  for (const value of row) chosen[value] = 1;
  // The chains grow backwards, and these are their first values so far.
  const heads = new Uint16Array(k).fill(INFINITE);
  let appends = appendedAt.length;
  for (let step = inserted.length - 1; step >= 0; step--) {
    const appended = appendedAt[appends - 1] === step;
    if (appended) appends--;
    const value = inserted[step];
    if (!chosen[value]) continue;
    const chain = firstAbove(heads, k, value);
    const pushedOut = appended ? INFINITE : bumped[step - appends];
    if (appended || chosen[pushedOut] || heads[chain] < pushedOut) {
      heads[chain] = value;
    } else {
      // No chain starts between the two, so the value that comes back into the row can stand in for this one.
      chosen[value] = 0;
      chosen[pushedOut] = 1;
    }
  }
}

/** Splits a sequence that k chains can hold. */
function splitIntoChains(sequence: Uint16Array, k: number): number[][] {
  const chains = Array.from({ length: k }, (): number[] => []);
  const heads = new Uint16Array(k).fill(INFINITE);
  for (const value of sequence.toReversed()) {
    const chain = firstAbove(heads, k, value);
    heads[chain] = value;
    chains[chain].push(value);
  }
  return chains.map((chain) => chain.reverse());
}

export function largestChainCover(sequence: Uint16Array, k: number): ChainCover {
  const scratchRow = new Uint16Array(sequence.length);
  const insertions = [insertIntoRow(sequence, scratchRow)];
  while (insertions.length < k)
    insertions.push(insertIntoRow(insertions[insertions.length - 1].bumped, scratchRow));

  const chosen = new Uint8Array(INFINITE);
  for (let row = k - 1; row >= 0; row--) undoInsertion(insertions[row], k - row, chosen);
  return {
    chains: splitIntoChains(
      sequence.filter((value) => chosen[value]),
      k,
    ),
    bound: insertions.reduce((sum, { row }) => sum + row.length, 0),
  };
}
