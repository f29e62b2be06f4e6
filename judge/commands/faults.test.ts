// Each fault is really caused. None may cost a contestant a point, or the organiser a result.
import Sqlite from 'better-sqlite3';
import { execa } from 'execa';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CONFINING_MODES } from '../sandbox/fixtures/harness.js';
import { appears } from '../testing/appears.js';
import { eater, rowFruits } from '../testing/row-fruits.js';
import { COMMAND, scratchContest } from '../testing/scratch-contest.js';

const LENGTHS = [1, 2, 3, 4, 5, 6];

function slowContest() {
  const contest = scratchContest(rowFruits(...LENGTHS));
  for (const name of ['ada', 'bo', 'cy', 'di'])
    contest.write({ [`in/${name}/toxic.c`]: eater('length', `usleep(40000); /* ${name} */`) });
  return contest;
}

function expectAllFull({ results, exitCode }) {
  expect(results.map(({ score }) => score)).toEqual(Array(4 * LENGTHS.length).fill(100));
  expect(exitCode).toBe(0);
}

function query(contest, sql) {
  const db = new Sqlite(contest.path('capejudge.db'));
  onTestFinished(() => void db.close());
  return db.prepare(sql).pluck().get();
}

function descendants(pid) {
  try {
    const children = readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').split(' '))
      .filter(Boolean)
      .map(Number);
    return [...children, ...children.flatMap(descendants)];
  } catch {
    return [];
  }
}

function stat(pid) {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'utf8');
  } catch {
    return '';
  }
}

const isAlive = (pid) => /\) [^ZX]/.test(stat(pid));
const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 10 });

/** The first program to run names itself, so that a test can tell when it does. */
const SLEEPER = (seconds) =>
  `#include <sys/prctl.h>\n${eater('length', `prctl(PR_SET_NAME, "sleeper"); sleep(${seconds});`)}`;
const untilSleeping = (pid) =>
  eventually(() => expect(descendants(pid).map(stat).join()).toContain('(sleeper)'));

test('after SIGKILL at any stage the database is sound, and the same command does exactly the rest', async () => {
  const contest = slowContest();
  for (const stage of [/grading 4/, /toxic: /, /toxic: /]) {
    const grading = contest.run('grade in --jobs 2');
    await appears(grading.stderr, stage);
    grading.kill('SIGKILL');
    await grading;
    expect(query(contest, 'PRAGMA integrity_check')).toBe('ok');
  }
  const done = query(contest, 'SELECT count(*) FROM runs');
  expect(done).toBeGreaterThan(0);
  const rest = await contest.json('grade in --json');
  expect(rest.stderr).toContain(`to do, ${done} unchanged`);
  expectAllFull(rest);
  expect(query(contest, 'SELECT count(*) FROM runs')).toBe(24);
});

test.each(CONFINING_MODES)('no program outlives a killed judge (%s)', async (mode) => {
  const contest = scratchContest({ ...rowFruits(1), 'in/ada/toxic.c': SLEEPER(200) });
  const grading = contest.run(`grade in --time-limit 200 --sandbox-mode ${mode}`);
  await untilSleeping(grading.pid);
  const family = descendants(grading.pid);
  grading.kill('SIGKILL');
  await eventually(() => expect(family.filter(isAlive)).toEqual([]));
});

test('Ctrl-C stops a running program without judging it, and keeps what was done', async () => {
  const contest = scratchContest({
    ...rowFruits(1),
    'in/ada/toxic.c': eater('1'),
    'in/bo/toxic.c': SLEEPER(900),
  });
  const grading = contest.run('grade in --time-limit 900 --jobs 2', { detached: true });
  await Promise.all([appears(grading.stderr, /ada toxic: 1 OK/), untilSleeping(grading.pid)]);
  // A terminal signals the whole process group.
  process.kill(-grading.pid, 'SIGINT');
  expect(await grading).toMatchObject({
    exitCode: 130,
    stderr: expect.stringContaining('what was done is kept'),
  });
  const { results, standings } = await contest.json('report --format json');
  expect(results).toMatchObject([{ contestant: 'ada', score: 100 }]);
  expect(standings[1]).toMatchObject({ contestant: 'bo', tasks: { toxic: null } });
});

