// The `worker` command.
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { count, quote } from '../../checkers/check.js';
import { LocalRunner } from '../grading/local-runner.js';
import { juryLanguages, languages } from '../languages/index.js';
import { findToolchain } from '../languages/toolchain.js';
import type { SandboxMode } from '../sandbox/types.js';
import { type JudgeError, UserError } from '../support/errors.js';
import { catchInterrupt } from '../support/interrupt.js';
import { note } from '../support/terminal/output.js';
import { MIB } from '../support/text/files.js';
import { ContentCache } from './content-cache.js';
import { Crew } from './crew.js';
import { Link } from './link.js';
import { VERSION } from './names.js';
import { HEARTBEAT_MS } from './roster.js';

/** Of the cache; the rest is for tests. */
const PROGRAMS_SHARE = 1 / 8;
const LAST_WORDS_MS = 2000;

export interface WorkerOptions {
  queue: string;
  jobs: number;
  name?: string;
  languages?: string[];
  cacheSize: number;
  mode?: SandboxMode;
}

async function installedToolchains(only: string[] | undefined): Promise<Record<string, string>> {
  const names = languages.map(({ name }) => name);
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new UserError(`there is no language ${quote(unknown)}; the languages are ${names.join(', ')}`);
  const offered = [...languages.filter(({ name }) => only?.includes(name) ?? true), ...juryLanguages];
  const found = await Promise.all(offered.map(findToolchain));
  return Object.fromEntries(offered.flatMap(({ name }, i) => (found[i] ? [[name, found[i].version]] : [])));
}

/** Until it is interrupted, or Redis refuses a command: then it gives the refusal. */
async function work(link: Link, crew: Crew, interrupt: AbortSignal): Promise<JudgeError | undefined> {
  let looks = 0;
  const lookAround = () => {
    // A frozen Redis takes commands without end.
    if (!link.isUp || looks > 1) return;
    looks++;
    void crew
      .lookAround()
      .catch(link.failed)
      .finally(() => looks--);
  };
  const timer = setInterval(lookAround, HEARTBEAT_MS);
  const refusal = await new Promise<JudgeError | undefined>((end) => {
    link.onRefusal = end;
    if (interrupt.aborted) end(undefined);
    interrupt.addEventListener('abort', () => end(undefined));
    void link.subscribe(link.channels.wake, lookAround).then(lookAround);
  });
  clearInterval(timer);
  await Promise.race([
    crew.stop(refusal?.message ?? 'it was stopped'),
    sleep(HEARTBEAT_MS, undefined, { ref: false }),
  ]);
  return refusal;
}

export async function runWorker(options: WorkerOptions): Promise<void> {
  const { jobs, mode, name = `${hostname()}:${process.pid}` } = options;
  const toolchains = await installedToolchains(options.languages);
  const interrupt = catchInterrupt();
  const cacheBytes = options.cacheSize * MIB;
  const link = await Link.open(options.queue);
  let runner: LocalRunner | undefined;
  try {
    runner = await LocalRunner.open({
      jobs,
      mode,
      name,
      cacheBytes: cacheBytes * PROGRAMS_SHARE,
      hidden: [],
    });
    const content = new ContentCache(runner.folder, cacheBytes * (1 - PROGRAMS_SHARE));
    const crew = new Crew(link, runner, content, { name, version: VERSION, jobs, toolchains });
    note(
      `worker ${name} is ready at ${link.shown}: ${count(jobs, 'job')} at a time, sandbox ${runner.mode}, ${Object.keys(toolchains).join(', ')}`,
    );
    const refusal = await work(link, crew, interrupt);
    if (refusal) throw refusal;
  } finally {
    link.close();
    await runner?.close();
    // BullMQ may go on reconnecting for a queue that it could not close.
    setTimeout(() => process.exit(), LAST_WORDS_MS).unref();
  }
}
