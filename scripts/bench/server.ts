// A live contest's last minute on loopback, with the load made on the same cores. SCALES="0.1" tries it small.
import autocannon from 'autocannon';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Result } from '../../judge/scoring/scores.js';
import type { Slip } from '../../judge/web/access/people.js';
import type { Judged } from '../../judge/web/testing/visitor.js';
import { Browser } from './server/browser.js';
import {
  CONTESTANTS,
  type Kind,
  KINDS,
  program,
  TASKS,
  writeContest,
  writeSettings,
} from './server/contest.js';
import { capejudge, COMMAND, folder, printHeader, printRow } from './workbench.js';

const SCALES = (process.env.SCALES ?? '1 10').split(' ').map(Number);
const PAGES = 1000;
/** At scale 1: one for each contestant and task before, and these in the last ten seconds. */
const [EARLIER, LAST] = [CONTESTANTS.length * TASKS.length, 500];
/** Beyond this many, the last hand-ins repeat programs, which bounds the judging. */
const DISTINCT = 500;
const [SETTLE_MS, STEADY_MS, RUSH_MS] = [15_000, 30_000, 10_000];
/** Hand-ins before the last ten seconds: enough to keep two cores judging. */
const STEADY = 300;

const outcomeOf = (results: readonly Result[]) =>
  results.map(({ test, verdict, objective }) => [test, verdict, objective]).join();
const percentile = (times: number[], share: number) =>
  `${times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1].toFixed(0)} ms`;

writeContest();
writeSettings();
const quiet = (JSON.parse(capejudge('grade quiet --json --db quiet.db')) as { results: Result[] }).results;

async function measure(scale: number): Promise<Record<string, string>> {
  const [pagesOpen, steadily] = [PAGES, STEADY].map((many) => many * Math.min(1, scale));
  writeSettings();
  const db = `--db ${scale}.db`;
  const { accounts } = JSON.parse(capejudge(`accounts --json ${db}`)) as { accounts: Slip[] };
  const flags = `serve --port 0 --hand-ins-per-minute 10000 ${db}`.split(' ');
  const server = spawn(process.execPath, [COMMAND, ...flags], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.on('exit', () => server.kill());
  const [, url] = / at (\S+)/.exec(String(await once(server.stdout, 'data'))) ?? [];
  const resident = () =>
    (Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))?.[1]) / 1024).toFixed(
      0,
    );
  const [organiser, ...people] = accounts.map(({ code }) => new Browser(url, code));
  const judged = async (id: number, pauseMs = 250) => {
    for (; ; await sleep(pauseMs)) {
      const answer = await organiser.json<Judged>(`/api/submissions/${id}`);
      if (answer.status === 'judged') return answer;
    }
  };

  const idle: number[] = [];
  for (let i = 0; i < 11; i++) {
    const start = performance.now();
    const source = `int puts(const char *); int main(void) { return puts("${i}") < 0; }`;
    await judged(
      (await organiser.json<Judged>('/api/submissions', { task: 'a', name: 'a.c', source })).id,
      10,
    );
    idle.push(performance.now() - start);
  }

  let sent = 0;
  const handIn = async (serial: number) => {
    const number = sent++;
    const [round, kind]: [number, Kind] = [
      Math.floor(number / people.length),
      KINDS[(serial || number >> 1) % KINDS.length],
    ];
    const task = TASKS[(serial || number + round) % TASKS.length];
    const body = { task, name: `${task}.c`, source: program(kind, serial) };
    const { text, ms } = await people[number % people.length].ask('/api/submissions', body);
    return { id: (JSON.parse(text) as Judged).id, kind, task, ms };
  };
  const spread = (many: number, overMs: number, serialOf: (i: number) => number) =>
    Promise.all(
      Array.from({ length: many }, (_, i) => sleep((i * overMs) / many).then(() => handIn(serialOf(i)))),
    );
  const earlier = [];
  while (sent < scale * EARLIER) earlier.push(await handIn(0));
  for (const { id } of earlier.slice(-people.length)) await judged(id);

  const end = Date.now() + SETTLE_MS + STEADY_MS + RUSH_MS;
  writeSettings(end);
  await sleep(SETTLE_MS);
  const closed = new AbortController();
  const [standingsMs, pagesMs, memory]: [number[], number[], string[]] = [[], [], []];
  const pages = Array.from({ length: pagesOpen }, async (_, i) => {
    const browser = new Browser(url, accounts[1 + (i % people.length)].code);
    const other =
      i % 5 === 3
        ? (['/', 'standings'] as const)
        : ([`/tasks/${TASKS[i % TASKS.length]}`, 'results'] as const);
    const [path, topic] = i % 5 < 3 ? (['/standings/table', 'standings'] as const) : other;
    await browser.follow(path, topic, i / pagesOpen, i % 5 < 3 ? standingsMs : pagesMs, closed.signal);
    browser.close();
  });
  const steady = await spread(steadily, STEADY_MS, (i) => 1 + DISTINCT + i);
  memory.push(resident());
  await sleep(end - RUSH_MS - Date.now());
  // The last leaves half a second before the end.
  const rush = await spread(scale * LAST, RUSH_MS - 500, (i) => 1 + (i % DISTINCT));
  let [differing, late] = [0, 0];
  const all = [...steady, ...rush];
  for (const [i, { id, kind, task }] of all.entries()) {
    const { results, practice } = await judged(id);
    const expected = quiet.filter((result) => result.contestant === kind && result.task === task);
    differing += Number(outcomeOf(results) !== outcomeOf(expected));
    late += Number(practice);
    if ((i + 1) % Math.floor(all.length / 3) === 0) memory.push(resident());
  }
  const drainedMs = Date.now() - end;
  closed.abort();
  await Promise.all(pages);

  const headers = { authorization: `Bearer ${accounts[1].code}` };
  const { requests, non2xx } = await autocannon({ url: `${url}/api/standings`, headers, duration: 3 });
  if (non2xx > 0) throw new Error('the standings were refused');
  server.kill();
  await once(server, 'exit');
  const acknowledgedMs = rush.map(({ ms }) => ms);
  return {
    'submissions before the last minute': String(earlier.length),
    'standings: median, 99th percentile': `${percentile(standingsMs, 0.5)}, ${percentile(standingsMs, 0.99)} (of ${standingsMs.length})`,
    'other pages: 99th percentile': percentile(pagesMs, 0.99),
    'hand-ins of the last 10 s: acknowledged, counted as late': `${rush.length}, ${late}`,
    '… acknowledged within: median, slowest': `${percentile(acknowledgedMs, 0.5)}, ${percentile(acknowledgedMs, 1)}`,
    '… all judged, after the end': `${(drainedMs / 1000).toFixed(0)} s`,
    'submissions with a verdict unlike the quiet one': `${differing} of ${all.length}`,
    'resident MiB: before the rush, then at each third of the judging': memory.join(', '),
    'idle: a one-line C program on 10 tests: median, slowest': `${percentile(idle, 0.5)}, ${percentile(idle, 1)}`,
    'idle: standings as JSON, a second': requests.average.toFixed(0),
  };
}

const columns: Record<string, string>[] = [];
for (const scale of SCALES) columns.push(await measure(scale));
printHeader('what', ...SCALES.map((scale) => `${scale} ×`));
for (const what of Object.keys(columns[0])) printRow(what, ...columns.map((column) => column[what]));
process.exit();
