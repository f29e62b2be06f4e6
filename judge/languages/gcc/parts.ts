// What is linked with a main source: the jury's grader, and the other sources of a program that is a folder.
import { posix } from 'node:path';
import { JudgeError } from '../../support/errors.js';
import { firstThatCompiles } from '../attempts.js';
import { CompileError } from '../compile-error.js';
import { folded, type SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { compileObject, type Job } from './link.js';
import { asModern, codeOf } from './modern.js';
import type { Dialect } from './standards.js';

const UNIT = { c: /\.c$/i, cpp: /\.(c|cc|cpp|cxx|c\+\+)$/i };
const MAIN = /\bmain\s*\([^;{}]{0,200}\{/;

const baseName = (path: string) => posix.basename(folded(path));

/** Comments count: a file whose #include was replaced by its text must not be linked as well. */
function isIncluded({ name, shownAs = name }: SourceFile, askers: readonly SourceFile[]): boolean {
  const names = [name, shownAs].map((each) => baseName(Buffer.from(each).toString('latin1')));
  return askers.some(({ text }) =>
    [...text.matchAll(/#[ \t]*include[ \t]*["<]([^">\n]{1,300})/g)].some(([, path]) =>
      names.includes(baseName(path)),
    ),
  );
}

/** The sources among the companions that nobody includes, but for rivals of the one that has `main`. */
export function furtherUnits(dialect: Dialect, files: readonly SourceFile[], grader?: SourceFile): string[] {
  const all = grader ? [...files, grader] : files;
  const loose = files.slice(1).filter((file) => UNIT[dialect].test(file.name) && !isIncluded(file, all));
  if (loose.length === 0) return [];
  const hasMain = MAIN.test(codeOf(grader ? [files[0], grader] : [files[0]]));
  return loose.filter((file) => !hasMain || !MAIN.test(codeOf([file]))).map(({ name }) => name);
}

/**
 * The files and objects of a program that a grader starts. The grader is compiled apart, where a contestant's
 * #include cannot read it, unless it includes the contestant's file itself.
 */
export async function withGrader(
  dialect: Dialect,
  grader: SourceFile,
  { files, contestFlags }: Pick<Job, 'files' | 'contestFlags'>,
  workshop: Workshop,
): Promise<Pick<Job, 'files' | 'objects'>> {
  if (isIncluded(files[0], [grader]) && files[0].name !== grader.name) return { files: [grader, ...files] };
  const job = { files: [grader, ...files.slice(1)], contestFlags };
  try {
    const attempts = asModern(dialect, job, workshop, (way) => compileObject(workshop, { ...job, ...way }));
    return { files, objects: [await firstThatCompiles(attempts)] };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new JudgeError(`the grader ${grader.shownAs} does not compile: ${error.message}`);
  }
}
