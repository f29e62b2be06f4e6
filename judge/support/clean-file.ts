// A test's file as a program would read it on the system that it was written for. The file itself is not touched.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { type Bytes, chunksOf, type Content, contentOf, hashOf, stampOf, startOf } from './content.js';
import { cachedContent, findCached, recall, remember } from './content-cache.js';
import { FileError, MIB, onPath, statOf, tooLarge } from './text/files.js';

export const MAX_FILE_BYTES = 1024 * MIB;
/** Below this, reading a file again costs less than looking it up. */
const REMEMBER_FROM_BYTES = MIB;
/** A file changed this recently could change again within the same tick of its clock. */
const SETTLED_MS = 50;
const [CR, LF, CTRL_Z] = [13, 10, 26];
const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const LFS_POINTER = 'version https://git-lfs.github.com/spec/';

/** Stricter than for a source, since an input may be binary: with no mark, it must start as plain ASCII text. */
function wideEncodingOf(start: Buffer): string | undefined {
  const text = start.toString('latin1');
  if (text.startsWith('\xff\xfe') || /^(?:[\t-\r -~]\0){2,}$/.test(text)) return 'utf-16le';
  return text.startsWith('\xfe\xff') || /^(?:\0[\t-\r -~]){2,}$/.test(text) ? 'utf-16be' : undefined;
}

function* inUtf8(source: Bytes, wide: string): Generator<Buffer> {
  const decoder = new TextDecoder(wide, { ignoreBOM: true });
  for (const chunk of chunksOf(source)) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** With no byte-order mark and no final Ctrl-Z, and with LF for CR LF, CR CR LF and a lone CR. */
function* cleaned(chunks: Iterable<Buffer>): Generator<Buffer> {
  let held: string | undefined;
  const withLf = (text: string) => Buffer.from(text.replace(/\r\r\n|\r\n?/g, '\n'), 'latin1');
  for (const chunk of chunks) {
    const marked = held === undefined && chunk.subarray(0, 3).equals(BYTE_ORDER_MARK);
    const text = (held ?? '') + chunk.toString('latin1', marked ? 3 : 0);
    // What ends a chunk may mean something else once the next is known.
    let end = text.length;
    while (end > 0 && text.length - end < 1024 && [CR, LF, CTRL_Z].includes(text.charCodeAt(end - 1))) end--;
    held = text.slice(end);
    yield withLf(text.slice(0, end));
  }
  yield withLf((held ?? '').split('\x1a')[0]);
}

/** The hash of what is clean as it is, or else its cleaned chunks. One reading does for both questions. */
function examine(source: Bytes): string | Iterable<Buffer> {
  const start = startOf(source, 256);
  const wide = wideEncodingOf(start);
  if (wide !== undefined) return cleaned(inUtf8(source, wide));
  const hash = createHash('sha256');
  let [dirty, binary, endsInCtrlZ] = [start.subarray(0, 3).equals(BYTE_ORDER_MARK), false, false];
  for (const chunk of chunksOf(source)) {
    hash.update(chunk);
    // Binary data has no lines to mend.
    binary ||= chunk.includes(0);
    dirty ||= chunk.includes(CR);
    endsInCtrlZ = chunk.includes(CTRL_Z, -3);
  }
  return !binary && (dirty || endsInCtrlZ) ? cleaned(chunksOf(source)) : hash.digest('hex');
}

export function cleanBytes(data: Uint8Array): Content {
  const found = examine({ data, bytes: data.length });
  return typeof found === 'string'
    ? { hash: found, bytes: data.length, data }
    : contentOf(Buffer.concat([...found]));
}

/** A small file is cleaned again by every command, but written only by the first. */
function copyOf(chunks: Iterable<Buffer>, large: boolean): Content {
  if (large) return cachedContent(chunks);
  const data = Buffer.concat([...chunks]);
  return findCached(contentOf(data)) ?? cachedContent([data]);
}

/** Throws a FileError for what is no file or is too large. `asItIs` is for formats that judge every byte. */
export function cleanFile(path: string, asItIs = false): Content {
  const stats = statOf(path);
  if (!stats.isFile()) throw new FileError(path, 'not a regular file');
  if (stats.size > MAX_FILE_BYTES) throw tooLarge(path, MAX_FILE_BYTES);
  const own = { hash: '', bytes: stats.size, path, stamp: stampOf(stats) };
  const large = stats.size >= REMEMBER_FROM_BYTES;
  const key = `clean ${asItIs} ${own.stamp}`;
  const known = large ? recall(key, own) : undefined;
  if (known) return known;

  const settled = Date.now() - stats.ctimeMs > SETTLED_MS;
  const source = onPath(path, (): Bytes => {
    if (large) return (closeSync(openSync(path, 'r')), own);
    const data = readFileSync(path);
    if (data.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER)
      throw new FileError(path, 'Git LFS has only left a pointer here; run git lfs pull');
    return { data, bytes: data.length };
  });
  const found = asItIs ? hashOf(source) : examine(source);
  const content = typeof found === 'string' ? { ...own, hash: found } : copyOf(found, large);
  if (large && settled) remember(key, content);
  return content;
}
