import { isUtf8 } from 'node:buffer';
import { quote } from '../../../checkers/check.js';
import { decodeCodePage, likelyCodePages } from './code-pages.js';

export interface Decoded {
  /** With \n line ends, and with no byte-order mark or final Ctrl-Z. Damaged characters are U+FFFD. */
  text: string;
  /** `utf-8`, `utf-16le`, `utf-16be` or a code page. */
  encoding: string;
}

/** How much of a file is looked at to guess its encoding, so that a huge one costs no more. */
const SAMPLE_BYTES = 1 << 18;
const CTRL_Z = '\x1a';

let contestEncoding: string | undefined;

/** From now on, this thread reads text that is not Unicode in this code page: the contest's `encoding` setting. */
export function assumeEncoding(page: string | undefined): void {
  contestEncoding = page;
}

export function assumedEncoding(): string | undefined {
  return contestEncoding;
}

/** Reads text as any editor since DOS may have saved it, in `stated` if it is not Unicode. Never throws. */
export function decodeText(content: Uint8Array, stated = contestEncoding): Decoded {
  const bytes = bufferOf(content);
  const [encoding] = likelyEncodings(bytes, stated);
  return { text: textIn(bytes, encoding), encoding };
}

/** What `decodeText` gives, and then the text in each code page that is about as likely. */
export function likelyTexts(content: Uint8Array): Decoded[] {
  const bytes = bufferOf(content);
  return likelyEncodings(bytes, contestEncoding).map((encoding) => ({
    text: textIn(bytes, encoding),
    encoding,
  }));
}

/**
 * Why a text cannot be used, if another code page is about as likely as the one that `decodeText` takes, and
 * changes `whatMatters` of it. That gives undefined for a reading that makes no sense.
 */
export function doubtAbout(
  content: Uint8Array,
  whatMatters: (text: string) => string | undefined,
): string | undefined {
  if (isUtf8(content)) return undefined;
  const [likeliest, ...rivals] = likelyTexts(content);
  const gist = rivals.length > 0 ? whatMatters(likeliest.text) : undefined;
  const rival = rivals.find(({ text }) => (whatMatters(text) ?? gist) !== gist);
  if (rival === undefined) return undefined;
  const [lines, others] = [likeliest, rival].map(({ text }) => text.split('\n'));
  const at = lines.findIndex((line, index) => line !== others[index]);
  const [one, other] = [lines, others].map((each) =>
    quote(/\S{0,12}[^\0-\x7f]\S{0,12}/.exec(each[at] ?? '')?.[0] ?? ''),
  );
  return (
    `line ${at + 1} may be ${likeliest.encoding} (${one}) or ${rival.encoding} (${other}); ` +
    'save the file as UTF-8, or say which with the "encoding" setting'
  );
}

/** Whether half of some character is the byte of a backslash or a brace, which a compiler would take for one. */
export function hidesPunctuation(content: Uint8Array, { text }: Decoded): boolean {
  return punctuationOf(bufferOf(content).toString('latin1')) !== punctuationOf(text);
}

export function punctuationOf(text: string): string {
  return text.replace(/[^\\{}]+/g, '');
}

function bufferOf(content: Uint8Array): Buffer {
  return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

function textIn(bytes: Buffer, encoding: string): string {
  const text = decodeAs(bytes, encoding);
  return withUnixLineEnds(beforeFinalCtrlZ(text.startsWith('\ufeff') ? text.slice(1) : text));
}

function likelyEncodings(bytes: Buffer, stated: string | undefined): string[] {
  const mark = bytes.toString('hex', 0, 3);
  if (mark === 'efbbbf') return ['utf-8'];
  if (mark.startsWith('fffe') || looksLikeUtf16(bytes, 0)) return ['utf-16le'];
  if (mark.startsWith('feff') || looksLikeUtf16(bytes, 1)) return ['utf-16be'];
  if (isUtf8(bytes)) return ['utf-8'];
  // The rest of the first word that is not ASCII is evidence too.
  const start = Math.max(0, bytes.toString('latin1').search(/[\x80-\xff]/) - 64);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  if (isDamagedUtf8(sample)) return ['utf-8'];
  return stated === undefined ? likelyCodePages(sample) : [stated];
}

/** Tests, outputs and programs start with an ASCII character and hold many more, each with a zero byte. */
function looksLikeUtf16(bytes: Buffer, lowByte: 0 | 1): boolean {
  const units = Math.min(bytes.length, 4096) >> 1;
  let ascii = 0;
  for (let unit = 0; unit < units; unit++) {
    const low = bytes[2 * unit + lowByte];
    if (bytes[2 * unit + 1 - lowByte] === 0 && low >= 9 && low < 127) ascii++;
    else if (unit === 0) return false;
  }
  return ascii >= (units === 1 ? 1 : Math.max(2, units / 32));
}

/** Text in a code page is valid UTF-8 only here and there, by chance. */
function isDamagedUtf8(sample: Buffer): boolean {
  const beyondAscii = sample.toString('utf8').replace(/[\0-\x7f]+/g, '');
  const sound = beyondAscii.replaceAll('\ufffd', '');
  return sound.length >= 0.75 * beyondAscii.length;
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8' || encoding === 'utf-16le') return bytes.toString(encoding);
  if (encoding !== 'utf-16be') return decodeCodePage(bytes, encoding);
  const copy = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return copy.swap16().toString('utf16le');
}

/** DOS editors padded a file after its Ctrl-Z. One with real text after it is only a character. */
function beforeFinalCtrlZ(text: string): string {
  let cut = text.length;
  for (let at = text.length - 1; at >= 0 && `${CTRL_Z}\0 \t\r\n`.includes(text[at]); at--) {
    if (text[at] === CTRL_Z) cut = at;
  }
  return text.slice(0, cut);
}

/** CR CR LF is what a text-mode transfer makes of CR LF. */
function withUnixLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}
