// A sandbox in one given mode: one launcher, one run at a time, and a new launcher if that one dies.
import { JudgeError } from '../support/errors.js';
import { Control } from './channel.js';
import { Launcher } from './launcher.js';
import type { Channel, RunFacts, RunSpec, Sandbox, SandboxMode } from './types.js';
import type { View } from './view.js';
import { decodeFacts, encodeRequest, summaryOf } from './wire.js';

async function awaitChannel(launcher: Launcher): Promise<Channel> {
  const { calls, replies, control } = summaryOf<Record<keyof Channel, number>>(await launcher.receive());
  const path = (fd: number) => `/proc/${launcher.greeting.pid}/fd/${fd}`;
  return { calls: path(calls), replies: path(replies), control: path(control) };
}

export class Slot implements Sandbox {
  readonly caveats: string[] = [];
  private busy = false;
  private closed = false;
  private restarting?: Promise<unknown>;

  constructor(
    readonly mode: SandboxMode,
    private readonly view: View | undefined,
    private launcher: Launcher,
  ) {}

  run(spec: RunSpec): Promise<RunFacts> {
    return this.occupy(spec, false, async (launcher) => decodeFacts(await launcher.receive()));
  }

  converse<T>(spec: RunSpec, talk: (channel: Channel) => Promise<T>): Promise<{ facts: RunFacts; heard: T }> {
    return this.occupy(spec, true, async (launcher) => {
      let control: Control | undefined;
      try {
        const channel = await awaitChannel(launcher);
        control = new Control(channel);
        const heard = await talk(channel);
        control.order('hang up');
        return { facts: decodeFacts(await launcher.receive()), heard };
      } catch (error) {
        // The run is in no known state, so it goes, and its launcher with it.
        await launcher.close();
        throw error;
      } finally {
        control?.close();
      }
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.restarting?.catch(() => undefined);
    await this.launcher.close();
  }

  private async occupy<T>(spec: RunSpec, interactive: boolean, attend: (launcher: Launcher) => Promise<T>) {
    if (this.busy) throw new JudgeError('a sandbox runs one program at a time');
    this.busy = true;
    try {
      if (this.launcher.failure && !this.closed) {
        await (this.restarting = Launcher.start(this.mode).then((launcher) => (this.launcher = launcher)));
      }
      if (this.closed) throw new JudgeError('the sandbox is closed');
      const view = this.view?.paths(spec.visible) ?? [];
      this.launcher.send(encodeRequest({ spec, interactive, view, scratch: this.launcher.scratch }));
      return await attend(this.launcher);
    } finally {
      this.busy = false;
    }
  }
}
