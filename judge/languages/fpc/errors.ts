// Free Pascal's run-time errors in words, and its messages with the lines that they are about.
import { quote } from '../../../checkers/check.js';
import type { RunFacts } from '../../sandbox/types.js';
import { linesOf } from '../code.js';
import { addressesIn, type Locator, missingFile, noteIn } from '../notes.js';
import type { SourceFile } from '../source-file.js';

const MAX_QUOTED = 200;

const CAUSES: Record<string, string> = {
  2: 'file not found',
  3: 'path not found',
  4: 'too many open files',
  5: 'file access denied',
  6: 'a file that is not open',
  100: 'reading past the end of a file',
  101: 'a file could not be written',
  102: 'a file with no Assign',
  103: 'a file that is not open',
  104: 'a file that is not open for reading',
  105: 'a file that is not open for writing',
  106: 'reading a number where the input has none',
  107: 'no such value of an enumeration',
  200: 'division by zero',
  201: 'an index or a value out of range',
  202: 'stack overflow',
  204: 'freeing a bad pointer',
  205: 'a real number too large',
  206: 'a real number too small',
  207: 'an invalid operation on a real number',
  208: 'division by zero',
  210: 'an object that was not constructed',
  211: 'a call of an abstract method',
  214: 'a bad memory access',
  215: 'integer overflow',
  216: 'a bad memory access',
  217: 'an exception that nothing handled',
  219: 'an invalid cast',
  227: 'a failed assertion',
};
const REPORT =
  /(?:Runtime error (\d+) at \$\w+|An unhandled exception occurred at \$\w+:\n(.*))((?:\n {2}\$\w+.*){0,16})/g;
/** The processor reports the address of the fault itself. Any other is the one after a call. */
const FAULT = /^(20[05678]|21[46]|E(AccessViolation|DivByZero|ZeroDivide|InvalidOp|Overflow|BusError)\b.*)$/;
const CANNOT_OPEN = /^([23]|EInOutError: (File not found|Invalid filename))$/;

export function explainError(
  facts: RunFacts,
  locator: Locator,
  inputs?: readonly string[],
): string | undefined {
  const report = [...facts.stderr.toString().matchAll(REPORT)].at(-1);
  if (report === undefined) return undefined;
  const [code, exception = '', frames = ''] = report.slice(1) as (string | undefined)[];
  const cause = code ?? exception;
  const addresses = addressesIn(frames).map(
    (address, index) => address - Number(index > 0 || !FAULT.test(cause)),
  );
  const where = locator.atAddresses(addresses);
  const missing = noteIn(facts, 'missing');
  if (missing && CANNOT_OPEN.test(cause)) return missingFile(missing.text, where, inputs);
  if (code === undefined) return `the exception ${quote(exception, 120)}${where}`;
  return Object.hasOwn(CAUSES, code)
    ? `${CAUSES[code]}${where} (run-time error ${code})`
    : `run-time error ${code.slice(0, 5)}${where}`;
}

/** Puts the contestant's own line under each error. */
export function withLines(messages: string, originals: readonly SourceFile[]): string {
  const lineOf = linesOf(originals);
  return messages.replace(
    /^(.+?)\((\d+)(?:,\d+)?\) (?:Error: |Fatal: Syntax).*/gm,
    (error, file: string, line: string) =>
      `${error}\n    ${lineOf(file, Number(line))?.trim().slice(0, MAX_QUOTED) ?? ''}`.trimEnd(),
  );
}
