import type { Store } from '../../store/store.js';
import type { ContestTest, Scoreboard } from '../scorekeeper.js';
import type { Entry } from '../../scoring/scores.js';
import type { RunData } from './browser/contract.js';
import type { Texts } from './data.js';
import type { Content, Markup } from './markup.js';

/** What every page of one report is made from. */
export interface Site {
  store: Store;
  /** In a hand-out it holds no one else's entries or standing. */
  scoreboard: Scoreboard;
  /** Whose hand-out this is, if it is one. */
  handOut: string | undefined;
  secretPictures: boolean;
  data: Texts;
  /** The path of each task's picture, where it has one. */
  pictures: ReadonlyMap<string, string>;
  entriesOf: ReadonlyMap<string, readonly Entry[]>;
  /** What goes around a page's content, in place of the report's own heading and links. */
  frame?: (title: string, content: Content) => Markup;
  /** Whether the standings lead to nobody's page. */
  unlinked?: boolean;
}

/** Whether the report may hold anything from which the test's input or answer could be read. */
export function mayReveal(site: Site, test: ContestTest): boolean {
  return site.secretPictures || test.sample;
}

/** Puts a test's input and best answer into the report, unless they are secret. */
export function revealTest(site: Site, task: string, test: ContestTest): RunData | undefined {
  return mayReveal(site, test) ? { picture: site.pictures.get(task), ...site.data.ofTest(test) } : undefined;
}
