// A sandbox in one given mode: one run or interaction at a time, with a launcher for each program in it.
import { JudgeError } from '../support/errors.js';
import { Control } from './channel.js';
import { checkInteraction, interact } from './interaction.js';
import { Launcher } from './launcher.js';
import type {
  Channel,
  Interaction,
  InteractionFacts,
  RunFacts,
  RunSpec,
  Sandbox,
  SandboxMode,
} from './types.js';
import type { View } from './view.js';
import { type Company, decodeFacts, encodeRequest, summaryOf } from './wire.js';

async function awaitChannel(launcher: Launcher): Promise<Channel> {
  const { calls, replies, control } = summaryOf<Record<keyof Channel, number>>(await launcher.receive());
  const path = (fd: number) => `/proc/${launcher.greeting.pid}/fd/${fd}`;
  return { calls: path(calls), replies: path(replies), control: path(control) };
}

/** The run is in no known state, so it goes, and its launchers with it. */
async function abandon(launchers: Launcher[], error: unknown): Promise<never> {
  await Promise.all(launchers.map((launcher) => launcher.close()));
  throw error;
}

export class Slot implements Sandbox {
  readonly caveats: string[] = [];
  private readonly launchers: Launcher[];
  private busy = false;
  private closed = false;
  private starting?: Promise<unknown>;

  constructor(
    readonly mode: SandboxMode,
    private readonly view: View | undefined,
    first: Launcher,
  ) {
    this.launchers = [first];
  }

  run(spec: RunSpec): Promise<RunFacts> {
    return this.occupy(1, async ([launcher]) => {
      launcher.send(this.encode(launcher, spec, { company: 'alone' }));
      return decodeFacts(await launcher.receive());
    });
  }

  converse<T>(spec: RunSpec, talk: (channel: Channel) => Promise<T>): Promise<{ facts: RunFacts; heard: T }> {
    return this.occupy(1, async ([launcher]) => {
      launcher.send(this.encode(launcher, spec, { company: 'with referee' }));
      let control: Control | undefined;
      try {
        const channel = await awaitChannel(launcher);
        control = new Control(channel);
        const heard = await talk(channel);
        control.order('hang up');
        return { facts: decodeFacts(await launcher.receive()), heard };
      } catch (error) {
        return await abandon([launcher], error);
      } finally {
        control?.close();
      }
    });
  }

  async interact(interaction: Interaction): Promise<InteractionFacts> {
    checkInteraction(interaction);
    return this.occupy(1 + interaction.programs.length, (launchers) =>
      interact(interaction, launchers, this.encode.bind(this)).catch((error) => abandon(launchers, error)),
    );
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.starting?.catch(() => undefined);
    await Promise.all(this.launchers.map((launcher) => launcher.close()));
  }

  private encode(launcher: Launcher, spec: RunSpec, company: Company): Buffer {
    const view = this.view?.paths(spec.visible) ?? { system: [], own: [] };
    return encodeRequest({ ...company, spec, view, scratch: launcher.scratch });
  }

  private async occupy<T>(count: number, attend: (launchers: Launcher[]) => Promise<T>): Promise<T> {
    if (this.busy) throw new JudgeError('a sandbox runs one program at a time');
    this.busy = true;
    try {
      for (let i = 0; i < count && !this.closed; i++) {
        if (i < this.launchers.length && !this.launchers[i].failure) continue;
        await (this.starting = Launcher.start(this.mode).then((launcher) => (this.launchers[i] = launcher)));
      }
      if (this.closed) throw new JudgeError('the sandbox is closed');
      return await attend(this.launchers.slice(0, count));
    } finally {
      this.busy = false;
    }
  }
}
