// Compiling a source more than once: in another dialect, or with what the compiler refused mended.
import { CompileError, isRefusal } from './compile-error.js';
import type { SourceFile } from './source-file.js';
import type { Workshop } from './workshop.js';

/** One complaint can hide another. */
const MAX_REPAIRS = 4;

/** Grows with the place of the first error, as gcc and fpc write it; an error of the linker comes after all places. */
function progressOf({ message }: CompileError): number {
  const place = /[:(](\d+)[:,](\d+)[:)] (?:fatal )?(?:error|fatal):/i.exec(message);
  return place === null ? Infinity : Number(place[1]) * 2 ** 24 + Number(place[2]);
}

/** The first attempt that compiles. If none does, the one that got furthest explains why. */
export async function firstThatCompiles<T>(attempts: readonly (() => Promise<T>)[]): Promise<T> {
  const errors: CompileError[] = [];
  for (const attempt of attempts) {
    try {
      return await attempt();
    } catch (error) {
      if (!isRefusal(error)) throw error;
      errors.push(error);
    }
  }
  throw errors.reduce((best, error) => (progressOf(error) > progressOf(best) ? error : best));
}

/** A rewritten source or, if the compiler will not have it, the source as it is, whose errors are then the ones shown. */
export function orElse<T>(rewritten: () => Promise<T>, plain: () => Promise<T>): Promise<T> {
  return rewritten().catch((error: unknown) => {
    if (!(error instanceof CompileError)) throw error;
    return plain();
  });
}

/** Compiles, and has the errors or warnings put into the terms of the source that was handed in. */
export async function inOwnWords<T>(
  workshop: Workshop,
  translate: (messages: string) => string,
  compile: () => Promise<T>,
): Promise<T> {
  try {
    const compiled = await compile();
    workshop.warnings = translate(workshop.warnings);
    return compiled;
  } catch (error) {
    if (error instanceof CompileError) error.message = translate(error.message);
    throw error;
  }
}

/** Compiles, and again for as long as `repair` finds something to change in the light of the errors. */
export async function withRepairs<T>(
  files: readonly SourceFile[],
  repair: (file: SourceFile, messages: string) => string,
  compile: (files: readonly SourceFile[]) => Promise<T>,
): Promise<T> {
  for (let current = files, repairs = 0; ; repairs++) {
    try {
      return await compile(current);
    } catch (error) {
      if (!isRefusal(error) || repairs === MAX_REPAIRS) throw error;
      const before = current;
      current = before.map((file) => ({ ...file, text: repair(file, error.message) }));
      if (current.every(({ text }, index) => text === before[index].text)) throw error;
    }
  }
}
