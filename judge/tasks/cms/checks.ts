// task-maker's comments in a solution, such as `@check-accepted: small big*`, which name subtasks.
import { CRASHED, type Demand, FAILED, WRONG } from '../../model/demand.js';
import type { Subtask } from './subtasks.js';

const CHECKS = new Map<string, Omit<Demand, 'label'>>([
  ['accepted', { permitted: ['OK'], share: 'all' }],
  ['partial-score', { permitted: ['OK'], share: 'some' }],
  ['wrong-answer', { required: WRONG }],
  ['time-limit-exceeded', { required: ['TLE'] }],
  ['wall-time-limit-exceeded', { required: ['TLE'] }],
  ['memory-limit-exceeded', { required: ['MLE'] }],
  ['runtime-error', { required: CRASHED }],
  ['zero', { required: FAILED }],
]);

export const ACCEPTED: Demand = { label: 'accepted', ...CHECKS.get('accepted') };

/** Of a subtask that is worth nothing, no share can be told. */
export function inSubtask(demand: Demand, { name, worth }: Subtask): Demand {
  return { ...demand, group: name, share: worth > 0 ? demand.share : undefined };
}

/** With * and ?. It goes back only to the last *, so no pattern is slow. */
function matches(pattern: string, name: string): boolean {
  let [at, star, from] = [0, -1, 0];
  for (let i = 0; i < name.length;) {
    if (pattern[at] === '*') [star, from] = [at++, i];
    else if (pattern[at] === '?' || pattern[at] === name[i]) [at, i] = [at + 1, i + 1];
    else if (star < 0) return false;
    else [at, i] = [star + 1, ++from];
  }
  return /^\**$/.test(pattern.slice(at));
}

/** `unknown` has the checks that mean nothing here. */
export function checksIn(
  source: string,
  subtasks: readonly Subtask[],
): { demands: Demand[]; unknown: string[] } {
  const demands = new Map<string, Demand>();
  const unknown: string[] = [];
  for (const [, kind, rest] of source.matchAll(/@check-([\w-]+):(.*)/g)) {
    const patterns = rest.replace(/(\s\*\/|\s\*\)|\})\s*$/, '').match(/\S+/g) ?? [];
    for (const pattern of patterns) {
      const demand = { label: `@check-${kind}: ${pattern}`, ...CHECKS.get(kind) };
      const named = subtasks
        .filter(({ name }) => matches(pattern, name))
        .map((each) => inSubtask(demand, each));
      if (subtasks.length === 0 && pattern === '*') named.push(demand);
      if (named.length === 0 || !CHECKS.has(kind)) unknown.push(demand.label);
      else for (const each of named) demands.set(`${kind} ${each.group}`, each);
    }
  }
  return { demands: [...demands.values()], unknown };
}
