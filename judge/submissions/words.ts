// The words that tell a folder of people from a folder of one person's work. Two such trees can have the very
// same shape, so only their names can. docs/submissions.md gives examples of each list.

function anyOf(words: string, after = ''): (name: string) => boolean {
  const pattern = new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})${after}$`, 'iu');
  return (name) => pattern.test(name.trim());
}

const NUMBER = String.raw`[-_. ]*\d*`;
/** The rest of `room1`, `roomB` and `Hall 10a`, but not of `Salah` or `Hall Ann`. */
const LABEL = String.raw`(?:[a-c]|[-_. ]+\p{L}|[-_. ]*\p{L}?\d.*)`;

/** Holds a whole contest, or a batch of it, and is nobody's name. */
export const isBatch = anyOf(
  String.raw`(?:.*[-_.\x20])?(?:submissions|entries|contestants|participants|students|abgaben)(?:[-_.\x20].*)?
  submitted subs teams all late uploads downloads hand-?ins by[-_.\x20]?(?:task|problem|room) rooms classes`,
  NUMBER,
);

/** A part of the contest, which may lie above the contestants or inside each. */
export const isStage = anyOf('day round week session', String.raw`[-_ ]?\d\d?`);

const isPart = anyOf(
  String.raw`src sources? code out outputs? answers (?:problem|task|part|exercise|question)[-_\x20]?\d\d?`,
);

/** Divides one contestant's work, and is always looked through. */
export function isSection(name: string): boolean {
  return isPart(name) || isStage(name);
}

export const isRoom = anyOf(
  String.raw`(?:room|classroom|lab|school|campus|raum)(?:[-_.\x20].*)?
  (?:room|classroom|lab|school|campus|raum|class|section|hall|site|floor|venue|grade|division)${LABEL}
  (?:saal|klasse|salle|classe|sala|aula|класс|аудитория|кабинет)${LABEL}`,
);

/** May as well be a team's name as a room's. */
export const isGroup = anyOf('group gruppe groupe grupo группа', `${LABEL}?`);

/** The rest of a name that starts so is the name too, even if it is a task's: `Team Stack`. */
export const isTitle = anyOf('team the group student user contestant participant pc seat');

export const isVersion = anyOf(
  String.raw`old older new backup backups bak archive attic draft drafts copy final latest v ver version try attempt
  tmp temp`,
  NUMBER,
);

/** A program that serves the entry: `gen_mars.py`. */
export const isTool = anyOf(
  'gen generate generator test tests tester testing check checker validator stress debug run brute naive vis',
  NUMBER,
);

const isCommon = anyOf(
  String.raw`[a-z] ex main sol soln solutions? solver? answer submission submit program programs prog app index project
  projects proj work workspace homework hw assignment ioi contest files my mine fast slow greedy dp random utils?
  helpers? common lib libs include template bin obj build target release java python py cpp pascal untitled
  consoleapplication __init__ __main__`,
  NUMBER,
);

/** What people call their own files and folders, rather than themselves. */
export function isWorkName(name: string): boolean {
  const isWord = (word: string) => isCommon(word) || isVersion(word) || isTool(word) || isSection(word);
  const words = name.split(/[-_. ]+/).filter((word) => /\p{L}/u.test(word));
  return isWord(name) || (words.length > 0 && words.every(isWord));
}
