// The usual ways to name a test's two files. Each gives the file's role, and the name that it shares with its partner.

export type Role = 'input' | 'answer';

export interface Spelling {
  role: Role;
  /** With / between folders, and without the words that only say which file is which. */
  test: string;
}

const INPUT = 'inputs?|inp|in';
const ANSWER = 'expected[-_]?outputs?|outputs?|answers?|expected|out|ans';
const ANSWER_EXTENSION = `${ANSWER}|sol|res|ok|ou|a`;
const role = (input: string, answer: string) => `(?:(?<input>${input})|${answer})`;

const PATTERNS = [
  // 1.in, 01.a, sum3.out.txt; x.in3, x.out.2b
  `^(?<before>.+)\\.${role(INPUT, ANSWER_EXTENSION)}(?:\\.txt)?$`,
  `^(?<before>.+)\\.${role(INPUT, ANSWER_EXTENSION)}[-_.]?(?<after>\\d\\w*)(?:\\.txt)?$`,
  // input1.txt, sum_output_1.txt, 1-in.txt, 07/input.txt
  `^(?:(?<before>.+?)(?:[-_. ]|(?<=\\d)))??${role(INPUT, ANSWER)}(?:(?:[-_. ]|(?=\\d))(?<after>.+?))??(?:\\.(?:txt|dat))?$`,
  // I.1, O.1
  `^${role('i', 'o')}\\.(?<after>\\d+)$`,
].map((pattern) => new RegExp(pattern, 'is'));
const BY_WORD = PATTERNS[2];
/** input1.in beside output1.out */
const SAID_AGAIN = new RegExp(`^(${INPUT}|${ANSWER})[-_. ]?(?=\\d|$)`, 'i');

const ROLE_FOLDER = new RegExp(`^${role(INPUT, ANSWER)}$`, 'i');
const TESTS_FOLDER = /^(tests?|test[-_ ]?(data|cases)|data|cases|secret)$/i;
const NOT_DATA = /\.(md|pdf|html?|tex|png|jpe?g|svg|json|ya?ml|toml|zip|gz|h|hpp|sh|exe|class|o|docx?)$/i;

const roleOf = (match: RegExpExecArray): Role => (match.groups?.input ? 'input' : 'answer');

/** `path` is within the task's folder. Undefined if it is no test's file. */
export function spellingOf(path: string): Spelling | undefined {
  const folders = path.split('/');
  const name = folders.pop() ?? '';
  if (NOT_DATA.test(name)) return undefined;
  const kept = folders.filter((folder) => !TESTS_FOLDER.test(folder) && !ROLE_FOLDER.test(folder));
  const spelt = (role: Role, stem: string) => ({
    role,
    test: [...kept, stem].filter(Boolean).join('/') || '1',
  });
  const byFolder = folders.map((folder) => ROLE_FOLDER.exec(folder)).findLast(Boolean);
  for (const pattern of PATTERNS) {
    const match = pattern.exec(name);
    if (match === null) continue;
    // Beside a folder's word, one in the name is likely to be about the test: in/max_ans.txt, out/01.in.
    const role = roleOf(byFolder && (pattern === BY_WORD || roleOf(match) === 'input') ? byFolder : match);
    const stem = [match.groups?.before, match.groups?.after].filter(Boolean).join('.');
    return spelt(role, stem.replace(SAID_AGAIN, ''));
  }
  if (byFolder) return spelt(roleOf(byFolder), name.replace(/\.(txt|dat)$/i, ''));
  // 01 beside 01.a; 1.dat beside 1.ans
  const [, stem] = /^(\d+|.+(?=\.dat$))(?:\.dat)?$/i.exec(name) ?? [];
  return stem === undefined ? undefined : spelt('input', stem);
}

/** A file that nobody can place, but that would be missed if it were a test's. */
export function looksLikeData(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return !NOT_DATA.test(name) && /^\d|\d(\.\w+)?$/.test(name);
}

export function isSampleName(test: string): boolean {
  return /(^|\/)(sample|example)s?(?![a-z])|[-_.](sample|dummy)s?(?![a-z])|\.s\d*-\d/i.test(test);
}
