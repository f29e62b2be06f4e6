// Tells the code pages of DOS, Western Windows and Korean Windows apart. Nothing in a file names its code
// page, so each word that is not plain ASCII votes for the pages in which it reads as a word.
import type Iconv from 'iconv-lite';
import { createRequire } from 'node:module';

export type CodePage = 'cp437' | 'cp1252' | 'cp949';

let iconv: typeof Iconv | undefined;

export function decodeCodePage(bytes: Buffer, page: CodePage): string {
  iconv ??= createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  return iconv.decode(bytes, page);
}

/** Zürich and d’Azur, but not GenŠve. */
function isLatinWord(word: string): boolean {
  return /[a-z]/i.test(word) && /^[\p{Script=Latin}‘’–—]+$/u.test(word) && !/\p{Ll}[^\P{Lu}A-Z]/u.test(word);
}

/** The frames of DOS programs, such as ╔═══╗, are also valid CP949. */
function isFrame(word: string): boolean {
  return /([\u2500-\u259f])\1{5}/.test(word);
}

/** Sound CP949 that is not only the rare syllables, whose second byte may be an ASCII letter. */
function isKoreanWord(bytes: Buffer): boolean {
  return (
    /[\xa1-\xfe]{2}/.test(bytes.toString('latin1')) && !decodeCodePage(bytes, 'cp949').includes('\ufffd')
  );
}

export function guessCodePage(sample: Buffer): CodePage {
  const allWords = sample.toString('latin1').split(/[^a-zA-Z\x80-\xff]+/);
  const words = new Set(allWords.filter((word) => /[\x80-\xff]/.test(word)));
  const votes = { cp437: 0, cp1252: 0, cp949: 0 };
  for (const word of words) {
    const bytes = Buffer.from(word, 'latin1');
    const inDos = decodeCodePage(bytes, 'cp437');
    const dos = isLatinWord(inDos) || isFrame(inDos);
    const windows = isLatinWord(decodeCodePage(bytes, 'cp1252'));
    if (dos) votes.cp437++;
    if (windows) votes.cp1252++;
    if (!dos && !windows && isKoreanWord(bytes)) votes.cp949++;
  }
  if (2 * votes.cp949 >= words.size) return 'cp949';
  return votes.cp437 > votes.cp1252 ? 'cp437' : 'cp1252';
}
