// Who may use the server. Codes and sessions are known here only by their hashes.
import type { Store } from './store.js';

export interface Account {
  name: string;
  /** 1 if it was made with the join code, and so needs no row in the roster. */
  joined: number;
}

export function readAccounts(store: Store): Account[] {
  return store.all('SELECT name, joined FROM accounts ORDER BY rowid');
}

export function readAccountByCode(store: Store, code: string): Account | undefined {
  return store.get('SELECT name, joined FROM accounts WHERE code = ?', code);
}

export function saveAccount(store: Store, { name, joined }: Account, code: string): void {
  store.run('INSERT INTO accounts VALUES (?, ?, ?)', name, code, joined);
}

/** Whoever is signed in to it is signed out. Its submissions stay. */
export function deleteAccount(store: Store, name: string): void {
  store.run('DELETE FROM sessions WHERE account = ?', name);
  store.run('DELETE FROM accounts WHERE name = ?', name);
}

export function readSession(store: Store, token: string, since: string): Account | undefined {
  return store.get(
    'SELECT name, joined FROM sessions JOIN accounts ON name = account WHERE token = ? AND opened_at > ?',
    token,
    since,
  );
}

/** Only the account's last `kept` sessions stay open. */
export function saveSession(store: Store, token: string, account: string, kept: number): void {
  store.writing(() => {
    store.run('INSERT INTO sessions VALUES (?, ?, ?)', token, account, new Date().toISOString());
    store.run(
      `DELETE FROM sessions WHERE rowid IN
         (SELECT rowid FROM sessions WHERE account = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)`,
      account,
      kept,
    );
  });
}

export function deleteSession(store: Store, token: string): void {
  store.run('DELETE FROM sessions WHERE token = ?', token);
}

/** Undefined while registration is closed. */
export function readJoinCode(store: Store): string | undefined {
  return store.get<{ code: string }>('SELECT code FROM registration')?.code;
}

export function saveJoinCode(store: Store, code: string | undefined): void {
  if (code === undefined) store.run('DELETE FROM registration');
  else store.run('REPLACE INTO registration VALUES (1, ?)', code);
}

/** Every name that has an account or a submission. */
export function readNamesInUse(store: Store): string[] {
  return store
    .all<{ name: string }>('SELECT name FROM accounts UNION SELECT contestant FROM submissions')
    .map(({ name }) => name);
}

export function saveExtension(store: Store, contestant: string, minutes: number): void {
  if (minutes === 0) store.run('DELETE FROM extensions WHERE contestant = ?', contestant);
  else store.run('REPLACE INTO extensions VALUES (?, ?)', contestant, minutes);
}
