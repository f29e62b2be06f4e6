// The header that is read before a source in the Borland dialect, and keeps its names apart from today's.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packagePath } from '../../../support/paths.js';
import { includesOf } from '../../gcc/includes.js';
import { BORLAND } from '../../gcc/link.js';
import { folded, type SourceFile } from '../../source-file.js';
import type { Workshop } from '../../workshop.js';
import type { Age } from './age.js';
import { globalNames, keywordsAsNames, NEW_KEYWORDS } from './global-names.js';

/** Added to a program's own name where the C library or the language has since taken it. */
export const RENAMED = '__1997';

export const PRELUDE = 'capejudge-prelude.h';
/** These must be read before Borland's own macros. */
const CPP_HEADER = /^(iostream\.h|fstream\.h|iomanip\.h|new\.h|strstream?\.h|bits\/stdc\+\+\.h|\w+)$/;

/** Borland's own, and those that the streams of C++ bring in. */
const FURTHER_HEADERS = 'alloc bios conio dir dos errno io locale pthread wchar wctype'.split(' ');
/** C++ tells a program's own from a stream's, which must keep their names. */
const STREAM_MEMBERS = ['getline', 'peek', 'read', 'write', 'close', 'sync'];

/** Every name that the headers of a prelude may declare or define on this machine. */
async function takenNames(workshop: Workshop): Promise<Set<string>> {
  const include = packagePath('libs', BORLAND, 'include');
  const folder = await workshop.once('names', async (run, draft) => {
    const read = (headers: string[]) =>
      run(
        ...[workshop.toolchain.path, '-x', 'c', '-D_GNU_SOURCE', '-E', '-P', '-dD', `-I${include}`],
        ...[...headers.flatMap((header) => ['-include', `${header}.h`]), '/dev/null'],
      );
    const always = (await read(['capejudge/borland'])).match(/\b[A-Za-z]\w*/g) ?? [];
    // Not their fields, such as `second`, which a program may use beside a global of that name.
    const further = (await read(FURTHER_HEADERS)).match(/\b([A-Z]\w*|[a-z]\w*(?= ?\())/g) ?? [];
    await writeFile(join(draft, 'names'), [...new Set([...always, ...further])].join(' '));
  });
  return new Set([
    ...(await readFile(join(folder, 'names'), 'utf8')).split(' '),
    ...NEW_KEYWORDS,
    'std',
    'date',
  ]);
}

export async function preludeFor(
  files: readonly SourceFile[],
  age: Age,
  workshop: Workshop,
  cpp: boolean,
): Promise<SourceFile> {
  const taken = await takenNames(workshop);
  if (cpp) for (const member of STREAM_MEMBERS) taken.delete(member);
  const own = files.flatMap(({ text }) => [...globalNames(text), ...keywordsAsNames(text)]);
  const renamed = new Set(own.filter((name) => taken.has(name)));
  const companions = new Set(files.map(({ name }) => folded(name)));
  const included = files.flatMap(includesOf).flatMap(({ path }) => (companions.has(path) ? [] : path));
  const early = included.filter((path) => cpp && CPP_HEADER.test(path));
  const late = [
    ...included.filter((path) => /^\w+\.h$/.test(path) && !early.includes(path)),
    ...age.calledHeaders,
  ];
  const reading = (path: string) => `#if __has_include(<${path}>)\n#include <${path}>\n#endif`;
  const lines = [
    '#pragma GCC system_header',
    ...(age.old ? ['#define __CAPEJUDGE_OLD_RAND'] : []),
    ...(age.old && !age.modern && !age.fastClock ? ['#define __CAPEJUDGE_OLD_CLOCK'] : []),
    ...[...early, 'capejudge/borland.h', ...late].map(reading),
    ...[...renamed].map((name) => `#undef ${name}\n#define ${name} ${name}${RENAMED}`),
  ];
  return { name: PRELUDE, text: `${lines.join('\n')}\n`, encoding: 'latin1' };
}
