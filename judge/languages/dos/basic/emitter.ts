import { fail, type Line } from './error.js';
import { Routine } from './routine.js';
import { assignment, convert, STRING, type Value } from './types.js';

const MAX_OUTPUT_BYTES = 4 << 20;

/** Collects the C program. Every identifier in it is made here, never taken from the source. */
export class Emitter {
  readonly main = new Routine('void qb_module(Frame *frame)', true);
  routine = this.main;
  private readonly routines = [this.main];
  private readonly globals: string[] = [];
  /** What CLEAR does to each variable. */
  readonly clearing: string[] = [];
  /** With ON ERROR or ON TIMER, every statement has to be one that the runtime can come back to. */
  hasTraps = false;
  hasTimer = false;
  /** The latest of the program's own line numbers, for ERL. */
  lineNumber = 0;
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
    const place = this.hasTraps
      ? ` frame->at = ${this.routine.statement.entry}; qb_number = ${this.lineNumber};`
      : '';
    this.emit(`qb_line = ${line.mainNumber};${place}`);
  }

  local(cType: string, name: string): void {
    this.emit(`${cType} ${name} = {0};`, this.routine.locals);
    this.routine.variables.push(name);
  }

  beginStatement(line: Line): void {
    this.buffersInUse = 0;
    if (this.hasTraps) {
      this.endStatement();
      const [start, end] = [this.name('L'), this.name('L')];
      this.routine.statement = { entry: this.routine.entries.push(start, end) - 2, end };
      this.label(start);
    }
    if (this.hasTimer) this.emit('qb_poll_timer();');
    this.markLine(line);
  }

  /** Marks where RESUME NEXT goes on. After an IF's condition, that is the first statement within it. */
  endStatement(): void {
    const { statement } = this.routine;
    if (statement.end) this.label(statement.end);
    statement.end = undefined;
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
    const routines = this.routines.map((routine) => routine.render(this.hasTraps));
    const clear = `static inline void clear(void) { qb_close_all(); qb_next_data = 0; ${this.clearing.join(' ')} }`;
    return ['#include "runtime.h"', ...this.globals, clear, ...routines, ''].join('\n');
  }
}
