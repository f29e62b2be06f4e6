// How a Polygon package's tests add up: all or nothing, by their points and groups, or by what the checker names.
import { quote } from '../../../checkers/check.js';
import type { Arbiter } from '../../model/rules.js';
import type { Group, Member } from '../../model/scheme.js';
import { groupBy } from '../../support/group-by.js';
import type { XmlElement } from '../../support/text/xml.js';
import { inOrderOfNeed } from '../folder/groups.js';
import type { Listed } from './testset.js';

const FULL = 100;
const MAX_POINTS = 1e9;
const MAX_GROUPS = 1000;

export interface Scoring {
  /** Whether the checker or the interactor gives points of its own. */
  partial: boolean;
  /** What those are, if the package or the settings say. If not, they are the test's points. */
  pointsAre?: Arbiter['pointsAre'];
}

const pointsOf = (element?: XmlElement) =>
  element?.attribute('points') === undefined ? undefined : element.number(0, MAX_POINTS, 'points');
const sum = (values: readonly number[]) => values.reduce((all, value) => all + value, 0);

export function groupsOf(
  testset: XmlElement,
  entries: readonly Listed[],
  { partial, pointsAre }: Scoring,
): Group {
  const stated = new Map(testset.all('groups/group').map((group) => [group.attribute('name') ?? '', group]));
  const worths = entries.map(({ element }) => pointsOf(element) ?? 0);
  const hasPoints = sum([...worths, ...[...stated.values()].map((group) => pointsOf(group) ?? 0)]) > 0;
  const isShare = pointsAre === 'percent' || pointsAre === 'fraction';
  if (!hasPoints && !partial)
    return {
      name: '',
      rule: 'min',
      worth: FULL,
      members: entries.map((_, test) => ({ test, worth: FULL, most: FULL })),
    };

  // With no points in the package, the checker's own are added up, or its shares are of equal tests.
  const isOpen = !hasPoints && !isShare;
  const memberOf = (test: number, worth: number): Member => {
    if (worth === 0 && entries[test].element?.attribute('sample') === 'true')
      return { test, worth, plain: true };
    return { test, worth, most: isOpen ? undefined : worth };
  };
  const worthOf = (test: number) => (hasPoints || isOpen ? worths[test] : FULL / entries.length);
  // A test that is worth nothing and in no group would earn nothing, whatever the checker named.
  const places = groupBy([...entries.keys()], (test) => entries[test].group ?? (isOpen ? 'tests' : ''));
  const names = [...new Set([...stated.keys(), ...places.keys()])].filter(Boolean);
  if (names.length > MAX_GROUPS) throw testset.refusal(`more than ${MAX_GROUPS} groups`);
  const needsOf = (name: string) =>
    stated
      .get(name)
      ?.all('dependencies/dependency')
      .map((need) => need.attribute('group') ?? '') ?? [];

  const reached = new Map<string, Set<string>>();
  const order = inOrderOfNeed(
    testset.file,
    Object.fromEntries(names.map((name) => [name, { needs: needsOf(name) }])),
  );
  const groups = order.flatMap((name): Group | [] => {
    const [element, tests = []] = [stated.get(name), places.get(name)];
    const refuse = (cause: string) => (element ?? testset).refusal(`group ${quote(name)}: ${cause}`);
    const needs = needsOf(name).filter((need) => places.has(need));
    reached.set(name, new Set(needs.flatMap((need) => [need, ...(reached.get(need) ?? [])])));
    const policy = element?.attribute('points-policy')?.toLowerCase().replace('_', '-') ?? 'each-test';
    if (policy !== 'each-test' && policy !== 'complete-group')
      throw refuse(`the points policy ${quote(policy)} is not supported`);
    const [own, whole] = [sum(tests.map(worthOf)), pointsOf(element) ?? 0];
    if (tests.length === 0 && whole > 0) throw refuse('it has points, but no tests');
    if (tests.length === 0) return [];
    if (own > 0 && whole > 0 && Math.abs(own - whole) > 1e-6 * whole && policy === 'each-test')
      throw refuse(`it is worth ${whole}, but its tests ${own}`);
    const worth = policy === 'each-test' ? own || whole : whole || own;
    const common = { name, needs: needs.length > 0 ? needs : undefined, worth: isOpen ? null : worth };

    // With percentages, Polygon gives a test no more than the least of the groups that it needs.
    const capping = partial && pointsAre === 'percent' && worth > 0 ? [...(reached.get(name) ?? [])] : [];
    if (policy === 'each-test') {
      if (capping.length > 0)
        throw refuse(
          'dependencies of an each-test group are not supported where the checker gives percentages',
        );
      return {
        ...common,
        rule: 'sum',
        members: tests.map((test) => memberOf(test, own > 0 ? worthOf(test) : worth / tests.length)),
      };
    }
    if (partial && pointsAre === undefined && (worth > 0 || isOpen))
      throw refuse(
        'the checker\'s points may be meant for a test or for the whole group; set "pointsAre" to "points" for the least that it names, or to "fraction" or "percent"',
      );
    const all = [...capping.flatMap((need) => places.get(need) ?? []), ...tests];
    return { ...common, rule: 'min', members: all.map((test) => memberOf(test, worth)) };
  });
  const loose = (places.get('') ?? []).map((test) => memberOf(test, worthOf(test)));
  const members = [...loose, ...groups];
  return {
    name: '',
    rule: 'sum',
    worth: isOpen ? null : sum(members.map(({ worth }) => worth ?? 0)),
    members,
  };
}
