// A source whose code page is in doubt is judged all the same, unless the doubt could change what it does.
import { doubtAbout, punctuationOf } from '../support/text/decode.js';
import { FileError } from '../support/text/files.js';
import type { Part } from './companions.js';

/** Their strings hold the source's own bytes, whatever those stand for. */
const BYTE_STRINGS = new Set(['c', 'cpp', 'pascal', 'basic']);
const DECLARED = /^(.*\n)?#.*coding[:=]/;

function stringsOf(text: string): string {
  return text.match(/"[^"\n]*"|'[^'\n]*'|`[^`\n]*`/g)?.join() ?? '';
}

/** `isAscii`: the task's answers are, so no letter in a string can be part of a right one. Throws a FileError. */
export function refuseDoubtfulEncoding({ file, content }: Part, language: string, isAscii: boolean): void {
  const withStrings = !isAscii && !BYTE_STRINGS.has(language);
  const doubt = doubtAbout(content, (text) =>
    DECLARED.test(text) && ['python', 'pypy'].includes(language)
      ? ''
      : punctuationOf(text) + (withStrings ? stringsOf(text) : ''),
  );
  if (doubt !== undefined) throw new FileError(file.path, doubt);
}
