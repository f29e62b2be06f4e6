import { firstThatCompiles, inOwnWords } from '../attempts.js';
import type { Source } from '../../model/source.js';
import type { Program } from '../program.js';
import { asBytes, filesOf, type SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { ageOf } from '../dos/borland/age.js';
import { buildOldSource } from '../dos/borland/build.js';
import { hasVoidMain, skipKeyWaits, standardMain } from '../dos/borland/habits.js';
import { resolveIncludes } from './includes.js';
import { compileAndLink, gccProgram, type Job } from './link.js';
import { inContestantsTerms } from './messages.js';
import { asModern } from './modern.js';
import { furtherUnits, withGrader } from './parts.js';
import type { Dialect } from './standards.js';

/** Raised whenever a flag or a rewrite changes, here or in ../dos/borland. */
export const GCC_REVISION = 4;
export const GCC_LIBRARIES = ['c', 'runtime/borland'];

/** Older releases of gcc brought these in with other headers, and the checkers of older packages count on that. */
const ONCE_IMPLIED = ['algorithm', 'array', 'cstdint', 'functional', 'iterator', 'limits', 'memory'];

/** Two habits that outlived DOS. */
function withOldHabits(file: SourceFile): SourceFile {
  const text = standardMain(file.text);
  return { ...file, text: text.includes('kbhit') ? skipKeyWaits(text) : text };
}

async function compileSource(dialect: Dialect, source: Source, handedIn: SourceFile[], workshop: Workshop) {
  const { library, jury, flags: contestFlags } = source;
  const originals = resolveIncludes(handedIn);
  const grader = source.grader && resolveIncludes(filesOf({ ...source, main: source.grader }, asBytes))[0];
  const units = furtherUnits(dialect, originals, grader);
  const files = jury ? originals : originals.map(withOldHabits);
  const alone: Omit<Job, 'flags'> = { files, contestFlags, library, jury, units };
  if (!jury && !grader && units.length === 0) {
    const age = ageOf(originals, dialect);
    if (age.old || !age.modern) return buildOldSource(dialect, age, alone, workshop);
  }
  const job = { ...alone, ...(grader && (await withGrader(dialect, grader, alone, workshop))) };
  const including = (headers: readonly string[]) =>
    asModern(dialect, job, workshop, ({ flags, ...way }) =>
      compileAndLink(workshop, {
        ...job,
        ...way,
        flags: [...flags, ...headers.flatMap((name) => ['-include', name])],
      }),
    );
  const attempts = including([]);
  if (jury && dialect === 'cpp') attempts.push(including(ONCE_IMPLIED)[0]);
  return { executable: await firstThatCompiles(attempts) };
}

export async function buildWithGcc(dialect: Dialect, source: Source, workshop: Workshop): Promise<Program> {
  const companions = source.companions.filter(({ name }) => name !== source.grader?.name);
  const handedIn = filesOf({ ...source, companions }, asBytes);
  const { executable, ...explaining } = await inOwnWords(
    workshop,
    (messages) => inContestantsTerms(messages, handedIn),
    () => compileSource(dialect, source, handedIn, workshop),
  );
  const anyExitCode = !source.jury && handedIn.some(({ text }) => hasVoidMain(text));
  return { ...(await gccProgram(workshop, executable, anyExitCode)), ...explaining };
}
