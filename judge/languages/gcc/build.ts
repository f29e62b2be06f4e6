// Chooses the dialect of a C or C++ source by trying: modern first, unless the source is plainly from 1997.
import type { SandboxFile } from '../../sandbox/types.js';
import { firstThatCompiles } from '../attempts.js';
import { C_PROSE, codeOnly } from '../code.js';
import { CompileError } from '../compile-error.js';
import type { Source } from '../../model/source.js';
import type { Program } from '../program.js';
import { asBytes, filesOf, type SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { asBorland } from '../dos/borland/borland.js';
import { hasVoidMain, skipKeyWaits, standardMain } from '../dos/borland/habits.js';
import { includesOf, resolveIncludes } from './includes.js';
import { compileAndLink, gccProgram, type Job } from './link.js';
import { asModern } from './modern.js';
import { furtherUnits, withGrader } from './parts.js';
import type { Dialect } from './standards.js';
import { heeding } from '../dos/borland/warnings.js';

/** Raised whenever a flag or a rewrite in this folder changes. */
export const GCC_REVISION = 3;
export const GCC_LIBRARIES = ['c', 'runtime/borland'];

/** gcc lets these pass, but they cut pointers in half; the old dialect declares the functions behind them. */
const CUT_POINTERS = ['-Werror=int-conversion', '-Werror=int-to-pointer-cast'];

/** Files open by their DOS names. The C++ library asks for its wrapper too late, after our archive has been read. */
const OLD_SOURCE_FLAGS = ['-Wl,--wrap=fopen,--wrap=fopen64,--wrap=freopen,-u,__wrap_fopen64', '-Wformat'];

const DOS_HEADER =
  /^(alloc|bios|conio|dir|dos|fstream|io|iomanip|iostream|mem|new|process|strstream?|values)\.h$/;
/** What would compile as modern and then mean something else: the rate of `clock` and the range of `rand`. */
const DOS_CODE = /\bclock\s*\(\s*\)[^;]{0,80}\b18\.2|\brand\s*\(\s*\)[\s)]{0,9}\/[^;]{0,20}\b3276[78]\b/;
const OWN_RANDOM = /\b(define|int|long|unsigned|float|double)\s+random\s*\(/;
const MODERN_HEADER = /^(\w+|bits\/.*|(stdbool|stdint|inttypes|unistd|pthread)\.h)$/;
const MODERN_CODE = /\b(std\s*::|using\s+namespace|long\s+long|nullptr|constexpr)\b/;
/** No editor of the time held more, and the rewrites are not linear. */
const MAX_OLD_SOURCE_LENGTH = 256 * 1024;

/** Compiles, and once more if the warnings show something to mend. */
async function compileHeedingWarnings(workshop: Workshop, job: Job): Promise<SandboxFile[]> {
  const first = await compileAndLink(workshop, job);
  const { warnings } = workshop;
  const files = job.files.map((file) => heeding(warnings, file));
  if (files.every(({ text }, index) => text === job.files[index].text)) return first;
  try {
    return await compileAndLink(workshop, { ...job, files });
  } catch (error) {
    if (error instanceof CompileError) return first;
    throw error;
  } finally {
    workshop.warnings = warnings;
  }
}

function evidenceIn(files: readonly SourceFile[], dialect: Dialect) {
  const headers = files.flatMap(includesOf).map(({ path }) => path);
  const code = files.map(({ text }) => codeOnly(text, C_PROSE)).join('\n');
  // In C, an undeclared random(n) would link with today's random(), which takes no limit.
  const limitedRandom = dialect === 'c' && /\brandom\s*\(\s*[^\s)]/.test(code) && !OWN_RANDOM.test(code);
  return {
    headers,
    old: headers.some((path) => DOS_HEADER.test(path)) || DOS_CODE.test(code) || limitedRandom,
    modern: headers.some((path) => MODERN_HEADER.test(path)) || MODERN_CODE.test(code),
  };
}

export async function buildWithGcc(dialect: Dialect, source: Source, workshop: Workshop): Promise<Program> {
  const { library, jury, flags: contestFlags } = source;
  const companions = source.companions.filter(({ name }) => name !== source.grader?.name);
  const originals = resolveIncludes(filesOf({ ...source, companions }, asBytes));
  const grader = source.grader && resolveIncludes(filesOf({ ...source, main: source.grader }, asBytes))[0];
  const units = furtherUnits(dialect, originals, grader);
  const { headers, old, modern } = evidenceIn(originals, dialect);
  const files = originals.map((file) => {
    if (jury) return file;
    const text = standardMain(file.text);
    return { ...file, text: headers.includes('conio.h') ? skipKeyWaits(text) : text };
  });
  const isAlone = !jury && !grader && units.length === 0;
  const mayBeOld =
    isAlone && (old || !modern) && files.every(({ text }) => text.length <= MAX_OLD_SOURCE_LENGTH);
  const oldFirst = old && !modern;
  const base: Omit<Job, 'flags'> = { files, contestFlags, library, jury, units };
  if (grader) Object.assign(base, await withGrader(dialect, grader, base, workshop));
  const run = (way: Pick<Job, 'files' | 'flags'>) =>
    mayBeOld
      ? compileHeedingWarnings(workshop, { ...base, ...way, flags: [...way.flags, ...OLD_SOURCE_FLAGS] })
      : compileAndLink(workshop, { ...base, ...way });

  const strict = dialect === 'c' && mayBeOld && !oldFirst ? CUT_POINTERS : [];
  const attempts = asModern(dialect, base, workshop, (way) =>
    run({ ...way, flags: [...way.flags, ...strict] }),
  );
  if (mayBeOld)
    attempts.splice(oldFirst ? 0 : attempts.length, 0, () => asBorland(dialect, files, workshop, run));

  const anyExitCode = !jury && originals.some(({ text }) => hasVoidMain(text));
  return gccProgram(workshop, await firstThatCompiles(attempts), anyExitCode);
}
