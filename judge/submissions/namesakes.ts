// Settles which of the names that were found are one person's, and which people share a name.
import { type Candidate, groupsOf, type NameOf } from './candidate.js';
import { stemOf, withoutCopyNumber } from './names.js';

const nameKey = ({ contestant }: Candidate) => contestant.toLowerCase();

function countOf(candidates: Candidate[], valueOf: (candidate: Candidate) => string | undefined): number {
  return new Set(candidates.flatMap((candidate) => valueOf(candidate) ?? [])).size;
}

/** `ada (1)` is a second download of `ada`. `team (1)` and `team (2)`, with no `team`, are two teams. */
function withoutCopyNumbers(candidates: Candidate[], nameOf: NameOf): Candidate[] {
  const names = new Set(candidates.map(nameKey));
  const firsts = [...names].map(withoutCopyNumber);
  return candidates.map((candidate) => {
    const { contestant, prefixed, rule, file } = candidate;
    const first = withoutCopyNumber(contestant);
    if (first === contestant || rule === 'by --layout' || nameOf(contestant) !== undefined) return candidate;
    const key = first.toLowerCase();
    const isFileName = prefixed === true || file.path.includes(`${contestant}.zip/`);
    const isInBrackets = contestant.endsWith(')');
    const isCopy =
      names.has(key) || nameOf(first) !== undefined
        ? isInBrackets || stemOf(file.name) === contestant
        : isInBrackets && isFileName && firsts.indexOf(key) === firsts.lastIndexOf(key);
    const note = `${contestant} is taken for ${first}; if that is someone else, list both in roster.csv`;
    return isCopy ? { ...candidate, contestant: first, among: undefined, note } : candidate;
  });
}

/** ADA_HEX.PAS and ada_mars.cpp are one person's. A folder's spelling comes first, then lower case. */
function withOneSpelling(namesakes: Candidate[]): Candidate[] {
  const folders = namesakes.filter(({ among }) => among !== undefined);
  const spelled = (folders.length > 0 ? folders : namesakes).map(({ contestant }) => contestant);
  const contestant = spelled.reduce((a, b) => (a > b ? a : b));
  const sideBySide = groupsOf(folders, ({ among = '' }) => among).some(
    (each) => countOf(each, (one) => one.contestant) > 1,
  );
  return namesakes.map((each) => (sideBySide && each.among !== undefined ? each : { ...each, contestant }));
}

/** Two people of one name, in different rooms or with different ids, become `ada (room1)` and `ada (room2)`. */
function toldApart(namesakes: Candidate[], nameOf: NameOf): Candidate[] {
  const labelOf = ({ mark }: Candidate) => mark?.label;
  const fullName = ({ contestant, mark }: Candidate) => (mark ? `${contestant} (${mark.label})` : contestant);
  const haveTwoMarks = (group: Candidate[]) => countOf(group, labelOf) > 1;
  const scopes = groupsOf(namesakes, ({ mark }) => mark?.scope ?? '').filter(haveTwoMarks);
  const { contestant } = namesakes[0];
  const areSeveral = scopes.some(
    (scope) => scope[0].mark?.certain || groupsOf(scope, ({ task }) => task).some(haveTwoMarks),
  );
  const labels = [...new Set(scopes.flat().map(labelOf))].sort().join(', ');

  return namesakes.map((each) => {
    // A site's id may by chance be another's in the roster, so a name that is listed and is one person's comes first.
    const isSettled = scopes.length === 0 && nameOf(contestant) !== undefined;
    const id = each.mark?.scope === 'rooms' || isSettled ? undefined : labelOf(each);
    const listed = each.mark && (nameOf(fullName(each)) ?? (id === undefined ? undefined : nameOf(id)));
    if (listed !== undefined) return { ...each, contestant: listed };
    if (scopes.length === 0 || !each.mark || (!areSeveral && nameOf(contestant) !== undefined)) return each;
    if (areSeveral) {
      const note = `several contestants are called ${contestant}, and are told apart by ${labels}`;
      return { ...each, contestant: fullName(each), note };
    }
    const doubt =
      `${contestant} may be one contestant or several (${labels}); ` +
      `list "${contestant}" in roster.csv for one, or "${fullName(each)}" for this one`;
    return { ...each, doubt };
  });
}

export function withSettledNames(candidates: Candidate[], nameOf: NameOf): Candidate[] {
  const spelled = groupsOf(withoutCopyNumbers(candidates, nameOf), nameKey).flatMap(withOneSpelling);
  return groupsOf(spelled, ({ contestant }) => contestant).flatMap((namesakes) =>
    toldApart(namesakes, nameOf),
  );
}
