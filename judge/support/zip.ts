// Reads zips that people hand us, which may be damaged, huge when unpacked, or name places outside themselves.
import { closeSync, constants, createWriteStream, fstatSync, mkdirSync, openSync, readSync } from 'node:fs';
import { realpathSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { pipeline as joinStreams, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { codeOf, messageOf } from './errors.js';
import { fileError } from './files.js';
import { decodeFileNames } from './text/file-names.js';
import { FileError, MIB, onPath } from './text/files.js';

export interface ZipLimits {
  /** Of all entries together, unpacked. */
  bytes: number;
  entries: number;
}

export interface ZipEntry {
  /** With / between folders, in NFC. */
  name: string;
  /** Its folders, then its own name. */
  parts: string[];
  kind: 'file' | 'folder' | 'link';
  executable: boolean;
  size: number;
  /** Why its name cannot be used as a path. */
  misplaced?: string;
  /** Throws a FileError if it cannot be had, at the latest after the last chunk. */
  chunks(): AsyncIterable<Buffer>;
}

/** A zip's bytes, in memory or on disk. */
interface Bytes {
  size: number;
  slice(start: number, end: number): Buffer;
}

export const MAX_FOLDER_DEPTH = 16;

const UTF8_NAME = 0x800;
const STORED = 0;
const DEFLATED = 8;
const END_SIGNATURE = Buffer.from('PK\x05\x06');
const END_RECORD_BYTES = 22;
const MAX_LINK_BYTES = 4096;

/** Mailers, bsdtar and DOS's transfer programs pad a zip to a whole block. */
function sizeWithoutPadding(bytes: Bytes): number {
  const start = Math.max(0, bytes.size - MIB);
  const tail = bytes.slice(start, bytes.size);
  const at = tail.lastIndexOf(END_SIGNATURE);
  if (at < 0 || at + END_RECORD_BYTES > tail.length) throw new Error('it is cut short, or is no zip');
  return start + at + END_RECORD_BYTES + tail.readUInt16LE(at + END_RECORD_BYTES - 2);
}

async function openDirectory(bytes: Bytes): Promise<ZipFile> {
  const { default: yauzl } = await import('yauzl');
  class Reader extends yauzl.RandomAccessReader {
    override read(
      into: Buffer,
      at: number,
      length: number,
      from: number,
      done: (error: null, got: number) => void,
    ) {
      setImmediate(done, null, bytes.slice(from, from + length).copy(into, at));
    }
  }
  const options = { decodeStrings: false, validateEntrySizes: false, autoClose: false };
  return yauzl.fromRandomAccessReaderPromise(new Reader(), sizeWithoutPadding(bytes), options);
}

function* slices(bytes: Bytes, start: number, end: number): Generator<Buffer> {
  for (let at = start; at < end; at += MIB) yield bytes.slice(at, Math.min(end, at + MIB));
}

async function unpacked(zip: ZipFile, bytes: Bytes, entry: Entry) {
  const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const end = start + entry.compressedSize;
  if (entry.compressionMethod === STORED) return slices(bytes, start, end);
  // Setting up a stream costs more than inflating a source.
  if (Math.max(entry.compressedSize, entry.uncompressedSize) <= MIB)
    return [inflateRawSync(bytes.slice(start, end), { maxOutputLength: entry.uncompressedSize + 1 })];
  const inflate = createInflateRaw({ chunkSize: MIB / 4 });
  return joinStreams(Readable.from(slices(bytes, start, end)), inflate, () => {}) as AsyncIterable<Buffer>;
}

async function* chunksOf(zip: ZipFile, bytes: Bytes, entry: Entry, path: string): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw new FileError(path, 'encrypted in its zip');
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED)
    throw new FileError(path, 'not compressed with Deflate; make the zip again');
  let [size, checksum] = [0, 0];
  try {
    for await (const chunk of await unpacked(zip, bytes, entry)) {
      if ((size += chunk.length) > entry.uncompressedSize) break;
      if (chunk.length > 0) checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (size === entry.uncompressedSize && checksum === entry.crc32) return;
  } catch {
    // Its header or its data is damaged, which is the same to whoever made the zip.
  }
  throw new FileError(path, 'damaged in its zip');
}

/** Each entry says for itself whether its name is Unicode, by a flag or in an extra field. */
async function namesOf(entries: Entry[]): Promise<string[]> {
  const { getFileNameLowLevel: nameOf } = (await import('yauzl')).default;
  const stated = entries.map(({ generalPurposeBitFlag: flags, fileNameRaw, extraFields }) => {
    const name = nameOf(flags, fileNameRaw, extraFields, true);
    return flags & UTF8_NAME || name !== nameOf(0, fileNameRaw, [], true) ? name : undefined;
  });
  const guessed = decodeFileNames(
    entries.map(({ fileNameRaw }, at) => (stated[at] === undefined ? fileNameRaw : Buffer.of())),
  );
  return guessed.map((name, at) => (stated[at] ?? name).replaceAll('\\', '/').normalize());
}

function whyMisplaced(name: string, parts: string[]): string | undefined {
  if (/^(\/|[a-z]:)/i.test(name) || parts.includes('..')) return 'its name leads out of the zip';
  if (name.includes('\0')) return 'its name holds a zero byte';
  return parts.length > MAX_FOLDER_DEPTH ? `more than ${MAX_FOLDER_DEPTH} folders deep` : undefined;
}

async function entriesOf(path: string, bytes: Bytes, maxEntries: number): Promise<ZipEntry[]> {
  try {
    const zip = await openDirectory(bytes);
    if (zip.entryCount > maxEntries) throw new FileError(path, `a zip of more than ${maxEntries} entries`);
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    const names = await namesOf(entries);
    return entries.map((entry, index) => {
      const name = names[index];
      const parts = name.split('/').filter((part) => part !== '' && part !== '.');
      const mode = entry.externalFileAttributes >>> 16;
      const isFolder = parts.length === 0 || name.endsWith('/');
      return {
        name,
        parts,
        kind: isFolder ? 'folder' : mode >>> 12 === 0o12 ? 'link' : 'file',
        executable: (mode & 0o100) !== 0,
        size: entry.uncompressedSize,
        misplaced: whyMisplaced(name, parts),
        chunks: () => chunksOf(zip, bytes, entry, `${path}/${name}`),
      };
    });
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(path, `a damaged zip (${messageOf(error)})`);
  }
}

/** The entries of a zip in memory. `path` names it in the FileError for a damaged one. */
export function listZip(path: string, content: Uint8Array, maxEntries: number): Promise<ZipEntry[]> {
  const whole = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  return entriesOf(
    path,
    { size: whole.length, slice: (start, end) => whole.subarray(start, end) },
    maxEntries,
  );
}

export function checkUnpackedSize(path: string, entries: ZipEntry[], maxBytes: number): number {
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > maxBytes) throw new FileError(path, `a zip that unpacks to more than ${maxBytes / MIB} MiB`);
  return size;
}

