import { type Group, isGroup, type Member } from '../model/scheme.js';
import type { TaskToScore } from './scores.js';

/** The task as if it had no tests kept back. The others in their groups are worth more, to make up for them. */
export function withoutKeptBack<Subject extends TaskToScore>(subject: Subject): Subject {
  const { task, tests } = subject;
  const keptBack = new Set(task.scheme.keptBack);
  if (keptBack.size === 0) return subject;
  const shown = [...tests.keys()].filter((place) => !keptBack.has(place));
  const places = new Map(shown.map((place, i) => [place, i]));
  const worthOf = (members: Group['members']) =>
    members.reduce((sum, it) => sum + (isGroup(it) ? 0 : it.worth), 0);
  const narrowed = (group: Group): Group => {
    const left = group.members.filter((member) => isGroup(member) || places.has(member.test));
    const factor = group.rule === 'sum' ? worthOf(group.members) / (worthOf(left) || 1) : 1;
    const members = left.map((member): Member | Group =>
      isGroup(member)
        ? narrowed(member)
        : { ...member, test: places.get(member.test) ?? 0, worth: factor * member.worth },
    );
    return { ...group, members };
  };
  const { groups } = task.scheme;
  const scheme = { ...task.scheme, groups: groups && narrowed(groups) };
  return { ...subject, task: { ...task, scheme }, tests: shown.map((place) => tests[place]) };
}
