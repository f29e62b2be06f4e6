// Bytes known by hash, of any size. Large ones stay in their files, and are only ever read in pieces.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { JudgeError } from './errors.js';
import { causeOf } from './files.js';
import { sha256 } from './hash.js';

export type Content = { hash: string; bytes: number } & (
  | { data: Uint8Array }
  | { path: string; /** For someone else's file: what it was like when it was hashed. */ stamp?: string }
);

/** Content that nobody has needed the hash of. */
export type Bytes = { bytes: number } & ({ data: Uint8Array } | { path: string });

export const NOTHING: Bytes = { bytes: 0, data: new Uint8Array() };

const CHUNK_BYTES = 1 << 20;

export function asBuffer(data: Uint8Array): Buffer {
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}

export function contentOf(given: string | Uint8Array): Content {
  const data = typeof given === 'string' ? Buffer.from(given) : given;
  return { hash: sha256(data), bytes: data.length, data };
}

export function stampOf({ dev, ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [dev, ino, size, mtimeMs, ctimeMs].join();
}

/** A result is stored under its test's hash, so it must not come from a file that has since been edited. */
export function requireUnchanged(content: Content): void {
  if (!('path' in content) || content.stamp === undefined) return;
  const stats = statSync(content.path, { throwIfNoEntry: false });
  if (stats === undefined || stampOf(stats) !== content.stamp)
    throw new JudgeError(`${content.path} changed while it was in use; grade again`);
}

/** Reads any part of some bytes. What it returns holds only until the next read. */
export class Window {
  readonly size: number;
  private held: Buffer;
  private start = 0;
  private file?: { descriptor: number; room: Buffer };

  constructor(source: Bytes) {
    this.size = source.bytes;
    this.held = 'data' in source ? asBuffer(source.data) : Buffer.alloc(0);
    if ('data' in source) return;
    try {
      const room = Buffer.allocUnsafe(Math.min(source.bytes, CHUNK_BYTES));
      this.file = { descriptor: openSync(source.path, 'r'), room };
    } catch (error) {
      throw new JudgeError(`cannot read ${source.path}: ${causeOf(error)}`);
    }
  }

  /** -1 beyond the end. */
  at(offset: number): number {
    if (offset >= this.size) return -1;
    if (offset < this.start || offset >= this.start + this.held.length) this.move(offset);
    return this.held[offset - this.start];
  }

  /** As much from the offset on as is at hand: at least one byte, unless that is the end. */
  from(offset: number): Buffer {
    return this.at(offset) < 0 ? this.held.subarray(0, 0) : this.held.subarray(offset - this.start);
  }

  /** A copy. */
  slice(start: number, end: number): Buffer {
    const copy = Buffer.allocUnsafe(Math.max(0, Math.min(end, this.size) - start));
    for (let done = 0; done < copy.length;) done += this.from(start + done).copy(copy, done);
    return copy;
  }

  close(): void {
    if (this.file) closeSync(this.file.descriptor);
    this.file = undefined;
  }

  private move(offset: number): void {
    if (this.file === undefined) throw new Error('read after closing');
    const { descriptor, room } = this.file;
    // A reader that steps back is likely to step back again.
    this.start = offset < this.start ? Math.max(0, offset - (room.length >> 1)) : offset;
    this.held = room.subarray(0, readSync(descriptor, room, 0, room.length, this.start));
    if (offset >= this.start + this.held.length) throw new JudgeError('a file shrank while it was read');
  }
}

export function withWindow<T>(source: Bytes, use: (window: Window) => T): T {
  const window = new Window(source);
  try {
    return use(window);
  } finally {
    window.close();
  }
}

/** Each chunk holds only until the next. */
export function* chunksOf(source: Bytes): Generator<Buffer> {
  const window = new Window(source);
  try {
    for (let at = 0, chunk; (chunk = window.from(at)).length > 0; at += chunk.length) yield chunk;
  } finally {
    window.close();
  }
}

export function startOf(source: Bytes, maxBytes: number): Buffer {
  if ('data' in source) return asBuffer(source.data).subarray(0, maxBytes);
  return withWindow({ path: source.path, bytes: Math.min(source.bytes, maxBytes) }, (window) =>
    window.slice(0, maxBytes),
  );
}

export function hashOf(source: Bytes): string {
  const hash = createHash('sha256');
  for (const chunk of chunksOf(source)) hash.update(chunk);
  return hash.digest('hex');
}

/** The start of a text, for people, saying how much is left out. */
export function excerptOf(source: Bytes, maxBytes: number): string {
  const text = new TextDecoder().decode(startOf(source, maxBytes), { stream: source.bytes > maxBytes });
  return source.bytes > maxBytes ? `${text}\n… ${source.bytes - maxBytes} more bytes …\n` : text;
}
