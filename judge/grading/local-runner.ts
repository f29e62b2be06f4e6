import { mkdtempSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { BoundedCache } from '../support/bounded-cache.js';
import { JudgeError } from '../support/errors.js';
import { compile } from '../languages/compile.js';
import type { Program } from '../languages/program.js';
import { requireToolchain } from '../languages/toolchain.js';
import type { SandboxMode } from '../sandbox/types.js';
import { type Blob, packUnlessEmpty } from '../support/blob.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import type { Task } from '../model/task.js';
import { warn } from '../support/terminal/output.js';
import { decodeText } from '../support/text/decode.js';
import { Threads } from '../support/threads.js';
import { tryBatch } from './batch.js';
import { spellingsOf } from './file-names.js';
import { tryInteractive } from './interactive.js';
import type { Job, Materials, Runner } from '../model/job.js';
import { folderBytes, makeProgramsFolder, removeFolder } from './programs-folder.js';
import type { Run } from '../model/run.js';
import { Slots } from './slots.js';
import { languageNamed } from './toolchains.js';
import type { GradingThreads, Trial, TrialOutcome } from './trial.js';
import { failed } from './verdict.js';

const TRIES = 3;
/** Enough jobs in hand for the next submission to compile while this one's tests wait for their compiler. */
const JOBS_AHEAD_PER_SLOT = 24;
const DEFAULT_CACHE_BYTES = 256 * 2 ** 20;

export interface LocalOptions {
  jobs: number;
  /** By default, the strongest that this machine allows. */
  mode?: SandboxMode;
  /** Paths that no program may see, wherever they lie. */
  hidden: string[];
  name?: string;
  cacheBytes?: number;
}

interface Build {
  folder: string;
  program?: Program;
  compilerOutput?: Blob;
  /** The first error, for the result's message. */
  summary: string;
  toolchain: string;
  spellings: Trial['spellings'];
}

function firstError(messages: string): string {
  const lines = messages.split('\n').filter((line) => line.trim() !== '');
  const line = lines.find((each) => /error|fatal/i.test(each)) ?? lines[0] ?? 'the compiler failed';
  return line.trim().slice(0, 200);
}

/** A starved machine or a dead launcher is tried again. Only then is it a JE; it is never the contestant's. */
async function persistently<T>(attempt: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (tries === TRIES || !(error instanceof JudgeError)) throw error;
    }
  }
}

async function tryOnce(task: Task, trial: Trial): Promise<TrialOutcome> {
  const outcome = await (task.kind === 'batch' ? tryBatch(task, trial) : tryInteractive(task, trial));
  if (outcome.ruling.verdict === 'TLE' && outcome.facts.starved) {
    throw new JudgeError(
      'the machine is too busy to give the program its time; grade again, with fewer --jobs',
    );
  }
  return outcome;
}

/** Compiles and runs jobs in this machine's sandbox. Workers on other machines judge through it too. */
export class LocalRunner implements Runner {
  readonly appetite: number;
  readonly mode: SandboxMode;
  readonly name: string;
  private readonly threads: GradingThreads;
  private readonly builds: BoundedCache<Build>;

  private constructor(
    private readonly folder: string,
    private readonly slots: Slots,
    options: LocalOptions,
  ) {
    this.appetite = options.jobs * JOBS_AHEAD_PER_SLOT;
    this.mode = slots.sandboxes[0].mode;
    this.name = options.name ?? hostname();
    this.threads = new Threads('grading', options.jobs);
    this.builds = new BoundedCache({
      maxBytes: options.cacheBytes ?? DEFAULT_CACHE_BYTES,
      bytesOf: (build) => folderBytes(build.folder),
      discard: (build) => removeFolder(build.folder),
    });
  }

  static async open(options: LocalOptions): Promise<LocalRunner> {
    const slots = await Slots.open(options.jobs, { mode: options.mode, hidden: options.hidden });
    try {
      const runner = new LocalRunner(makeProgramsFolder(), slots, options);
      for (const caveat of slots.sandboxes[0].caveats) warn(`sandbox (${runner.mode}): ${caveat}`);
      return runner;
    } catch (error) {
      await slots.close();
      throw error;
    }
  }

  run(job: Job, materials: Materials): Promise<Run> {
    const task = taskNamed(job.task);
    return this.builds.use(
      `${job.task} ${job.language} ${job.source}`,
      () => this.build(task, job.language, materials.source),
      (build) => this.judge(task, job, materials, build),
    );
  }

  async close(): Promise<void> {
    // Sandboxes first: a referee blocked on its program cannot be ended until that is gone.
    await this.slots.close();
    await this.threads.close();
    removeFolder(this.folder);
  }

  private async build(task: Task, languageName: string, files: Materials['source']): Promise<Build> {
    const language = languageNamed(languageName);
    const { version } = await requireToolchain(language);
    const source = { ...files, library: task.kind === 'interactive' ? task.library : undefined };
    const { folder, program, messages } = await persistently(() =>
      this.slots.use(async (sandbox) => {
        const folder = mkdtempSync(join(this.folder, 'p'));
        return { folder, ...(await compile(sandbox, language, source, folder)) };
      }),
    );
    const text = [files.main, ...files.companions].map(({ content }) => decodeText(content).text).join('\n');
    return {
      folder,
      program,
      compilerOutput: packUnlessEmpty(messages),
      summary: firstError(messages),
      toolchain: version,
      spellings: new Map(task.inputFiles.map((file) => [file, spellingsOf(file, text)])),
    };
  }

  private async judge(task: Task, job: Job, materials: Materials, build: Build): Promise<Run> {
    const { program, spellings, compilerOutput, toolchain } = build;
    const origin = { compilerOutput, toolchain, sandbox: this.mode, worker: this.name };
    if (program === undefined)
      return { ...failed('CE', build.summary), cpuMs: 0, wallMs: 0, memoryKiB: 0, ...origin };

    const test = { hash: job.test, files: materials.test };
    const trial = { threads: this.threads, program, spellings, test, limits: job, options: job.options };
    const { facts, ruling, output, transcript } = await persistently(() =>
      this.slots.use((sandbox) => tryOnce(task, { ...trial, sandbox })),
    );
    const { cpuMs, wallMs, memoryKiB } = facts;
    return {
      ...ruling,
      cpuMs,
      wallMs,
      memoryKiB,
      output,
      transcript,
      stderr: packUnlessEmpty(facts.stderr),
      ...origin,
    };
  }
}
