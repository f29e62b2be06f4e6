// The dialect of Borland C/C++ 3, for sources that today's compilers refuse or misread.
import { inOwnWords, withRepairs } from '../../attempts.js';
import { C_PROSE, codeOnly } from '../../code.js';
import type { Job } from '../../gcc/link.js';
import type { Dialect } from '../../gcc/standards.js';
import type { SourceFile } from '../../source-file.js';
import type { Workshop } from '../../workshop.js';
import type { Age } from './age.js';
import { hoistLoopVariables } from './for-scope.js';
import {
  assignableStreams,
  deleteWithoutSize,
  emulatedTickAddress,
  explicitFriends,
  explicitInt,
  writableLiterals,
} from './habits.js';
import { PRELUDE, preludeFor, RENAMED } from './prelude.js';
import { repaired } from './repairs.js';

const C_REWRITES = [emulatedTickAddress, writableLiterals];
const CPP_REWRITES = [assignableStreams, deleteWithoutSize, explicitFriends, explicitInt, hoistLoopVariables];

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

async function borlandJob(
  dialect: Dialect,
  age: Age,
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
    // In `cout << f() << g()`, g was called first.
    ...(cpp && age.old ? ['-fstrong-eval-order=none'] : []),
    ...(watchesMemory ? ['-O0'] : []),
    ...['-include', PRELUDE],
  ];
  return { files: [...files, await preludeFor(files, age, workshop, cpp)], flags };
}

/** Has `compile` make a program of sources in this dialect. Its messages use the sources' own names. */
export async function asBorland<T>(
  dialect: Dialect,
  age: Age,
  sources: readonly SourceFile[],
  workshop: Workshop,
  compile: (job: Pick<Job, 'files' | 'flags'>) => Promise<T>,
): Promise<T> {
  const { files, flags } = await borlandJob(dialect, age, sources, workshop);
  const ownNames = (messages: string) => messages.replaceAll(RENAMED, '');
  return withRepairs(files, repaired, (mended) =>
    inOwnWords(workshop, ownNames, () => compile({ files: mended, flags })),
  );
}
