// The dialect of Borland C/C++ 3, for sources that today's compilers refuse or misread.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packagePath } from '../../../support/paths.js';
import { withRepairs } from '../../attempts.js';
import { C_PROSE, codeOnly } from '../../code.js';
import { CompileError } from '../../compile-error.js';
import type { SourceFile } from '../../source-file.js';
import type { Workshop } from '../../workshop.js';
import { hoistLoopVariables } from './for-scope.js';
import { globalNames, keywordsAsNames, NEW_KEYWORDS } from './global-names.js';
import {
  deleteWithoutSize,
  emulatedTickAddress,
  explicitFriends,
  explicitInt,
  writableLiterals,
} from './habits.js';
import { includesOf } from '../../gcc/includes.js';
import { BORLAND, type Job } from '../../gcc/link.js';
import type { Dialect } from '../../gcc/standards.js';
import { repaired } from './repairs.js';

/** Added to a program's own name where the C library or the language has since taken it. */
const RENAMED = '__1997';

const PRELUDE = 'capejudge-prelude.h';
/** Headers that must be read before any name is redefined. */
const CPP_HEADER = /^(iostream\.h|fstream\.h|iomanip\.h|new\.h|strstream?\.h|bits\/stdc\+\+\.h|\w+)$/;

const C_REWRITES = [emulatedTickAddress, writableLiterals];
const CPP_REWRITES = [deleteWithoutSize, explicitFriends, explicitInt, hoistLoopVariables];

/** Old programs count on overflow wrapping round, and on their loops being run as written. */
const FORGIVING = [
  '-fwrapv',
  '-fno-strict-aliasing',
  '-fno-aggressive-loop-optimizations',
  '-fno-delete-null-pointer-checks',
  '-ftrack-macro-expansion=0',
  // Keeps a global called `write` from standing in for the system's in the static libraries.
  '-fwhole-program',
];
const FLAGS = {
  c: [
    '-std=gnu99',
    '-fgnu89-inline',
    ...['implicit-int', 'implicit-function-declaration', 'int-conversion', 'incompatible-pointer-types'].map(
      (warning) => `-Wno-${warning}`,
    ),
  ],
  cpp: ['-std=gnu++98', '-fpermissive', '-Wno-write-strings'],
};

/** Every name that the headers of the prelude declare or define on this machine. */
async function takenNames(workshop: Workshop): Promise<Set<string>> {
  const header = packagePath('libs', BORLAND, 'include/capejudge/borland.h');
  const folder = await workshop.once('names', async (run, draft) => {
    const code = await run(workshop.toolchain.path, '-x', 'c', '-D_GNU_SOURCE', '-E', '-P', '-dD', header);
    await writeFile(join(draft, 'names'), [...new Set(code.match(/\b[A-Za-z]\w*/g))].join(' '));
  });
  return new Set([...(await readFile(join(folder, 'names'), 'utf8')).split(' '), ...NEW_KEYWORDS]);
}

async function preludeFor(
  files: readonly SourceFile[],
  workshop: Workshop,
  cpp: boolean,
): Promise<SourceFile> {
  const taken = await takenNames(workshop);
  // C++ tells a program's own from the stream's by its arguments.
  if (cpp) taken.delete('getline');
  const headers = files.flatMap(includesOf).filter(({ path }) => cpp && CPP_HEADER.test(path));
  const own = files.flatMap(({ text }) => [...globalNames(text), ...keywordsAsNames(text)]);
  const renamed = new Set(own.filter((name) => taken.has(name)));
  const lines = [
    '#pragma GCC system_header',
    ...headers.map(({ path }) => `#if __has_include(<${path}>)\n#include <${path}>\n#endif`),
    '#include <capejudge/borland.h>',
    ...[...renamed].map((name) => `#undef ${name}\n#define ${name} ${name}${RENAMED}`),
  ];
  return { name: PRELUDE, text: `${lines.join('\n')}\n`, encoding: 'latin1' };
}

async function borlandJob(
  dialect: Dialect,
  sources: readonly SourceFile[],
  workshop: Workshop,
): Promise<Pick<Job, 'files' | 'flags'>> {
  const cpp = dialect === 'cpp';
  const rewrites = cpp ? [...C_REWRITES, ...CPP_REWRITES] : C_REWRITES;
  const files = sources.map((file) => ({
    ...file,
    text: rewrites.reduce((text, rewrite) => rewrite(text), file.text),
  }));
  // A loop that watches the BIOS tick through a plain pointer must really read it each time.
  const watchesMemory = files.some(({ text }) =>
    /\b(MK_FP|__capejudge_far_pointer)\b/.test(codeOnly(text, C_PROSE)),
  );
  const flags = [
    ...FLAGS[dialect],
    ...FORGIVING,
    ...(cpp ? ['-fno-operator-names'] : []),
    ...(watchesMemory ? ['-O0'] : []),
    ...['-include', PRELUDE],
  ];
  return { files: [...files, await preludeFor(files, workshop, cpp)], flags };
}

/** Has `compile` make a program of sources in this dialect. Its messages use the sources' own names. */
export async function asBorland<T>(
  dialect: Dialect,
  sources: readonly SourceFile[],
  workshop: Workshop,
  compile: (job: Pick<Job, 'files' | 'flags'>) => Promise<T>,
): Promise<T> {
  const { files, flags } = await borlandJob(dialect, sources, workshop);
  return withRepairs(files, repaired, async (mended) => {
    try {
      return await compile({ files: mended, flags });
    } catch (error) {
      if (error instanceof CompileError) error.message = error.message.replaceAll(RENAMED, '');
      throw error;
    } finally {
      workshop.warnings = workshop.warnings.replaceAll(RENAMED, '');
    }
  });
}
