// The solutions of a Polygon package, and what their tags promise: of all the tests, or of a group's.
import { quote } from '../../../checkers/check.js';
import { CRASHED, type Demand, FAILED, WRONG } from '../../model/demand.js';
import type { RunVerdict } from '../../model/run.js';
import type { Group } from '../../model/scheme.js';
import type { JurySolution } from '../../model/task.js';
import { allGroups } from '../../scoring/groups.js';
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

const tagOf = (element: XmlElement) => element.attribute('tag') ?? '';

/** To Polygon, an answer that earns part of its points has failed. Where there is no most, that cannot be told. */
function withShares({ required, ...demand }: Demand, { root }: Judging): Demand {
  const { group, permitted } = demand;
  const worth = allGroups(root).find(({ name }) => name === (group ?? ''))?.worth;
  if (required?.includes('WA')) return { ...demand, share: worth ? 'short' : undefined };
  return {
    ...demand,
    required,
    share: worth && permitted?.length === 1 && !demand.tests ? 'all' : undefined,
  };
}

/** A group's tag takes the place of the solution's in saying what is permitted there. */
function demandsOf(tags: ReadonlyMap<string | undefined, string>, judging: Judging): Demand[] {
  const places = (wanted: (group?: string) => boolean) =>
    judging.entries.flatMap(({ group }, place) => (wanted(group) ? place : []));
  const demands = [...tags].flatMap(([group, tag]): Demand[] => {
    const { permitted, required } = TAGS.get(tag) ?? {};
    if (group !== undefined)
      return [
        { label: `${tag} in ${group}`, group, permitted, required, tests: places((it) => it === group) },
      ];
    if (tags.size === 1) return [{ label: tag, permitted, required }];
    return [
      { label: tag, permitted, tests: places((it) => it === undefined || !tags.has(it)) },
      { label: tag, required },
    ];
  });
  return demands
    .map((demand) => (judging.partial ? withShares(demand, judging) : demand))
    .filter(({ permitted, required, share }) => permitted ?? required ?? share);
}

/** The main one comes first, since the first makes missing answers. */
export function readSolutions(assets: Assets, problem: XmlElement, judging: Judging): JurySolution[] {
  return problem
    .all('assets/solutions/solution')
    .filter((element) => tagOf(element) !== 'do-not-run')
    .sort((a, b) => Number(tagOf(b) === 'main') - Number(tagOf(a) === 'main'))
    .flatMap((element) => {
      const whyNot = tagOf(element) === 'failed' ? 'it is meant to make the checker fail' : undefined;
      const solution = assets.solution(element, whyNot);
      if (solution === undefined) return [];
      const extras = element
        .all('extra-tags/extra-tag')
        .filter((extra) => (extra.attribute('testset') ?? judging.testset) === judging.testset);
      const tags = new Map([element, ...extras].map((each) => [each.attribute('group'), tagOf(each)]));
      const all = [...tags.values()];
      for (const tag of all.filter((each) => !TAGS.has(each)))
        assets.jury.tools.leftOut.push(`${solution.path}: the tag ${quote(tag)} is not checked`);
      const passes = all.every((tag) => tag === 'main' || tag === 'accepted');
      const expected = passes ? 'accepted' : tags.size > 1 ? 'by group' : all[0] || 'untagged';
      return { ...solution, expected, demands: demandsOf(tags, judging) };
    });
}
