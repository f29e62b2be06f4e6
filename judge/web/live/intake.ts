// Hand-ins that come together are flushed to the disk together, so a rush costs few waits for it.
import { setImmediate as pause } from 'node:timers/promises';
import type { StoredSubmission } from '../../model/stored.js';
import { readSubmissions } from '../../store/reading.js';
import type { Store } from '../../store/store.js';
import { addSubmission, type SubmissionRecord } from '../../store/writing.js';

interface Arrived {
  record: SubmissionRecord;
  arrival: Date;
}

export class Intake {
  private batch?: { arrived: Arrived[]; stored: Promise<StoredSubmission[]> };

  constructor(private readonly store: Store) {}

  /** Resolves once it is on the disk. */
  async keep(record: SubmissionRecord, arrival: Date): Promise<StoredSubmission> {
    const { arrived, stored } = (this.batch ??= this.nextBatch());
    const place = arrived.push({ record, arrival }) - 1;
    return (await stored)[place];
  }

  private nextBatch() {
    const { store } = this;
    const arrived: Arrived[] = [];
    const stored = pause().then(() => {
      this.batch = undefined;
      return store.durably(() => {
        const [first] = arrived.map(({ record, arrival }) => addSubmission(store, record, arrival));
        return readSubmissions(store, first - 1);
      });
    });
    return { arrived, stored };
  }
}
