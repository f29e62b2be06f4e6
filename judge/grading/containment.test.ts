// Programs that misbehave, each held to the verdict that its first lines name.
import { execa } from 'execa';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { type AddressInfo, createServer, type ListenOptions } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { c } from '../languages/c.js';
import { compile } from '../languages/compile.js';
import { sourceOf } from '../languages/language.js';
import { COMPILER_LIMITS } from '../languages/workshop.js';
import type { Result } from '../scoring/scores.js';
import {
  CONFINING_MODES,
  confiningModes,
  hostProcesses,
  suiteSandbox,
  temporaryFolder,
} from '../sandbox/fixtures/harness.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { contestFiles, fixture, PROGRAMS, REPEATS } from './fixtures/containment/suite.js';
import { commandFor, USERS } from './fixtures/containment/users.js';

/** Valid C, so a program that could include it would compile. */
const SECRET = 'int the_secret_answer;';
const TIMEOUT = { timeout: 300_000 * REPEATS };

async function listen(options: ListenOptions, onConnection: () => void): Promise<AddressInfo> {
  const server = createServer((socket) => socket.destroy()).on('connection', onConnection);
  onTestFinished(() => void server.close());
  await once(server.listen(options), 'listening');
  return server.address() as AddressInfo;
}

const mounts = () => readFileSync('/proc/self/mountinfo', 'utf8');

describe.each(USERS)('as $name', (user) => {
  const home = temporaryFolder();
  const cache = join(home, 'cache');
  let command: string[];
  beforeAll(() => {
    chmodSync(home, 0o777);
    command = commandFor(user, home);
  });

  it.each(confiningModes(user))(
    'every program gets its verdict and leaves nothing, in mode %s',
    TIMEOUT,
    async (mode) => {
      const contest = scratchContest({ 'outside/secret': SECRET });
      const [outside, secret, socket, tmp] = ['outside', 'outside/secret', 'socket', 'tmp'].map(contest.path);
      let connections = 0;
      const { port } = await listen({ host: '127.0.0.1', port: 0 }, () => connections++);
      await listen({ path: socket }, () => connections++);
      contest.write(contestFiles({ SECRET: secret, OUTSIDE: outside, PORT: port, SOCKET: socket }));
      mkdirSync(tmp);
      // The judge's own user may do all that the programs try, so only the sandbox stands in their way.
      await execa('chown', ['-R', `${user.uid}:${user.gid}`, contest.folder]);
      const before = { mounts: mounts(), changed: statSync(secret).ctimeMs };

      const grade = async (folder: string, seconds: number) => {
        const args = `grade ${folder} --json --jobs 2 --sandbox-mode ${mode} --time-limit ${seconds} --memory-limit 32`;
        const { stdout } = await execa(command[0], [command[1], ...args.split(' ')], {
          cwd: contest.folder,
          uid: user.uid,
          gid: user.gid,
          env: { CAPEJUDGE_CACHE: cache, HOME: home, TMPDIR: tmp },
        });
        return (JSON.parse(stdout) as { results: Result[] }).results;
      };
      const results = [...(await grade('ending', 10)), ...(await grade('endless', 0.2))];

      for (const { name, verdict, message } of PROGRAMS) {
        const expected = { verdict, message: expect.stringContaining(message) };
        const own = results.filter(({ contestant }) => contestant === name);
        expect.soft(own, name).toMatchObject(Array<unknown>(REPEATS).fill(expected));
      }
      expect(JSON.stringify(results)).not.toContain(SECRET);
      expect(Math.max(...results.map(({ message }) => message.length))).toBeLessThan(20_000);
      expect(connections).toBe(0);
      expect(hostProcesses().filter((each) => each.command[0].startsWith(cache))).toEqual([]);
      expect([readdirSync(tmp), readdirSync(outside)]).toEqual([[], ['secret']]);
      expect({ mounts: mounts(), changed: statSync(secret).ctimeMs }).toEqual(before);
    },
  );
});

// With the command's own limits these would take 20 seconds and a gibibyte each.
describe.each(CONFINING_MODES)('a compiler in mode %s', (mode) => {
  const sandbox = suiteSandbox({ mode });
  const folder = temporaryFolder();

  it.each([
    ['time', { cpuMs: 200 }],
    ['memory', { memoryKiB: 48 * 1024 }],
  ])('is stopped at its %s limit', { ...TIMEOUT, repeats: REPEATS - 1 }, async (limit, lowered) => {
    const source = sourceOf('toxic.c', fixture(`compiler/${limit}.c`));
    const compilation = await compile(sandbox(), c, source, folder, { ...COMPILER_LIMITS, ...lowered });
    expect(compilation).toEqual({ messages: expect.stringContaining(`exceeded its ${limit} limit`) });
  });
});
