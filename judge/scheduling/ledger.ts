// Stores results that come close together in one transaction: a commit costs as much as a short run.
import type { Store } from '../store/store.js';

/** The longest that a result waits, and so the most work that a crash can undo. */
const WAIT_MS = 20;

interface Line {
  write(): void;
  resolve(): void;
  reject(error: unknown): void;
}

export class Ledger {
  private lines: Line[] = [];
  private timer?: NodeJS.Timeout;

  constructor(private readonly store: Store) {}

  /** Resolves once it is committed. If the store fails, all that waited with it fail too. */
  enter(write: () => void): Promise<void> {
    this.timer ??= setTimeout(() => this.commit(), WAIT_MS);
    return new Promise((resolve, reject) => this.lines.push({ write, resolve, reject }));
  }

  commit(): void {
    const { lines } = this;
    clearTimeout(this.timer);
    [this.lines, this.timer] = [[], undefined];
    if (lines.length === 0) return;
    try {
      this.store.writing(() => lines.forEach((line) => line.write()));
      for (const line of lines) line.resolve();
    } catch (error) {
      for (const line of lines) line.reject(error);
    }
  }
}
