// A contest's settings about languages, through the built command.
import { expect, test } from 'vitest';
import { Contest } from '../contest/contest.js';
import { lab } from '../queue/fixtures/lab.js';
import { scratchContest } from '../testing/scratch-contest.js';

const SHELL = {
  title: 'Shell',
  extensions: ['.sh'],
  compile: 'sh -n {source}',
  run: 'sh {source}',
  probe: 'head -1',
};
const SETTINGS = {
  languages: ['c', 'python', 'shell'],
  compilerFlags: { c: '-DSUM=3' },
  python: 'pypy',
  timeFactors: { shell: 2 },
  extraLanguages: { shell: SHELL },
};
const FILES = {
  'capejudge.json': JSON.stringify(SETTINGS),
  'tasks/sum/1.in': '1 2\n',
  'tasks/sum/solutions/accepted/sum.js': 'console.log(3)',
  'in/c/sum.c': '#include <stdio.h>\nint main(void) { printf("%d", SUM); }',
  'in/js/sum.js': 'console.log(1 + 2)',
  'in/py/sum.py': 'import __pypy__\nprint(3)',
  'in/sh/sum.sh': 'read a b; echo $((a + b))',
};
const verdicts = ({ results }) =>
  Object.fromEntries(results.map(({ contestant, verdict }) => [contestant, verdict]));

test('they choose the languages and their flags, for grade, doctor and kit', async () => {
  const contest = scratchContest(FILES);
  const first = await contest.json('grade in --json');
  expect(verdicts(first)).toEqual({ c: 'OK', js: 'CE', py: 'OK', sh: 'OK' });
  expect(first.results[1].message).toBe('this contest takes no JavaScript, only Shell, C, PyPy');

  const { findings } = JSON.parse((await contest.run('doctor --json')).stdout);
  expect(findings.slice(-4)).toMatchObject(
    ['database', 'Shell', 'C', 'PyPy'].map((name) => ({ name, status: 'ok' })),
  );
  await contest.run('kit out');
  expect(contest.read('out/README.md')).toContain(
    '| Shell | .sh | × 2 | |\n| C | .c | × 1 | `-DSUM=3` |\n| PyPy |',
  );

  contest.write({ 'capejudge.json': JSON.stringify({ ...SETTINGS, compilerFlags: { c: ['-DSUM=4'] } }) });
  const second = await contest.json('grade in --json');
  expect(verdicts(second)).toEqual({ c: 'WA', js: 'CE', py: 'OK', sh: 'OK' });
  expect(second.stderr).toContain('1 run to do');
});

test('a worker gets flags from the queue, and a further language only from its own settings', async () => {
  const { url, worker } = await lab();
  const contest = scratchContest(FILES);
  await worker('plain');
  const grade = (rest: string) => contest.json(`grade --json --queue ${url} ${rest}`);
  expect(verdicts(await grade('--queue-wait 2 in/sh'))).toEqual({ sh: 'JE' });
  await worker('told', `--languages shell --settings ${contest.path('capejudge.json')}`);
  expect(verdicts(await grade('in/c in/sh'))).toEqual({ c: 'OK', sh: 'OK' });
});

test.each([
  [{ languages: ['cobol'] }, '"languages.0" must be one of c, cpp'],
  [{ languages: [] }, '"languages" must not be empty'],
  [{ compilerFlags: { c: 2 } }, '"compilerFlags.c" must be a text or a list of texts'],
  [{ pythonPackages: ['scikit-learn'] }, 'must be the name by which a package is imported'],
  [{ extraLanguages: { cpp: SHELL } }, '"extraLanguages.cpp" must be a new name'],
  [{ extraLanguages: { sh: { ...SHELL, run: ' ' } } }, '"extraLanguages.sh.run" must not be empty'],
  [{ extraLanguages: { sh: { extensions: ['.sh'] } } }, '"extraLanguages.sh.run" must be a text'],
  [
    { extraLanguages: { sh: { ...SHELL, run: 'sh {file}' } } },
    'has an unknown placeholder; there are {source}',
  ],
  [{ extraLanguages: { sh: { ...SHELL, extensions: ['sh'] } } }, 'must be an extension, such as ".rb"'],
])('%j is refused', async (settings, words) => {
  const { path } = scratchContest({ 's.json': JSON.stringify(settings) });
  await expect(Contest.open({ settings: path('s.json') })).rejects.toThrow(words);
});
