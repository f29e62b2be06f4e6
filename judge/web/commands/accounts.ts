// The `accounts` command. It may run while the contest is served.
import { closeSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { quote } from '../../../checkers/check.js';
import { Contest, type ContestPaths, rosterFolders } from '../../contest/contest.js';
import { Roster, ROSTER_FILE } from '../../contest/roster.js';
import { saveJoinCode } from '../../store/accounts.js';
import { type Store, withStore } from '../../store/store.js';
import { UserError } from '../../support/errors.js';
import { fileError } from '../../support/files.js';
import { note, print, warn } from '../../support/terminal/output.js';
import { formatTable } from '../../support/terminal/table.js';
import { inertJson } from '../../support/terminal/text.js';
import { issueMissingCodes, memberCalled, openRegistration, resetCode, type Slip } from '../access/people.js';
import { slipsFile } from '../pages/slips.js';

export interface AccountsOptions extends ContestPaths {
  db: string;
  reset?: string;
  registration?: 'open' | 'closed';
  slips?: string;
  url?: string;
  json: boolean;
}

function makeCodes(store: Store, roster: Roster, { reset }: AccountsOptions): Slip[] {
  if (reset === undefined) return issueMissingCodes(store, roster);
  const member = memberCalled(store, roster, reset);
  if (member === undefined) throw new UserError(`nobody is called ${quote(reset)}`);
  return [resetCode(store, roster, member)];
}

/** Never over another file, whose codes could not be printed again. */
function writeSlips(file: string, page: string): void {
  let descriptor: number | undefined;
  try {
    writeFileSync((descriptor = openSync(file, 'wx', 0o600)), page);
  } catch (error) {
    if (descriptor !== undefined) rmSync(file);
    throw fileError('write', file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function describe(
  slips: readonly Slip[],
  joinCode: string | undefined,
  { slips: file }: AccountsOptions,
): void {
  const columns = ['name', 'role', 'code'].map((title) => ({ title }));
  if (slips.length > 0)
    print(
      formatTable(
        columns,
        slips.map(({ contestant, role, code }) => [contestant, role, code]),
        false,
      ),
    );
  if (joinCode !== undefined) print(`the join code is ${joinCode}`);
  if (slips.length > 0)
    note(
      file
        ? `the slips are in ${file}`
        : 'a code is shown only once; --slips FILE also writes a page to print',
    );
  else if (joinCode === undefined) note('no code was missing; --reset NAME makes a new one');
}

export async function runAccounts(options: AccountsOptions): Promise<void> {
  const { registration, reset } = options;
  const roster = await Roster.in(rosterFolders(options));
  roster.warnings.forEach(warn);
  if (roster.people.length === 0 && !registration && reset === undefined)
    throw new UserError(
      `list people in ${ROSTER_FILE}, under the headings name,role; or use --registration open`,
    );
  const title = options.slips === undefined ? '' : (await Contest.open(options)).title;
  await withStore(options.db, 'write', (store) => {
    // If the slips cannot be written, no code is made.
    const { slips, joinCode } = store.durably(() => {
      const slips = makeCodes(store, roster, options);
      if (registration === 'closed') saveJoinCode(store, undefined);
      if (options.slips !== undefined && slips.length > 0)
        writeSlips(options.slips, slipsFile(title, slips, options.url).toString());
      return { slips, joinCode: registration === 'open' ? openRegistration(store) : undefined };
    });
    if (options.json) print(inertJson({ accounts: slips, joinCode }));
    else describe(slips, joinCode, options);
  });
}
