// Tells `room1/ada/mars.cpp` from `ada/project/mars.cpp`.
import { type Candidate, contestantsOf } from './candidate.js';
import { plain } from './names.js';
import type { Reader } from './reader.js';
import type { Folder } from './tree.js';
import { isBatch, isGroup, isRoom, isSection, isStage, isVersion, isWorkName } from './words.js';
import { filesFor, namedWork, ownIn } from './work.js';

/**
 * What a folder shows by itself. A `batch` is looked through, and a `room` also tells namesakes apart. The rest
 * depend on the folders beside them: `crowded` has two folders with the same task, `mixed` has several with
 * different tasks, and `single` has one.
 */
type Sign = 'empty' | 'contestant' | 'batch' | 'room' | 'crowded' | 'mixed' | 'single';

function hasOwnEntries({ names }: Reader, folder: Folder): boolean {
  if (ownIn(names, folder, folder.name).length > 0) return true;
  if (names.only === undefined || filesFor(names, folder, names.only).length === 0) return false;
  return namedWork(names, folder, folder.name).length === 0;
}

function shareATask(candidates: Candidate[]): boolean {
  const owners = new Map<string, string>();
  return candidates.some(({ task, contestant }) => {
    if (!owners.has(task)) owners.set(task, contestant.toLowerCase());
    return owners.get(task) !== contestant.toLowerCase();
  });
}

function signOf(reader: Reader, folder: Folder, own: Candidate[], inner: () => Candidate[]): Sign {
  const { name } = folder;
  const isNamed = isRoom(name) || isBatch(name) || isStage(name) || isGroup(name);
  if (reader.isListed(name) || (!isNamed && hasOwnEntries(reader, folder)))
    return own.length > 0 ? 'contestant' : 'empty';
  // In group1/mars/mars.cpp, mars is not the person.
  const inside = contestantsOf(inner()).filter((other) => !isSection(other) && !reader.names.called(other));
  if (inside.length === 0) return own.length > 0 ? 'contestant' : 'empty';
  const asRoom = isBatch(name) || isStage(name) ? 'batch' : 'room';
  // ada/Ada's programs/, ada/mars solver/.
  const isOfWork = (other: string) =>
    isWorkName(other) ||
    (plain(name).length >= 3 && plain(other).includes(plain(name))) ||
    reader.names.afterTask(other) !== undefined;
  const people = inside.filter((other) => !isOfWork(other));
  const isCrowded = shareATask(inner().filter(({ contestant }) => !isVersion(contestant)));
  if (own.length === 0 || inside.some((other) => reader.isListed(other))) return asRoom;
  const claimed = new Set(inner().map(({ file }) => file));
  if (people.length < 2 && hasOwnEntries(reader, folder) && own.some(({ file }) => !claimed.has(file)))
    return 'contestant';
  if (isRoom(name) && !inside.every(isVersion) && (people.length > 0 || inside.length > 1)) return 'room';
  if (isNamed && (isCrowded || people.length > (isGroup(name) ? 1 : 0))) return asRoom;
  if (isCrowded && (people.length > 0 || inside.every((other) => /^\p{L}\d*$/u.test(other))))
    return 'crowded';
  return people.length === 0 ? 'contestant' : people.length === 1 ? 'single' : 'mixed';
}

function inRoom(room: string, candidate: Candidate): Candidate {
  const { mark } = candidate;
  if (mark && mark.scope !== 'rooms') return candidate;
  const label = mark ? `${room} ${mark.label}` : room;
  return {
    ...candidate,
    inside: candidate.inside ?? 'rooms',
    mark: { label, scope: 'rooms', certain: false },
  };
}

/** The candidates in each of the folders that lie side by side in a folder of several contestants. */
export function contestantsOrRooms(
  reader: Reader,
  folders: Folder[],
  asContestant: (folder: Folder) => Candidate[],
): Candidate[][] {
  const members = folders.map((folder) => {
    let held: Candidate[] | undefined;
    const [own, inner] = [asContestant(folder), () => (held ??= reader.ofSeveral(folder))];
    return { folder, own, inner, sign: signOf(reader, folder, own, inner) };
  });
  const count = (...signs: Sign[]) => members.filter(({ sign }) => signs.includes(sign)).length;
  const contestants = new Set(
    members.filter(({ sign }) => sign === 'contestant').map(({ folder }) => plain(folder.name)),
  );
  const [hasContestants, hasRooms, hasMixed] = [
    contestants.size > 0,
    count('room', 'crowded') > 0,
    count('mixed') > 0,
  ];
  const shapeOf = ({ inner }: (typeof members)[number]) =>
    inner().map(({ contestant, task }) => `${contestant}/${task}`);
  const shapes = members
    .filter(({ sign }) => sign === 'mixed' || sign === 'single')
    .flatMap((member) => [...new Set(shapeOf(member))]);
  // ada/first/mars.c and bo/first/mars.c.
  const isSameLayoutTwice = new Set(shapes).size < shapes.length;

  return members.map(({ folder, own, inner, sign }) => {
    if (sign === 'empty' || sign === 'contestant') return own;
    const inside = contestantsOf(inner());
    const repeatsOthers = inside.every((name) => contestants.has(plain(name)));
    if (isVersion(folder.name) && repeatsOthers) return [];
    if (sign === 'batch' || repeatsOthers) return inner();
    if (sign === 'room' || (hasRooms && !hasContestants))
      return inner().map((each) => inRoom(folder.name, each));
    const isContestant =
      sign === 'single'
        ? hasContestants || isSameLayoutTwice || !hasMixed
        : sign === 'mixed' && !hasRooms && (hasContestants || isSameLayoutTwice);
    if (isContestant) return own;
    const doubt =
      `${folder.path} may be one contestant, or a room with ${inside.slice(0, 3).join(', ')}${inside.length > 3 ? '…' : ''} in it; ` +
      `say which with roster.csv, or with --layout '{contestant}/' or '{room}/{contestant}/'`;
    return inner().map((each) => ({ ...each, contestant: folder.name, doubt }));
  });
}
