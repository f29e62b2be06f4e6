import { setTimeout as sleep } from 'node:timers/promises';
import { count } from '../../checkers/check.js';
import { JuryFault } from '../grading/jury.js';
import { type Job, jobKey, type Materials, type Runner } from '../model/job.js';
import type { Run } from '../model/run.js';
import { JudgeError, messageOf } from '../support/errors.js';
import { note, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { Lane } from './lane.js';
import { Link } from './link.js';
import { decodeHeartbeat, decodeRequest, decodeResult, decodeRun, type Heartbeat } from './messages.js';
import { keysOf, laneFor, randomId, sweep } from './names.js';
import { type Order, orderOf, requirementsOf } from './order.js';
import { Supply } from './pieces.js';
import { HEARTBEAT_MS, Roster } from './roster.js';

const MAX_JOBS = 2048;
const JOBS_PER_SLOT = 3;
/** Each restart of Redis can lose a job once. */
const MAX_SENDS = 8;
const GOODBYE_MS = 2000;
/** Asking every job after every result whether it is still wanted would cost more than it saves. */
const DROP_AFTER_MS = 50;

interface Pending {
  order: Order;
  lane: Lane;
  supply: Supply;
  wanted(): boolean;
  sends: number;
  /** Whether Redis lacked it at the last look. A finished job is gone a moment before its result is here. */
  missed: boolean;
  resolve(run: Run | undefined): void;
  reject(error: unknown): void;
}

/** A job that is sent again gets a new id, since Redis may still have a part of the old one. */
const idOf = ({ order, sends }: Pending) => `${order.ticket}-${sends}`;

/** Hands jobs to workers on other machines. Redis may forget anything: what is pending is known here. */
export class QueueRunner implements Runner {
  private readonly id = randomId();
  private readonly results = keysOf(this.id).results;
  private readonly pending = new Map<number, Pending>();
  private readonly lanes = new Map<string, Lane>();
  private readonly roster = new Roster();
  private readonly timer = setInterval(() => this.tick(), HEARTBEAT_MS);
  private dropping?: NodeJS.Timeout;
  /** While there is one, every job fails at once. Each tick looks whether it still holds. */
  private refusal?: JudgeError;
  private tickets = 0;
  private reconciling = false;
  private closed = false;

  private constructor(
    private readonly link: Link,
    private readonly patienceSeconds: number,
    private readonly turns: boolean,
  ) {
    link.onRefusal = (refusal) => this.refuse(refusal);
    const { heartbeats, requests } = link.channels;
    void link.subscribe(heartbeats, (text) => tolerate(() => this.roster.hear(decodeHeartbeat(text))));
    void link.subscribe(requests(this.id), (text) => tolerate(() => this.supply(text)));
    void this.receive();
  }

  /** With `turns` it takes only what keeps the workers busy, so that whoever feeds it decides who is next. */
  static async open(url: string, patienceSeconds: number, { turns = false } = {}): Promise<QueueRunner> {
    return new QueueRunner(await Link.open(url), patienceSeconds, turns);
  }

  get appetite(): number {
    if (!this.turns) return MAX_JOBS;
    const slots = this.workers().reduce((sum, { jobs }) => sum + jobs, 0);
    // Jobs that no worker can take must not keep out the others.
    const stranded = [...this.lanes.values()].flatMap((lane) =>
      this.roster.serves(lane) ? [] : this.pendingIn(lane),
    );
    return Math.min(MAX_JOBS, JOBS_PER_SLOT * Math.max(1, slots) + stranded.length);
  }

  async run(job: Job, materials: Materials, wanted = () => true): Promise<Run | undefined> {
    if (this.closed) throw new JudgeError('the queue is closed');
    if (!wanted()) return undefined;
    const order = orderOf(++this.tickets, job, materials);
    const lane = this.laneOf(requirementsOf(order).languages);
    lane.used = true;
    const hopeless = this.refusal ?? this.lackOfWorkers(lane);
    if (hopeless) throw hopeless;
    try {
      return await new Promise((resolve, reject) => {
        const supply = new Supply(order, materials);
        const pending = { order, lane, supply, wanted, sends: 0, missed: false, resolve, reject };
        this.pending.set(order.ticket, pending);
        this.send(pending);
      });
    } finally {
      this.pending.delete(order.ticket);
    }
  }

  /** Those heard from in the last few seconds. */
  workers(): Heartbeat[] {
    return this.roster.list();
  }

  status(): string {
    return ` (${this.roster.toString()})`;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.timer);
    clearTimeout(this.dropping);
    for (const pending of this.pending.values()) pending.reject(new JudgeError('the queue is closed'));
    const goodbye = async () => {
      await this.link.unsubscribe();
      this.link.publish(this.link.channels.wake);
      await sweep(this.link.redis);
    };
    await Promise.race([goodbye().catch(() => undefined), sleep(GOODBYE_MS, undefined, { ref: false })]);
    this.link.close();
  }

  private laneOf(languages: readonly string[]): Lane {
    const lane = this.lanes.get(laneFor(languages)) ?? new Lane(this.link, this.id, languages);
    this.lanes.set(lane.name, lane);
    return lane;
  }

  /** In an outage it waits for `reconcile`, so that commands do not pile up for as long as that lasts. */
  private send(pending: Pending): void {
    if (!this.link.isUp) return;
    pending.sends++;
    pending.missed = false;
    pending.lane.add(idOf(pending), pending.order);
  }

  private supply(text: Buffer): void {
    const request = decodeRequest(text);
    const pending = this.pending.get(request.ticket);
    let answer;
    try {
      answer = Supply.answer(request, pending?.supply);
    } catch (error) {
      pending?.reject(error);
    }
    this.link.publish(this.link.channels.pieces(request.from), answer ?? Supply.answer(request));
  }

  private async receive(): Promise<void> {
    const inbox = this.link.another();
    while (!this.closed) {
      const popped = await inbox.blpop(this.results, 0).catch((error) => {
        this.link.failed(error);
        return sleep(HEARTBEAT_MS, null, { ref: false });
      });
      if (popped === null) continue;
      tolerate(() => this.settle(popped[1]));
      this.dropping ??= setTimeout(() => this.dropUnwanted(), DROP_AFTER_MS);
    }
  }

  private settle(text: string): void {
    const { ticket, key, run, juryFault } = decodeResult(text);
    // A second result for a job, from a worker that was given up for dead, finds nobody waiting.
    const pending = this.pending.get(ticket);
    if (pending === undefined) return;
    if (juryFault !== undefined) return pending.reject(new JuryFault(juryFault));
    try {
      if (key !== jobKey(pending.order.job)) throw new Error('a worker sent the result of another job');
      pending.resolve(decodeRun(run));
    } catch (error) {
      pending.reject(new JudgeError(messageOf(error)));
    }
  }

  private dropUnwanted(): void {
    clearTimeout(this.dropping);
    this.dropping = undefined;
    for (const pending of this.pending.values()) {
      if (pending.wanted()) continue;
      pending.lane.remove(idOf(pending));
      pending.resolve(undefined);
    }
  }

  private refuse(refusal: JudgeError): void {
    if (this.refusal === undefined && !this.closed) warn(refusal.message);
    this.refusal ??= refusal;
    for (const pending of this.pending.values()) pending.reject(this.refusal);
  }

  private lackOfWorkers(lane: Lane): JudgeError | undefined {
    if (lane.unserved * HEARTBEAT_MS <= this.patienceSeconds * 1000) return undefined;
    const noWorker = lane.languages.length > 0 ? `no worker had ${lane.toString()}` : 'there was no worker';
    const lack = this.link.isUp ? noWorker : `Redis at ${this.link.shown} was away`;
    return new JudgeError(`${lack} for ${this.patienceSeconds} s`);
  }

  private tick(): void {
    this.roster.tick();
    this.dropUnwanted();
    for (const lane of this.lanes.values()) {
      const waiting = this.pendingIn(lane);
      // After a pause, the next job gets its full wait again.
      const idle = waiting.length === 0 && !lane.used;
      lane.used = false;
      lane.unserved = idle || this.roster.serves(lane) ? 0 : lane.unserved + 1;
      if (lane.unserved === 2) {
        const worker = lane.languages.length > 0 ? `a worker with ${lane.toString()}` : 'a worker';
        note(
          `waiting up to ${this.patienceSeconds} s for ${worker}: capejudge worker --queue ${this.link.shown}`,
        );
      }
      const lack = this.lackOfWorkers(lane);
      if (lack) for (const pending of waiting) pending.reject(lack);
    }
    if (this.reconciling || !this.link.isUp) return;
    this.reconciling = true;
    void this.reconcile()
      .catch(this.link.failed)
      .finally(() => (this.reconciling = false));
  }

  private pendingIn(lane: Lane): Pending[] {
    return [...this.pending.values()].filter((pending) => pending.lane === lane);
  }

  /** Gives up on jobs that have used their tries, and sends again those that Redis has lost. */
  private async reconcile(): Promise<void> {
    const refused = this.refusal !== undefined;
    if (this.pending.size > 0) await this.link.tryWriting();
    const lost: Pending[] = [];
    for (const lane of this.lanes.values()) {
      for (const pending of this.pendingIn(lane)) if (pending.sends === 0) this.send(pending);
      const jobs = this.pendingIn(lane);
      const found = await lane.audit(jobs.map(idOf), () => new Set(this.pendingIn(lane).map(idOf)));
      jobs.forEach((pending, i) => {
        const place = found[i];
        if (typeof place === 'object')
          pending.reject(new JudgeError(`it failed on every try: ${place.failure}`));
        if (place === 'missing' && pending.missed) lost.push(pending);
        pending.missed = place === 'missing';
      });
    }
    // Their results may be among those that we have yet to read.
    if (lost.length > 0 && (await this.link.redis.llen(this.results)) === 0)
      this.sendAgain(lost.filter(({ order }) => this.pending.has(order.ticket)));
    if (!refused) return;
    await this.link.probe();
    this.refusal = undefined;
    note(`Redis at ${this.link.shown} takes commands again`);
  }

  private sendAgain(lost: readonly Pending[]): void {
    if (lost.some(({ sends }) => sends === MAX_SENDS))
      return this.refuse(this.link.explain('it keeps losing jobs; set its maxmemory-policy to noeviction'));
    if (lost.length > 0)
      note(`Redis has lost ${count(lost.length, 'job')}, by a restart or an evicted key; sending again`);
    for (const pending of lost) this.send(pending);
  }
}

function tolerate(read: () => void): void {
  try {
    read();
  } catch (error) {
    warn(inertLine(messageOf(error)));
  }
}
