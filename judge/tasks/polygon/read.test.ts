import { expect, test } from 'vitest';
import { zipOf } from '../../support/fixtures/zip.js';
import { pointsFor, printing, readPackage, refusalOf, verified, within } from '../fixtures/package.js';

const source = (path, type = 'python.3') => `<source path="${path}" type="${type}"/>`;
const solution = (tag, name, more = '', type?) =>
  `<solution tag="${tag}">${source(`solutions/${name}`, type)}${more}</solution>`;
const group = (name, policy, more = '', need?) =>
  `<group name="${name}" points-policy="${policy}" ${more}>${need ? `<dependencies><dependency group="${need}"/></dependencies>` : ''}</group>`;
const CHECKER = `import sys
got, want = (open(name, errors='replace').read().strip() for name in sys.argv[2:4])
sys.exit(got != want)
`;
const SCORER = { 'files/check.py': 'quitp(5)' };
const PERCENT = 'treat-points-from-checker-as-percent="true"';

/** `tests` has each test's attributes. Test i is the sum of i and 1. */
function folder(
  { judging = '', tests = ['sample="true"', ''], groups = '', assets = '', files = '', answers = true } = {},
  more = {},
) {
  const data = tests.flatMap((_, i) => [
    [`tests/0${i + 1}`, `${i} 1\r\n`],
    ...(answers ? [[`tests/0${i + 1}.a`, `${i + 1}\r\n`]] : []),
  ]);
  return {
    'problem.xml': `<?xml version="1.0" encoding="utf-8"?>
<problem><names><name language="russian" value="Сумма"/><name language="english" value="A &amp; B&#x21;"/></names>
<judging ${judging}><testset name="pretests"/><testset name="tests">
<time-limit>1500</time-limit><memory-limit>268435456</memory-limit><test-count>${tests.length}</test-count>
<input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>
<tests>${tests.map((it) => `<test ${it}/>`).join('')}</tests><groups>${groups}</groups></testset></judging>
<files><resources>${files}</resources></files>
<assets><checker type="testlib">${source('files/check.py')}</checker>${assets}</assets></problem>`,
    'files/check.py': CHECKER,
    ...Object.fromEntries(data),
    ...more,
  };
}
const edited = (from, to) => ({ ...folder(), 'problem.xml': folder()['problem.xml'].replace(from, to) });

test('with no points it is all or nothing', async () => {
  const task = await readPackage(folder({ judging: 'input-file="sum.in" output-file="stdout"' }));
  expect(task).toMatchObject({
    title: 'A & B!',
    cpuSeconds: 1.5,
    memoryMiB: 256,
    rules: { run: { inputFiles: [['sum.in']], outputFiles: [] } },
    tests: [
      { name: '01', sample: true },
      { name: '02', sample: false },
    ],
  });
  expect([pointsFor(task, [1, 1]), pointsFor(task, [0, 1])]).toEqual([100, 0]);
});

const GROUPED = [
  'group="a" points="0.0"',
  'group="a" points="30.0"',
  'group="b" points="20"',
  'group="b" points="40"',
  'points="10"',
];
test('groups have their policies and dependencies', async () => {
  const groups = (need?) => group('b', 'each-test', '', need) + group('a', 'complete-group', 'points="30.0"');
  const [free, bound] = await Promise.all(
    [groups(), groups('a')].map((it) => readPackage(folder({ tests: GROUPED, groups: it }))),
  );
  expect(
    [free, bound].map((task) => [pointsFor(task, [1, 1, 0, 1, 1]), pointsFor(task, [0, 1, 1, 1, 0])]),
  ).toEqual([
    [80, 60],
    [80, 0],
  ]);
});

test('percentages cap the groups that depend on them', async () => {
  const groups = group('a', 'complete-group') + group('b', 'complete-group', '', 'a');
  const task = await readPackage(folder({ judging: PERCENT, tests: GROUPED, groups }, SCORER));
  expect([task.rules.check.pointsAre, pointsFor(task, [0.5, 1, 1, 0.75, 1])]).toEqual(['percent', 55]);
});

test('where only the checker has points, there is no most; in a complete group their meaning must be set', async () => {
  expect((await readPackage(folder({}, SCORER))).scheme.groups).toMatchObject({ rule: 'sum', worth: null });
  const files = folder({ tests: GROUPED, groups: group('a', 'complete-group') }, SCORER);
  expect(await refusalOf(files)).toContain('set "pointsAre"');
  expect(pointsFor(await readPackage(files, { pointsAre: 'fraction' }), [0.5, 1, 1, 1, 1])).toBe(85);
});

test('a checker that asks for the group is told it', async () => {
  const { tests } = await readPackage(folder({ tests: GROUPED }, { 'files/check.py': 'checker.group()' }));
  expect(tests[2].rules.check.args).toEqual(['--testset', 'tests', '--group', 'b']);
});

const resource = (path, stage = 'compile') =>
  `<file path="${path}"><stages><stage name="${stage}"/></stages><assets><asset name="solution"/></assets></file>`;
