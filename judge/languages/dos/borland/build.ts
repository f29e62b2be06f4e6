// Builds a C or C++ source that may be from 1997. Its dialect is found by trying, the likelier one first.
import type { SandboxFile } from '../../../sandbox/types.js';
import { firstThatCompiles, orElse } from '../../attempts.js';
import { compileAndLink, type Job } from '../../gcc/link.js';
import { asModern } from '../../gcc/modern.js';
import type { Dialect } from '../../gcc/standards.js';
import { Locator, markOf } from '../../notes.js';
import type { Program } from '../../program.js';
import type { SourceFile } from '../../source-file.js';
import type { Workshop } from '../../workshop.js';
import type { Age } from './age.js';
import { asBorland } from './borland.js';
import { explainCrash, runRemarks, scopeRemarks, sizeRemarks } from './remarks.js';
import { unlessTangled } from './tokens.js';
import { heeding } from './warnings.js';
import { macrosIn, watchWidths } from './widths.js';

/** gcc lets these pass, but they cut pointers in half; the old dialect declares the functions behind them. */
const CUT_POINTERS = ['-Werror=int-conversion', '-Werror=int-to-pointer-cast'];
const FLAGS = [
  // Files behave as on DOS. The C++ library asks for its wrappers too late, after our archive has been read.
  '-Wl,--wrap=fopen,--wrap=fopen64,--wrap=freopen,--wrap=fclose,-u,__wrap_fopen64',
  '-Wformat',
];
const OLD_HEAP = '-Wl,--wrap=free,-u,__wrap_free';
const WATCHED = ['-include', 'capejudge/watch.h'];

type Way = Pick<Job, 'files' | 'flags' | 'headers'>;

/** Compiles, and once more if the warnings show something to mend or `watch` has something to add. */
async function compileTwice(
  workshop: Workshop,
  job: Job,
  watch?: (file: SourceFile, index: number) => SourceFile,
) {
  const first = await compileAndLink(workshop, job);
  const { warnings } = workshop;
  const again = (files: SourceFile[], flags: string[], otherwise: () => Promise<SandboxFile[]>) =>
    files.every(({ text }, index) => text === job.files[index].text)
      ? otherwise()
      : orElse(() => compileAndLink(workshop, { ...job, files, flags: [...job.flags, ...flags] }), otherwise);
  const mended = job.files.map((file) => heeding(warnings, file));
  const unwatched = () => again(mended, [], () => Promise.resolve(first));
  const executable = await (watch ? again(mended.map(watch), WATCHED, unwatched) : unwatched());
  workshop.warnings = warnings;
  return executable;
}

export async function buildOldSource(
  dialect: Dialect,
  age: Age,
  base: Omit<Job, 'flags'>,
  workshop: Workshop,
): Promise<{ executable: SandboxFile[] } & Pick<Program, 'explain' | 'remarks'>> {
  const { files } = base;
  const isOld = age.old && !age.modern;
  const isWatched = isOld || (age.dosNames && !age.modern);
  const macros = macrosIn(files.map(({ text }) => text));
  const watch = (file: SourceFile, index: number) =>
    index < files.length
      ? {
          ...file,
          text:
            unlessTangled(() => watchWidths(file.text, macros, (line) => markOf(index, line))) ?? file.text,
        }
      : file;
  const compile = (way: Way, more: string[]) =>
    compileTwice(
      workshop,
      {
        ...base,
        ...way,
        lines: !age.modern,
        flags: [...way.flags, ...FLAGS, ...(isOld ? [OLD_HEAP] : []), ...more],
      },
      isWatched ? watch : undefined,
    );

  const strict = dialect === 'c' && !isOld ? CUT_POINTERS : [];
  const attempts = asModern(dialect, base, workshop, async (way) => ({
    executable: await compile(way, strict),
    isBorland: false,
  }));
  attempts.splice(isOld ? 0 : attempts.length, 0, async () => ({
    executable: await asBorland(dialect, age, files, workshop, (way) => compile(way, [])),
    isBorland: true,
  }));
  const { executable, isBorland } = await firstThatCompiles(attempts);

  const locator = new Locator(files, workshop.folder);
  const standing =
    unlessTangled(() => [
      ...(isWatched ? sizeRemarks(files, macros, locator) : []),
      ...(dialect === 'cpp' && !isBorland && !age.modern ? scopeRemarks(files, locator) : []),
    ]) ?? [];
  return {
    executable,
    explain: (facts, inputs) => explainCrash(facts, locator, isOld, inputs),
    remarks: (facts, inputs) => [...standing, ...runRemarks(facts, locator, inputs)],
  };
}
