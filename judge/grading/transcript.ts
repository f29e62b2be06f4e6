const FIRST_CALLS = 5000;
const LAST_CALLS = 200;
const MAX_CALL_LENGTH = 120;

/** The start and the end of a conversation, however long it is. */
export class Transcript {
  private readonly calls: string[] = [];
  private readonly replies: string[] = [];
  private length = 0;

  add(call: string, reply: string): void {
    const at = this.place(this.length++);
    this.calls[at] = call;
    this.replies[at] = reply;
  }

  toString(): string {
    const lines = (from: number, to: number) =>
      Array.from({ length: to - from }, (_, i) => {
        const at = this.place(from + i);
        return `${this.calls[at].slice(0, MAX_CALL_LENGTH)} -> ${this.replies[at]}\n`;
      }).join('');
    const leftOut = this.length - FIRST_CALLS - LAST_CALLS;
    if (leftOut <= 0) return lines(0, this.length);
    return `${lines(0, FIRST_CALLS)}… ${leftOut} more …\n${lines(this.length - LAST_CALLS, this.length)}`;
  }

  private place(call: number): number {
    return call < FIRST_CALLS ? call : FIRST_CALLS + ((call - FIRST_CALLS) % LAST_CALLS);
  }
}
