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

const json = (value) => JSON.stringify(value, null, 1);
const ALONE = { has_grader: false, has_checker: false };
const TESTS = within('tests', {
  ...{ '0-01.in': '0 0\n', '1-01.in': '1 1\n', '2-01.in': '5 5\n' },
  ...{ '0-01.out': '0\n', '1-01.out': '2\n', '2-01.out': '10\n' },
});
const subtasks = {
  full: { index: 2, score: 70 },
  samples: { index: 0, score: 0 },
  small: { index: 1, score: 30 },
};
const folder = (problem, files = {}) => ({
  'problem.json': json({
    name: 'add',
    title: 'Add',
    type: 'Batch',
    time_limit: 1.5,
    memory_limit: 256,
    ...problem,
  }),
  'subtasks.json': json({ subtasks }),
  'tests/mapping': 'full 2-01\nfull 1-01\nsamples 0-01\nsmall 1-01\n',
  ...TESTS,
  ...files,
});

test('subtasks come in the order of their indices, and share tests', async () => {
  const task = await readPackage(folder({ ...ALONE, task_type: 'Batch' }, { 'public/cpp/add.h': '' }));
  expect(task).toMatchObject({
    title: 'Add',
    cpuSeconds: 1.5,
    memoryMiB: 256,
    attachments: [{ name: 'cpp/add.h' }],
  });
  expect(task.tests.map(({ name, sample }) => `${name} ${sample}`)).toEqual([
    '0-01 true',
    '1-01 false',
    '2-01 false',
  ]);
  expect([pointsFor(task, [0, 1, 0]), pointsFor(task, [1, 0.5, 1])]).toEqual([30, 50]);
});

test("a grader's tests are no samples, since they may hold its secret", async () => {
  const { tests, languages } = await readPackage(
    folder({ has_checker: false }, { 'grader/cpp/grader.cpp': '' }),
  );
  expect([tests.some(({ sample }) => sample), languages]).toEqual([false, ['cpp']]);
});

test('outputs are handed in', async () => {
  expect(await readPackage(folder({ type: 'OutputOnly' }, { 'checker/checker.cpp': '' }))).toMatchObject({
    handIn: 'output',
    rules: { run: { kind: 'handed-in' }, check: { protocol: 'cms' } },
  });
});

const script = (line) => ({
  'scripts/templates/run.judge.communication.sh': `# exec.sh\nbash exec.sh ${line}\n`,
});
test.each([
  [{ user_io: 'std_io' }, script('"${pipe_mgr2sol[$i]}"'), false],
  [{ task_type_parameters: [2, 'stub', 'fifo_io'] }, {}, true],
  [{}, script('"${pipe_mgr2sol[$i]}" < "${solution_in[$i]}"'), true],
  [{}, script('"$i" < "${pipe_mgr2sol[$i]}"'), false],
  [{}, { 'grader/cpp/stub.cpp': 'fopen(argv[2], "a")' }, true],
  [{}, {}, false],
])('FIFOs or streams, %#', async (problem, files, fifos) => {
  const programs = { 'grader/manager.cpp': '', 'grader/cpp/stub.cpp': '', ...files };
  expect((await readPackage(folder({ type: 'Communication', ...problem }, programs))).rules.run.fifos).toBe(
    fifos,
  );
});

test('an export for CMS is read too', async () => {
  const parameters = '{"task_type_parameters_Communication_num_processes": 2}';
  const task = await readPackage({
    'problem.json': json({
      code: 'add',
      name: 'Add',
      task_type: 'Communication',
      task_type_params: parameters,
      time_limit: 2,
      memory_limit: 2 ** 29,
    }),
    'subtasks/00-small.json': json({ score: 25, testcases: ['1-01'] }),
    'subtasks/01-full.json': json({ score: 75, testcases: ['1-01', '2-01'] }),
    ...TESTS,
    ...{ 'graders/manager.cpp': '', 'graders/stub.cpp': '', 'solutions/model_solution/a.cpp': '' },
  });
  expect(task).toMatchObject({
    title: 'Add',
    memoryMiB: 512,
    rules: { run: { processes: 2 } },
    solutions: [{ expected: 'accepted' }],
  });
  expect([task.graders.get('cpp').solution, pointsFor(task, [1, 0])]).toEqual(['add', 25]);
});

