import { realpathSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { packagePath } from '../../support/paths.js';
import { firstThatCompiles, withRepairs } from '../attempts.js';
import type { Installation } from '../installation.js';
import { locate } from '../locate.js';
import { EXECUTABLE, isTooLargeToLink, nativeProgram } from '../native.js';
import type { Source } from '../../model/source.js';
import type { Program } from '../program.js';
import type { SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { withAnyCounter } from '../dos/turbo/counters.js';
import { forFreePascal, pascalCode, usingFirst } from '../dos/turbo/turbo.js';
import { dialectOf, MODES, withoutDelphisms } from './dialect.js';
import { pascalFiles } from './files.js';

/** No configuration file; errors and warnings only; goto, inline and += allowed; smart linking. */
const FLAGS = ['-n', '-v0ew', '-l-', '-Se20', '-Sgic', '-O2', '-CX', '-XX', '-Xs', '-dONLINE_JUDGE'];
/** fpc finds a folder by listing the one above it, so a sandbox has to show that one too. */
const UNITS = 'units';
/** Every program and unit uses these. */
const TURBO_UNITS = 'CapeTurbo,CapeLoops';
const HEAP_OVERFLOW = 203;
/** The linker cannot reach past 2 GiB of variables. That is a matter of memory, so this runs in their place. */
const TOO_LARGE: SourceFile = {
  name: 'large.pas',
  text: `begin WriteLn(StdErr, 'The global variables take over 2 GiB.'); Halt(${HEAP_OVERFLOW}) end.`,
  encoding: 'utf8',
};

export function locateFpc(): Promise<Installation | undefined> {
  return locate('fpc', async (ask) => {
    const path = realpathSync((await ask('-PB')).trim());
    return { path, version: `Free Pascal ${(await ask('-iV')).trim()}`, visible: [dirname(path)] };
  });
}

/** The compiler with its flags and its own units, which come after ours in `runtime`. */
async function compiler({ toolchain }: Workshop, runtime: string): Promise<string[]> {
  const units = join(dirname(toolchain.path), 'units');
  const targets = (await readdir(units).catch(() => [])).filter((name) => name.endsWith('-linux'));
  return [
    toolchain.path,
    ...FLAGS,
    `-Fu${join(runtime, UNITS)}`,
    ...targets.map((target) => `-Fu${join(units, target, '*')}`),
  ];
}

/** The libraries, and the units that stand in for DOS. */
function runtimeUnits(workshop: Workshop): Promise<string> {
  return workshop.once('units', async (run, draft) => {
    await mkdir(join(draft, UNITS));
    const command = [...(await compiler(workshop, draft)), '-Ur', `-FU${UNITS}`];
    const turbo = ['capepc', 'capefiles', 'capeturbo', 'capeloops', 'capedos', 'crt'].map(
      (unit) => `runtime/turbo/${unit}`,
    );
    for (const unit of [...turbo, 'pascal/hexlib', 'pascal/stacklib']) {
      await run(...command, packagePath('libs', `${unit}.pas`));
    }
  });
}

export async function buildWithFpc(source: Source, workshop: Workshop): Promise<Program> {
  const originals = pascalFiles(source);
  const found = dialectOf(originals);
  // The jury's sources are of today, and so is whatever is built with one.
  const dialect = (source.jury || source.grader) && found !== 'delphi' ? 'free' : found;
  const files = originals.map((file) => {
    const text = withoutDelphisms(file.text);
    return { ...file, text: source.jury ? text : usingFirst(forFreePascal(text), TURBO_UNITS) };
  });
  const code = files.map(({ text }) => pascalCode(text)).join('\n');
  const usesClauses = code.match(/\buses\s[^;]*/gi)?.join() ?? '';
  const usesLibrary = source.library && new RegExp(`\\b${source.library}\\b`, 'i').test(usesClauses);
  // The channel has to take the streams before any unit of the contestant's starts.
  const preloaded = source.jury ? [] : [`-Fa${usesLibrary ? 'CapeChannel,' : ''}${TURBO_UNITS}`];
  const runtime = await runtimeUnits(workshop);
  const command = [...(await compiler(workshop, runtime)), ...preloaded, `-o${EXECUTABLE}`];
  const compile = (sources: readonly SourceFile[], mode: string) =>
    workshop.run({
      command: [...command, `-M${mode}`, ...(source.flags ?? []), sources[0].name],
      files: sources,
      visible: [runtime],
      collect: [EXECUTABLE],
    });
  const executable = await firstThatCompiles(
    MODES[dialect].map(
      (mode) => () =>
        withRepairs(files, withAnyCounter, (mended) => compile(mended, mode)).catch((error: unknown) => {
          if (!isTooLargeToLink(error)) throw error;
          return compile([TOO_LARGE], mode);
        }),
    ),
  );
  return nativeProgram(workshop, executable, {
    anyExitCode: false,
    ranOutOfMemory: ({ exitCode, stdout, stderr }) =>
      exitCode === HEAP_OVERFLOW || [stdout, stderr].some((words) => words.includes('EOutOfMemory: ')),
  });
}
