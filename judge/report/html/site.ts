import type { TaskOutline } from '../../model/task.js';
import { type Drawing, drawingOf, hasVisualiser } from '../../scheduling/drawing.js';
import { sha256 } from '../../support/hash.js';
import type { Store } from '../../store/store.js';
import type { ContestTest, Scoreboard } from '../scorekeeper.js';
import type { Entry } from '../../scoring/scores.js';
import type { RunData } from './browser/contract.js';
import type { Texts } from './data.js';
import type { Content, Markup } from './markup.js';

/** Gives each picture of a task's own visualiser the path from which a page loads it. Nothing is drawn yet. */
export interface Drawings {
  wants(test: ContestTest): boolean;
  pathOf(drawing: Drawing, legal: boolean): string;
}

/** What every page of one report is made from. */
export interface Site {
  store: Store;
  /** In a hand-out it holds no one else's entries or standing. */
  scoreboard: Scoreboard;
  /** Whose hand-out this is, if it is one. */
  handOut: string | undefined;
  secretPictures: boolean;
  data: Texts;
  drawings?: Drawings;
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

/** `answer` is a stored text's hash. */
export function drawAnswer(site: Site, task: TaskOutline, test: ContestTest, answer: string, legal: boolean) {
  if (!hasVisualiser(task) || !site.drawings?.wants(test)) return undefined;
  return site.drawings.pathOf(
    drawingOf(task, test.hash, answer, () => site.store.blob(answer)),
    legal,
  );
}

/** Every contestant's page shows the same best answers. */
const bestDrawings = new WeakMap<ContestTest, Drawing | undefined>();

function drawBest({ drawings }: Site, task: TaskOutline, test: ContestTest): Partial<RunData> {
  if (!hasVisualiser(task) || !drawings?.wants(test)) return {};
  if (!bestDrawings.has(test)) {
    const answer = test.bestAnswer();
    bestDrawings.set(test, answer ? drawingOf(task, test.hash, sha256(answer), () => answer) : undefined);
  }
  const drawing = bestDrawings.get(test);
  return drawing
    ? { bestDrawing: drawings.pathOf(drawing, true), bestCaption: `Score = ${test.best?.objective}` }
    : {};
}

/** Puts a test's input and best answer into the report, unless they are secret. */
export function revealTest(site: Site, task: TaskOutline, test: ContestTest): RunData | undefined {
  if (!mayReveal(site, test)) return undefined;
  return { picture: site.pictures.get(task.name), ...site.data.ofTest(test), ...drawBest(site, task, test) };
}
