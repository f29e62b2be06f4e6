// Miniature tasks, each with solutions that must get what it promises.
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchContest } from '../testing/scratch-contest.js';

const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const c = (body) => `#include <stdio.h>\nint main(int argc, char **argv) { int n = 0; ${body} return 0; }\n`;
const printing = (value) => c(`if (scanf("%d", &n) != 1) return 1; printf("%d\\n", ${value});`);
const script = (body) => `#!/bin/sh\n${body}\n`;
/** The answer is twice the input. */
const doubles = (names) =>
  Object.fromEntries(
    Object.entries(names).flatMap(([name, n]) => [
      [`data/${name}.in`, `${n}\n`],
      [`data/${name}.ans`, `${2 * n}\n`],
    ]),
  );
const [RIGHT, SQUARE] = [printing('2 * n'), printing('n * n')];
const outcomes = ({ solutions }) =>
  solutions.map(
    ({ task, path, verdict, points, ok }) =>
      `${task} ${path.split('/').at(-1)} ${verdict} ${points}${ok ? '' : ' MISMATCH'}`,
  );

const GRADED = {
  'problem.yaml': 'type: scoring\nvalidation: custom score',
  ...doubles({ 'secret/a/1': 2, 'secret/b/1': 3 }),
  'data/testdata.yaml': 'on_reject: continue\ngrader_flags: accept_if_any_accepted',
  'data/secret/b/testdata.yaml': 'grading: custom\ngrader_flags: times 10\nrange: 0 60',
  'output_validators/v/run': script(
    'read got; [ "$got" = "$(cat "$2")" ] || exit 43; echo "$got" > "$3score.txt"; exit 42',
  ),
  'graders/times.py':
    'import sys\nverdict, score = input().split()\nprint(verdict, float(score) * int(sys.argv[2]))',
  'submissions/accepted/right.c': RIGHT,
  'submissions/partially_accepted/square.c': `// @EXPECTED_GRADES@ AC WA\n${SQUARE}`,
};

test("Kattis's features give each submission what is promised", async () => {
  const contest = scratchContest({
    ...within('tasks/graded', GRADED),
    ...within('tasks/plain', {
      'problem.yaml': 'limits: {time_resolution: 0.1}',
      ...doubles({ 'sample/1': 2, 'secret/1': 3 }),
      'input_validators/v/build': script('echo "read n; [ \\$n -gt 0 ] && exit 42" > run'),
      'submissions/accepted/parts/main.c': `int twice(int);\n${printing('twice(n)')}`,
      'submissions/accepted/parts/twice.c': 'int twice(int n) { return 2 * n; }',
      'submissions/wrong_answer/square.c': SQUARE,
      'submissions/time_limit_exceeded/loop.c': c('for (;;);'),
      'submissions/run_time_error/exit.c': c('return 3;'),
    }),
    ...within('tasks/included', {
      'problem.yaml': 'problem_format_version: 2025-09',
      ...doubles({ 'secret/1': 3 }),
      'include/c/start.c': `int twice(int);\n${printing('twice(n)')}`,
      'submissions/accepted/function.c': 'int twice(int n) { return 2 * n; }',
      'include/python3/hidden/main.py': [
        'import pathlib, runpy',
        '[own] = pathlib.Path(__file__).parent.parent.glob("*.py")',
        'print(runpy.run_path(str(own))["twice"](int(input())))',
      ].join('\n'),
      'submissions/accepted/folder/start.c': c('return 1;'),
      'submissions/accepted/folder/twice.c': 'int twice(int n) { return 2 * n; }',
      'submissions/accepted/function.py': 'def twice(n): return 2 * n',
      'submissions/odd/thrice.c': 'int twice(int n) { return 3 * n; }',
      'submissions/submissions.yaml': 'odd/*.{c,py}:\n  secret:\n    required: [WA]\n  message: expected "6"',
    }),
    ...within('tasks/talk', {
      'problem.yaml': 'validation: custom interactive',
      ...doubles({ 'secret/1': 3 }),
      'output_validators/run': script('cat "$1"; read got; [ "$got" = "$(cat "$2")" ] && exit 42; exit 43'),
      'submissions/accepted/right.c': RIGHT,
      'submissions/wrong_answer/square.c': SQUARE,
    }),
    ...within('tasks/twice', {
      'problem.yaml': 'problem_format_version: 2025-09\ntype: multi-pass',
      ...doubles({ 'secret/1': 2 }),
      'output_validator/run': script(
        'read got; case $got in 4) echo 4 > "$3nextpass.in"; exit 42;; 8) exit 42;; esac; exit 43',
      ),
      'submissions/accepted/right.c': RIGHT,
      'submissions/wrong_answer/square.c': SQUARE,
    }),
  });
  for (const ending of ['in', 'ans'])
    symlinkSync(`1.${ending}`, contest.path(`tasks/plain/data/secret/2.${ending}`));
  const verified = await contest.json('verify --json');
  expect([verified.exitCode, verified.findings]).toEqual([0, []]);
  expect(outcomes(verified)).toEqual([
    'graded right.c OK 64',
    'graded square.c OK 4',
    'included folder OK 100',
    'included function.c OK 100',
    'included function.py OK 100',
    'included thrice.c WA 0',
    'plain parts OK 100',
    'plain exit.c RE 0',
    'plain loop.c TLE 0',
    'plain square.c WA 0',
    'talk right.c OK 100',
    'talk square.c WA 0',
    'twice right.c OK 100',
    'twice square.c WA 0',
  ]);
  const plain = verified.tasks.find(({ task }) => task === 'plain');
  expect(plain).toMatchObject({
    derived: true,
    nearestTooSlow: { seconds: 2 * plain.cpuSeconds, atLeast: true },
  });
  const again = await contest.run('verify plain');
  expect(again.stdout).toMatch(
    /wrong_answer\/square.c +WA +0.00 .* as promised\ntime limit [\d.]+ s, derived: 5 ×/,
  );

  contest.write({ 'in/ada/graded.c': RIGHT, 'in/ada/plain.c': RIGHT });
  const graded = await contest.json('grade in --json');
  expect(graded.standings).toMatchObject([{ tasks: { graded: 64, plain: 100 } }]);
  expect(graded.stderr).toContain(`plain: time limit ${plain.cpuSeconds} s, derived`);
  // The linked test ran only once.
  expect(graded.stderr).toContain('4 runs to do');

  contest.write({ 'tasks/graded/graders/times.py': 'print("fine")' });
  const broken = await contest.json('grade in --json');
  expect([broken.exitCode, broken.standings[0].tasks.graded]).toEqual([3, null]);
  expect(broken.stderr).toContain(`the jury's graders exited with code 0 after printing "fine`);
});

