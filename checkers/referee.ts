import { type Check, count, illegal, quote } from './check.js';
import { parseInteger } from './tokens.js';

/** One function of a contest library. A procedure answers 0. */
export interface LibraryFunction {
  arity: number;
  answer(...args: number[]): number | string;
}

/** The judge's side of one interactive run. Its state alone decides the result. */
export interface Referee {
  /** The protocol's calls, by name. */
  readonly functions: ReadonlyMap<string, LibraryFunction>;
  /** The result if the program were to exit normally now. */
  result(): Check;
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

/** Judges a written list of calls as if a program had made them and then exited. */
export function replayCalls(referee: Referee, calls: string): Check {
  for (const [index, line] of calls
    .replaceAll('\x1a', '')
    .split(/\r\n?|\n/)
    .entries()) {
    const answer = answerCall(referee, line);
    if (answer !== undefined && 'error' in answer) return illegal(index + 1, answer.error);
  }
  return referee.result();
}
