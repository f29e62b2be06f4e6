// Where one source is compiled: a sandbox to run compilers in, and a folder for the result.
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { JudgeError, messageOf } from '../support/errors.js';
import type { ExceededLimit, Limits, RunFacts, RunSpec, Sandbox, SandboxFile } from '../sandbox/types.js';
import { decodeText } from '../support/text/decode.js';
import { CompileError, CompileLimitError } from './compile-error.js';
import { prebuilt, type Recipe } from './prebuilt.js';
import { type SourceFile, stored } from './source-file.js';
import type { Toolchain } from './installation.js';

const MIB = 1024 * 1024;
const TRIES_WHEN_STARVED = 3;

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
function messagesOf({ stdout, stderr }: RunFacts, files: readonly SourceFile[]): string {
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

  constructor(
    private readonly sandbox: Sandbox,
    private readonly language: Named,
    readonly toolchain: Toolchain,
    readonly folder: string,
    private readonly limits: Limits,
  ) {}

  /** Returns the collected files, or throws a CompileError. */
  async run(step: Step): Promise<SandboxFile[]> {
    const facts = await this.runUnstarved(step);
    const messages = messagesOf(facts, step.files);
    if (facts.exceeded !== undefined) {
      const limit = describeLimit(facts.exceeded, this.limits);
      throw new CompileLimitError(`The compiler exceeded its ${limit}.\n${messages}`.trimEnd());
    }
    if (
      facts.signal === 'SIGKILL' ||
      /^[\w+.-]+: fatal error: Killed signal terminated program/m.test(messages)
    ) {
      throw new JudgeError('the compiler was killed from outside; the machine may be short of memory');
    }
    if (facts.exitCode !== 0) {
      throw new CompileError(
        messages || `The compiler ended with ${facts.signal ?? `code ${facts.exitCode}`}.`,
      );
    }
    this.warnings = messages;
    return facts.files;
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

  private async runUnstarved({ files, visible = [], ...step }: Step): Promise<RunFacts> {
    const spec = { ...step, files: files.map(stored), visible: [...this.toolchain.visible, ...visible] };
    for (let tries = 0; tries < TRIES_WHEN_STARVED; tries++) {
      const facts = await this.sandbox.run({ ...spec, limits: this.limits });
      if (!(facts.exceeded === 'wall' && facts.starved)) return facts;
    }
    throw new JudgeError('the machine is too busy: the compiler got too little of a core to finish');
  }
}
