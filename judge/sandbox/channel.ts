// How any thread of the judge reaches an interactive run: by opening the launcher's pipes through /proc.
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { codeOf, JudgeError, messageOf } from '../support/errors.js';
import { encodeOrder, type Order } from './orders.js';
import type { Channel } from './types.js';

export const WRITE_WITHOUT_WAITING = constants.O_WRONLY | constants.O_NONBLOCK;

export function openPipe(path: string, flags: number): number {
  try {
    return openSync(path, flags);
  } catch (error) {
    throw new JudgeError(`cannot reach the program in the sandbox: ${messageOf(error)}`);
  }
}

/** Returns how much the pipe took. If the launcher is dead that is nothing, and the run itself says so. */
export function offer(write: () => number): number {
  try {
    return write();
  } catch (error) {
    if (codeOf(error) === 'EAGAIN' || codeOf(error) === 'EPIPE') return 0;
    throw error;
  }
}

/** Gives orders to the launcher from any thread. */
export class Control {
  private fd?: number;

  constructor(channel: Channel) {
    this.fd = openPipe(channel.control, WRITE_WITHOUT_WAITING);
  }

  order(order: Order, thread?: number): void {
    const { fd } = this;
    if (fd !== undefined) offer(() => writeSync(fd, encodeOrder(order, thread)));
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }
}
