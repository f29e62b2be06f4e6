// Feeds a Runner with the jobs of any number of submissions, and stores each result as it comes.
import { type Job, type Runner, runKey } from '../model/job.js';
import type { Run, Verdict } from '../model/run.js';
import { readEarlierRun, readVerdict } from '../store/reading.js';
import type { Store } from '../store/store.js';
import { saveFault, saveRun } from '../store/writing.js';
import { messageOf } from '../support/errors.js';
import type { Assignment } from './assignment.js';
import { Ledger } from './ledger.js';

export interface SchedulerOptions {
  /** Whether contestants take turns. Otherwise submissions are judged in the order in which they came. */
  turns?: boolean;
  /** Called when a test has its result in the store, or turns out to be needless. */
  onResult?(assignment: Assignment, place: number): void;
}

interface Ticket {
  assignment: Assignment;
  resolve(): void;
  reject(error: unknown): void;
}

/** Verdicts that no checking can change. */
const ENDINGS = new Set<Verdict>(['TLE', 'MLE', 'OLE', 'RE', 'CE']);

export class Scheduler {
  /** Those with tests yet to start, the next to be served first. */
  private waiting: Ticket[] = [];
  private readonly inFlight = new Map<string, Promise<unknown>>();
  private readonly busyWith = new Map<string, number>();
  private readonly ledger: Ledger;
  private busy = 0;
  private stopped = false;

  constructor(
    private readonly runner: Runner,
    private readonly store: Store,
    private readonly options: SchedulerOptions = {},
  ) {
    this.ledger = new Ledger(store);
  }

  /** The submissions that still have tests to start. */
  get queue(): readonly Assignment[] {
    return this.waiting.map(({ assignment }) => assignment);
  }

  /** Resolves when all its results are stored. It rejects only if the store fails, and never ends after `stop`. */
  add(assignments: readonly Assignment[]): Promise<unknown> {
    const all = assignments
      .filter(({ remaining }) => remaining.length > 0)
      .map(
        (assignment) =>
          new Promise<void>((resolve, reject) => this.waiting.push({ assignment, resolve, reject })),
      );
    this.feed();
    return Promise.all(all);
  }

  /** Stores what is done, and starts nothing more. The caller then closes the runner. */
  stop(): void {
    this.stopped = true;
    this.waiting = [];
    this.ledger.commit();
  }

  private feed(): void {
    for (let ticket; this.busy < this.runner.appetite && (ticket = this.next());) {
      const place = ticket.assignment.remaining.pop();
      if (ticket.assignment.remaining.length === 0) this.waiting.splice(this.waiting.indexOf(ticket), 1);
      if (place !== undefined) void this.attend(ticket, place);
    }
  }

  private next(): Ticket | undefined {
    // More jobs for a program that is still compiling would only keep others from the free slots.
    const isReady = ({ assignment }: Ticket) => assignment.started || assignment.running === 0;
    if (!this.options.turns) return this.waiting.find(isReady) ?? this.waiting[0];
    const load = ({ assignment }: Ticket) => this.busyWith.get(assignment.contestant) ?? 0;
    const chosen = this.waiting.reduce<Ticket | undefined>(
      (held, each) => (held && load(held) <= load(each) ? held : each),
      undefined,
    );
    const isTheirs = ({ assignment }: Ticket) => assignment.contestant === chosen?.assignment.contestant;
    this.waiting = [...this.waiting.filter((each) => !isTheirs(each)), ...this.waiting.filter(isTheirs)];
    return chosen;
  }

  private count(assignment: Assignment, change: 1 | -1): void {
    const { contestant } = assignment;
    const load = (this.busyWith.get(contestant) ?? 0) + change;
    if (load === 0) this.busyWith.delete(contestant);
    else this.busyWith.set(contestant, load);
    assignment.running += change;
    this.busy += change;
  }

  private async attend(ticket: Ticket, place: number): Promise<void> {
    const { assignment } = ticket;
    this.count(assignment, 1);
    try {
      const verdict = await this.settle(assignment, place);
      if (this.stopped) return;
      assignment.started = true;
      assignment.record(place, verdict);
      this.count(assignment, -1);
      this.options.onResult?.(assignment, place);
      if (assignment.running === 0 && assignment.remaining.length === 0) ticket.resolve();
    } catch (error) {
      this.count(assignment, -1);
      assignment.remaining.length = 0;
      this.waiting = this.waiting.filter((each) => each !== ticket);
      ticket.reject(error);
    }
    this.feed();
  }

  /** Equal jobs run once, whoever's they are. */
  private async settle(assignment: Assignment, place: number): Promise<Verdict> {
    const key = assignment.keys[place];
    for (let twin; (twin = this.inFlight.get(key));) await twin;
    if (this.stopped || !assignment.needs(place)) return 'SK';
    const { rejudged } = assignment.policy;
    const stored = rejudged && !rejudged.has(key) ? undefined : readVerdict(this.store, key);
    if (stored !== undefined) return stored;
    const judging = this.judge(assignment, place).finally(() => this.inFlight.delete(key));
    this.inFlight.set(
      key,
      judging.catch(() => undefined),
    );
    return judging;
  }

  private async judge(assignment: Assignment, place: number): Promise<Verdict> {
    const { keys, jobs, policy } = assignment;
    const [key, job] = [keys[place], jobs.at(place)];
    const shared = runKey(job);
    const earlier = shared === undefined || policy.rejudged ? undefined : readEarlierRun(this.store, shared);
    const run = await this.obtain(job, assignment, place, earlier).catch(messageOf);
    // What fails while we stop has failed because we stop.
    if (this.stopped || run === undefined) return 'SK';
    if (typeof run === 'string' || run.fault !== undefined) {
      await this.keep(() => {
        saveFault(this.store, key, typeof run === 'string' ? run : (run.fault ?? ''));
        // Its output waits, under a key that is no job's, for the checker to be mended.
        if (typeof run !== 'string' && shared !== undefined) saveRun(this.store, shared, run, true, shared);
      });
      return 'JE';
    }
    await this.keep(() => saveRun(this.store, key, run, policy.rejudged !== undefined, shared));
    policy.rejudged?.add(key);
    return run.verdict;
  }

  /** While a result waits to be stored, the runner has room for another job. */
  private async keep(write: () => void): Promise<void> {
    const stored = this.ledger.enter(write);
    this.busy--;
    this.feed();
    if (this.busy === 0) this.ledger.commit();
    await stored.finally(() => this.busy++);
  }

  private async obtain(
    job: Job,
    assignment: Assignment,
    place: number,
    earlier?: Run,
  ): Promise<Run | undefined> {
    if (earlier && ENDINGS.has(earlier.verdict)) return earlier;
    const kept = earlier?.output && !earlier.outputCut ? earlier : undefined;
    return this.runner.run(job, { ...assignment.jobs.materials(place), earlier: kept }, () =>
      assignment.needs(place),
    );
  }
}
