// Reads zips in memory. Nothing is written to disk, so no name in one can lead out of its folder.
import { crc32, inflateRawSync } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { messageOf } from '../support/errors.js';
import { decodeCodePage } from '../support/text/code-pages.js';
import { decodeText } from '../support/text/decode.js';
import { FileError, MIB, tooLarge } from '../support/text/files.js';
import { isLitter } from '../support/text/names.js';
import { isCompanionName, isZipName, languageOf, MAX_SOURCE_BYTES, stemOf } from './names.js';
import { type File, type Folder, LINK_PROBLEM, MAX_FOLDER_DEPTH, unreadableFile } from './tree.js';

/** For a zip, a zip in it, and a zip in that. The bytes bound both the file and the sources in it. */
const LIMITS = [
  { bytes: 128 * MIB, entries: 20_000 },
  { bytes: 16 * MIB, entries: 2000 },
  { bytes: 16 * MIB, entries: 2000 },
];

/** What is left for an outermost zip together with those inside it. */
interface Allowance {
  bytes: number;
  entries: number;
}

const STORED = 0;
const DEFLATED = 8;
const UTF8_NAME = 0x800;

/** The same tree with each zip in it turned into a folder. */
export async function openZips(folder: Folder, level = 0, allowance?: Allowance): Promise<Folder> {
  const files: File[] = [];
  const folders: Folder[] = [];
  for (const subfolder of folder.folders) folders.push(await openZips(subfolder, level, allowance));
  for (const file of folder.files) {
    if (isZipName(file.name)) folders.push(await openZip(file, level, allowance));
    else files.push(file);
  }
  return { name: folder.name, path: folder.path, files, folders };
}

/** A zip that cannot be read becomes a folder that holds only the reason. */
export async function openZip(
  file: File,
  level = 0,
  allowance: Allowance = { bytes: 2 * LIMITS[0].bytes, entries: 5 * LIMITS[0].entries },
): Promise<Folder> {
  const root: Folder = { name: stemOf(file.name), path: file.path, files: [], folders: [], zip: true };
  try {
    await unpack(file, root, level, allowance);
  } catch (error) {
    const problem = error instanceof FileError ? error.reason : `a damaged zip (${messageOf(error)})`;
    return { ...root, files: [unreadableFile('', file.path, problem)], folders: [] };
  }
  return { ...(await openZips(root, level + 1, allowance)), zip: true };
}

async function unpack(file: File, root: Folder, level: number, allowance: Allowance): Promise<void> {
  const refuse = (reason: string) => new FileError(file.path, reason);
  const limit = LIMITS.at(level);
  if (!limit) throw refuse(`zips may be nested only ${LIMITS.length} deep`);
  const bytes = Buffer.from(file.read(limit.bytes));
  const { default: yauzl } = await import('yauzl');
  const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false, validateEntrySizes: false });
  if (zip.entryCount > limit.entries) throw refuse(`a zip of more than ${limit.entries} entries`);
  if ((allowance.entries -= zip.entryCount) < 0)
    throw refuse('the zips inside one zip hold too many entries');

  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  const names = decodeNames(entries, yauzl.getFileNameLowLevel);
  const isWanted = (index: number) => entries[index].uncompressedSize <= bytesWorthReading(names[index]);
  const size = entries.reduce((sum, entry, index) => sum + (isWanted(index) ? entry.uncompressedSize : 0), 0);
  if (size > limit.bytes) throw refuse(`a zip that unpacks to more than ${limit.bytes / MIB} MiB`);
  if ((allowance.bytes -= size) < 0) throw refuse('the zips inside one zip unpack to too much');

  const folders = new Map([['', root]]);
  for (const [index, entry] of entries.entries()) {
    const parts = names[index].split('/').filter((part) => part !== '' && part !== '.');
    const name = parts.at(-1);
    const path = `${file.path}/${names[index]}`;
    if (name === undefined || names[index].endsWith('/')) continue;
    if (/^(\/|[a-z]:)/i.test(names[index]) || parts.includes('..')) {
      root.files.push(unreadableFile('', path, 'its name leads out of the zip'));
    } else if (parts.length > MAX_FOLDER_DEPTH) {
      root.files.push(unreadableFile('', path, `more than ${MAX_FOLDER_DEPTH} folders deep`));
    } else if (!parts.some(isLitter)) {
      const content = isWanted(index) ? await inflate(zip, bytes, entry) : undefined;
      folderAt(folders, parts.slice(0, -1)).files.push(zippedFile(name, path, content));
    }
  }
}

function bytesWorthReading(name: string): number {
  if (isZipName(name)) return LIMITS[1].bytes;
  return languageOf(name) || isCompanionName(name) ? MAX_SOURCE_BYTES : -1;
}

/** A name not marked as UTF-8 is in the code page of the machine that made the zip, as are all the others. */
function decodeNames(entries: Entry[], markedName: typeof import('yauzl').getFileNameLowLevel): string[] {
  const { encoding } = decodeText(
    Buffer.concat(entries.flatMap((entry) => [entry.fileNameRaw, Buffer.from('/')])),
  );
  return entries.map(({ generalPurposeBitFlag: flags, fileNameRaw, extraFields }) => {
    const stated = markedName(
      flags | (encoding === 'utf-8' ? UTF8_NAME : 0),
      fileNameRaw,
      extraFields,
      false,
    );
    const isKorean = encoding === 'cp949' && stated === markedName(0, fileNameRaw, [], false);
    return (isKorean ? decodeCodePage(fileNameRaw, 'cp949').replaceAll('\\', '/') : stated).normalize();
  });
}

function folderAt(folders: Map<string, Folder>, parts: string[]): Folder {
  const key = parts.join('/');
  let folder = folders.get(key);
  if (!folder) {
    const parent = folderAt(folders, parts.slice(0, -1));
    const name = parts[parts.length - 1];
    folder = { name, path: `${parent.path}/${name}`, files: [], folders: [] };
    parent.folders.push(folder);
    folders.set(key, folder);
  }
  return folder;
}

/** An entry's bytes, or why they cannot be had. */
async function inflate(zip: ZipFile, bytes: Buffer, entry: Entry): Promise<Buffer | string> {
  const { compressionMethod: method, uncompressedSize } = entry;
  const unixFileType = entry.externalFileAttributes >>> 28;
  if (unixFileType === 0o12) return LINK_PROBLEM;
  if (entry.isEncrypted()) return 'encrypted in its zip';
  if (method !== STORED && method !== DEFLATED) return 'not compressed with Deflate; make the zip again';
  try {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const packed = bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize);
    const content =
      method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: uncompressedSize + 1 });
    // A copy, so that neither the whole zip nor zlib's spare room stays in memory.
    if (content.length === uncompressedSize && crc32(content) === entry.crc32) return Buffer.from(content);
  } catch {
    // Its header or its data is damaged, which is the same to whoever made the zip.
  }
  return 'damaged in its zip';
}

function zippedFile(name: string, path: string, content: Buffer | string | undefined): File {
  if (typeof content === 'string') return unreadableFile(name, path, content);
  const read = (maxBytes: number) => {
    if (content === undefined || content.length > maxBytes) throw tooLarge(path, maxBytes);
    return content;
  };
  return { name, path, read };
}