/**
 * Streams a zip of any size into an empty or new folder. Throws a FileError for one that is
 * damaged, is past a limit, or has a name or a link that leads out; what was written by then is the caller's to
 * remove.
 */
export async function unpackZip(path: string, folder: string, limits: ZipLimits): Promise<void> {
  const descriptor = onPath(path, () => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new FileError(path, 'not a regular file');
    const slice = (start: number, end: number) => {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(end, stats.size) - start));
      return bytes.length === 0
        ? bytes
        : bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
    };
    const entries = await entriesOf(path, { size: stats.size, slice }, limits.entries);
    for (const { name, misplaced } of entries)
      if (misplaced) throw new FileError(`${path}/${name}`, misplaced);
    checkUnpackedSize(path, entries, limits.bytes);
    await writeEntries(path, entries, folder);
  } finally {
    closeSync(descriptor);
  }
}

/** Links are made after every folder and file, so that nothing is written through one. */
async function writeEntries(zipPath: string, entries: ZipEntry[], folder: string): Promise<void> {
  const placeOf = ({ parts }: ZipEntry) => join(folder, ...parts);
  const write = async (entry: ZipEntry, action: (place: string) => unknown) => {
    try {
      await action(placeOf(entry));
    } catch (error) {
      const code = codeOf(error);
      if (code === undefined) throw error;
      if (code !== 'EEXIST' && code !== 'ENOTDIR') throw fileError('write', placeOf(entry), error);
      throw new FileError(`${zipPath}/${entry.name}`, 'another entry has its name');
    }
  };
  onPath(folder, () => mkdirSync(folder, { recursive: true }));
  for (const entry of entries) {
    await write(entry, async (place) => {
      mkdirSync(entry.kind === 'folder' ? place : dirname(place), { recursive: true });
      if (entry.kind !== 'file') return;
      const mode = entry.executable ? 0o755 : 0o644;
      await pipeline(entry.chunks(), createWriteStream(place, { flags: 'wx', mode }));
    });
  }

  const links = entries.filter(({ kind }) => kind === 'link');
  let stray: ZipEntry | undefined;
  for (const link of links) {
    const target = link.size <= MAX_LINK_BYTES ? String(await buffer(link.chunks())).normalize() : '';
    if (/^[^/\0][^\0]*$/.test(target)) await write(link, (place) => symlinkSync(target, place));
    else stray = link;
  }
  stray ??= links.find((link) => !leadsInto(folder, placeOf(link)));
  if (!stray) return;
  for (const link of links) rmSync(placeOf(link), { force: true });
  throw new FileError(`${zipPath}/${stray.name}`, 'a symbolic link that leads to nothing in the zip');
}

function leadsInto(folder: string, link: string): boolean {
  try {
    return (realpathSync.native(link) + sep).startsWith(realpathSync.native(folder) + sep);
  } catch {
    return false;
  }
}
