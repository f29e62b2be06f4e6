// What our parts of a running program write to its standard error, as `capejudge: KIND at PLACES: TEXT`.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { quote } from '../../checkers/check.js';
import type { RunFacts } from '../sandbox/types.js';
import { placesOf } from './line-table.js';
import { EXECUTABLE } from './native.js';
import type { SourceFile } from './source-file.js';

const MAX_ADDRESSES = 16;
const LINES_A_FILE = 1_000_000;

export interface Note {
  /** A mark in decimal, or a call stack's addresses in hexadecimal. */
  at: string;
  text: string;
}

/** The last note of a kind. */
export function noteIn(
  { stderr }: RunFacts,
  kind: 'crash' | 'missing' | 'overflow' | 'tie',
): Note | undefined {
  const start = stderr.lastIndexOf(`capejudge: ${kind} at `);
  const found =
    start === -1 ? null : / at ([\da-f ]*)(?:: (.*))?/.exec(stderr.toString('utf8', start, start + 1000));
  return found ? { at: found[1], text: found.at(2) ?? '' } : undefined;
}

/** One number for a line of one of a program's files, which a rewrite can hand to the runtime. */
export function markOf(file: number, line: number): number {
  return file * LINES_A_FILE + line;
}

/** Puts places in a contestant's files into words: " in line 4", or nothing where the place is not known. */
export class Locator {
  private readonly names: Pick<SourceFile, 'name' | 'shownAs'>[];

  /** `files` has the main one first, and `folder` holds the executable. */
  constructor(
    files: readonly SourceFile[],
    private readonly folder: string,
  ) {
    this.names = files.map(({ name, shownAs = name }) => ({ name: posix.basename(name), shownAs }));
  }

  atMark(mark: number): string {
    const index = Math.floor(mark / LINES_A_FILE);
    if (!(index < this.names.length)) return '';
    return ` in line ${mark % LINES_A_FILE}${index === 0 ? '' : ` of ${this.names[index].shownAs}`}`;
  }

  /** The innermost of a call stack's addresses that lies in the contestant's code. */
  atAddresses(addresses: readonly number[]): string {
    const executable = readFileSync(join(this.folder, EXECUTABLE));
    for (const place of placesOf(executable, addresses.slice(0, MAX_ADDRESSES))) {
      const index = this.names.findIndex(({ name }) => name === place?.file);
      if (place && index !== -1) return this.atMark(markOf(index, place.line));
    }
    return '';
  }
}

export function addressesIn(text: string): number[] {
  return (text.match(/\b[\da-f]{6,16}\b/gi) ?? []).map((digits) => parseInt(digits, 16));
}

/** `inputs` are the files that the program was given, if that is known. */
export function missingFile(name: string, where: string, inputs?: readonly string[]): string {
  const failure = `could not open the file ${quote(name, 60)}${where}`;
  if (inputs === undefined) return failure;
  return `${failure}; the input is ${inputs.length === 0 ? 'on standard input' : `in ${inputs.join(' and ')}`}`;
}
