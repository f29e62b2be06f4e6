// Compiles each source once, and keeps its program for as long as there is room or anyone is running it.
import { mkdtempSync } from 'node:fs';
import { extname, join } from 'node:path';
import { compile } from '../languages/compile.js';
import type { Program } from '../languages/program.js';
import { requireToolchain } from '../languages/toolchain.js';
import type { Job, Materials } from '../model/job.js';
import type { Grader, JuryProgram } from '../model/rules.js';
import type { NamedFile, Source } from '../model/source.js';
import { type Blob, packUnlessEmpty } from '../support/blob.js';
import { BoundedCache } from '../support/bounded-cache.js';
import { decodeText } from '../support/text/decode.js';
import { Spellings } from './file-names.js';
import { JuryFault } from './jury.js';
import { folderBytes, removeFolder } from './programs-folder.js';
import type { Slots } from './slots.js';
import { languageNamed } from './toolchains.js';
import type { JuryBuild } from './trial.js';

export interface Build {
  folder: string;
  program?: Program;
  compilerOutput?: Blob;
  /** The first error, for the result's message. */
  summary: string;
  toolchain: string;
  spellings: Spellings;
}

function firstError(messages: string): string {
  const lines = messages.split('\n').filter((line) => line.trim() !== '');
  const line = lines.find((each) => /error|fatal/i.test(each)) ?? lines[0] ?? 'the compiler failed';
  return line.trim().slice(0, 200);
}

function withGrader(own: Source, { starts, solution }: Grader, jury: Source): Source {
  const main = solution ? { ...own.main, name: solution + extname(own.main.name).toLowerCase() } : own.main;
  const taken = new Set([main, jury.main, ...jury.companions].map(({ name }) => name));
  const companions = [
    ...(starts ? [] : [jury.main]),
    ...jury.companions,
    ...own.companions.filter(({ name }) => !taken.has(name)),
  ].filter(({ name }) => name !== main.name);
  return { ...own, main, companions, grader: starts ? jury.main : undefined };
}

function doesNotCompile({ name }: JuryProgram, { summary }: Build): JuryFault {
  return new JuryFault(
    /testlib\.h.*(no such file|not found)/i.test(summary)
      ? `the jury's ${name} includes testlib.h: put your copy of that file beside it, or in the contest's folder`
      : `the jury's ${name} does not compile: ${summary}`,
  );
}

export class Builds {
  private readonly cache: BoundedCache<Build>;

  constructor(
    private readonly folder: string,
    private readonly slots: Slots,
    maxBytes: number,
  ) {
    this.cache = new BoundedCache({
      maxBytes,
      bytesOf: (build) => folderBytes(build.folder),
      discard: (build) => removeFolder(build.folder),
    });
  }

  /** The contestant's program. It may have failed to compile. */
  withSubmission<T>(job: Job, materials: Materials, use: (build: Build) => Promise<T>): Promise<T> {
    const { language, toolchain, grader, flags } = job;
    const library = job.run.kind === 'referee' ? job.run.library : undefined;
    const stated = (file: NamedFile) => ({ ...file, codePage: job.encoding });
    const build = () => {
      const { main, companions } = materials.source(job.source);
      const own = { main: stated(main), companions: companions.map(stated), library, flags };
      return this.build(language, grader ? withGrader(own, grader, materials.source(grader.source)) : own);
    };
    return this.cache.use(
      JSON.stringify([language, toolchain, job.source, job.encoding, library, grader, flags]),
      build,
      use,
    );
  }

  /** One that does not compile is a JuryFault. */
  withJury<T>(
    jury: JuryProgram,
    materials: Pick<Materials, 'source'>,
    use: (build: JuryBuild) => Promise<T>,
  ): Promise<T> {
    return this.cache.use(
      `jury ${jury.language} ${jury.source}`,
      () => this.build(jury.language, { ...materials.source(jury.source), jury: true }),
      (build) => {
        if (build.program === undefined) throw doesNotCompile(jury, build);
        return use({ name: jury.name, language: jury.language, program: build.program });
      },
    );
  }

  private async build(languageName: string, source: Source): Promise<Build> {
    const language = languageNamed(languageName);
    const { version } = await requireToolchain(language);
    const { folder, program, messages } = await this.slots.persistently(async (sandbox) => {
      const folder = mkdtempSync(join(this.folder, 'p'));
      return { folder, ...(await compile(sandbox, language, source, folder)) };
    });
    const files = source.jury
      ? []
      : [source.main, ...source.companions, ...(source.grader ? [source.grader] : [])];
    return {
      folder,
      program,
      compilerOutput: packUnlessEmpty(messages),
      summary: firstError(messages),
      toolchain: version,
      spellings: new Spellings(files.map(({ content }) => decodeText(content).text).join('\n')),
    };
  }
}
