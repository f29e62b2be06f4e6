import type { Database, Statement } from 'better-sqlite3';
import { dirname, relative, resolve } from 'node:path';
import { type Blob, unpack } from '../support/blob.js';
import { type Access, damaged, explainDatabaseError, openDatabase } from './open.js';
import { RESTAMP, startStamping } from './stamp.js';

/** One connection to a results database. The queries are in reading.ts and writing.ts. */
export class Store {
  private readonly db: Database;
  private readonly statements = new Map<string, Statement>();
  private readonly transaction;
  private stamping = false;

  constructor(
    readonly file: string,
    access: Access,
  ) {
    this.db = openDatabase(file, access);
    this.transaction = this.db.transaction((work: () => unknown) => work());
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.explained(() => this.prepared(sql).all(...parameters) as Row[]);
  }

  get<Row>(sql: string, ...parameters: unknown[]): Row | undefined {
    return this.explained(() => this.prepared(sql).get(...parameters) as Row | undefined);
  }

  /** Returns the id of the row that it inserted, if it did. */
  run(sql: string, ...parameters: unknown[]): number {
    if (!this.db.inTransaction) return this.writing(() => this.run(sql, ...parameters));
    return this.explained(() => Number(this.prepared(sql).run(...parameters).lastInsertRowid));
  }

  /** Sees the database as it is at one moment, whoever else is writing. */
  reading<T>(work: () => T): T {
    return this.explained(() => this.transaction.deferred(work) as T);
  }

  /** Takes the write lock first: a reader that turns writer would fail rather than wait. */
  writing<T>(work: () => T): T {
    return this.explained(() => {
      if (this.db.inTransaction) return this.transaction(work) as T;
      if (!this.stamping) startStamping(this.db);
      this.stamping = true;
      return this.transaction.immediate(() => {
        this.run(RESTAMP);
        return work();
      }) as T;
    });
  }

  /** As `writing`, and on the disk when it returns: for what a power cut must not lose, as it cannot be redone. */
  durably<T>(work: () => T): T {
    if (this.db.inTransaction) return this.writing(work);
    const usual = Number(this.db.pragma('synchronous', { simple: true }));
    this.db.pragma('synchronous = FULL');
    try {
      return this.writing(work);
    } finally {
      this.db.pragma(`synchronous = ${usual}`);
    }
  }

  /** Changes whenever another connection has written. */
  othersWrites(): number {
    return this.explained(() => Number(this.db.pragma('data_version', { simple: true })));
  }

  putBlob(blob: Blob | undefined): string | null {
    if (blob === undefined) return null;
    this.run('INSERT OR IGNORE INTO blobs VALUES (?, ?)', blob.hash, blob.deflated);
    return blob.hash;
  }

  hasBlob(hash: string): boolean {
    return this.get('SELECT 1 FROM blobs WHERE hash = ?', hash) !== undefined;
  }

  packedBlob(hash: string): Blob {
    const blob = this.get<Blob>('SELECT hash, deflated FROM blobs WHERE hash = ?', hash);
    if (blob === undefined) throw damaged(this.file, 'a stored file is missing');
    return blob;
  }

  blob(hash: string): Buffer {
    const content = unpack(this.packedBlob(hash));
    if (content === undefined) throw damaged(this.file, 'a stored file does not match its hash');
    return content;
  }

  /** Paths are kept relative to the database, so that a contest's folder can be moved or copied. */
  storedPath(path: string): string {
    return relative(dirname(this.file), path);
  }

  realPath(stored: string): string {
    return resolve(dirname(this.file), stored);
  }

  close(): void {
    this.db.close();
  }

  private prepared(sql: string): Statement {
    const statement = this.statements.get(sql) ?? this.db.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explainDatabaseError(this.file, error);
    }
  }
}

export async function withStore<T>(
  file: string,
  access: Access,
  use: (store: Store) => T | Promise<T>,
): Promise<T> {
  const store = new Store(file, access);
  try {
    return await use(store);
  } finally {
    store.close();
  }
}
