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

/** As `Promise.all` of a map, but only so many at a time. After a failure it starts no more, and waits for the rest. */
export async function mapAtMost<Item, T>(
  items: readonly Item[],
  atOnce: number,
  work: (item: Item, place: number) => Promise<T>,
): Promise<T[]> {
  const done: T[] = [];
  const failures: unknown[] = [];
  const waiting = items.entries();
  const worker = async () => {
    for (const [place, item] of waiting) if (failures.length === 0) done[place] = await work(item, place);
  };
  await Promise.all(Array.from({ length: atOnce }, () => worker().catch((error) => failures.push(error))));
  if (failures.length > 0) throw failures[0];
  return done;
}
