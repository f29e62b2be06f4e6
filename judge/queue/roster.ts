import { count } from '../../checkers/check.js';
import { note, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import type { Heartbeat } from './messages.js';
import { VERSION } from './names.js';

export const HEARTBEAT_MS = 1000;
/** Counted in ticks, not time: a coordinator that was itself held up has not heard silence. */
const SILENT_TICKS = 6;

/** The workers that a coordinator has heard from lately. */
export class Roster {
  private readonly workers = new Map<string, Heartbeat & { silence: number }>();
  private readonly said = new Set<string>();

  hear(heartbeat: Heartbeat): void {
    const { name, version, jobs, toolchains } = heartbeat;
    if (version !== VERSION) {
      return this.warnOnce(`worker ${name} gets no jobs: it is capejudge ${version}, and this is ${VERSION}`);
    }
    if (!this.workers.has(name)) {
      note(
        inertLine(
          `worker ${name} is here: ${count(jobs, 'job')} at a time, ${Object.keys(toolchains).join(', ')}`,
        ),
      );
    }
    this.workers.set(name, { ...heartbeat, silence: 0 });
  }

  tick(): void {
    for (const [name, worker] of this.workers) {
      if (++worker.silence < SILENT_TICKS) continue;
      this.workers.delete(name);
      note(inertLine(`worker ${name} has gone silent; its jobs go to the others`));
    }
  }

  /** Whether any worker has the language. Says so if they would not all compile it alike. */
  serves(language: string): boolean {
    const versions = new Set(
      [...this.workers.values()].flatMap(({ toolchains }) => toolchains[language] ?? []),
    );
    if (versions.size > 1)
      this.warnOnce(`the workers differ in their ${language}: ${[...versions].sort().join(' / ')}`);
    return versions.size > 0;
  }

  toString(): string {
    return count(this.workers.size, 'worker');
  }

  private warnOnce(text: string): void {
    if (!this.said.has(text)) warn(inertLine(text));
    this.said.add(text);
  }
}