test('two gradings and a report share one database', async () => {
  const contest = slowContest();
  const [first, second] = [contest.run('grade in --jobs 1'), contest.json('grade in --json --jobs 1')];
  await appears(first.stderr, /grading 4/);
  expect((await contest.run('report')).exitCode).toBe(0);
  expect((await first).exitCode).toBe(0);
  expectAllFull(await second);
  expect(['runs', 'submissions'].map((table) => query(contest, `SELECT count(*) FROM ${table}`))).toEqual([
    24, 4,
  ]);
});

test('a launcher that dies mid-run costs the contestant nothing', async () => {
  const contest = scratchContest({ ...rowFruits(1), 'in/ada/toxic.c': SLEEPER(2) });
  const grading = contest.run('grade in --json --jobs 1');
  await untilSleeping(grading.pid);
  process.kill(descendants(grading.pid)[0], 'SIGKILL');
  expect(JSON.parse((await grading).stdout).results).toMatchObject([{ verdict: 'OK', score: 100 }]);
});

test('a worker thread that keeps crashing is JE, and is not cached', async () => {
  const contest = scratchContest({
    'testdata/hex/1/HEX.DAT': '1\n0\n',
    'in/ada/hex.c': '#include "hexlib.h"\nint main(void) { PutHex(1, 1); return 0; }',
    // The referee is the only code that writes a reply.
    'crash.cjs': `const fs = require('fs');
      if (!require('worker_threads').isMainThread) { fs.writeSync = () => process.exit(9); require('module').syncBuiltinESMExports(); }`,
  });
  const crashed = await contest.json('grade in --json', { env: { NODE_OPTIONS: '--require ./crash.cjs' } });
  expect(crashed).toMatchObject({ exitCode: 3, results: [{ verdict: 'JE', score: null }] });
  expect(crashed.stderr).toContain('thread failed');
  expect((await contest.json('grade in --json')).results[0].score).toBe(100);
});

/** Runs a shell script under some wrapper, with `capejudge` as the command. */
function runScript(contest, wrapper, script) {
  const prelude = 'node=$1 command=$2; capejudge() { "$node" "$command" "$@"; }; ';
  const args = [...wrapper, 'sh', '-c', prelude + script, 'sh', process.execPath, COMMAND];
  return execa('env', args, { cwd: contest.folder, reject: false });
}

const SMALL_DISKS = [
  { disk: 'a limit on file size', wrapper: [], shrink: 'ulimit -S -f 400' },
  ...(CONFINING_MODES.includes('namespaces')
    ? [
        {
          disk: 'a full disk',
          wrapper: ['unshare', '-Urm'],
          shrink: 'mount -t tmpfs -o size=384k none small',
        },
      ]
    : []),
];

test.each(SMALL_DISKS)(
  '$disk stops the grading with a clear message, and nothing stored is lost',
  async ({ wrapper, shrink }) => {
    const contest = scratchContest(rowFruits(...LENGTHS));
    // In Python, since a compiled program would not fit either.
    const source = 'for i in range(1, int(input()) + 1): print("E", i, 1, 1, "M", i, 1, 1)';
    for (const name of ['ada', 'bo', 'cy', 'di'])
      contest.write({ [`in/${name}/toxic.py`]: `${source} # ${name}` });
    const script = `mkdir small; (${shrink}; capejudge grade in --db small/capejudge.db); code=$?; cp small/* .; exit $code`;
    const { stderr, exitCode } = await runScript(contest, wrapper, script);
    expect([exitCode, stderr]).toEqual([
      3,
      expect.stringMatching(/capejudge: cannot write to small\/capejudge\.db: the disk is full.*$/),
    ]);
    expect(query(contest, 'SELECT count(*) FROM runs')).toBeGreaterThan(0);
    expectAllFull(await contest.json('grade in --json'));
  },
);

