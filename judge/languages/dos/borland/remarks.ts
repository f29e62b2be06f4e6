// What a result says of a C or C++ program that may be from 1997: where it crashed, and where DOS would differ.
import type { RunFacts } from '../../../sandbox/types.js';
import { addressesIn, type Locator, markOf, missingFile, noteIn } from '../../notes.js';
import { describeSignal } from '../../signals.js';
import type { SourceFile } from '../../source-file.js';
import { loopVariablesUsedAfter } from './for-scope.js';
import { sizeInBytes } from './widths.js';

function failedOpening(facts: RunFacts, locator: Locator, inputs?: readonly string[]): string | undefined {
  const note = noteIn(facts, 'missing');
  return note && missingFile(note.text, locator.atAddresses(addressesIn(note.at)), inputs);
}

export function explainCrash(facts: RunFacts, locator: Locator, isOld: boolean, inputs?: readonly string[]) {
  if (facts.signal === undefined) return undefined;
  const note = noteIn(facts, 'crash');
  const ending = describeSignal(facts, note ? locator.atAddresses(addressesIn(note.at)) : '');
  const opening = failedOpening(facts, locator, inputs);
  if (opening !== undefined) return `${ending}; before that it ${opening}`;
  return isOld && facts.signal === 'SIGSEGV' ? `${ending}; DOS often let such an access pass` : ending;
}

export function runRemarks(facts: RunFacts, locator: Locator, inputs?: readonly string[]): string[] {
  const overflow = noteIn(facts, 'overflow');
  const [type, bits] = overflow?.text === 'long' ? ['a long', 32] : ['an int', 16];
  const isExplained = facts.signal !== undefined && facts.exceeded === undefined;
  return [
    overflow &&
      `${type}${locator.atMark(Number(overflow.at))} passed ${bits} bits, where Borland's would have overflowed`,
    isExplained ? undefined : failedOpening(facts, locator, inputs),
  ].filter((remark) => remark !== undefined);
}

export function sizeRemarks(
  files: readonly SourceFile[],
  macros: ReadonlyMap<string, string>,
  locator: Locator,
) {
  return files.flatMap(({ text }, index) => {
    const line = sizeInBytes(text, macros);
    if (line === undefined) return [];
    return `a size${locator.atMark(markOf(index, line))} is given in bytes, and an int or a long has twice those it had on DOS`;
  });
}

export function scopeRemarks(files: readonly SourceFile[], locator: Locator): string[] {
  return files.flatMap(({ text }, index) =>
    loopVariablesUsedAfter(text)
      .slice(0, 1)
      .map(({ name, line }) => {
        const loop = `the loop${locator.atMark(markOf(index, line))}`;
        return `after ${loop}, ${name.slice(0, 40)} is the outer variable of that name; before 1998 it was the loop's`;
      }),
  );
}
