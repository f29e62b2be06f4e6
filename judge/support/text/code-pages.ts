// Tells code pages apart. Nothing in a file names its page, so its words are read in each, and the page in which
// they are the least surprising wins. Costs are rough negative logarithms of a likelihood, so they add up.
import type Iconv from 'iconv-lite';
import { createRequire } from 'node:module';
import { ideographCost, type Repertoire, REPERTOIRES } from './ideographs.js';
import { accentCost, CENTRAL, spellingCost, WESTERN } from './spelling.js';

interface Page {
  name: string;
  /** For being a rare page. The second is for the names in a zip, which Windows writes in DOS's pages. */
  costs: [text: number, names: number];
  /** The accented letters of each language that is written in it. */
  alphabets?: readonly string[];
  repertoire?: Repertoire;
}

const PAGES: readonly Page[] = [
  { name: 'cp1252', costs: [0, 0.5], alphabets: WESTERN },
  { name: 'cp437', costs: [0.5, 0], alphabets: WESTERN },
  { name: 'cp850', costs: [2.5, 0.5], alphabets: WESTERN },
  { name: 'cp1250', costs: [1.5, 2], alphabets: CENTRAL },
  { name: 'cp852', costs: [2.5, 1], alphabets: CENTRAL },
  { name: 'iso-8859-2', costs: [3, 4], alphabets: CENTRAL },
  { name: 'cp1251', costs: [1, 2] },
  { name: 'cp866', costs: [2, 1] },
  { name: 'koi8-r', costs: [4, 5] },
  { name: 'cp949', costs: [0, 0], repertoire: REPERTOIRES.cp949 },
  { name: 'gbk', costs: [1, 1], repertoire: REPERTOIRES.gbk },
  { name: 'big5', costs: [2.5, 2.5], repertoire: REPERTOIRES.big5 },
  { name: 'shift_jis', costs: [1, 1], repertoire: REPERTOIRES.shiftJis },
  { name: 'euc-jp', costs: [3.5, 4], repertoire: REPERTOIRES.eucJp },
];

export const CODE_PAGES = PAGES.map(({ name }) => name);

/** A page that costs no more than this above the best, so is about a hundredth as likely, is a rival. */
const MARGIN = 4.5;
/** So many bytes of distinct words settle it, however large the file. */
const EVIDENCE_BYTES = 2000;
const MAX_WORD_BYTES = 400;

let iconv: typeof Iconv | undefined;

function converter(): typeof Iconv {
  return (iconv ??= createRequire(import.meta.url)('iconv-lite') as typeof Iconv);
}

export function decodeCodePage(bytes: Buffer, page: string): string {
  return converter().decode(bytes, page);
}

/** Whether it names an encoding in which ASCII is ASCII, as every code page is. */
export function isCodePage(name: string): boolean {
  const ascii = 'a+b-1 {\n';
  return (
    /^[\w-]{1,20}$/.test(name) &&
    converter().encodingExists(name) &&
    decodeCodePage(Buffer.from(ascii), name) === ascii
  );
}

/** No byte below 0x40 is ever half of a character, so every page cuts words there alike. An escape is kept whole. */
function telltaleWords(sample: Buffer): Buffer[] {
  const words = new Set<string>();
  let room = EVIDENCE_BYTES;
  for (const [word] of sample
    .toString('latin1')
    .matchAll(/[@-~]{0,3}[\x80-\xff][@-~\x80-\xff]*(?:(?<=\\)["'\d])?/g)) {
    const start = word.slice(0, MAX_WORD_BYTES);
    if (!words.has(start)) room -= start.length;
    words.add(start);
    if (room < 0) break;
  }
  return [...words].map((word) => Buffer.from(word, 'latin1'));
}

function costOfWords(words: Buffer[], { name, alphabets, repertoire }: Page): number {
  // Loading a page of ideographs takes a while, so one that is plainly wrong is left alone.
  const unsound = repertoire ? words.filter((word) => !repertoire.sound.test(word.toString('latin1'))) : [];
  if (2 * unsound.length > words.length) return Infinity;
  const texts = words.map((word) => decodeCodePage(word, name));
  const wide =
    repertoire &&
    ((character: string) => ideographCost(character, converter().encode(character, name), repertoire));
  const spelling = texts.reduce((sum, text) => sum + spellingCost(text, wide), 0);
  return spelling + accentCost(texts.join(''), alphabets ?? []);
}

/** The likeliest page, then those that are not much less likely. */
export function likelyCodePages(sample: Buffer, of: 'text' | 'names' = 'text'): string[] {
  const words = telltaleWords(sample);
  const ranked = PAGES.map((page) => ({
    name: page.name,
    cost: page.costs[of === 'text' ? 0 : 1] + costOfWords(words, page),
  })).sort((a, b) => a.cost - b.cost);
  return ranked.filter(({ cost }) => cost <= ranked[0].cost + MARGIN).map(({ name }) => name);
}
