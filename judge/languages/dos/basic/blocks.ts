import { fail, type Line } from './error.js';
import type { Value } from './types.js';

const MAX_DEPTH = 200;

/** `end` and `next` are C labels: after the block, and at its next test. */
type Shape =
  | { kind: 'IF'; end: string; next?: string }
  | { kind: 'SELECT'; end: string; next?: string; selector: Value }
  | { kind: 'FOR'; end: string; next: string; counter: Value; step: Value }
  | { kind: 'DO'; end: string; next: string }
  | { kind: 'WHILE'; end: string; next: string }
  | { kind: 'one-line IF'; end: string }
  | { kind: 'SUB' | 'FUNCTION' | 'DEF'; end: string };

export type Block = Shape & { line: Line };

/** The blocks that are open, innermost last. */
export class Blocks {
  private readonly stack: Block[] = [];

  get top(): Block | undefined {
    return this.stack.at(-1);
  }

  open(block: Block): void {
    if (this.stack.push(block) > MAX_DEPTH) fail(`blocks are nested more than ${MAX_DEPTH} deep`);
  }

  /** The innermost block, which `statement` needs to be of this kind. */
  current<Kind extends Block['kind']>(kind: Kind, statement: string): Block & { kind: Kind } {
    const { top } = this;
    if (top?.kind === kind) return top as Block & { kind: Kind };
    fail(`${statement} without ${kind}${top ? `: the ${top.kind} of line ${top.line.number} is open` : ''}`);
  }

  close<Kind extends Block['kind']>(kind: Kind, statement: string): Block & { kind: Kind } {
    const block = this.current(kind, statement);
    this.stack.pop();
    return block;
  }

  enclosing(kind: string): Block | undefined {
    return this.stack.findLast((block) => block.kind === kind);
  }

  requireNone(): void {
    if (this.top) fail(`this ${this.top.kind} is never closed`, this.top.line);
  }
}
