// Contests that are served for the length of one test.
import { onTestFinished } from 'vitest';
import { scratchContest } from '../../testing/scratch-contest.js';
import { issueMissingCodes } from '../access/people.js';
import { createApp } from '../app.js';
import { withLiveContest } from '../commands/serve.js';
import type { LiveContest } from '../live/contest.js';
import { Visitor } from './visitor.js';

type Files = Parameters<typeof scratchContest>[0];

export const ROSTER = 'name,role\nada,\nbo,\ncy,\nolga,organiser\n';

export const SUM = {
  'tasks/sum/sample1.in': '1 2\n',
  'tasks/sum/sample1.out': '3\n',
  'tasks/sum/1.in': '710001 4\n',
  'tasks/sum/1.out': '710005\n',
  'tasks/sum/2.in': '820002 5\n',
  'tasks/sum/2.out': '820007\n',
};

/** A C program that reads `a` and `b`. */
export const adding = (body = 'printf("%d\\n", a + b);') =>
  `#include <stdio.h>\nint main(void) { int a, b; scanf("%d %d", &a, &b); ${body} return 0; }\n`;

export const inMinutes = (minutes: number) => new Date(Date.now() + 60_000 * minutes).toISOString();

/** In this process, so that a test can say when edits are picked up. */
export async function servedHere(files: Files, settings: object = {}, handInsPerMinute = 1000) {
  const contest = scratchContest({
    'roster.csv': ROSTER,
    'capejudge.json': JSON.stringify(settings),
    ...files,
  });
  const paths = { settings: 'capejudge.json', db: 'capejudge.db' };
  const stop = new AbortController();
  const before = process.cwd();
  process.chdir(contest.folder);
  const live = await new Promise<LiveContest>((resolve, reject) => {
    const ended = withLiveContest({ ...paths, jobs: 2 }, stop.signal, (opened) => {
      resolve(opened);
      return new Promise((end) => stop.signal.addEventListener('abort', end));
    }).catch(reject);
    onTestFinished(async () => {
      stop.abort();
      await ended;
      process.chdir(before);
    });
  });
  const app = await createApp(live, { handInsPerMinute });
  onTestFinished(() => app.close());
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const slips = issueMissingCodes(live.store, live.edition.roster);
  const codes = Object.fromEntries(slips.map(({ contestant, code }) => [contestant, code]));
  const edit = (more: Files = {}) => (contest.write(more), live.pickUpEdits());
  return {
    ...contest,
    live,
    url,
    codes,
    edit,
    settle: (newer: object) => edit({ 'capejudge.json': JSON.stringify(newer) }),
    as: (name: string) => Visitor.withCode(url, codes[name]),
  };
}

/** By the built command. */
export async function startServer(contest: ReturnType<typeof scratchContest>, flags = '') {
  const server = contest.run(`serve --port 0 ${flags}`.trim());
  const url = await new Promise<string>((resolve, reject) => {
    server.stdout?.on('data', (text) => resolve(/https?:\S+/.exec(String(text))?.[0] ?? ''));
    void server.then(({ stderr }) => reject(new Error(String(stderr))));
  });
  return { server, url };
}

export async function makeCodes({ run }: ReturnType<typeof scratchContest>): Promise<Record<string, string>> {
  const { accounts } = JSON.parse(String((await run('accounts --json')).stdout)) as {
    accounts: { contestant: string; code: string }[];
  };
  return Object.fromEntries(accounts.map(({ contestant, code }) => [contestant, code]));
}
