// DOMjudge reads the legacy format's testdata.yaml in its own way. Nothing is inherited, a group without such a
// file earns nothing, and accept_score is what a whole group earns rather than each of its tests.
import type { Group, Member } from '../../model/scheme.js';
import { type DataGroup, isCase } from './data.js';
import { mostOf, ruleOf, worthOf } from './legacy-groups.js';

export function domjudgeGroup(data: DataGroup, validatorScores: boolean): Group {
  const { name, own } = data;
  const { grader_flags: flags = [], accept_score: whole, range } = own ?? {};
  const each = (worth: number, plain: boolean): Member[] =>
    data.members.filter(isCase).map(({ place }) => ({ test: place, worth, plain }));
  const rule = ruleOf(flags);
  const groups = data.members.flatMap((member) => (isCase(member) ? [] : member));
  if (groups.length > 0) {
    const members = [
      ...each(0, true),
      ...groups.map((group) => ({
        ...domjudgeGroup(group, validatorScores),
        ignored: group.name === 'sample' && flags.includes('ignore_sample'),
      })),
    ];
    return { name, rule, members, worth: worthOf(rule, members) };
  }
  if (whole !== undefined) return { name, rule: 'min', members: each(whole, false), worth: whole };
  if (own === undefined || !validatorScores) return { name, rule: 'sum', members: each(0, true), worth: 0 };
  return { name, rule, members: each(0, false), worth: mostOf(range) };
}
