// <bits/stdc++.h>, compiled once.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { field } from '../locate.js';
import type { Workshop } from '../workshop.js';

const HEADER = 'bits/stdc++.h';
/** Left out, since g++ instantiates their templates again for every program, and hardly any program uses them. */
const COSTLY_PARTS = /^#\s*include <(regex|filesystem|future)>/gm;
const COSTLY_NAMES = /regex|[cs](sub_)?match\b|filesystem|future|promise|async|packaged_task/;

export function suitsPrecompiledHeader(headers: readonly string[], code: string): boolean {
  return headers.includes(HEADER) && !COSTLY_NAMES.test(code);
}

/** A folder for the include path, from which g++ takes the header ready made if the flags are these. */
export function precompiledHeader(
  workshop: Workshop,
  flags: readonly string[],
  standard: string,
): Promise<string> {
  const compiler = [workshop.toolchain.path, ...flags, standard, '-x', 'c++-header'];
  return workshop.once(`header${standard.replace('-std=', '-')}`, async (run, draft) => {
    await mkdir(join(draft, 'bits'));
    await writeFile(join(draft, 'whole.h'), `#include <${HEADER}>\n`);
    const original = field(await run(...compiler, '-H', '-M', 'whole.h'), /^\. (.+)$/m);
    await writeFile(join(draft, 'lean.h'), (await readFile(original, 'utf8')).replace(COSTLY_PARTS, ''));
    await run(...compiler, 'lean.h', '-o', `${HEADER}.gch`);
  });
}
