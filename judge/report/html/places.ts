// Where things lie in a report's folder. Every path is lower-case ASCII, whatever it is named after.
import { sha256 } from '../../support/hash.js';

export const INDEX = 'index.html';
export const SUBFOLDERS = ['assets', 'contestants', 'data', 'tasks'];

export function assetPath(name: string): string {
  return `assets/${name}`;
}

/** The readable part is a courtesy. The hash keeps `Ada` from `ada`, and `con` from being a device. */
function fileName(name: string, otherwise: string): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return `${words.join('-').slice(0, 32) || otherwise}-${sha256(name).slice(0, 16)}.html`;
}

export function contestantPath(name: string): string {
  return `contestants/${fileName(name, 'contestant')}`;
}

export function taskPath(task: string): string {
  return `tasks/${/^[a-z0-9_-]+$/.test(task) ? `${task}.html` : fileName(task, 'task')}`;
}

/** Spread over subfolders, since some file systems hold only so many files in one. */
export function dataPath(hash: string): string {
  return `data/${hash.slice(0, 2)}/${hash.slice(2, 32)}.js`;
}

/** The id of a test's row, on a contestant's page and on the task's. */
export function testAnchor(task: string, test: string): string {
  return `${encodeURIComponent(task)}/${encodeURIComponent(test)}`;
}

/** What leads from a page back to the top of the folder. */
export function rootFrom(page: string): string {
  return page === INDEX ? '' : '../';
}
