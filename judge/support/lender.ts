/** Lends each of a few things to one user at a time, in the order in which they are asked for. */
export class Lender<Thing extends object | number> {
  private readonly free: Thing[];
  private readonly waiting: ((thing: Thing) => void)[] = [];

  constructor(things: Iterable<Thing>) {
    this.free = [...things];
  }

  async use<T>(work: (thing: Thing) => Promise<T>): Promise<T> {
    const thing = this.free.pop() ?? (await new Promise<Thing>((lend) => this.waiting.push(lend)));
    try {
      return await work(thing);
    } finally {
      const next = this.waiting.shift();
      if (next) next(thing);
      else this.free.push(thing);
    }
  }
}
