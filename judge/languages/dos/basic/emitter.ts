import { fail, type Line } from './error.js';
import { assignment, convert, STRING, type Value } from './types.js';

const MAX_OUTPUT_BYTES = 4 << 20;

/** One C function: the main module, a SUB, a FUNCTION or a DEF FN. All control flow in it is by goto. */
export class Routine {
  readonly locals: string[] = [];
  /** Run on the way in and on the way out. */
  readonly entry: string[] = [];
  readonly exit: string[] = [];
  body: string[] = [];
  /** The program's own labels and line numbers. */
  readonly labels = new Map<string, { c: string; firstUse: Line; defined?: boolean }>();
  /** The labels that follow each GOSUB. */
  readonly returns: string[] = [];
  /** How many string buffers its hungriest statement needs. */
  buffers = 0;

  constructor(private readonly head: string) {}

  render(): string {
    const buffers = Array.from({ length: this.buffers }, (_, index) => `s${index}`);
    const returns = this.returns.map((label, index) => `case ${index}: goto ${label};`);
    return [
      `${this.head} {`,
      'Gosubs gosubs = {0};',
      ...buffers.map((buffer) => `String ${buffer} = {0};`),
      ...this.locals,
      ...this.entry,
      ...this.body.filter(Boolean),
      'goto done;',
      `back: switch (qb_return(&gosubs)) { ${returns.join(' ')} }`,
      'done: free(gosubs.places);',
      ...buffers.map((buffer) => `qb_release(&${buffer});`),
      ...this.exit.toReversed(),
      '}',
    ].join('\n');
  }
}

/** Collects the C program. Every identifier in it is made here, never taken from the source. */
export class Emitter {
  readonly main = new Routine('int main(void)');
  routine = this.main;
  private readonly routines = [this.main];
  private readonly globals: string[] = [];
  private names = 0;
  private statements = 0;
  private bytes = 0;
  private buffersInUse = 0;

  name(prefix: string): string {
    return `${prefix}${++this.names}`;
  }

  emit(code: string, into = this.routine.body): void {
    this.bytes += code.length;
    if (this.bytes > MAX_OUTPUT_BYTES) fail('the program is too large');
    this.statements++;
    into.push(code);
  }

  global(code: string): void {
    this.emit(code, this.globals);
  }

  /** Code that runs before the program's first statement. */
  atStart(line: Line, code: string): void {
    this.emit(`qb_line = ${line.mainNumber}; ${code}`, this.main.entry);
  }

  label(name: string): void {
    this.emit(`${name}:;`);
  }

  markLine(line: Line): void {
    this.emit(`qb_line = ${line.mainNumber};`);
  }

  beginStatement(line: Line): void {
    this.buffersInUse = 0;
    this.markLine(line);
  }

  beginRoutine(head: string): void {
    this.global(`${head};`);
    this.routine = new Routine(head);
    this.routines.push(this.routine);
  }

  /** A string that lasts for this statement. The next one reuses it, so loops neither allocate nor leak. */
  buffer(): string {
    this.buffersInUse++;
    // The main module runs the start-up code of every routine.
    for (const routine of [this.routine, this.main]) {
      routine.buffers = Math.max(routine.buffers, this.buffersInUse);
    }
    return `s${this.buffersInUse - 1}`;
  }

  /** Evaluates the code now, once. */
  temporary(cType: string, code: string): string {
    const name = this.name('t');
    this.emit(`${cType} ${name} = ${code};`);
    return name;
  }

  /** Evaluates the value now, into a copy that later statements leave alone. */
  pin(value: Value): Value {
    const { type, code } = value;
    if (type.kind !== 'string') {
      return { type, code: this.temporary(type.name === 'SINGLE' ? 'double' : type.c, code) };
    }
    const copy = { type: STRING, code: this.buffer() };
    this.emit(assignment(copy, { type: STRING, code: convert(value, STRING) }));
    return copy;
  }

  /**
   * Keeps operands in left-to-right order. Call the result once the later operands are translated:
   * only if they had side effects is the value pinned, ahead of them.
   */
  hold(value: Value): () => Value {
    const { body } = this.routine;
    const slot = body.push('') - 1;
    const before = this.statements;
    return () => {
      if (this.statements === before || value.constant) return value;
      const { result, code } = this.capture(() => this.pin(value));
      body[slot] = code;
      return result;
    };
  }

  /** Returns what `translate` emits, for the caller to put elsewhere. */
  capture<T>(translate: () => T): { result: T; code: string } {
    const { body } = this.routine;
    this.routine.body = [];
    const result = translate();
    const code = this.routine.body.filter(Boolean).join('\n');
    this.routine.body = body;
    return { result, code };
  }

  render(): string {
    const routines = this.routines.map((routine) => routine.render());
    return ['#include "runtime.h"', ...this.globals, ...routines, ''].join('\n');
  }
}
