import { expect, test } from 'vitest';
import {
  CMS_CHECKER,
  pointsFor,
  printing,
  readPackage,
  refusalOf,
  verified,
  within,
} from '../fixtures/package.js';

const STREAMS = 'time_limit: 1\ninfile: ""\noutfile: ""\n';
const testsOf = (count, withAnswers = true) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [
      [`input/input${i}.txt`, `${i} 1\n`],
      ...(withAnswers ? [[`output/output${i}.txt`, `${i + 1}\n`]] : []),
    ]).flat(),
  );
const folder = (yaml, files = {}) => ({ 'task.yaml': yaml, ...testsOf(4), ...files });
const scored = (type, parameters) =>
  `n_input: 4\nscore_type: ${type}\nscore_type_parameters: ${parameters}\n`;

test('the Italian keys are read, and files are the default', async () => {
  const task = await readPackage(
    folder('nome_breve: somma\nnome: La somma\ntimeout: "1.5"\nmemlimit: 64\nrisultati: 0,1\n'),
  );
  expect(task).toMatchObject({
    title: 'La somma',
    cpuSeconds: 1.5,
    memoryMiB: 64,
    rules: {
      run: { inputFiles: [['input.txt']], outputFiles: ['output.txt'], strict: true },
      check: { by: 'lines' },
    },
  });
  expect(task.tests.map(({ name, sample }) => [name, sample])).toEqual(
    ['000', '001', '002', '003'].map((it) => [it, false]),
  );
});

test("task.yaml.orig has task-maker's defaults: streams, and one subtask that is a sum", async () => {
  const task = await readPackage({
    'task.yaml.orig': 'time_limit: 1',
    ...testsOf(4),
    'gen/GEN': '#ST: 100\n1\n2\n3\n4',
  });
  expect([task.rules.run.outputFiles, pointsFor(task, [1, 0, 1, 1])]).toEqual([[], 75]);
});

test.each([
  ['equal shares', '', undefined, 62.5],
  ['a total', 'total_value: 200', '1\n2\n3\n4\n', 125],
  ['subtasks in GEN', '', '# ST: 30\n#COPY: a\n2 # small\n\n# a comment\n#ST: 70\n3\n4\n', 15],
  ['one subtask', '', '#ST: 100\n1\n2\n3\n4\n', 0],
  ['subtasks that are sums', 'score_type: sum', '#ST: 40\n1\n2\n#ST: 60\n3\n4\n', 60],
  [
    'dependencies',
    '',
    '#ST: 10\n#STNAME: a\n1\n#ST: 20\n#STNAME: b\n#STDEP: c\n#ST: 30\n#STNAME: c\n#STDEP: a\n2\n#ST: 40\n#STDEP: *\n3\n4',
    35,
  ],
  ['Sum', scored('Sum', 2), undefined, 5],
  ['GroupMin by counts', scored('GroupMin', '[[60, 3], [40, 1]]'), '#ST: 100\n1', 30],
  [
    'GroupMin by patterns',
    scored('GroupMin', '[[10, "000|002"], [20, "00[0-2]"], [70, ".*"]]'),
    undefined,
    20,
  ],
  [
    'GroupMin by names',
    scored('GroupMin', '[{max_score: 10, testcases: ["000", 2]}, {max_score: 90, testcases: ["001"]}]'),
    undefined,
    55,
  ],
])('%s', async (_, yaml, gen, points) => {
  const task = await readPackage(folder(yaml, gen ? { 'gen/GEN': gen } : {}));
  expect(pointsFor(task, [1, 0.5, 1, 0])).toBe(points);
});

test('GroupMul multiplies', async () => {
  expect(pointsFor(await readPackage(folder(scored('GroupMul', '[[80, 4]]'))), [0.5, 1, 0.5, 1])).toBe(20);
});

