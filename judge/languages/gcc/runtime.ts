// Our own parts of a C or C++ program, each built once.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { packagePath } from '../../support/paths.js';
import type { Workshop } from '../workshop.js';

/**
 * An archive of the C files in a folder under libs/, or of one of them. A program gets only the members that it
 * calls, so one that speaks the protocol itself keeps its streams.
 */
export async function archive(workshop: Workshop, library: string, only?: string): Promise<string> {
  const sources = packagePath('libs', library);
  const folder = await workshop.once(only ?? library.replace('/', '-'), async (run, draft) => {
    const names = only ? [`${only}.c`] : (await readdir(sources)).filter((name) => name.endsWith('.c'));
    // g++ forgets the language after each file.
    const paths = names.flatMap((name) => ['-x', 'c', join(sources, name)]);
    await run(workshop.toolchain.path, '-std=gnu17', '-O2', '-c', `-I${packagePath('libs/c')}`, ...paths);
    await run('ar', 'rcs', 'library.a', ...(await readdir(draft)));
  });
  return join(folder, 'library.a');
}
