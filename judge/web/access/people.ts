// The roster says who people are, and the store holds their codes.
import { quote } from '../../../checkers/check.js';
import { looseName, type Roster } from '../../contest/roster.js';
import type { Person } from '../../model/person.js';
import * as accounts from '../../store/accounts.js';
import type { Store } from '../../store/store.js';
import { Refusal } from '../refusal.js';
import { hashOfCode, newCode } from './codes.js';

const MAX_ACCOUNTS = 10_000;
/** Nothing invisible, and no tower of marks. */
const NAME = /^(?=.{1,40}$)[\p{L}\p{N}]\p{M}{0,3}(?:[\p{L}\p{N} _.'’-]\p{M}{0,3})*$/u;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

export interface Slip {
  contestant: string;
  role: Person['role'];
  code: string;
}

export interface Member {
  person: Person;
  account?: accounts.Account;
}

const unlisted = (name: string): Person => ({ name, also: [], hidden: false, role: 'contestant' });

/** Undefined for someone who has been taken off the roster. */
export function holderOf(account: accounts.Account, roster: Roster): Person | undefined {
  const listed = roster.personOf(account.name);
  if (!account.joined) return listed;
  // Or one could join under the name of an organiser who is listed only later.
  return listed?.role === 'organiser' ? undefined : (listed ?? unlisted(account.name));
}

/** Those on the roster, then those who have joined. */
export function membersOf(store: Store, roster: Roster): Member[] {
  const members = new Map<string, Member>(roster.people.map((person) => [person.name, { person }]));
  for (const account of accounts.readAccounts(store)) {
    const person = holderOf(account, roster);
    if (person) members.set(person.name, { person, account });
  }
  return [...members.values()];
}

function issue(store: Store, roster: Roster, person: Person): Slip {
  const code = newCode();
  accounts.deleteAccount(store, person.name);
  accounts.saveAccount(
    store,
    { name: person.name, joined: Number(!roster.personOf(person.name)) },
    hashOfCode(code),
  );
  return { contestant: person.name, role: person.role, code };
}

/** A code for each row of the roster that has none. */
export function issueMissingCodes(store: Store, roster: Roster): Slip[] {
  return store.durably(() =>
    membersOf(store, roster).flatMap(({ person, account }) => (account ? [] : issue(store, roster, person))),
  );
}

export function memberCalled(store: Store, roster: Roster, name: string): Member | undefined {
  return membersOf(store, roster).find(({ person }) => person.name === roster.nameOf(name));
}

export function resetCode(store: Store, roster: Roster, { person }: Member): Slip {
  return store.durably(() => {
    // Rows that were merged have an account each, and none of the old codes may go on working.
    for (const { name } of accounts.readAccounts(store))
      if (roster.nameOf(name) === person.name) accounts.deleteAccount(store, name);
    return issue(store, roster, person);
  });
}

/** Any earlier join code stops working. */
export function openRegistration(store: Store): string {
  const code = newCode();
  store.durably(() => accounts.saveJoinCode(store, hashOfCode(code)));
  return code;
}

export function register(store: Store, roster: Roster, typed: string): Slip {
  const name = typed.normalize('NFKC').replace(/\s+/g, ' ').trim();
  if (!NAME.test(name) || INVISIBLE.test(name))
    throw new Refusal(400, 'A name has up to 40 letters, digits, blanks, dots, dashes and apostrophes.');
  return store.durably(() => {
    const inUse = accounts.readNamesInUse(store);
    if (inUse.length >= MAX_ACCOUNTS) throw new Refusal(403, 'The contest is full.');
    const everyone = [...roster.people.flatMap(({ name, also }) => [name, ...also]), ...inUse];
    if (everyone.some((other) => looseName(other) === looseName(name)))
      throw new Refusal(409, `The name ${quote(name)} is taken.`);
    return issue(store, roster, unlisted(name));
  });
}