test("a folder's faults are found: its inputs, its answers, its checker and its solutions", async () => {
  const contest = scratchContest({
    ...within('lax', {
      '1.in': '2',
      '1.out': '4',
      '2.in': '-1',
      '2.out': '-2',
      validator: script('read n; [ "$n" -gt 0 ] || { echo negative >&2; exit 1; }'),
      checker: script('[ "$(cat "$2")" != -2 ]'),
      'solutions/accepted/right.c': RIGHT,
      'solutions/wrong_answer/square.c': SQUARE,
    }),
  });
  const verified = await contest.json('verify lax --json');
  expect([verified.exitCode, outcomes(verified)]).toEqual([
    1,
    ['lax right.c WA 50 MISMATCH', 'lax square.c OK 100 MISMATCH'],
  ]);
  expect(verified.solutions[1].mismatch).toBe('wrong_answer, but got no WA');
  expect(verified.findings.map(({ message }) => message)).toEqual([
    'lax/2.in: not a valid input: validator refuses it: "negative"',
    'lax/2.in: the checker rejects its answer: rejected by the checker',
    'the checker accepts an empty output',
    'the checker accepts words of junk',
    'the checker accepts binary junk',
  ]);
});

test('an accepted solution that falls short of full points is warned of', async () => {
  const contest = scratchContest(
    within('half', {
      '1.in': '2',
      checker: script('[ "$(cat "$2")" = 4 ] || exit 1; echo points 0.5; exit 7'),
      'solutions/accepted/right.c': RIGHT,
    }),
  );
  expect(await contest.json('verify half --json')).toMatchObject({
    exitCode: 0,
    findings: [{ severity: 'warning', message: 'solutions/accepted/right.c gets 50 of 100 points' }],
  });
});

test('a Python solution that is too slow is told of PyPy', async () => {
  const contest = scratchContest(
    within('tasks/slow', {
      'problem.yaml': 'problem_format_version: 2025-09\nlimits: {time_limit: 0.1}',
      ...doubles({ 'secret/1': 3 }),
      'submissions/accepted/loop.py': 'while True: pass',
    }),
  );
  const { stdout, exitCode } = await contest.run('verify');
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining('set "python": "pypy"')]);
});

test('a wrong answer that only quotes a verdict is not taken for slow Python', async () => {
  const contest = scratchContest(
    within('tasks/quote', {
      'problem.yaml': 'problem_format_version: 2025-09\nlimits: {time_limit: 2}',
      ...doubles({ 'secret/1': 3 }),
      'output_validator/check.py':
        'import sys\nopen(sys.argv[3] + "/judgemessage.txt", "w").write("but got TLE")\nsys.exit(43)',
      'submissions/accepted/quick.py': 'print(6)',
    }),
  );
  const { stdout } = await contest.run('verify');
  expect(stdout).toMatch(/mismatch: .*got WA.*but got TLE/);
  expect(stdout).not.toContain('pypy');
});