test('in a read-only folder results can be read but not written, and bests are kept in the database', async () => {
  const contest = scratchContest({ 'ro/tests/toxic/a/TOXIC.DAT': '4 1 1', 'in/ada/toxic.c': eater('1') });
  const heedingPermissions = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  const readOnly = (command) =>
    runScript(
      contest,
      heedingPermissions,
      `chmod -R a-w ro; capejudge ${command}; code=$?; chmod -R u+w ro; exit $code`,
    );
  const graded = await readOnly('grade in --testdata ro/tests');
  expect(graded).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining('1 best kept in the database only'),
  });
  expect(existsSync(contest.path('ro/tests/toxic/a/best.json'))).toBe(false);

  contest.write({ 'ro/old.db': readFileSync(contest.path('capejudge.db')) });
  expect(await readOnly('report --db ro/old.db')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('25.00'),
  });
  for (const db of ['ro/old.db', 'ro/new.db']) {
    const { exitCode, stderr } = await readOnly(`grade in --testdata ro/tests --db ${db}`);
    expect([exitCode, stderr]).toEqual([
      2,
      expect.stringContaining(`cannot write to ${db}: it or its folder is read-only`),
    ]);
  }
});

test('a damaged, foreign or newer database is refused and left as it is', async () => {
  const contest = scratchContest({ ...rowFruits(1), 'in/ada/toxic.c': eater('1') });
  await contest.run('grade in');
  const sound = readFileSync(contest.path('capejudge.db'));
  contest.write({
    'text.db': 'my notes\n'.repeat(100),
    'torn.db': Buffer.from(sound).fill(7, 4096),
    'newer.db': sound,
  });
  new Sqlite(contest.path('newer.db')).exec('PRAGMA user_version = 999').close();
  new Sqlite(contest.path('other.db')).exec('CREATE TABLE recipes (name)').close();
  const causes = {
    'text.db': 'is damaged',
    'torn.db': 'is damaged',
    'newer.db': 'was written by a newer capejudge',
    'other.db': 'is not a capejudge database',
  };
  for (const [db, cause] of Object.entries(causes)) {
    const before = readFileSync(contest.path(db));
    for (const command of ['grade in', 'report']) {
      const { exitCode, stderr } = await contest.run(`${command} --db ${db}`);
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining(`capejudge: ${db} ${cause}`)]);
    }
    expect(readFileSync(contest.path(db)).equals(before)).toBe(true);
  }
});

test('a program that is kept from its core is not given TLE for it', async () => {
  const busy = 'while (clock() < CLOCKS_PER_SEC / 5);';
  const contest = scratchContest({
    ...rowFruits(1),
    'in/ada/toxic.c': `#include <time.h>\n${eater('length', busy)}`,
  });
  const core = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
  const onOneCore = (...command) =>
    execa('taskset', ['-c', core, ...command], { cwd: contest.folder, reject: false });
  const grading = onOneCore(
    process.execPath,
    COMMAND,
    ...'grade in --json --jobs 1 --time-limit 0.3'.split(' '),
  );
  await appears(grading.stderr, /grading 1/);
  // Each in its own session, since the kernel shares a core out by sessions. 0.2 s of CPU now takes over 2 s.
  const hogs = Array.from({ length: 12 }, () =>
    onOneCore('setsid', 'timeout', '20', 'sh', '-c', 'while :; do :; done'),
  );
  const { stdout } = await grading;
  for (const hog of hogs) hog.kill();
  await Promise.all(hogs);
  expect(JSON.parse(stdout).results).toMatchObject([{ verdict: 'OK', score: 100 }]);
});

test('a run that a frozen machine keeps from finishing is tried again', async () => {
  const contest = scratchContest({ ...rowFruits(1), 'in/ada/toxic.c': SLEEPER(2) });
  const grading = contest.run('grade in --json --jobs 1 --time-limit 0.75');
  await untilSleeping(grading.pid);
  const [program, ...launcher] = descendants(grading.pid).reverse();
  for (const pid of [...launcher, program]) process.kill(pid, 'SIGSTOP');
  // Past the point at which the sandbox gives up. The program stays frozen, so only another try can succeed.
  await sleep(15_500);
  for (const pid of launcher) process.kill(pid, 'SIGCONT');
  expect(JSON.parse((await grading).stdout).results).toMatchObject([{ verdict: 'OK', score: 100 }]);
});
