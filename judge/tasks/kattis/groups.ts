// How a package's tests add up: all or nothing, by the legacy graders, or by the newer formats' groups.
import { quote } from '../../../checkers/check.js';
import type { Group, Member } from '../../model/scheme.js';
import { FileError } from '../../support/text/files.js';
import { type Case, casesOf, type DataGroup, isCase } from './data.js';
import { domjudgeGroup } from './domjudge-groups.js';
import { type Graders, hasLegacyKeys, legacyGroup, usesGraders } from './legacy-groups.js';
import type { Problem } from './problem.js';

const FULL = 100;

const plainly = (cases: readonly Case[], worth: number): Member[] =>
  cases.map(({ place }) => ({ test: place, worth, plain: true }));

function scoredGroup(data: DataGroup, earlier: Set<string>): Group {
  const { name, path, own = {} } = data;
  const isSecret = name === 'secret';
  const most = own.max_score ?? own.scoring?.score ?? (isSecret ? FULL : 'unbounded');
  const worth = most === 'unbounded' ? null : most;
  const aggregation = own.score_aggregation ?? own.scoring?.aggregation ?? (isSecret ? 'sum' : 'pass-fail');
  const needs = own.require_pass ?? own.scoring?.require_pass ?? own.scoring?.['require-pass'];
  const unknown = needs?.find((need) => !earlier.has(need) && need !== 'sample');
  if (unknown !== undefined)
    throw new FileError(path, `require_pass names ${quote(unknown)}, which is no earlier group`);

  // A folder with no file of settings only keeps its tests tidy.
  const parts = (group: DataGroup): (Case | DataGroup)[] =>
    group.members.flatMap((member) => (isCase(member) || member.own ? member : parts(member)));
  const cases = parts(data).filter(isCase);
  const groups = parts(data).flatMap((part) => (isCase(part) ? [] : scoredGroup(part, earlier)));
  earlier.add(name);
  if (cases.length > 0 && groups.length > 0)
    throw new FileError(path, 'a group holds either tests or groups, not both');
  if (worth !== null && groups.some((group) => group.worth === null))
    throw new FileError(path, 'it has a most, so each of its groups needs a max_score');
  if (aggregation === 'pass-fail') {
    if (worth === null) throw new FileError(path, 'a pass-fail group needs a max_score');
    return { name, needs, worth, rule: 'min', members: plainly(casesOf(data), worth) };
  }
  const each = worth === null ? undefined : aggregation === 'sum' ? worth / cases.length : worth;
  const members = cases.map(({ place }) => ({
    test: place,
    worth: each ?? 0,
    most: each,
    unbounded: worth === null,
  }));
  return {
    name,
    needs,
    worth,
    rule: aggregation,
    members: [...members, ...groups],
    accept: aggregation === 'sum' ? 'any' : undefined,
  };
}

export function groupsOfData(data: DataGroup, problem: Problem, graders: Graders): Group {
  const isLegacy = problem.isLegacy || hasLegacyKeys(data);
  if (!problem.scoring) {
    if (!isLegacy || !usesGraders(data))
      return { name: '', rule: 'min', worth: FULL, members: plainly(casesOf(data), FULL) };
    return { ...legacyGroup(data, graders), worth: FULL, allOrNothing: true };
  }
  if (isLegacy && problem.isDomjudges) return domjudgeGroup(data, graders.validatorScores);
  if (isLegacy) return legacyGroup(data, graders);
  const members = data.members.flatMap((member): Group | [] => {
    if (isCase(member)) return [];
    if (member.name === 'secret') return scoredGroup(member, new Set());
    return { name: member.name, rule: 'sum', worth: 0, ignored: true, members: plainly(casesOf(member), 0) };
  });
  return { name: '', rule: 'sum', worth: members.at(-1)?.worth ?? null, members };
}
