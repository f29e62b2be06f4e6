// The judge's end of an interactive run, on the program's own pipes.
import { closeSync, constants, readlinkSync, readSync, writeSync } from 'node:fs';
import { basename } from 'node:path';
import { codeOf } from '../support/errors.js';
import { Control, offer, openPipe, WRITE_WITHOUT_WAITING } from './channel.js';
import { type Channel, type Conversation, MAX_LINE_BYTES } from './types.js';

const NEWLINE = 10;

/** A program that leaves more than this unread is taken never to read, and gets no further replies. */
const MAX_UNREAD_BYTES = 16 << 20;

/** The replies on their way to the program. */
class Outbox {
  /** What the pipe had no room for is `backlog[start..end]`. */
  private backlog?: Buffer;
  private start = 0;
  private end = 0;
  private abandoned = false;

  constructor(private readonly fd: number) {}

  get waiting(): boolean {
    return this.start < this.end;
  }

  write(text: string): void {
    if (this.abandoned) return;
    const sent = this.waiting ? 0 : offer(() => writeSync(this.fd, text));
    if (sent === Buffer.byteLength(text)) return;
    const rest = Buffer.from(text).subarray(sent);
    this.backlog ??= Buffer.allocUnsafe(MAX_UNREAD_BYTES);
    if (this.end + rest.length > MAX_UNREAD_BYTES) {
      this.end = this.backlog.copy(this.backlog, 0, this.start, this.end);
      this.start = 0;
    }
    this.abandoned = this.end + rest.length > MAX_UNREAD_BYTES;
    if (!this.abandoned) this.end += rest.copy(this.backlog, this.end);
  }

  /** Returns whether the pipe took anything. */
  flush(): boolean {
    const sent = offer(() => writeSync(this.fd, this.backlog!, this.start, this.end - this.start));
    this.start += sent;
    return sent > 0;
  }
}

class PipeConversation implements Conversation {
  private readonly descriptors: number[] = [];
  private readonly calls: number;
  private readonly callsWithoutWaiting: number;
  private readonly outbox: Outbox;
  private readonly control: Control;
  /** What has arrived and is not yet returned is `inbox[start..end]`. */
  private readonly inbox = Buffer.allocUnsafe(16 * MAX_LINE_BYTES);
  private start = 0;
  private end = 0;

  constructor(channel: Channel) {
    this.control = new Control(channel);
    try {
      this.calls = this.open(channel.calls, constants.O_RDONLY);
      this.callsWithoutWaiting = this.open(channel.calls, constants.O_RDONLY | constants.O_NONBLOCK);
      this.outbox = new Outbox(this.open(channel.replies, WRITE_WITHOUT_WAITING));
    } catch (error) {
      this.close();
      throw error;
    }
    this.control.order('join', Number(basename(readlinkSync('/proc/thread-self'))));
  }

  readLine(): { text: string; ended: boolean } | undefined {
    for (let length = 0; ; length++) {
      if (this.start + length === this.end && !this.fill())
        return length > 0 ? this.take(length, false) : undefined;
      if (this.inbox[this.start + length] === NEWLINE) return this.take(length, true);
      if (length === MAX_LINE_BYTES) return this.take(length, false);
    }
  }

  writeLine(text: string): void {
    this.outbox.write(`${text}\n`);
  }

  offTheClock<T>(think: () => T): T {
    this.control.order('pause');
    try {
      return think();
    } finally {
      this.control.order('resume');
    }
  }

  gameOver(): void {
    this.control.order('game over');
  }

  stop(): void {
    this.control.order('stop');
  }

  close(): void {
    for (const fd of this.descriptors.splice(0)) closeSync(fd);
    this.control.close();
  }

  private open(path: string, flags: number): number {
    const fd = openPipe(path, flags);
    this.descriptors.push(fd);
    return fd;
  }

  private take(length: number, ended: boolean): { text: string; ended: boolean } {
    const text = this.inbox.toString('utf8', this.start, this.start + length);
    this.start += ended ? length + 1 : length;
    return { text, ended };
  }

  /** Waits for more from the program. False once it is gone. */
  private fill(): boolean {
    this.end = this.start === this.end ? 0 : this.inbox.copy(this.inbox, 0, this.start, this.end);
    this.start = 0;
    const count = this.readWhileFlushing() ?? this.read(this.calls);
    this.end += count;
    return count > 0;
  }

  private read(fd: number): number {
    return readSync(fd, this.inbox, this.end, this.inbox.length - this.end, null);
  }

  /** A program that made many calls at once may now be waiting for the replies that we still hold. */
  private readWhileFlushing(): number | undefined {
    while (this.outbox.waiting) {
      const progressed = this.outbox.flush();
      try {
        return this.read(this.callsWithoutWaiting);
      } catch (error) {
        if (codeOf(error) !== 'EAGAIN') throw error;
      }
      // Node cannot block on two pipes at once.
      if (!progressed) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
    return undefined;
  }
}

/** Starts the program's wall clock, which has stood until now. */
export function openConversation(channel: Channel): Conversation {
  return new PipeConversation(channel);
}
