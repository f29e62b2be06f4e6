// Questions, their answers, and announcements.
import type { Store } from './store.js';

/** An announcement is an answer for everyone to no question. */
export interface Message {
  id: number;
  author: string;
  task: string | null;
  question: string | null;
  answer: string | null;
  /** 1 if everyone may read it. */
  public: number;
  /** When it was answered or, until then, asked. */
  writtenAt: string;
}

const MESSAGE = 'id, author, task, question, answer, public, written_at AS writtenAt';

/** The latest first. With a `reader`, only their own and the public ones. */
export function readMessages(store: Store, reader?: string): Message[] {
  return store.all(
    `SELECT ${MESSAGE} FROM messages WHERE :reader IS NULL OR public OR author = :reader
     ORDER BY written_at DESC, id DESC`,
    { reader: reader ?? null },
  );
}

/** When there was last an answer for a reader or, with none, a question for the organisers. Empty if never. */
export function readLatestNews(store: Store, reader?: string): string {
  const [{ latest }] = store.all<{ latest: string | null }>(
    `SELECT max(written_at) AS latest FROM messages
     WHERE iif(:reader IS NULL, answer IS NULL, answer NOT NULL AND (public OR author = :reader))`,
    { reader: reader ?? null },
  );
  return latest ?? '';
}

export function saveMessage(store: Store, message: Omit<Message, 'id' | 'writtenAt'>): void {
  store.run(
    `INSERT INTO messages (author, task, question, answer, public, written_at)
     VALUES (:author, :task, :question, :answer, :public, :now)`,
    { ...message, now: new Date().toISOString() },
  );
}

/** False if there is no such question. */
export function saveAnswer(store: Store, id: number, answer: string, toEveryone: boolean): boolean {
  const now = new Date().toISOString();
  const sql = 'UPDATE messages SET answer = ?, public = ?, written_at = ? WHERE id = ? AND question NOT NULL';
  return (
    store.writing(() => store.all(`${sql} RETURNING id`, answer, Number(toEveryone), now, id)).length > 0
  );
}