test.each([
  [
    { 'problem.json': folder()['problem.json'], 'subtasks.json': '' },
    'tests: it has no tests; run "tps gen"',
  ],
  [folder({ type: 'TwoSteps' }), 'the type "TwoSteps" is not supported'],
  [folder({ has_manager: true }), '"has_manager": true is not supported'],
  [folder({ time_limit: '1 s' }), 'problem.json, line 5: "time_limit" must be a number'],
  [folder({ time_limit: undefined }), 'it needs a "time_limit"'],
  [folder({}), 'there is no grader in grader/cpp/'],
  [folder({ has_grader: false }), 'there is no checker in checker/'],
  [
    folder(ALONE, { 'tests/mapping': '\nlarge 1-01' }),
    'mapping, line 2: subtasks.json has no subtask "large"',
  ],
  [folder(ALONE, { 'tests/mapping': 'small 1-01' }), 'subtask "full" has no tests'],
  [folder(ALONE, { 'tests/mapping': 'small 1-02\nfull 1-01' }), '1-02.in: this test is missing'],
  [folder(ALONE, { 'tests/mapping': 'small ../../x\nfull 1-01' }), 'leads out of the package'],
  [folder(ALONE, { 'solutions.json': json({ '../../a.py': {} }) }), 'leads out of the package'],
  [folder(ALONE, { 'solutions.json': json({ 'a.py': { verdict: 'slow' } }) }), 'solutions.json, line 3'],
])('refusal %#', async (files, message) => {
  expect(await refusalOf(files)).toContain(message);
});

test('solutions are held to their verdicts by subtask, and tests to their validators', async () => {
  const adding = (what) => `def add(a, b): return ${what}\n`;
  const { solutions, findings } = await verified({
    ...within(
      'batch',
      folder(
        {},
        {
          'subtasks.json': json({ subtask_sensitive_validators: ['v.py --group {subtask}'], subtasks }),
          'validator/v.py': 'import sys\nexit(sys.argv[2] == "small" and input() == "1 1")',
          'checker/checker.py': CMS_CHECKER,
          'grader/py/grader.py': `import add\n${printing('add.add(a, b)')}`,
          'solutions.json': json({
            'half.py': { verdict: 'correct', except: { full: 'partially_correct' } },
            'model.py': { verdict: 'model_solution' },
            'small.py': { verdict: 'incorrect' },
            'liar.py': { verdict: 'runtime_error', except: { samples: 'correct', small: 'correct' } },
          }),
          ...within('solution', {
            'half.py': adding('a + b + a // 5'),
            'model.py': adding('a + b'),
            'small.py': adding('a * a + b'),
            'liar.py': adding('a * a + b'),
          }),
        },
      ),
    ),
    ...within(
      'checked',
      folder(
        { type: 'Communication', has_grader: false, has_checker: true },
        {
          'grader/manager.py':
            'import sys\nprint(input(), file=open(sys.argv[2], "w"), flush=True)\nprint(open(sys.argv[1]).readline())',
          'checker/checker.py': CMS_CHECKER,
          'solutions.json': json({
            'more.py': { verdict: 'partially_correct' },
            'crash.py': { verdict: 'failed' },
          }),
          ...within('solution', { 'more.py': printing('a + b + 1'), 'crash.py': printing('a // 0') }),
        },
      ),
    ),
  });
  expect(solutions).toEqual([
    'batch/solution/model.py OK 100',
    'batch/solution/half.py OK 65',
    'batch/solution/small.py WA 30',
    'batch/solution/liar.py WA 30: runtime_error, but got no RE in full',
    'checked/solution/more.py OK 50',
    'checked/solution/crash.py RE 0',
  ]);
  expect(findings).toEqual([
    expect.stringMatching(/1-01.in: not a valid input: v.py refuses it, with code 1$/),
  ]);
}, 240_000);
