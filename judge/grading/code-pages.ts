// A word is the same word in a code page and in UTF-8: an answer may be saved in one, and a program print the other.
import { isAscii, isUtf8 } from 'node:buffer';
import type { Comparison } from '../model/rules.js';
import { type Bytes, startOf } from '../support/content.js';
import { CODE_PAGES, decodeCodePage, likelyCodePages } from '../support/text/code-pages.js';
import { MIB } from '../support/text/files.js';
import { compare, type Mismatch } from './compare.js';

const MAX_BYTES = MIB;

/** As `compare`. It gives a text if the two match only in a code page that is in doubt. */
export function compareInAnyEncoding(
  answer: Bytes,
  output: Bytes,
  how: Comparison,
): Mismatch | string | undefined {
  const asBytes = compare(answer, output, how);
  if (!asBytes || how.by === 'exact' || Math.max(answer.bytes, output.bytes) > MAX_BYTES) return asBytes;
  const texts = [answer, output].map((text) => startOf(text, MAX_BYTES));
  const [old, ...others] = texts.filter((text) => !isUtf8(text));
  if (old === undefined || others.length > 0 || texts.some((text) => isAscii(text))) return asBytes;

  const compareIn = (page: string) => {
    const [expected, printed] = texts
      .map((text) => (text === old ? Buffer.from(decodeCodePage(old, page)) : text))
      .map((data) => ({ data, bytes: data.length }));
    return compare(expected, printed, how);
  };
  if (how.codePage !== undefined) return compareIn(how.codePage);
  const likely = likelyCodePages(old);
  const fitting = [...new Set([...likely, ...CODE_PAGES])].find((page) => compareIn(page) === undefined);
  if (fitting === undefined) return compareIn(likely[0]);
  // A single letter may be a wrong one that has the right one's byte in another page.
  if (likely.includes(fitting) && /[\x80-\xff][^]*[\x80-\xff]/.test(old.toString('latin1'))) return undefined;
  return (
    `the output is right only if the ${old === texts[0] ? 'answer' : 'output'} is in ${fitting}; ` +
    'say which code page it is in with the "encoding" setting'
  );
}
