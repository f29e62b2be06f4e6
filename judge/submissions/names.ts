// What a file's name says about its kind.
import { extname } from 'node:path';
import { languages } from '../languages/index.js';

export const MAX_SOURCE_BYTES = 1 << 20;
export const MAX_OUTPUT_BYTES = 64 << 20;

export const SEPARATORS = /[-_. ]+/g;

export function plain(name: string): string {
  return name.toLowerCase().replace(SEPARATORS, '');
}

export function extensionOf(fileName: string): string {
  return extname(fileName).toLowerCase();
}

export function stemOf(fileName: string): string {
  return fileName.slice(0, fileName.length - extname(fileName).length);
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function languageOf(fileName: string) {
  const extension = extensionOf(fileName);
  return languages.find(({ extensions }) => extensions.includes(extension));
}

export function isCompanionName(fileName: string): boolean {
  const extension = extensionOf(fileName);
  return languages.some(({ companionExtensions }) => companionExtensions.includes(extension));
}

export function isZipName(fileName: string): boolean {
  return extensionOf(fileName) === '.zip';
}

export function isMainName(fileName: string): boolean {
  return sameName(withoutCopyNumber(stemOf(fileName)), 'main');
}

/** A browser calls its second download of a name `mars (1)`, and Canvas its second upload `mars-1`. */
export function withoutCopyNumber(stem: string): string {
  return stem.replace(/(?<=\S)(?:-[1-9]\d?)?(?: ?\(\d\d?\)){0,2}$/, '');
}
