// CMS's score types as groups. TPS's subtasks are the same.
import { quote } from '../../../checkers/check.js';
import type { Group } from '../../model/scheme.js';
import { FileError } from '../../support/text/files.js';

const MAX_MEMBERS = 500_000;

export interface Subtask {
  name: string;
  worth: number;
  /** Their places, in order. A test may be in several subtasks. */
  tests: readonly number[];
}

export type SubtaskRule = 'min' | 'product' | 'sum';

export function sharedEqually(worth: number, count: number): Group {
  return {
    name: '',
    rule: 'sum',
    worth,
    members: Array.from({ length: count }, (_, test) => ({ test, worth: worth / count })),
  };
}

/** `file` is where the subtasks were stated. */
export function groupOfSubtasks(subtasks: readonly Subtask[], rule: SubtaskRule, file: string): Group {
  const names = new Set<string>();
  if (subtasks.reduce((all, { tests }) => all + tests.length, 0) > MAX_MEMBERS)
    throw new FileError(file, `its subtasks together hold more than ${MAX_MEMBERS} tests`);
  const members = subtasks.flatMap(({ name, worth, tests }): Group | [] => {
    if (names.has(name)) throw new FileError(file, `two subtasks are named ${quote(name)}`);
    names.add(name);
    if (tests.length === 0 && worth > 0) throw new FileError(file, `subtask ${quote(name)} has no tests`);
    const each = rule === 'sum' ? worth / tests.length : worth;
    return tests.length === 0
      ? []
      : { name, rule, worth, members: tests.map((test) => ({ test, worth: each })) };
  });
  return { name: '', rule: 'sum', worth: subtasks.reduce((all, { worth }) => all + worth, 0), members };
}

export const inOrder = (places: Iterable<number>) => [...new Set(places)].sort((a, b) => a - b);
