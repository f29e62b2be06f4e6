import type { Content } from '../support/content.js';
import type { Rules } from './rules.js';

/** One test of a task. */
export interface Test {
  name: string;
  /** Its input file or its folder, for messages. */
  path: string;
  /** Whether contestants may see it. */
  sample: boolean;
  /** Of its inputs. A best belongs to the test for as long as this stays the same. */
  hash: string;
  inputs: readonly Content[];
  answer?: Content;
  /** What contestants are given in place of a sample's input or answer. */
  shown?: { input?: Content; answer?: Content };
  /** Whether the answer is not the task's own, but was made by its solution, or is to be. */
  made?: boolean;
  /** Further files for the program's working folder, by name. */
  beside?: Readonly<Record<string, Content>>;
  /** Arguments for the program. */
  args?: readonly string[];
  /** For the validators, by name or for all as `*`. */
  validatorArgs?: Readonly<Record<string, readonly string[]>>;
  /** In place of the task's. */
  rules?: Rules;
  /** On a task with an objective, but for the six: a hash of the programs that give it. */
  judgedBy?: string;
  /** What goes before `best.json` and the best answer's name to give their paths: `…/mars/03/` or `…/mars3.`. */
  bestPrefix: string;
}
