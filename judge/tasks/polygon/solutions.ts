// The solutions of a Polygon package, and what their tags promise: of all the tests, or of a group's.
import { quote } from '../../../checkers/check.js';
import { CRASHED, type Demand, FAILED, WRONG } from '../../model/demand.js';
import type { RunVerdict } from '../../model/run.js';
import type { Group } from '../../model/scheme.js';
import type { JurySolution } from '../../model/task.js';
import type { XmlElement } from '../../support/text/xml.js';
import type { Assets } from './assets.js';
import type { Listed } from './testset.js';

const only = (...required: RunVerdict[]) => ({ permitted: ['OK', ...required], required }) as const;

const TAGS = new Map<string, Omit<Demand, 'label'>>([
  ['main', { permitted: ['OK'] }],
  ['accepted', { permitted: ['OK'] }],
  ['rejected', { required: FAILED }],
  ['wrong-answer', only(...WRONG)],
  ['presentation-error', only(...WRONG)],
  ['time-limit-exceeded', only('TLE')],
  ['time-limit-exceeded-or-accepted', { permitted: ['OK', 'TLE'] }],
  ['time-limit-exceeded-or-memory-limit-exceeded', only('TLE', 'MLE')],
  ['memory-limit-exceeded', only('MLE')],
  ['runtime-error', only(...CRASHED)],
]);

/** What the task is, as far as tags care. */
export interface Judging {
  testset: string;
  entries: readonly Listed[];
  root: Group;
  partial: boolean;
}

function demandOf(tag: string, { partial, root }: Judging, group?: string): Demand | undefined {
  const demand = TAGS.get(tag);
  const label = group === undefined ? tag : `${tag} in ${group}`;
  if (demand === undefined || !partial) return demand && { ...demand, label };
  // To Polygon, an answer that earns only part of its points has failed. Where there is no most, that cannot be told.
  const worth = (group === undefined ? root : root.members.find((it) => 'name' in it && it.name === group))
    ?.worth;
  if (demand.required?.includes('WA'))
    return worth
      ? { label, group, permitted: demand.permitted, share: 'short' }
      : { label, permitted: demand.permitted ?? ['OK', ...FAILED] };
  return { ...demand, label, group, share: worth && demand.permitted?.length === 1 ? 'all' : undefined };
}

/** The main one comes first, since the first makes missing answers. */
export function readSolutions(assets: Assets, problem: XmlElement, judging: Judging): JurySolution[] {
  const tagOf = (element: XmlElement) => element.attribute('tag') ?? '';
  const placesIn = (group?: string) =>
    judging.entries.flatMap((entry, place) => (entry.group === group ? place : []));
  return problem
    .all('assets/solutions/solution')
    .filter((element) => tagOf(element) !== 'do-not-run')
    .sort((a, b) => Number(tagOf(b) === 'main') - Number(tagOf(a) === 'main'))
    .flatMap((element) => {
      const tag = tagOf(element);
      const solution = assets.solution(
        element,
        tag === 'failed' ? 'it is meant to make the checker fail' : undefined,
      );
      if (solution === undefined) return [];
      const extras = element
        .all('extra-tags/extra-tag')
        .filter((extra) => (extra.attribute('testset') ?? judging.testset) === judging.testset);
      const demands = [element, ...extras].flatMap((tagged) => {
        const group = tagged.attribute('group');
        const demand = demandOf(tagOf(tagged), judging, group);
        if (demand === undefined)
          assets.jury.tools.leftOut.push(`${solution.path}: the tag ${quote(tagOf(tagged))} is not checked`);
        return demand ? { ...demand, tests: group === undefined ? undefined : placesIn(group) } : [];
      });
      return { ...solution, expected: tag === 'main' ? 'accepted' : tag || 'untagged', demands };
    });
}
