import { quote } from '../../checkers/check.js';
import { isGroup } from '../model/scheme.js';
import type { Task } from '../model/task.js';
import { allGroups } from '../scoring/groups.js';
import { UserError } from '../support/errors.js';

/** The places of the tests that have these names, or whose groups do. In a name, * stands for anything. */
export function placesNamed({ name: task, tests, scheme }: Task, names: readonly string[]): number[] {
  const groups = scheme.groups ? allGroups(scheme.groups).slice(1) : [];
  const places = names.flatMap((name) => {
    const pattern = new RegExp(`^${name.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`, 's');
    const members = groups
      .filter((group) => pattern.test(group.name))
      .flatMap(allGroups)
      .flatMap((group) => group.members);
    const found = [
      ...tests.flatMap((test, place) => (pattern.test(test.name) ? place : [])),
      ...members.flatMap((member) => (isGroup(member) ? [] : member.test)),
    ];
    if (found.length === 0 && tests.length > 0)
      throw new UserError(`task ${task} has no test or group ${quote(name)}`);
    return found;
  });
  return [...new Set(places)].sort((a, b) => a - b);
}
