// One launcher process, from its start to its death.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { JudgeError } from '../support/errors.js';
import { ensureLauncher } from './build.js';
import { encodeOrder, type Order } from './orders.js';
import type { SandboxMode } from './types.js';
import { realPathOf } from './view.js';
import { type Greeting, type Reply, ReplyReader, summaryOf } from './wire.js';

const NO_REQUEST = Buffer.alloc(4);

export class Launcher {
  /** Set once the launcher has died. */
  failure?: JudgeError;
  greeting!: Greeting;
  private readonly replies: Reply[] = [];
  private readonly exited: Promise<void>;
  private wake?: () => void;
  private closing = false;

  static async start(mode: SandboxMode): Promise<Launcher> {
    const path = await ensureLauncher();
    // By its real path, which is the one that a program finds as its working folder.
    const scratch =
      mode === 'namespaces'
        ? '/.scratch'
        : join(realPathOf(resolve(tmpdir())), `capejudge-run-${randomUUID()}`);
    // Detached, so that Ctrl-C at the terminal reaches only the judge. It leaves when its input closes.
    // Not through execa, which takes as long to load as a hundred short runs.
    const child = spawn(path, [mode, scratch], { detached: true, env: {}, cwd: '/' });
    const launcher = new Launcher(child, mode, scratch);
    launcher.greeting = summaryOf(await launcher.receive());
    return launcher;
  }

  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly mode: SandboxMode,
    /** The scratch folder, as programs see it. */
    readonly scratch: string,
  ) {
    const reader = new ReplyReader();
    child.stdout.on('data', (chunk: Buffer) => {
      this.replies.push(...reader.push(chunk));
      if (this.replies.length > 0) this.wake?.();
    });
    this.exited = this.awaitExit();
  }

  send(request: Buffer): void {
    this.child.stdin.write(request);
  }

  order(order: Order, whom?: number): void {
    if (!this.failure && !this.closing) this.send(Buffer.concat([NO_REQUEST, encodeOrder(order, whom)]));
  }

  async receive(): Promise<Reply> {
    this.keepJudgeAlive(true);
    if (this.replies.length === 0 && !this.failure) await new Promise<void>((wake) => (this.wake = wake));
    this.keepJudgeAlive(this.closing);
    const reply = this.replies.shift();
    if (reply === undefined) throw this.failure!;
    return reply;
  }

  async close(): Promise<void> {
    this.closing = true;
    this.keepJudgeAlive(true);
    this.child.stdin.end();
    await this.exited;
  }

  /** An idle launcher that nobody closed must not keep the judge from exiting. */
  private keepJudgeAlive(keep: boolean): void {
    if (this.failure || this.child.pid === undefined) return;
    for (const handle of [this.child, this.child.stdout as Socket, this.child.stderr as Socket]) {
      if (keep) handle.ref();
      else handle.unref();
    }
  }

  private async awaitExit(): Promise<void> {
    let complaint = '';
    this.child.stderr.on('data', (chunk: Buffer) => (complaint += chunk.toString()));
    // Writing to a launcher that has died fails, but its death says more.
    this.child.stdin.on('error', () => undefined);
    const death = await new Promise<string>((died) => {
      this.child.on('error', (error) => died(`its launcher cannot be started: ${error.message}`));
      this.child.on('close', (code, signal) =>
        died(signal ? `its launcher was killed by ${signal}` : `its launcher exited with code ${code}`),
      );
    });
    // A launcher that was killed could not remove it. The kernel may still be killing its program.
    if (this.mode !== 'namespaces') {
      await rm(this.scratch, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
    }
    const cause = this.closing ? 'it was closed' : complaint.trim().split('\n')[0] || death;
    this.failure = new JudgeError(`the sandbox failed: ${cause}`, { cause });
    this.wake?.();
  }
}
