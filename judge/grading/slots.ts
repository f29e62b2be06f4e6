import { JudgeError } from '../errors.js';
import { openSandbox, type Sandbox, type SandboxOptions } from '../sandbox/sandbox.js';

/** A fixed number of sandboxes, lent in the order in which they are asked for. */
export class Slots {
  private readonly free: Sandbox[];
  private readonly waiting: ((sandbox: Sandbox) => void)[] = [];
  private closed = false;

  private constructor(readonly sandboxes: readonly Sandbox[]) {
    this.free = [...sandboxes];
  }

  static async open(count: number, options: SandboxOptions): Promise<Slots> {
    // The first one finds the mode, and says only once why there is none.
    const first = await openSandbox(options);
    const others = await Promise.allSettled(Array.from({ length: count - 1 }, () => openSandbox(options)));
    const slots = new Slots([
      first,
      ...others.flatMap((each) => (each.status === 'fulfilled' ? each.value : [])),
    ]);
    const failure = others.find((each) => each.status === 'rejected');
    if (failure === undefined) return slots;
    await slots.close();
    throw failure.reason;
  }

  async use<T>(work: (sandbox: Sandbox) => Promise<T>): Promise<T> {
    const sandbox = this.free.pop() ?? (await new Promise<Sandbox>((lend) => this.waiting.push(lend)));
    try {
      if (this.closed) throw new JudgeError('the judge is stopping');
      return await work(sandbox);
    } finally {
      const next = this.waiting.shift();
      if (next) next(sandbox);
      else this.free.push(sandbox);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.sandboxes.map((sandbox) => sandbox.close()));
  }
}
