// How many tests a task has and how they add up: by task.yaml if it says, and otherwise by gen/.
import { runInNewContext } from 'node:vm';
import { quote } from '../../../checkers/check.js';
import type { Group } from '../../model/scheme.js';
import { FileError } from '../../support/text/files.js';
import type { Gen, GenSubtask } from './gen.js';
import type { Selector, Settings } from './settings.js';
import { groupOfSubtasks, inOrder, sharedEqually, type Subtask, type SubtaskRule } from './subtasks.js';

const RULES = new Map<string, SubtaskRule>([
  ['sum', 'sum'],
  ['min', 'min'],
  ['groupmin', 'min'],
  ['groupmul', 'product'],
]);
const PATTERN_MS = 2000;

export const codename = (place: number) => String(place).padStart(3, '0');

export interface Scores {
  count: number;
  groups: Group;
  /** Without them, the tests have equal shares. */
  subtasks: Subtask[];
  inWords: string;
}

/** The package's own pattern could take for ever, and only a script can be stopped. */
function matching(pattern: string, names: readonly string[], file: string): string[] {
  try {
    const context = { names, pattern: new RegExp(`^(?:${pattern})`) };
    return runInNewContext('names.filter((name) => pattern.test(name))', context, {
      timeout: PATTERN_MS,
    }) as string[];
  } catch {
    throw new FileError(file, `${quote(pattern)} is no regular expression, or too slow a one`);
  }
}

function selected(selectors: readonly Selector[], count: number, file: string): number[][] {
  // CMS goes by the names' order, in which 1000 comes before 101.
  const names = Array.from({ length: count }, (_, place) => codename(place)).sort();
  let next = 0;
  return selectors.map((selector) => {
    if (typeof selector === 'string') return inOrder(matching(selector, names, file).map(Number));
    const chosen = typeof selector === 'number' ? names.slice(next, (next += selector)) : selector;
    if (next > count || chosen.some((name) => !/^\d+$/.test(name) || Number(name) >= count))
      throw new FileError(file, `"score_type_parameters" names more tests than the ${count} that there are`);
    return inOrder(chosen.map(Number));
  });
}

function withIncluded(subtask: GenSubtask, { subtasks, file }: Gen): number[] {
  const reached = new Set([subtask]);
  for (const { includes } of reached) {
    for (const name of includes) {
      const named = subtasks.filter((each) => name === '*' || each.name === name);
      if (named.length === 0) throw new FileError(file, `STDEP names ${quote(name)}, which is no subtask`);
      for (const each of named) reached.add(each);
    }
    if (reached.size === subtasks.length) break;
  }
  return inOrder([...reached].flatMap(({ tests }) => tests));
}

/** `present` is how many inputs there are, and `names` those of the subtasks, where they are known. */
export function scoresOf(
  settings: Settings,
  gen: Gen | undefined,
  present: number,
  names: readonly (string | undefined)[],
): Scores {
  const { file, score_type: type, score_type_parameters: parameters, n_input: stated } = settings;
  const given = type === undefined ? undefined : RULES.get(type.toLowerCase());
  if (type !== undefined && given === undefined)
    throw new FileError(
      file,
      `the score type ${quote(type)} is not supported, only Sum, GroupMin and GroupMul`,
    );
  if (parameters !== undefined && (given === undefined || stated === undefined))
    throw new FileError(file, '"score_type_parameters" needs both "score_type" and "n_input"');
  if (typeof parameters === 'number' && given !== 'sum')
    throw new FileError(file, `"score_type_parameters" of ${type} must be a list of [points, tests]`);
  const count = (parameters === undefined ? gen?.copies.length : undefined) ?? stated ?? present;
  if (count === 0) throw new FileError(gen?.file ?? file, 'it lists no tests, though input/ has some');
  if (stated !== undefined && stated !== count)
    throw new FileError(file, `"n_input" is ${stated}, but ${gen?.file} has ${count} tests`);

  let parts: Omit<Subtask, 'name'>[] = [];
  if (Array.isArray(parameters)) {
    const tests = selected(
      parameters.map((each) => each.tests),
      count,
      file,
    );
    parts = parameters.map(({ worth }, i) => ({ worth, tests: tests[i] }));
  } else if (parameters === undefined && gen)
    parts = gen.subtasks.map((each) => ({ worth: each.worth, tests: withIncluded(each, gen) }));
  const total = typeof parameters === 'number' ? parameters * count : (settings.total_value ?? 100);
  if (parts.length === 0 && (given ?? 'sum') === 'sum')
    return { count, groups: sharedEqually(total, count), subtasks: [], inWords: 'with equal shares' };
  if (parts.length === 0)
    parts = [{ worth: total, tests: Array.from({ length: count }, (_, place) => place) }];

  const rule = given ?? (settings.isOriginal && parts.length === 1 ? 'sum' : 'min');
  const subtasks = parts.map((part, i) => ({
    ...part,
    name: (names.length === parts.length && names[i]) || String(i + 1),
  }));
  const groups = groupOfSubtasks(subtasks, rule, parameters === undefined && gen ? gen.file : file);
  return { count, groups, subtasks, inWords: `in subtasks scored by ${rule}` };
}
