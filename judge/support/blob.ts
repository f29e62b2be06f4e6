import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { sha256 } from './hash.js';
import { MIB } from './text/files.js';

/** Content as it is stored and sent: compressed, under the hash of what it was. */
export interface Blob {
  hash: string;
  deflated: Uint8Array;
}

/** Room for the largest output after decoding it to UTF-8. */
const MAX_BYTES = 256 * MIB;

/** Below this, setting up the compressor takes long and saves next to nothing. */
const COMPRESS_FROM_LENGTH = 64;

/** Deflate's form for bytes that are left as they are: a last block, its length, and the length's complement. */
function storedBlock(content: string | Uint8Array): Uint8Array {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const block = Buffer.alloc(5 + bytes.length);
  block.set([1, bytes.length, 0, ~bytes.length, 0xff]);
  block.set(bytes, 5);
  return block;
}

export function pack(content: string | Uint8Array): Blob {
  if (content.length < COMPRESS_FROM_LENGTH) return { hash: sha256(content), deflated: storedBlock(content) };
  // The default chunk would pin 16 KiB behind every one-line output, and cross threads with it.
  const chunkSize = Math.min(content.length + 64, 64 * 1024);
  return { hash: sha256(content), deflated: deflateRawSync(content, { level: 4, chunkSize }) };
}

export function packUnlessEmpty(content: string | Uint8Array): Blob | undefined {
  return content.length === 0 ? undefined : pack(content);
}

/** Undefined if the bytes are not what the hash says. */
export function unpack({ hash, deflated }: Blob): Buffer | undefined {
  try {
    const content = inflateRawSync(deflated, { maxOutputLength: MAX_BYTES });
    return sha256(content) === hash ? content : undefined;
  } catch {
    return undefined;
  }
}
