import { type Check, count, illegal, quote } from './check.js';
import { parseInteger } from './tokens.js';

/** One function of a contest library. A procedure answers 0. */
export interface LibraryFunction {
  arity: number;
  answer(...args: number[]): number | string;
}

export function query(answer: () => number | string): LibraryFunction {
  return { arity: 0, answer };
}

export function procedure(arity: number, act: (...args: number[]) => unknown): LibraryFunction {
  return { arity, answer: (...args) => (act(...args), 0) };
}

/** The judge's side of one interactive run. Its state alone decides the result. */
export interface Referee {
  /** The protocol's calls, by name. */
  readonly functions: ReadonlyMap<string, LibraryFunction>;
  /** The result if the program were to exit normally now. */
  result(): Check;
  /** Whether no call can change the result any more. */
  isOver(): boolean;
  /** The calls that changed something, one a line: the answer that is stored, replayed and drawn. */
  play(): string;
}

export type Reply = { reply: string } | { error: string };

/** Answers one line of the protocol. A blank line is no call, and gets no reply. */
export function answerCall(referee: Pick<Referee, 'functions'>, line: string): Reply | undefined {
  const [name, ...words] = line.trim().split(/\s+/);
  if (name === '') return undefined;
  const called = referee.functions.get(name);
  if (called === undefined) return { error: `unknown call ${quote(line)}` };
  const args = words.map(parseInteger).filter((value) => value !== undefined);
  if (words.length !== called.arity || args.length !== called.arity) {
    return { error: `${name} takes ${count(called.arity, 'integer')}, but the line was ${quote(line)}` };
  }
  return { reply: String(called.answer(...args)) };
}

/** The lines of a written list of calls, with their numbers. Lazy, since a hostile list has millions. */
export function* callLines(calls: string): Generator<[line: number, text: string]> {
  const lineEnd = /\r\n?|\n|$/g;
  for (let line = 1; lineEnd.lastIndex < calls.length; line++) {
    const start = lineEnd.lastIndex;
    const end = lineEnd.exec(calls)?.index;
    if (end !== start) yield [line, calls.slice(start, end).replaceAll('\x1a', '')];
  }
}

/** Judges a written list of calls as if a program had made them and then exited. */
export function replayCalls(referee: Pick<Referee, 'functions' | 'result'>, calls: string): Check {
  for (const [line, text] of callLines(calls)) {
    const answer = answerCall(referee, text);
    if (answer !== undefined && 'error' in answer) return illegal(line, answer.error);
  }
  return referee.result();
}
