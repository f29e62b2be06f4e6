// The `serve` command.
import type { FastifyInstance } from 'fastify';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { createSecureContext } from 'node:tls';
import { count } from '../../../checkers/check.js';
import { ROSTER_FILE } from '../../contest/roster.js';
import { type RunnerOptions, Runners } from '../../scheduling/runners.js';
import { readAccounts, readJoinCode } from '../../store/accounts.js';
import { withStore } from '../../store/store.js';
import { codeOf, messageOf, UserError } from '../../support/errors.js';
import { causeOf } from '../../support/files.js';
import { catchInterrupt } from '../../support/interrupt.js';
import { testdataFolder } from '../../support/paths.js';
import { note, print, warn } from '../../support/terminal/output.js';
import { inertLine } from '../../support/terminal/text.js';
import { MIB, readBounded } from '../../support/text/files.js';
import { type AppOptions, createApp } from '../app.js';
import { LiveContest } from '../live/contest.js';
import type { EditionOptions } from '../live/edition.js';
import { claimDatabase } from './only-server.js';

export interface ContestToServe extends EditionOptions, RunnerOptions {
  db: string;
  tlsKey?: string;
}

export interface ServeOptions extends ContestToServe, Omit<AppOptions, 'tls'> {
  host: string;
  port: number;
  tlsCert?: string;
}

/** A whole contest's browsers may connect in the same second. */
const BACKLOG = 4096;

function readTls({ tlsCert, tlsKey }: ServeOptions): AppOptions['tls'] {
  if (tlsCert === undefined || tlsKey === undefined) return undefined;
  const tls = { cert: readBounded(tlsCert, MIB), key: readBounded(tlsKey, MIB) };
  try {
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new UserError(
      `${tlsCert} and ${tlsKey} are no certificate and its key in PEM form (${messageOf(error)})`,
    );
  }
}

async function listen(app: FastifyInstance, { host, port }: ServeOptions): Promise<AddressInfo> {
  try {
    await app.listen({ host, port, backlog: BACKLOG });
    return app.server.address() as AddressInfo;
  } catch (error) {
    const cause =
      codeOf(error) === 'EADDRINUSE' ? 'it is in use; choose another with --port' : causeOf(error);
    throw new UserError(`cannot listen on ${host}, port ${port}: ${cause}`);
  }
}

/** For every address of the machine, those at which others can reach it. */
function hostsOf({ address, family }: AddressInfo): string[] {
  if (address !== '0.0.0.0' && address !== '::') return [family === 'IPv6' ? `[${address}]` : address];
  const all = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
  const outer = all.filter((each) => !each.internal && each.family === 'IPv4').map((each) => each.address);
  return outer.length > 0 ? outer : ['127.0.0.1'];
}

function announce({ edition, store }: LiveContest, bound: AddressInfo, secure: boolean): void {
  for (const { task } of edition.tasks)
    for (const line of task.notes) note(inertLine(`${task.name}: ${line}`));
  if (readAccounts(store).length === 0 && readJoinCode(store) === undefined)
    warn(`nobody can sign in yet: list people in ${ROSTER_FILE}, and run capejudge accounts`);
  if (/^(127\.|::1$)/.test(bound.address))
    note('only this machine can reach it; --host 0.0.0.0 opens it to the network');
  else if (!secure)
    warn('codes and sources cross the network in the clear; --tls-cert and --tls-key prevent that');
  const urls = hostsOf(bound).map((host) => `${secure ? 'https' : 'http'}://${host}:${bound.port}`);
  print(
    inertLine(
      `serving ${edition.contest.title} (${count(edition.tasks.length, 'task')}) at ${urls.join(' and ')}`,
    ),
  );
}

/** The contest is judged for as long as `use` lasts. */
export function withLiveContest<T>(
  options: ContestToServe,
  interrupt: AbortSignal,
  use: (live: LiveContest) => Promise<T>,
): Promise<T> {
  const { db, jobs, taskDir = 'tasks', testdata, tlsKey } = options;
  const hidden = [testdataFolder(testdata), taskDir, db, `${db}-wal`, ROSTER_FILE, tlsKey];
  const runners = new Runners({ ...options, turns: true }, hidden);
  return withStore(db, 'write', async (store) => {
    const claim = await claimDatabase(db);
    let live: LiveContest | undefined;
    try {
      return await use((live = await LiveContest.open(options, { store, runners, jobs, interrupt })));
    } finally {
      live?.judging.stop();
      claim.close();
      await runners.close();
    }
  });
}

export async function runServe(options: ServeOptions): Promise<void> {
  const tls = readTls(options);
  await withLiveContest(options, catchInterrupt(), async (live) => {
    const app = await createApp(live, { ...options, tls });
    try {
      announce(live, await listen(app, options), tls !== undefined);
      await live.follow();
    } finally {
      await app.close();
    }
  });
  note('stopped; whatever is not judged yet will be when it is served again');
}
