import { count } from '../../checkers/check.js';
import { note, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import type { Heartbeat } from './messages.js';
import { canServe, VERSION } from './names.js';

export const HEARTBEAT_MS = 1000;
/** Counted in ticks, not time: a coordinator that was itself held up has not heard silence. */
const SILENT_TICKS = 6;

/** The workers that a coordinator has heard from lately. */
export class Roster {
  private readonly workers = new Map<string, { heartbeat: Heartbeat; silence: number }>();
  private readonly said = new Set<string>();

  hear(heartbeat: Heartbeat): void {
    const { name, version, jobs, toolchains, leaving } = heartbeat;
    if (leaving !== undefined) {
      this.workers.delete(name);
      return note(inertLine(`worker ${name} has left: ${leaving}`));
    }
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
    this.workers.set(name, { heartbeat, silence: 0 });
  }

  tick(): void {
    for (const [name, worker] of this.workers) {
      if (++worker.silence < SILENT_TICKS) continue;
      this.workers.delete(name);
      note(inertLine(`worker ${name} has gone silent; its jobs go to the others`));
    }
  }

  /** Whether any worker has all of a lane's languages. Says so if they would not all compile one alike. */
  serves({ name, languages }: { name: string; languages: readonly string[] }): boolean {
    const able = this.list().filter(({ toolchains }) => canServe(toolchains, name));
    for (const language of languages) {
      const versions = new Set(able.map(({ toolchains }) => toolchains[language]));
      if (versions.size > 1)
        this.warnOnce(`the workers differ in their ${language}: ${[...versions].sort().join(' / ')}`);
    }
    return able.length > 0;
  }

  list(): Heartbeat[] {
    return [...this.workers.values()].map(({ heartbeat }) => heartbeat);
  }

  toString(): string {
    return count(this.workers.size, 'worker');
  }

  private warnOnce(text: string): void {
    if (!this.said.has(text)) warn(inertLine(text));
    this.said.add(text);
  }
}
