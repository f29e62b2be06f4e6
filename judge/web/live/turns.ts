/** Lets lanes of work take turns. Each is served in its own order, and none can keep the others waiting. */
export class Turns<Lane> {
  /** The next to be served first. */
  private readonly waiting = new Map<Lane, (() => Promise<void>)[]>();
  private readonly busy = new Map<Lane, number>();
  private running = 0;

  /** `width` is how much may be under way in all, and `widthOf` how much of one lane's. */
  constructor(
    private readonly width: () => number,
    private readonly widthOf: (lane: Lane) => number,
  ) {}

  /** The work must not reject. */
  add(lane: Lane, work: () => Promise<void>): void {
    if (!this.waiting.get(lane)?.push(work)) this.waiting.set(lane, [work]);
    this.serve();
  }

  /** How much each lane has yet to start. */
  backlog(): Map<Lane, number> {
    return new Map([...this.waiting].map(([lane, { length }]) => [lane, length]));
  }

  clear(): void {
    this.waiting.clear();
  }

  /** Starts what there is room for. Needed only when a width has grown. */
  serve(): void {
    for (const [lane, queue] of this.waiting) {
      if (this.running >= this.width()) return;
      const work = (this.busy.get(lane) ?? 0) < this.widthOf(lane) && queue.shift();
      if (!work) continue;
      this.moveToBack(lane);
      void this.attend(lane, work);
    }
  }

  private moveToBack(lane: Lane): void {
    const queue = this.waiting.get(lane);
    this.waiting.delete(lane);
    if (queue?.length) this.waiting.set(lane, queue);
  }

  private count(lane: Lane, change: 1 | -1): void {
    const busy = (this.busy.get(lane) ?? 0) + change;
    if (busy === 0) this.busy.delete(lane);
    else this.busy.set(lane, busy);
    this.running += change;
  }

  private async attend(lane: Lane, work: () => Promise<void>): Promise<void> {
    this.count(lane, 1);
    // Work that needs no waiting would otherwise follow itself with no pause, and no request would be answered.
    await new Promise((resume) => setImmediate(resume));
    await work();
    this.count(lane, -1);
    this.moveToBack(lane);
    this.serve();
  }
}
