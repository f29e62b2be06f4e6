import type { Source } from '../../../model/source.js';
import { Blocks } from './blocks.js';
import type { Cursor } from './cursor.js';
import { Emitter } from './emitter.js';
import { Symbols } from './symbols.js';
import type { Value } from './types.js';

/** The two rules of the grammar that those under them lead back to. */
export interface Grammar {
  expression(context: Context): Value;
  statementList(context: Context): void;
}

/** The state of one translation. Each statement is parsed, checked and emitted in a single step. */
export class Context {
  readonly out = new Emitter();
  readonly symbols = new Symbols(this.out);
  readonly blocks = new Blocks();
  /** The items of every DATA statement so far, as C initialisers. */
  readonly data: string[] = [];
  /** The names in DECLARE statements, which must not pass for arrays if their bodies are missing. */
  readonly announced = new Set<string>();
  optionBase = 0;
  dynamicArrays = false;

  constructor(
    readonly cursor: Cursor,
    readonly library: Source['library'],
    readonly grammar: Grammar,
  ) {}
}

/** Statements by their first word or two, which have been read when the function is called. */
export type Statements = Record<string, (context: Context) => void>;
