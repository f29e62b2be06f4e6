// Reads zips in memory. Nothing is written to disk, so no name in one can lead out of its folder.
import { FileError, MIB, tooLarge } from '../support/text/files.js';
import { isLitter } from '../support/text/names.js';
import { checkUnpackedSize, listZip, type ZipEntry } from '../support/zip.js';
import {
  isCompanionName,
  isZipName,
  languageOf,
  MAX_OUTPUT_BYTES,
  MAX_SOURCE_BYTES,
  stemOf,
} from './names.js';
import { type File, type Folder, LINK_PROBLEM, unreadableFile } from './tree.js';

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

/** Whether a file may be an output that is handed in. Only those, sources and zips are unpacked. */
type IsOutput = (fileName: string) => boolean;

/** The same tree with each zip in it turned into a folder. */
export async function openZips(
  folder: Folder,
  isOutput: IsOutput,
  level = 0,
  allowance?: Allowance,
): Promise<Folder> {
  const files: File[] = [];
  const folders: Folder[] = [];
  for (const subfolder of folder.folders) folders.push(await openZips(subfolder, isOutput, level, allowance));
  for (const file of folder.files) {
    if (isZipName(file.name)) folders.push(await openZip(file, isOutput, level, allowance));
    else files.push(file);
  }
  return { name: folder.name, path: folder.path, files, folders };
}

/** A zip that cannot be read becomes a folder that holds only the reason. */
export async function openZip(
  file: File,
  isOutput: IsOutput,
  level = 0,
  allowance: Allowance = { bytes: 2 * LIMITS[0].bytes, entries: 5 * LIMITS[0].entries },
): Promise<Folder> {
  const root: Folder = { name: stemOf(file.name), path: file.path, files: [], folders: [], zip: true };
  try {
    await unpack(file, root, isOutput, level, allowance);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { ...root, files: [unreadableFile('', file.path, error.reason)], folders: [] };
  }
  return { ...(await openZips(root, isOutput, level + 1, allowance)), zip: true };
}

async function unpack(
  file: File,
  root: Folder,
  isOutput: IsOutput,
  level: number,
  allowance: Allowance,
): Promise<void> {
  const refuse = (reason: string) => new FileError(file.path, reason);
  const limit = LIMITS.at(level);
  if (!limit) throw refuse(`zips may be nested only ${LIMITS.length} deep`);
  const entries = await listZip(file.path, file.read(limit.bytes), limit.entries);
  if ((allowance.entries -= entries.length) < 0)
    throw refuse('the zips inside one zip hold too many entries');
  const isWanted = ({ parts, size }: ZipEntry) => size <= bytesWorthReading(parts.at(-1) ?? '', isOutput);
  if ((allowance.bytes -= checkUnpackedSize(file.path, entries.filter(isWanted), limit.bytes)) < 0)
    throw refuse('the zips inside one zip unpack to too much');

  const folders = new Map([['', root]]);
  for (const entry of entries) {
    const { parts, kind, misplaced } = entry;
    const path = `${file.path}/${entry.name}`;
    if (kind === 'folder') continue;
    if (misplaced) root.files.push(unreadableFile('', path, misplaced));
    else if (!parts.some(isLitter)) {
      const content = isWanted(entry) ? await contentOf(entry) : undefined;
      folderAt(folders, parts.slice(0, -1)).files.push(zippedFile(parts[parts.length - 1], path, content));
    }
  }
}

function bytesWorthReading(name: string, isOutput: IsOutput): number {
  if (isZipName(name)) return LIMITS[1].bytes;
  if (isOutput(name)) return MAX_OUTPUT_BYTES;
  return languageOf(name) || isCompanionName(name) ? MAX_SOURCE_BYTES : -1;
}

export function folderAt(folders: Map<string, Folder>, parts: string[]): Folder {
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
async function contentOf(entry: ZipEntry): Promise<Buffer | string> {
  if (entry.kind === 'link') return LINK_PROBLEM;
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of entry.chunks()) chunks.push(chunk);
    // A copy, so that neither the whole zip nor zlib's spare room stays in memory.
    return Buffer.concat(chunks);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return error.reason;
  }
}

function zippedFile(name: string, path: string, content: Buffer | string | undefined): File {
  if (typeof content === 'string') return unreadableFile(name, path, content);
  const read = (maxBytes: number) => {
    if (content === undefined || content.length > maxBytes) throw tooLarge(path, maxBytes);
    return content;
  };
  return { name, path, read };
}
