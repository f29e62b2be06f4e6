// File names that are not UTF-8, as in a zip made on Windows or in a folder that one was unpacked to.
import { isUtf8 } from 'node:buffer';
import { decodeCodePage, likelyCodePages } from './code-pages.js';
import { assumedEncoding } from './decode.js';

/** Windows writes text in the first of each pair, and the names in a zip in the second. */
const DOS_PAGES: Record<string, string[]> = {
  '1250': ['cp852'],
  '1251': ['cp866'],
  '1252': ['cp437', 'cp850'],
};

function pageOf(names: Buffer[]): string {
  const likely = likelyCodePages(Buffer.concat(names.flatMap((name) => [name, Buffer.from('/')])), 'names');
  const stated = assumedEncoding();
  if (stated === undefined) return likely[0];
  const number = /\d+$/.exec(stated)?.[0] ?? '';
  const pages = [stated, `cp${number}`, ...(DOS_PAGES[number] ?? [])];
  return likely.find((page) => pages.includes(page)) ?? stated;
}

/** The names of one folder or zip. Those that are not UTF-8 share a code page, and different ones stay different. */
export function decodeFileNames(names: Buffer[]): string[] {
  const legacy = names.filter((name) => !isUtf8(name));
  if (legacy.length === 0) return names.map(String);
  const page = pageOf(legacy);
  return names.map((name) => {
    const text = decodeCodePage(name, page);
    const isSound = !text.includes('\ufffd');
    // A short Chinese or Korean name may by chance be valid UTF-8, of letters that few names have.
    const isByChance =
      isSound && text.length < name.length && /[\u0180-\u02ff\u0370-\u03ff\u0460-\u07ff]/.test(String(name));
    if (isUtf8(name) && !isByChance) return String(name);
    return isSound ? text : decodeCodePage(name, 'cp437');
  });
}
