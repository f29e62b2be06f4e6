// How a program ended, in words.
import { quote } from '../../checkers/check.js';
import type { RunFacts } from '../sandbox/types.js';

const SIGNAL_CAUSES: Record<string, string> = {
  SIGSEGV: 'a bad memory access',
  SIGBUS: 'a bad memory access',
  SIGFPE: 'an arithmetic error, such as division by zero',
  SIGABRT: 'an abort, failed assertion or uncaught exception',
  SIGILL: 'an illegal instruction',
  SIGSYS: 'a forbidden system call',
};

export function lastWords({ stderr }: RunFacts): string {
  const lines = stderr.toString().split('\n');
  const line = lines.findLast((each) => /error|exception|assert/i.test(each) && !/^\s+at /.test(each));
  return line === undefined ? '' : `; it said ${quote(line.trim(), 120)}`;
}

/** `where` is a place in the source, such as " in line 4". */
export function describeSignal(facts: RunFacts, where = ''): string {
  const cause = SIGNAL_CAUSES[facts.signal ?? ''];
  return `ended by ${facts.signal}${cause ? ` (${cause})` : ''}${where}${lastWords(facts)}`;
}
