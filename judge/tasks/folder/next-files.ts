// Where a plain folder's new tests go: beside its last one, and numbered on from there.
import type { TaskPlace } from '../format.js';
import { findPairs } from './pairs.js';
import { spellingOf } from './spellings.js';

const LAST_NUMBER = /\d+(?=\D*$)/;

export interface NextFiles {
  name: string;
  /** These two are within the task's folder. */
  input: string;
  answer: string;
}

/** What goes before `best.json`, within the folder of a task's bests. */
export function bestPrefixOf(input: string): string {
  return `${input.replace(/\.(in|txt|dat)$/i, '')}.`;
}

/** The answer that the same spelling has for an input. */
function answerTo(input: string): string {
  const outputs = input.replace(/(?<![a-z])in(puts?)?(?![a-z])(?!.*(?<![a-z])in(puts?)?(?![a-z]))/i, 'out$1');
  return spellingOf(outputs)?.role === 'answer' ? outputs : `${input.replace(/\.dat$/i, '')}.ans`;
}

/** They follow the last numbered test among those that `isModel` takes; with none, the first is `first`. */
export function* nextFiles(
  place: Pick<TaskPlace, 'folder' | 'path'>,
  hasBests: boolean,
  first: string,
  isModel: (test: string) => boolean,
): Generator<NextFiles, never> {
  const pairs = findPairs(place, hasBests);
  const taken = new Set(pairs.map(({ name }) => name.toLowerCase()));
  const model = pairs.findLast(({ name, sample }) => !sample && LAST_NUMBER.test(name) && isModel(name));
  const { input = first, answer = answerTo(input) } = model ?? {};
  for (let step = 0n; ; step++) {
    const moved = (path: string) =>
      path.replace(LAST_NUMBER, (digits) => String(BigInt(digits) + step).padStart(digits.length, '0'));
    const name = spellingOf(moved(input))?.test ?? moved(input);
    if (!taken.has(name.toLowerCase())) yield { name, input: moved(input), answer: moved(answer) };
  }
}
