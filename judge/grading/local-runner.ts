import { hostname } from 'node:os';
import type { Program } from '../languages/program.js';
import type { Job, Materials, Runner } from '../model/job.js';
import type { JuryProgram } from '../model/rules.js';
import type { Ruling, Run } from '../model/run.js';
import type { RunFacts, Sandbox, SandboxMode } from '../sandbox/types.js';
import { packUnlessEmpty, unpack } from '../support/blob.js';
import { type Bytes, type Content, requireUnchanged } from '../support/content.js';
import { JudgeError } from '../support/errors.js';
import { warn } from '../support/terminal/output.js';
import { MIB } from '../support/text/files.js';
import { Threads } from '../support/threads.js';
import { orSilence, tryOnce, withinTime } from './attempt.js';
import { type Build, Builds } from './builds.js';
import { checkOutput } from './checking.js';
import { type JuryCall, runJury } from './jury.js';
import { produce } from './produce.js';
import { makeProgramsFolder, removeFolder } from './programs-folder.js';
import { Slots } from './slots.js';
import type { GradingThreads, Hearing, JuryBuild, Trial, TrialOutcome } from './trial.js';
import { failed, inputNames } from './verdict.js';

/** Enough that no slot waits for its next job, and few enough that a newcomer's turn comes soon. */
const JOBS_PER_SLOT = 3;
const DEFAULT_CACHE_BYTES = 256 * MIB;
const NO_RUN = { cpuMs: 0, wallMs: 0, memoryKiB: 0 };

export interface LocalOptions {
  jobs: number;
  /** By default, the strongest that this machine allows. */
  mode?: SandboxMode;
  /** Paths that no program may see, wherever they lie. */
  hidden: string[];
  name?: string;
  cacheBytes?: number;
}

type Sources = Pick<Materials, 'source'>;

/** Compiles and runs jobs in this machine's sandbox. Workers on other machines judge through it too. */
export class LocalRunner implements Runner {
  readonly appetite: number;
  readonly mode: SandboxMode;
  readonly name: string;
  private readonly threads: GradingThreads;
  private readonly builds: Builds;

