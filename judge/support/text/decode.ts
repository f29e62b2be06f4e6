import { isUtf8 } from 'node:buffer';
import { decodeCodePage, guessCodePage } from './code-pages.js';

export interface Decoded {
  /** With \n line ends, and with no byte-order mark or final Ctrl-Z. Damaged characters are U+FFFD. */
  text: string;
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'cp437' | 'cp1252' | 'cp949';
}

/** How much of a file is looked at to guess its encoding, so that a huge one costs no more. */
const SAMPLE_BYTES = 1 << 18;
const CTRL_Z = '\x1a';

/** Reads text as any editor since DOS may have saved it. Never throws. */
export function decodeText(content: Uint8Array): Decoded {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const encoding = detectEncoding(bytes);
  let text = decodeAs(bytes, encoding);
  if (text.startsWith('\ufeff')) text = text.slice(1);
  return { text: withUnixLineEnds(beforeFinalCtrlZ(text)), encoding };
}

function detectEncoding(bytes: Buffer): Decoded['encoding'] {
  const mark = bytes.toString('hex', 0, 3);
  if (mark === 'efbbbf') return 'utf-8';
  if (mark.startsWith('fffe') || looksLikeUtf16(bytes, 0)) return 'utf-16le';
  if (mark.startsWith('feff') || looksLikeUtf16(bytes, 1)) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  // The rest of the first word that is not ASCII is evidence too.
  const start = Math.max(0, bytes.toString('latin1').search(/[\x80-\xff]/) - 64);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  return isDamagedUtf8(sample) ? 'utf-8' : guessCodePage(sample);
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

function decodeAs(bytes: Buffer, encoding: Decoded['encoding']): string {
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
