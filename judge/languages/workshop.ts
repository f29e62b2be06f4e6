// Where one source is compiled: a sandbox to run compilers in, and a folder for the result.
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { JudgeError, messageOf } from '../support/errors.js';
import type { ExceededLimit, Limits, RunFacts, RunSpec, Sandbox, SandboxFile } from '../sandbox/types.js';
import { decodeText } from '../support/text/decode.js';
import { MIB } from '../support/text/files.js';
import { CompileError, CompileLimitError } from './compile-error.js';
import { prebuilt, type Recipe } from './prebuilt.js';
import { type SourceFile, stored } from './source-file.js';
import { keyOf, type Outcome, recall, remember } from './step-cache.js';
import type { Toolchain } from './installation.js';

const TRIES_WHEN_STARVED = 3;
/** What a compiler says when the machine fails it, though a source can say the same. */
export const MACHINE_TROUBLE =
  /No space left|quota exceeded|Disk full|Cannot allocate memory|temporarily unavailable|Input\/output error|Too many open files/i;

export const COMPILER_LIMITS: Limits = {
  cpuMs: 20_000,
  wallMs: 60_000,
  memoryKiB: 1024 * 1024,
  outputBytes: 256 * MIB,
  scratchBytes: 512 * MIB,
  processes: 128,
};

/** What a workshop knows of the language that it builds for. */
interface Named {
  name: string;
  title: string;
  install: string;
}

/** One run of a compiler. */
export interface Step extends Pick<RunSpec, 'command' | 'env' | 'collect'> {
  files: readonly SourceFile[];
  /** Beside the toolchain. */
  visible?: readonly string[];
}

function describeLimit(limit: ExceededLimit, limits: Limits): string {
  return {
    cpu: `time limit of ${limits.cpuMs / 1000} s`,
    wall: `wall-time limit of ${limits.wallMs / 1000} s`,
    memory: `memory limit of ${limits.memoryKiB / 1024} MiB`,
    output: `output limit of ${limits.outputBytes / MIB} MiB`,
    processes: `limit of ${limits.processes} processes`,
  }[limit];
}

/** What a compiler printed, with the contestant's own file names. */
function messagesOf({ stdout, stderr }: Outcome, files: readonly SourceFile[]): string {
  const { text } = decodeText(Buffer.concat([stdout.subarray(0, MIB), stderr]));
  const shown = new Map(files.map(({ name, shownAs = name }) => [name, shownAs]));
  return text
    .replace(/[\p{L}\p{N}_$./-]+/gu, (word) => shown.get(word.replace(/^\.\//, '')) ?? word)
    .trimEnd();
}

export function brokenToolchain({ title, install }: Named, cause: unknown): JudgeError {
  const words = messageOf(cause).split('\n').slice(0, 5).join('\n  ');
  return new JudgeError(
    `the ${title} toolchain does not work; if a part is missing, run: ${install}\n  ${words}`,
  );
}

export class Workshop {
  /** Of the latest step that succeeded. */
  warnings = '';
  /** The steps that were really run, by key. */
  private readonly news = new Map<string, Outcome>();
  /** Whether every step so far was recalled from an earlier compilation. */
  allRecalled = true;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly language: Named,
    readonly toolchain: Toolchain,
    readonly folder: string,
    private readonly limits: Limits,
    private readonly cached: boolean,
  ) {}

  /** Returns the collected files, or throws a CompileError. */
  async run({ files, visible = [], ...step }: Step): Promise<SandboxFile[]> {
    const { toolchain, limits } = this;
    const given = files.map((file) => ({ ...stored(file), executable: true }));
    const spec = { ...step, files: given, visible: [...toolchain.visible, ...visible], limits };
    const key = keyOf(toolchain, this.sandbox.mode, spec);
    const known = this.cached ? recall(key) : undefined;
    this.allRecalled &&= known !== undefined;
    const facts: Outcome & Partial<RunFacts> = known ?? (await this.runUnstarved(spec));
    const messages = messagesOf(facts, files);
    if (facts.exceeded !== undefined) {
      const limit = describeLimit(facts.exceeded, limits);
      throw new CompileLimitError(`The compiler exceeded its ${limit}.\n${messages}`.trimEnd());
    }
    if (
      facts.signal === 'SIGKILL' ||
      /^[\w+.-]+: fatal error: Killed signal terminated program/m.test(messages)
    ) {
      throw new JudgeError('the compiler was killed from outside; the machine may be short of memory');
    }
    if (this.cached && !known && !facts.signal && !MACHINE_TROUBLE.test(messages)) this.news.set(key, facts);
    if (facts.exitCode !== 0) {
      throw new CompileError(
        messages || `The compiler ended with ${facts.signal ?? `code ${facts.exitCode}`}.`,
      );
    }
    this.warnings = messages;
    return facts.files;
  }

  /** Keeps the steps for later commands. To be called once the toolchain is known to work. */
  rememberSteps(): void {
    for (const [key, outcome] of this.news) remember(key, outcome);
  }

  /** A folder that is filled once for this toolchain. The recipe runs on the host, on our own files alone. */
  async once(name: string, recipe: Recipe): Promise<string> {
    try {
      return await prebuilt(this.toolchain, `${this.language.name}-${name}`, recipe);
    } catch (error) {
      throw brokenToolchain(this.language, error);
    }
  }

  /** Puts files of the program into its folder. */
  async keep(files: readonly SandboxFile[]): Promise<void> {
    for (const { name, content } of files) {
      const path = join(this.folder, name);
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, content, { mode: 0o755 });
    }
  }

  private async runUnstarved(spec: RunSpec): Promise<RunFacts> {
    for (let tries = 0; tries < TRIES_WHEN_STARVED; tries++) {
      const facts = await this.sandbox.run(spec);
      if (!(facts.exceeded === 'wall' && facts.starved)) return facts;
    }
    throw new JudgeError('the machine is too busy: the compiler got too little of a core to finish');
  }
}
