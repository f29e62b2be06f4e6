// Compiling C and C++ as they are written today.
import { C_PROSE, codeOnly } from '../code.js';
import type { SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { includesOf } from './includes.js';
import { CODE_FLAGS, type Job } from './link.js';
import { precompiledHeader, suitsPrecompiledHeader } from './precompiled.js';
import { type Dialect, underEachStandard } from './standards.js';

/** The standards have dropped `gets`, and contestants have not. */
const CALLS_GETS = /(?<![.>])\bgets\s*\(/;
const OWN_GETS = /\b(?:void|int|bool|char|string|auto|define|long|ll)[\s*&]{1,9}gets\b/;

export function codeOf(files: readonly SourceFile[]): string {
  return files.map(({ text }) => codeOnly(text, C_PROSE)).join('\n');
}

/** The ways for `compile` to take these files, in the order in which to try them. */
export function asModern<T>(
  dialect: Dialect,
  { files, contestFlags = [] }: Pick<Job, 'files' | 'contestFlags'>,
  workshop: Workshop,
  compile: (job: Pick<Job, 'files' | 'flags' | 'headers'>) => Promise<T>,
): (() => Promise<T>)[] {
  const code = codeOf(files);
  const included = files.flatMap(includesOf).map(({ path }) => path);
  const needsGets = code.includes('gets') && CALLS_GETS.test(code) && !OWN_GETS.test(code);
  const mayPrecompile = dialect === 'cpp' && !needsGets && suitsPrecompiledHeader(included, code);
  const { toolchain } = workshop;
  return underEachStandard(dialect, { code, flags: contestFlags, toolchain }, async (standard, likeliest) => {
    const precompiled = mayPrecompile && likeliest && /^-std=(c|gnu)\+\+(1[147]|2[03ab])$/.test(standard);
    return compile({
      files,
      flags: [standard, ...(needsGets ? ['-include', 'capejudge/gets.h'] : [])],
      headers: precompiled ? [await precompiledHeader(workshop, CODE_FLAGS, standard)] : [],
    });
  });
}
