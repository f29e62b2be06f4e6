// The command with workers, and real faults.
import { Queue } from 'bullmq';
import { execa } from 'execa';
import { once } from 'node:events';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { appears } from '../testing/appears.js';
import { freePort } from '../testing/redis-server.js';
import { eater, rowFruits } from '../testing/row-fruits.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { eventually, lab } from './fixtures/lab.js';
import { Link } from './link.js';
import { channelsOf, keysOf, VERSION } from './names.js';

function slowContest() {
  const contest = scratchContest(rowFruits(3, 4, 5, 6, 7, 8));
  for (const [i, blocks] of ['length', '2', '5', 'length +'].entries()) {
    contest.write({ [`in/c${i}/toxic.c`]: eater(blocks, 'usleep(100000);') });
  }
  return contest;
}

const judged = ({ results, standings }) => ({
  standings,
  results: results.map(({ contestant, test, verdict, score, message }) => [
    contestant,
    test,
    verdict,
    score,
    message,
  ]),
});

let locally;

async function expectAsLocal(grading) {
  const { stdout, exitCode } = await grading;
  locally ??= judged(await slowContest().json('grade in --json'));
  expect([exitCode, judged(JSON.parse(stdout))]).toEqual([0, locally]);
}

test('two workers give the standings of a local run, say who ran what, and leave Redis clean', async () => {
  const password = 's3cr@t/word';
  const { url, worker, expectClean } = await lab(['--requirepass', password], password);
  const workers = await Promise.all([worker('left'), worker('right')]);
  const grading = slowContest().run(`grade in --json --queue ${url}`);
  await expectAsLocal(grading);
  const { stdout, stderr } = await grading;
  expect(new Set(JSON.parse(stdout).results.map((result) => result.worker))).toEqual(
    new Set(['left', 'right']),
  );
  expect(stderr).toContain('(2 workers)');
  await expectClean();
  for (const { child } of workers) child.kill('SIGINT');
  const ended = await Promise.all(workers.map(({ child }) => child));
  expect(ended.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
  expect(stdout + stderr + ended[0].stderr).not.toContain('s3cr');
});

test('the jobs of a killed worker and of a frozen one go to another', async () => {
  const { url, worker, expectClean } = await lab();
  const [killed, frozen] = await Promise.all([worker('killed'), worker('frozen')]);
  const grading = slowContest().run(`grade in --json --queue ${url}`);
  await appears(grading.stderr, /toxic: /);
  killed.child.kill('SIGKILL');
  frozen.child.kill('SIGSTOP');
  await Promise.all([worker('spare'), appears(grading.stderr, /frozen has gone silent/)]);
  await expectAsLocal(grading);
  frozen.child.kill('SIGCONT');
  await expectClean();
});

test('a Redis that restarts and forgets everything loses no result', async () => {
  const { url, worker, restart, expectClean } = await lab();
  await worker('only');
  const grading = slowContest().run(`grade in --json --queue ${url}`);
  await appears(grading.stderr, /toxic: /);
  await restart();
  await expectAsLocal(grading);
  expect((await grading).stderr).toMatch(/lost Redis[^]*is back/);
  await expectClean();
});

test('a killed coordinator, started again, does only the rest', async () => {
  const { url, worker, expectClean } = await lab();
  await worker('only');
  const contest = slowContest();
  const first = contest.run(`grade in --json --queue ${url}`);
  await appears(first.stderr, /toxic: /);
  first.kill('SIGKILL');
  const second = contest.run(`grade in --json --queue ${url}`);
  await expectAsLocal(second);
  expect(Number(/(\d+) unchanged/.exec((await second).stderr)[1])).toBeGreaterThanOrEqual(6);
  await expectClean();
});

test('a language that no worker has is announced and then JE, and the rest is graded', async () => {
  const { url, worker, redis } = await lab();
  await worker('only');
  const contest = scratchContest({
    ...rowFruits(2),
    'in/ada/toxic.c': eater('2'),
    'in/bo/toxic.py': 'print()',
  });
  const grading = contest.run(`grade in --json --queue ${url} --queue-wait 5`);
  await appears(grading.stderr, /waiting up to 5 s for a worker with python/);
  await redis.publish(
    channelsOf(redis).heartbeats,
    JSON.stringify({ name: 'old', version: '0', jobs: 1, toolchains: { python: '3' } }),
  );
  const { stdout, stderr, exitCode } = await grading;
  expect(stderr).toContain('worker old gets no jobs');
  expect([exitCode, JSON.parse(stdout).results]).toMatchObject([
    3,
    [{ score: 100 }, { verdict: 'JE', message: 'no worker had python for 5 s' }],
  ]);
});

test('a worker leaves alone the jobs of another version, and refuses invalid ones', async () => {
  const { worker, redis } = await lab();
  const subscriber = redis.duplicate().on('error', () => {});
  onTestFinished(() => subscriber.disconnect());
  const post = async (grading, version) => {
    await subscriber.subscribe(channelsOf(redis).queue(grading, 'c', version));
    const queue = new Queue('c', { connection: redis, prefix: keysOf(grading).prefix }).on('error', () => {});
    await queue.add('job', { ticket: 1, job: { command: ['echo'] }, checkOnly: false });
    return queue;
  };
  const [other, same] = [await post('a'.repeat(16), '0.0.1'), await post('b'.repeat(16), VERSION)];
  await worker('only');
  await eventually(async () => expect((await same.getFailed())[0].failedReason).toContain('an invalid job'));
  expect(await other.getWaitingCount()).toBe(1);
});

test('rediss:// works, and only with a certificate that is trusted', async () => {
  const contest = scratchContest({ ...rowFruits(2), 'in/ada/toxic.c': eater('2') });
  const [key, certificate] = [contest.path('key.pem'), contest.path('cert.pem')];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  await execa('openssl', [...request.split(' '), '-keyout', key, '-out', certificate]);
  const port = await freePort();
  const { worker } = await lab([
    '--tls-port',
    `${port}`,
    '--tls-key-file',
    key,
    '--tls-cert-file',
    certificate,
    '--tls-auth-clients',
    'no',
  ]);
  const [url, env] = [`rediss://127.0.0.1:${port}`, { NODE_EXTRA_CA_CERTS: certificate }];
  await worker('only', '--languages c', url, env);
  expect(await contest.run(`grade in --queue ${url}`)).toMatchObject({
    exitCode: 3,
    stderr: expect.stringMatching(/self.signed/),
  });
  expect((await contest.json(`grade in --json --queue ${url}`, { env })).results[0].score).toBe(100);
});

test('rediss:// tells the server which name it wants, unless that is an address', async () => {
  const names = [];
  const server = createServer({ SNICallback: (name, refuse) => (names.push(name), refuse(new Error())) });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  for (const host of ['localhost', '127.0.0.1'])
    await expect(Link.open(`rediss://${host}:${server.address().port}`)).rejects.toThrow('cannot use Redis');
  expect(names).toEqual(['localhost']);
});

test('a wrong password, a wrong URL and no Redis are each said at once, without the password', async () => {
  const { url, stop } = await lab(['--requirepass', 'right'], 'right');
  const contest = scratchContest({ ...rowFruits(2), 'in/ada/toxic.c': eater('2') });
  const wrong = url.replace('right', 'hunter2');
  const expectRefusal = async (args, exitCode, cause) => {
    const ended = await contest.run(args);
    expect([ended.exitCode, ended.stderr]).toEqual([exitCode, expect.stringContaining(cause)]);
    expect(ended.stderr).not.toContain('hunter2');
  };
  await expectRefusal(`grade in --queue ${wrong}`, 3, 'the password is missing or wrong');
  await expectRefusal(`grade in --queue ${wrong}:x`, 2, '--queue must look like');
  await expectRefusal(`worker --queue ${wrong} ${wrong}`, 2, 'Unknown');
  await stop();
  await expectRefusal(`grade in --queue ${wrong}`, 3, 'cannot use Redis at redis://127.0.0.1');
  await expectRefusal(`worker --queue ${wrong}`, 3, 'cannot use Redis');
});

test.each([
  ['no INFO', ['ACL', 'SETUSER', 'default', '-info'], /ACL must give .*NOPERM.*'info'/],
  ['no channels', ['ACL', 'SETUSER', 'default', 'resetchannels'], /ACL must give .*NOPERM.*channel/],
  ['no scripts', ['ACL', 'SETUSER', 'default', '-@scripting'], /ACL must give .*NOPERM.*'eval'/],
  ['other keys', ['ACL', 'SETUSER', 'default', 'resetkeys', '~other:*'], /ACL must give .*NOPERM.*key/],
  ['no memory', ['CONFIG', 'SET', 'maxmemory', '1'], /raise its maxmemory .*OOM/],
  ['no replicas', ['CONFIG', 'SET', 'min-replicas-to-write', '1'], /NOREPLICAS/],
])('a Redis that refuses from the start is not used: %s', async (_, command, cause) => {
  const { url, redis } = await lab();
  await redis.call(...command);
  await expect(Link.open(url)).rejects.toThrow(cause);
});

test.each([
  ['no memory', ['CONFIG', 'SET', 'maxmemory', '1'], 'raise its maxmemory'],
  ['no channels', ['ACL', 'SETUSER', 'default', 'resetchannels'], 'its ACL must give'],
])(
  'when Redis starts to refuse, the worker and the grading say why and end: %s',
  async (_, command, cause) => {
    const { url, redis, worker } = await lab();
    const { child } = await worker('only');
    const grading = slowContest().run(`grade in --queue ${url}`);
    await appears(grading.stderr, /toxic: /);
    await redis.call(...command);
    const ended = { exitCode: 3, stderr: expect.stringContaining(cause) };
    expect(await Promise.all([grading, child])).toMatchObject([ended, ended]);
  },
);

test('SIGTERM ends a worker that is running a program, while Redis does not answer', async () => {
  const { url, redis, worker, freeze } = await lab();
  const { child } = await worker('only');
  const contest = scratchContest({ ...rowFruits(2), 'in/ada/toxic.c': eater('2', 'sleep(900);') });
  void contest.run(`grade in --queue ${url} --time-limit 900`);
  await eventually(async () => expect(await redis.keys('*:active')).toHaveLength(1));
  freeze();
  child.kill('SIGTERM');
  expect((await child).exitCode).toBe(0);
});
