import { JudgeError } from '../support/errors.js';
import { Lender } from '../support/lender.js';
import { openSandbox, type Sandbox, type SandboxOptions } from '../sandbox/sandbox.js';
import { JuryFault } from './jury.js';

const TRIES = 3;

/** A fixed number of sandboxes, one for each job that runs at a time. */
export class Slots {
  private readonly lender: Lender<Sandbox>;
  private closed = false;

  private constructor(readonly sandboxes: readonly Sandbox[]) {
    this.lender = new Lender(sandboxes);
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

  use<T>(work: (sandbox: Sandbox) => Promise<T>): Promise<T> {
    return this.lender.use((sandbox) => {
      if (this.closed) throw new JudgeError('the judge is stopping');
      return work(sandbox);
    });
  }

  /** A starved machine or a dead launcher is tried again. Only then is it a JE; it is never the contestant's. */
  async persistently<T>(work: (sandbox: Sandbox) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.use(work);
      } catch (error) {
        if (tries === TRIES || !(error instanceof JudgeError) || error instanceof JuryFault) throw error;
      }
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.sandboxes.map((sandbox) => sandbox.close()));
  }
}