test('cases.gen gives subtasks, samples and validators, and gen.toml the names', async () => {
  const cases =
    ': VAL default gen/v.py\n: VAL other gen/v.py $ST_NAME\n: SUBTASK 0 examples\n: COPY testo/0.txt\n: SUBTASK 100 all\n: VAL other\n1\n: RUN g 2\n: COPY gen/hard';
  const task = await readPackage(folder(STREAMS, { 'gen/cases.gen': cases, 'gen/v.py': '' }));
  expect(task.tests.map(({ sample }) => sample)).toEqual([true, false, false, false]);
  expect(task.validators).toMatchObject([
    { args: ['tm_validation_file', '0'], tests: [0] },
    { args: ['all'], tests: [1, 2, 3] },
  ]);
  const toml = { 'gen/gen.toml': '[subtask.small]\nscore = 1\n[group.x]\n[subtask."big"]\n' };
  const { scheme } = await readPackage(folder(scored('GroupMin', '[[1, 2], [2, 2]]'), toml));
  expect(scheme.groups.members.map(({ name }) => name)).toEqual(['small', 'big']);
});

test('outputs are handed in, and a grader brings only its own headers', async () => {
  expect(
    await readPackage(folder('output_only: yes', { 'cor/correttore.cpp': '', 'cor/correttore': '\x7fELF' })),
  ).toMatchObject({
    handIn: 'output',
    rules: { run: { kind: 'handed-in' }, check: { protocol: 'cms', program: { name: 'correttore.cpp' } } },
  });
  const sol = { 'grader.cpp': '#include "io.h"', 'io.h': '', 'add.h': '', 'trick.h': '', 'solution.py': '' };
  const { graders, sources, languages, leftOut } = await readPackage(folder('name: add', within('sol', sol)));
  expect(sources.get(graders.get('cpp').source).companions.map(({ name }) => name)).toEqual([
    'add.h',
    'io.h',
  ]);
  expect([languages, leftOut]).toEqual([
    ['cpp'],
    ['sol/solution.py is left out: there is no grader in its language'],
  ]);
});

test.each([
  [{ 'task.yaml': '' }, 'input: it has no tests; run task-maker-rust'],
  [{ 'task.toml': '' }, 'no task.yaml has been made'],
  [folder('n_input: 5'), 'input4.txt: this test is missing'],
  [{ 'task.yaml': '', ...testsOf(1, false), 'sol/slow.py': '' }, 'input0.txt: there is no answer'],
  [folder('\ntime_limit: 1,5'), 'task.yaml, line 2: "time_limit" must be a number'],
  [folder('infile: ../x'), '"infile" must be the name of a file'],
  [folder('a: &a [1]\nb: *a'), 'is not expanded'],
  [folder('output_only_testcases: 0,1'), '"output_only_testcases" is not supported'],
  [folder('', { 'check/controller.cpp': '' }), 'a controller'],
  [folder('', { 'check/checker.rb': '' }), 'checker.rb: it is neither a source'],
  [folder('', { 'check/checker.c': '', 'cor/correttore.py': '' }), 'are both the checker'],
  [folder(scored('GroupThreshold', '[[100, 4, 0.5]]')), '"GroupThreshold" is not supported'],
  [folder(scored('GroupMin', '[[100, 5]]')), 'more tests than the 4'],
  [folder(scored('GroupMin', '[[100, "9"]]')), 'subtask "1" has no tests'],
  [folder(scored('GroupMin', '[[100, "("]]')), 'no regular expression'],
  [folder('score_type: GroupMin\nscore_type_parameters: [[100, 4]]'), 'needs both'],
  [folder('', { 'gen/GEN': '' }), 'GEN: it lists no tests'],
  [folder('n_input: 4', { 'gen/GEN': '1\n2' }), 'GEN has 2 tests'],
  [folder('', { 'gen/GEN': '1\n#ST: 100\n2' }), 'GEN, line 2: there are tests before'],
  [folder('', { 'gen/GEN': '#ST: 12,5\n2' }), 'GEN, line 1: "12,5" is no number'],
  [folder('', { 'gen/GEN': '#ST: 1\n#STDEP: x\n2' }), '"x", which is no subtask'],
  [folder('', { 'gen/cases.gen': ': VAL default ../v.py\n: SUBTASK 1\n1' }), 'leads out of the package'],
])('refusal %#', async (files, message) => {
  expect(await refusalOf(files)).toContain(message);
});

