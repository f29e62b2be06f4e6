interface Slot<Value> {
  value: Promise<Value>;
  users: number;
  bytes: number;
}

export interface CachePolicy<Value> {
  maxBytes: number;
  bytesOf(value: Value): number;
  discard?(value: Value): void;
}

/** Makes each value once, and drops the least recently used that nobody holds when they take too much room. */
export class BoundedCache<Value> {
  private readonly slots = new Map<string, Slot<Value>>();
  private bytes = 0;

  constructor(private readonly policy: CachePolicy<Value>) {}

  /** A failure to make the value reaches all who wait for it, and is not kept. */
  async use<T>(key: string, make: () => Promise<Value>, work: (value: Value) => Promise<T>): Promise<T> {
    const slot = this.slots.get(key) ?? this.fill(key, make);
    this.slots.delete(key);
    this.slots.set(key, slot);
    slot.users++;
    try {
      return await work(await slot.value);
    } finally {
      slot.users--;
      await this.trim();
    }
  }

  private fill(key: string, make: () => Promise<Value>): Slot<Value> {
    const value = make().then(
      (made) => {
        this.bytes += slot.bytes = this.policy.bytesOf(made);
        return made;
      },
      (error: unknown) => {
        this.slots.delete(key);
        throw error;
      },
    );
    const slot = { value, users: 0, bytes: 0 };
    return slot;
  }

  private async trim(): Promise<void> {
    for (const [key, slot] of this.slots) {
      if (this.bytes <= this.policy.maxBytes) return;
      if (slot.users > 0) continue;
      this.slots.delete(key);
      this.bytes -= slot.bytes;
      this.policy.discard?.(await slot.value);
    }
  }
}
