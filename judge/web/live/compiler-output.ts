// A compiler quotes the sources that it is given, and a grader's is the jury's.
import { extname } from 'node:path';
import type { NamedFile, Source } from '../../model/source.js';
import { decodeText } from '../../support/text/decode.js';

const LEFT_OUT =
  "Lines that may quote the jury's grader are left out. " +
  'Check that your functions have the names and types that the statement gives.';

const textOf = (files: readonly NamedFile[]) =>
  files.map(({ content }) => decodeText(content).text).join('\n');
const wordsOf = (text: string) => text.match(/[\p{L}\p{N}_]+/gu) ?? [];
/** Compilers use these of their own accord. Anything longer, or with a digit or a capital, may be the jury's. */
const isCommonplace = (word: string) => /^([a-z]{1,9}|\d{1,3})$/.test(word);

/**
 * Keeps only the lines that name one of the contestant's files or repeat one of their lines, and blanks the jury's
 * own names and numbers in those. `renamed` is the name, without extension, under which the main file was built.
 */
export function withoutGrader(
  output: string,
  own: readonly NamedFile[],
  jury: Source,
  renamed?: string,
): string {
  const theirs = [jury.main, ...jury.companions];
  const names = [
    ...own.map(({ name }) => name),
    ...(renamed ? [renamed + extname(own[0].name).toLowerCase()] : []),
  ];
  const source = textOf(own);
  const ownLines = new Set(source.split('\n').map((line) => line.trim()));
  const ownWords = new Set(wordsOf(`${source} ${names.join(' ')}`));
  const secret = new Set(
    wordsOf(textOf(theirs)).filter((word) => !ownWords.has(word) && !isCommonplace(word)),
  );

  const isAboutOwn = (line: string) =>
    !theirs.some(({ name }) => line.includes(name)) &&
    names.some((name) => [':', '(', '"'].some((after) => line.includes(name + after)));
  const quotesOwn = (line: string) => ownLines.has(line.replace(/^\s*\d+\s*\|/, '').trim());
  const lines = output.split('\n').filter((line) => line.trim() !== '');
  const kept = lines.filter((line) => isAboutOwn(line) || quotesOwn(line));
  const blanked = kept.map((line) =>
    line.replace(/[\p{L}\p{N}_]+/gu, (word) => (secret.has(word) ? '…' : word)),
  );
  return [...blanked, ...(kept.length < lines.length ? [LEFT_OUT] : [])].join('\n');
}