const manager = (read, write) => `import sys
a, b = map(int, input().split())
out = open(sys.argv[${write}], 'w')
print(a, b, file=out, flush=True)
print(int(open(sys.argv[${read}]).readline().strip() == str(a + b)))
`;
const stub = (read, write, module = 'sum') => `import sys
import ${module}
a, b = map(int, open(sys.argv[${read}]).readline().split())
print(${module}.add(a, b), file=open(sys.argv[${write}], 'w'), flush=True)
`;
const adding = (what) => `def add(a, b): return ${what}\n`;
const talking = (yaml, files) => ({
  'task.yaml': `name: sum\ntime_limit: 1\n${yaml}`,
  ...testsOf(1, false),
  ...files,
});

test('solutions get what is promised of them, and are found out when they do not', async () => {
  const { solutions, findings } = await verified({
    ...within('batch', {
      'task.yaml': STREAMS,
      ...testsOf(3, false),
      'gen/GEN': '#ST: 40\n#STNAME: small\n0\n#ST: 60\n#STNAME: big\n1\n2',
      'gen/limiti.py': 'MOST = [0, 0, 1]',
      'gen/valida.py':
        'import sys, limiti\nexit(int(open(sys.argv[1]).read()[0]) > limiti.MOST[int(sys.argv[2])])',
      'check/checker.py': CMS_CHECKER,
      'sol/soluzione.py': printing('a + b'),
      'sol/half.py': `# @check-accepted: s?all\n# @check-partial-score: b* none\n${printing('a + b + (a > 0)')}`,
      'sol/liar.py': `# @check-wrong-answer: *\n${printing('1')}`,
    }),
    ...within(
      'fifos',
      talking('', {
        'check/manager.py': manager(1, 2),
        'sol/stub.py': stub(1, 2),
        'sol/solution.py': adding('a + b'),
        'sol/wrong.py': adding('7'),
      }),
    ),
    ...within('files', {
      'task.yaml': 'time_limit: 1',
      ...testsOf(1),
      'sol/solution.py':
        "print(sum(map(int, open('input.txt').read().split())), file=open('output.txt', 'w'))",
      'sol/stdin.py': printing("a + b, file=open('output.txt', 'w')"),
      'sol/stdout.py': 'print(1)',
    }),
    ...within(
      'older',
      talking('', {
        'check/manager.py': manager(2, 1),
        'sol/stub.py': stub(2, 1, 'solution'),
        'sol/solution.py': adding('a + b'),
      }),
    ),
    ...within(
      'streams',
      talking('num_processes: 2', {
        'check/manager.py':
          'import sys\nprint(int([open(name).read() for name in sys.argv[1::2]] == ["0\\n", "1\\n"]))',
        'sol/solution.py': 'import sys\nprint(sys.argv[1])',
      }),
    ),
  });
  expect(solutions).toEqual([
    'batch/sol/soluzione.py OK 100',
    'batch/sol/half.py OK 70',
    'batch/sol/liar.py WA 40: @check-wrong-answer: *, but got no WA in small',
    'fifos/sol/solution.py OK 100',
    'fifos/sol/wrong.py WA 0',
    'files/sol/solution.py OK 100',
    'files/sol/stdin.py RE 0',
    'files/sol/stdout.py NO 0',
    'older/sol/solution.py OK 100',
    'streams/sol/solution.py OK 100',
  ]);
  expect(findings).toEqual([
    'batch: sol/half.py: "@check-partial-score: none" is not checked: no such check or subtask',
    expect.stringContaining('input2.txt: not a valid input'),
  ]);
}, 240_000);
