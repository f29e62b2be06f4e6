// How any thread of the judge reaches an interactive run: by opening the launcher's pipes through /proc.
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { codeOf, JudgeError, messageOf } from '../support/errors.js';
import type { Channel } from './types.js';

/** In the order of `struct order` in launcher/run.c. */
const ORDERS = ['join', 'pause', 'resume', 'stop', 'hang up'] as const;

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

/** Orders to the launcher about the run in progress. They do nothing once it is over. */
export class Control {
  private fd?: number;

  constructor(channel: Channel) {
    this.fd = openPipe(channel.control, WRITE_WITHOUT_WAITING);
  }

  order(kind: (typeof ORDERS)[number], thread = 0): void {
    const { fd } = this;
    if (fd !== undefined) offer(() => writeSync(fd, Int32Array.of(ORDERS.indexOf(kind), thread)));
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }
}