test.each([
  [edited('tests/%02d<', 'other/%02d<'), 'other/01: this test is missing; download the full package'],
  [folder({ answers: false }), '01: there is no answer'],
  [edited('tests/%02d<', '../%02d<'), 'leads out of the package'],
  [edited('files/check.py', '/etc/hostname'), 'leads out of the package'],
  [edited('%02d<', '%s<'), 'line 5: "tests/%s" is no pattern'],
  [edited('>2<', '>3<'), 'line 4: <test-count> is 3, but 2 tests are listed'],
  [edited('1500', '1,5'), 'line 4: <time-limit> must be a number'],
  [edited('python.3', 'python.2'), 'Python 2 is not supported'],
  [edited('"testlib"', '"ejudge"'), 'the type "ejudge" is not supported'],
  [edited('</judging>', ''), 'not valid XML'],
  [
    edited('<problem>', '<!DOCTYPE p [<!ENTITY a "b">]><problem>'),
    'line 2: a document type or an entity is not expanded',
  ],
  [edited('<files>', `${'<a>'.repeat(99)}${'</a>'.repeat(99)}<files>`), 'nested'],
  [edited('<files>', `${' '.repeat(2 ** 22)}<files>`), 'larger than the limit of 4 MiB'],
  [folder({}, { 'files/check.py': 'quit(_pc(3))' }), '_pc is supported only as a percentage'],
  [folder({ judging: 'run-count="2"' }), 'run-count above 1 is not supported'],
  [folder({ files: resource('files/x', 'run') }), 'when a solution runs is not supported'],
  [folder({ tests: GROUPED, groups: group('a', 'best-test') }), '"best-test" is not supported'],
  [folder({ tests: GROUPED, groups: group('a', 'each-test', '', 'a') }), 'need one another'],
  [folder({ tests: GROUPED, groups: group('a', 'each-test', 'points="9"') }), 'worth 9, but its tests 30'],
  [
    folder({ judging: PERCENT, tests: GROUPED, groups: group('b', 'each-test', '', 'a') }, SCORER),
    'are not supported where',
  ],
])('refusal %#', async (files, message) => {
  expect(await refusalOf(files)).toContain(message);
});

test('solutions are held to their tags, and the main one makes the answers, through an interactor too', async () => {
  const extra = '<extra-tags><extra-tag group="b" tag="wrong-answer"/></extra-tags>';
  const own =
    '<testset><input-path-pattern>files/v%d</input-path-pattern><tests><test verdict="invalid"/><test verdict="invalid"/></tests></testset>';
  const batch = folder(
    {
      tests: GROUPED.slice(1, 3),
      answers: false,
      assets: `<validators><validator>${source('files/val.py')}${own}</validator></validators><solutions>
        ${solution('accepted', 'one.py', extra) + solution('main', 'sum.py') + solution('time-limit-exceeded', 'one.py').replace('one', 'two')}
        ${solution('accepted', 'old.py', '', 'python.2') + solution('do-not-run', 'none.py')}</solutions>`,
    },
    {
      'files/val.py': 'import sys\nexit(input() == "bad" or sys.argv[-1] == "b")',
      ...{ 'files/v1': 'bad\n', 'files/v2': 'good\n' },
      ...within('solutions', { 'sum.py': printing('a + b'), 'one.py': 'print(1)', 'two.py': 'print(2)' }),
    },
  );
  const { solutions, findings } = await verified({
    'batch-1$linux.zip': zipOf(batch),
    ...within(
      'graded',
      folder(
        { files: resource('files/main.py'), assets: `<solutions>${solution('main', 'a.py')}</solutions>` },
        {
          'files/main.py': `import solution\n${printing('solution.add(a, b)')}`,
          'solutions/a.py': 'def add(a, b): return a + b',
        },
      ),
    ),
    ...within(
      'open',
      folder(
        {
          tests: ['sample="true"', '', 'points="0.0"'],
          assets: `<solutions>${solution('main', 'a.py')}</solutions>`,
        },
        {
          'files/check.py': CHECKER.replace(
            'sys.exit(got != want)',
            'print("points", want)\nexit(7) if got == want else exit(1)',
          ),
          'solutions/a.py': printing('a + b'),
        },
      ),
    ),
    ...within(
      'talk',
      folder(
        {
          answers: false,
          assets: `<interactor>${source('files/talk.py')}</interactor><solutions>${solution('main', 'a.py') + solution('rejected', 'b.py')}</solutions>`,
        },
        {
          'files/talk.py':
            'import sys\nprint(open(sys.argv[1]).read(), flush=True)\nopen(sys.argv[2], "w").write(input())',
          ...within('solutions', { 'a.py': printing('a + b'), 'b.py': printing('1') }),
        },
      ),
    ),
  });
  expect(solutions).toEqual([
    'batch-1$linux/solutions/sum.py OK 50',
    'batch-1$linux/solutions/one.py WA 30',
    expect.stringContaining('two.py WA 20: time-limit-exceeded, but got WA on 01'),
    'graded/solutions/a.py OK 100',
    'open/solutions/a.py OK 5',
    'talk/solutions/a.py OK 100',
    'talk/solutions/b.py WA 0',
  ]);
  expect(findings).toEqual([
    expect.stringContaining('old.py is left out: Python 2'),
    expect.stringContaining('tests/02: not a valid input'),
    expect.stringContaining('v2: the validators misjudge it'),
  ]);
}, 240_000);