  private constructor(
    /** For compiled programs, and for outputs that are too large to hold. */
    readonly folder: string,
    private readonly slots: Slots,
    options: LocalOptions,
  ) {
    this.appetite = options.jobs * JOBS_PER_SLOT;
    this.mode = slots.sandboxes[0].mode;
    this.name = options.name ?? hostname();
    this.threads = new Threads('grading', options.jobs);
    this.builds = new Builds(folder, slots, options.cacheBytes ?? DEFAULT_CACHE_BYTES);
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

  async run(job: Job, materials: Materials, wanted = () => true): Promise<Run | undefined> {
    const origin = { sandbox: this.mode, worker: this.name };
    const unrun = { ...NO_RUN, ...origin, toolchain: '' };
    if (job.refusal !== undefined) return { ...failed('CE', job.refusal), ...unrun };
    if (job.run.kind === 'handed-in') {
      if (job.source === '') return { ...failed('NO', 'no output was handed in for this test'), ...unrun };
      return this.check(job, materials, materials.content(job.source), unrun);
    }
    const { earlier } = materials;
    const data = earlier?.output && unpack(earlier.output);
    if (earlier && data) return this.check(job, materials, { data, bytes: data.length }, earlier);

    return this.builds.withSubmission(job, materials, async (build) => {
      const { program, compilerOutput, toolchain } = build;
      const built = { ...origin, compilerOutput, toolchain };
      if (program === undefined) return { ...failed('CE', build.summary), ...NO_RUN, ...built };
      const outcome = await this.withTrial(job, materials, { ...build, program }, (trial) =>
        wanted() ? withinTime(trial, tryOnce) : Promise.resolve(undefined),
      );
      return outcome && { ...runOf(outcome, program, job), ...built };
    });
  }

  /** Runs a job for its output or its interactor's, which is left unchecked, in the cache. There is none unless it is OK. */
  produce(job: Job, materials: Materials): Promise<{ ruling: Ruling; output?: Content }> {
    const { run } = job;
    if (run.kind !== 'batch' && run.kind !== 'interactor')
      throw new JudgeError(`a ${run.kind} job has no output to keep`);
    return this.builds.withSubmission(job, materials, async ({ program, ...build }) => {
      if (program === undefined) return { ruling: failed('CE', build.summary) };
      const unchecked = { ...job, check: { kind: 'none' } } as const;
      const outcome = await this.withTrial(unchecked, materials, { ...build, program }, (prepared) =>
        withinTime(prepared, (trial) => produce(run, trial)),
      );
      return { ruling: outcome.ruling, output: 'made' in outcome ? outcome.made : undefined };
    });
  }

  /** Throws as running it would, if it does not compile. */
  compileJury(program: JuryProgram, sources: Sources): Promise<void> {
    return this.builds.withJury(program, sources, () => Promise.resolve());
  }

  /** Runs a validator, a generator or the like. Throws a JuryFault if it crashes or breaks a limit. */
  runJury(program: JuryProgram, sources: Sources, call: JuryCall): Promise<RunFacts> {
    return this.builds.withJury(program, sources, (build) =>
      this.slots.persistently((sandbox) => runJury(sandbox, build, call)),
    );
  }

  async close(): Promise<void> {
    // Sandboxes first: a referee blocked on its program cannot be ended until that is gone.
    await this.slots.close();
    await this.threads.close();
    removeFolder(this.folder);
  }

  private async check(
    job: Job,
    materials: Materials,
    output: Bytes,
    run: Omit<Run, keyof Ruling>,
  ): Promise<Run> {
    const checked = await this.withHearing(job, materials, (hearing) => checkOutput(hearing, output));
    const silence = output.bytes === 0 && job.run.kind === 'batch' && !run.remark?.startsWith('read ');
    const { ruling, ...kept } = orSilence(job, checked, silence ? 'nothing was printed' : undefined);
    const stale = { credit: undefined, points: undefined, difference: undefined, fault: undefined };
    return { ...run, ...stale, ...ruling, ...kept };
  }

  private withArbiter<T>(
    part: Job['run' | 'check'],
    sources: Sources,
    use: (build?: JuryBuild) => Promise<T>,
  ) {
    return 'program' in part ? this.builds.withJury(part.program, sources, use) : use();
  }

  /** Everything is built before a slot is taken, since building takes one too. */
  private withHearing<T>(job: Job, materials: Materials, use: (hearing: Hearing) => Promise<T>): Promise<T> {
    const inputs = job.test.inputs.map((hash) => materials.content(hash));
    const answer = job.test.answer === undefined ? undefined : materials.content(job.test.answer);
    const hear = async (sandbox: Sandbox, checker?: JuryBuild) => {
      try {
        return await use({ job, sandbox, threads: this.threads, inputs, answer, checker });
      } finally {
        const { beside = {} } = job.test;
        const hashes = [...job.test.inputs, job.test.answer, ...Object.values(beside)];
        for (const hash of hashes) if (hash) requireUnchanged(materials.content(hash));
      }
    };
    return this.withArbiter(job.check, materials, (checker) =>
      this.slots.persistently((sandbox) => hear(sandbox, checker)),
    );
  }

  private withTrial<T>(
    job: Job,
    materials: Materials,
    { program, spellings }: Pick<Build, 'spellings'> & { program: Program },
    use: (trial: Omit<Trial, 'limits'>) => Promise<T>,
  ): Promise<T> {
    const beside = Object.entries(job.test.beside ?? {}).map(([name, hash]) => ({
      name,
      content: materials.content(hash),
    }));
    const started = job.anyExitCode ? { ...program, anyExitCode: true } : program;
    return this.withArbiter(job.run, materials, (interactor) =>
      this.withHearing(job, materials, (hearing) =>
        use({ ...hearing, program: started, spellings, beside, interactor, spill: this.folder }),
      ),
    );
  }
}

function runOf({ facts, ruling, remark, ...kept }: TrialOutcome, program: Program, job: Job) {
  const { cpuMs, wallMs, memoryKiB } = facts;
  const remarks = [...(remark ? [remark] : []), ...(program.remarks?.(facts, inputNames(job)) ?? [])];
  const stderr = packUnlessEmpty(facts.stderr);
  return { ...ruling, ...kept, remark: remarks.join('; ') || undefined, cpuMs, wallMs, memoryKiB, stderr };
}
