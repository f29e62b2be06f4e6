// The groups of a task's settings, with the tests that their names put in them.
import { quote } from '../../../checkers/check.js';
import type { Group } from '../../model/scheme.js';
import type { Test } from '../../model/test.js';
import { FileError } from '../../support/text/files.js';
import type { StatedGroup } from '../stated.js';

/** A test's subfolder, or its name up to the first mark. What all the names start with, as in sum.2.5, is passed over. */
function groupNamer(tests: readonly Test[], names: readonly string[]): (test: Test) => string | undefined {
  const plain = (name: string) =>
    name.toLowerCase().replace(/^(?:subtask|group|sub|st|g)?[-_ ]?0*(?=\d+$)/, '');
  const named = (piece = '') =>
    names.find((name) => name === piece) ?? names.find((name) => plain(name) === plain(piece));
  const piecesOf = ({ name }: Test) =>
    name.includes('/') ? name.split('/').slice(0, -1) : name.split(/[-_.]/);
  const secret = tests.filter(({ sample }) => !sample).map(piecesOf);
  let shared = 0;
  const isShared = (piece?: string) =>
    piece !== undefined && !named(piece) && secret.every((each) => each[shared] === piece);
  while (isShared(secret[0]?.[shared])) shared++;
  const prefix = secret[0]?.slice(0, shared) ?? [];
  return (test) => {
    const pieces = piecesOf(test);
    // The 2 of sample-2 is no group, though that of test-2-5 is.
    const piece = prefix.every((each, i) => each === pieces[i]) ? pieces[shared] : undefined;
    // Many letter the tests of a group: sum.in.2a, sum2a.
    return named(piece) ?? named(pieces[0]) ?? named(/^\D*(\d+)[a-z]{1,2}$/i.exec(piece ?? '')?.[1]);
  };
}

/** The groups' names, each after those that it needs. */
export function inOrderOfNeed(path: string, stated: Record<string, Pick<StatedGroup, 'needs'>>): string[] {
  const sound = new Set<string>();
  const follow = (name: string, way: string[]): void => {
    if (way.includes(name))
      throw new FileError(path, `its groups need one another: ${[...way, name].join(' → ')}`);
    if (sound.has(name)) return;
    for (const need of stated[name].needs ?? []) {
      if (!Object.hasOwn(stated, need))
        throw new FileError(path, `group ${quote(name)} needs ${quote(need)}, which is no group`);
      follow(need, [...way, name]);
    }
    sound.add(name);
  };
  for (const name of Object.keys(stated)) follow(name, []);
  return [...sound];
}

/** The tests come back in their groups' order, so that each runs after those that can make it needless. */
export function groupTests(
  path: string,
  found: readonly Test[],
  stated: Record<string, StatedGroup>,
): { tests: Test[]; groups: Group } {
  const names = inOrderOfNeed(path, stated);
  const nameOf = groupNamer(found, names);
  const scoring = new Set(found.filter(({ sample }) => !sample).map(nameOf));
  // A sample takes no share from the tests beside it.
  const ownerOf = (test: Test) => {
    const name = nameOf(test);
    return name && test.sample && scoring.has(name) && stated[name].rule === 'sum' ? undefined : name;
  };
  const ordered = found
    .map((test) => ({ test, place: names.indexOf(ownerOf(test) ?? '') }))
    .sort((a, b) => a.place - b.place);
  const tests = ordered.map(({ test }) => test);
  const owners = ordered.map(({ place }): string | undefined => names[place]);
  const stray = tests.find(({ sample }, i) => !sample && owners[i] === undefined);
  if (stray)
    throw new FileError(
      stray.path,
      `this test is in none of the groups (${names.join(', ')}); name it like ${names[0]}-1.in, or put it in a folder ${names[0]}/`,
    );
  const placesIn = (name: string | undefined) => owners.flatMap((owner, i) => (owner === name ? i : []));
  const groups = names.map((name): Group => {
    const { points, rule = 'min', needs } = stated[name];
    const places = placesIn(name);
    if (places.length === 0) throw new FileError(path, `group ${quote(name)} has no tests`);
    const worth = rule === 'min' ? points : points / places.length;
    return {
      name,
      rule,
      needs,
      worth: points,
      members: places.map((test) => ({ test, worth, most: worth })),
    };
  });
  const samples = placesIn(undefined).map((test) => ({ test, worth: 0 }));
  const worth = names.reduce((sum, name) => sum + stated[name].points, 0);
  return { tests, groups: { name: '', rule: 'sum', worth, members: [...samples, ...groups] } };
}
