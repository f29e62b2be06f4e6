// The working copy of a source: the one that is stored is never touched.
import { posix } from 'node:path';
import type { SandboxFile } from '../sandbox/types.js';
import { decodeText, hidesPunctuation } from '../support/text/decode.js';
import type { NamedFile, Source } from '../model/source.js';

export interface SourceFile {
  name: string;
  /** The contestant's name for it, which replaces `name` in messages. */
  shownAs?: string;
  /** With \n line ends, and no byte-order mark or final Ctrl-Z. */
  text: string;
  /** With latin1, each character of `text` stands for one byte. */
  encoding: 'utf8' | 'latin1';
}

/** The library that a file name stands for, in any of its 1997 spellings. */
const LIBRARY_FILE = /^(hex|stack)(?:lib|cpp)(?:\.\w+)*$/i;

export function libraryNamed(path: string): Source['library'] {
  const task = LIBRARY_FILE.exec(posix.basename(path))?.[1].toLowerCase();
  return task === undefined ? undefined : task === 'hex' ? 'hexlib' : 'stacklib';
}

function isOurs(path: string): boolean {
  return libraryNamed(path) !== undefined || /^capechannel\./i.test(posix.basename(path));
}

/** For languages whose strings hold characters. Their tools know extensions only in lower case. */
export function asCharacters({ name, content, codePage }: NamedFile): SourceFile {
  const lowerExtension = name.replace(/\.\w+$/, (extension) => extension.toLowerCase());
  return { name: lowerExtension, shownAs: name, text: decodeText(content, codePage).text, encoding: 'utf8' };
}

/** For languages whose strings hold bytes: a box character of code page 437 has to stay one `char`. */
export function asBytes({ name, content, codePage }: NamedFile): SourceFile {
  const decoded = decodeText(content, codePage);
  // In Shift JIS, a comment that ends in 能 ends in a backslash, and would swallow the next line.
  const needsUtf8 = decoded.encoding.startsWith('utf-16') || hidesPunctuation(content, decoded);
  const bytes = needsUtf8 ? Buffer.from(decoded.text) : Buffer.from(content);
  const byteByByte = bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  return { name, text: decodeText(Buffer.from(byteByByte)).text, encoding: 'latin1' };
}

/**
 * The main file, under a name that is safe on a command line, and then its companions. A contestant's copy of a
 * contest library is left out: it cannot talk to this judge.
 */
export function filesOf(source: Source, read: (file: NamedFile) => SourceFile): SourceFile[] {
  const { name: shownAs } = source.main;
  const { name: stem, ext } = posix.parse(shownAs);
  const name = (/^\w[\w-]{0,63}$/.test(stem) ? stem : 'the-submission') + ext.toLowerCase();
  const companions = source.companions.filter((file) => !isOurs(file.name) && file.name !== name);
  return [{ ...read(source.main), name, shownAs }, ...companions.map(read)];
}

/** A path as DOS and Windows compare it. */
export function folded(path: string): string {
  return posix.normalize(path.replace(/\\+/g, '/')).normalize().toLowerCase();
}

export function stored({ name, text, encoding }: SourceFile): SandboxFile {
  return { name, content: Buffer.from(text, encoding) };
}
