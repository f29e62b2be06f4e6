import { execa } from 'execa';
import { expect, test } from 'vitest';
import { languages } from '../languages/index.js';
import { eater, rowFruits } from '../testing/row-fruits.js';
import { COMMAND, scratchContest } from '../testing/scratch-contest.js';

test('check exits with 0 for a legal output and 1 for an illegal one', async () => {
  const contest = scratchContest({
    ...rowFruits(2),
    good: 'E 1 1 1\nM 1 1 1\nE 2 1 1',
    bad: 'E 1 1 1\nM 1 1 1\nM 2 1 1',
  });
  const good = await contest.run('check toxic testdata/toxic/2 good --json');
  expect([good.exitCode, JSON.parse(good.stdout)]).toMatchObject([0, { valid: true, objective: 2 }]);
  const bad = await contest.run('check toxic testdata/toxic/2/TOXIC.DAT bad --json');
  expect([bad.exitCode, JSON.parse(bad.stdout)]).toMatchObject([
    1,
    { valid: false, message: expect.stringMatching(/^line 3: /) },
  ]);
  expect(await contest.run('check toxic testdata/toxic/2 /dev/zero')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('larger than 64 MiB'),
  });
});

test.each([
  ['frobnicate', 'frobnicate'],
  ['grade', 'name a folder or a file'],
  ['grade nowhere', 'nowhere'],
  ['grade in --jobs 0', '--jobs must be an integer from 1 to 1024, not "0"'],
  ['grade in --time-limit soon', '--time-limit must be a number'],
  ['grade in --task venus', 'there is no task "venus"'],
  ['grade in --testdata nowhere', 'nowhere: no such folder'],
  ['grade in --db a --db b', 'more than once'],
  ['grade in --db no/such.db', 'its folder does not exist'],
  ['check toxic testdata/toxic/2 nothing', 'cannot read nothing: no such file'],
  ['grade in --no-sandbox --sandbox-mode landlock', 'contradicts'],
  ['report --format pdf', 'pdf'],
  ['optima --verify --adopt', 'mutually exclusive'],
  ['generate', 'seed'],
  ['worker --queue redis://127.0.0.1:1 --languages cobol', 'there is no language "cobol"'],
])('%s is refused with exit code 2 and no stack trace', async (args, cause) => {
  const contest = scratchContest({ ...rowFruits(2), 'in/ada/toxic.c': eater('2') });
  const { exitCode, stdout, stderr } = await contest.run(args);
  expect([exitCode, stdout, stderr]).toEqual([2, '', expect.stringContaining(cause)]);
  expect(stderr).not.toMatch(/^\s+at |internal error/m);
});

test('doctor proves the sandbox and every toolchain', async () => {
  const { stdout, exitCode } = await scratchContest().run('doctor --json');
  const { findings, sandbox } = JSON.parse(stdout);
  expect(findings.filter(({ status }) => status !== 'ok' && status !== 'note')).toEqual([]);
  expect(findings.map(({ name }) => name)).toEqual(
    expect.arrayContaining(languages.map(({ title }) => title)),
  );
  expect([exitCode, sandbox]).toEqual([0, expect.stringMatching(/^(namespaces|landlock)$/)]);
});

test('a terminal gets a progress bar and colours, unless NO_COLOR is set; a pipe gets neither', async () => {
  const contest = scratchContest({ ...rowFruits(1, 2), 'in/ada/toxic.c': eater('length') });
  const onTerminal = async (NO_COLOR) => {
    const env = { TERM: 'xterm', NO_COLOR, NODE: process.execPath, COMMAND };
    const script = ['-qec', '"$NODE" "$COMMAND" grade in --rejudge', '/dev/null'];
    return (await execa('script', script, { cwd: contest.folder, env, stdin: 'ignore' })).stdout;
  };
  expect(await onTerminal('')).toMatch(/█ 2\/2[^]*\[32mOK/);
  expect(await onTerminal('1')).not.toMatch(/\[\d+m/);
  const piped = await contest.run('grade in --rejudge');
  expect(piped.stderr).toContain('[2/2] ada toxic: 2 OK\n');
  expect(piped.stdout + piped.stderr).not.toContain('\x1b');
});

test('grading locally loads no queue library', async () => {
  const contest = scratchContest({
    ...rowFruits(2),
    'in/ada/toxic.c': eater('2'),
    'spy.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  const { stderr } = await contest.run('grade in', { env: { NODE_OPTIONS: '--require ./spy.cjs' } });
  expect(stderr).toContain('node_modules/better-sqlite3');
  expect(stderr).not.toMatch(/node_modules\/(bullmq|ioredis)/);
});
