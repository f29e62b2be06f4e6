import { realpathSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { packagePath } from '../../support/paths.js';
import { firstThatCompiles, withRepairs } from '../attempts.js';
import type { Installation } from '../installation.js';
import { locate } from '../locate.js';
import { EXECUTABLE, isTooLargeToLink, nativeProgram } from '../native.js';
import type { Source } from '../../model/source.js';
import type { Program } from '../program.js';
import { asBytes, filesOf, type SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { withAnyCounter } from '../dos/turbo/counters.js';
import { forFreePascal, pascalCode, usingFirst } from '../dos/turbo/turbo.js';

/** No configuration file; errors and warnings only; goto, inline and += allowed; smart linking. */
const FLAGS = ['-n', '-v0ew', '-l-', '-Se20', '-Sgic', '-O2', '-CX', '-XX', '-Xs'];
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
/** Words that Turbo Pascal did not have. */
const MODERN = /\b(sysutils|math|classes|int64|qword|ansistring|setlength)\b|[-+*]=/i;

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

/** fpc looks for a unit or an include file as it is spelt, then in lower case. */
function prepared(file: SourceFile, index: number): SourceFile {
  const text = usingFirst(forFreePascal(file.text), TURBO_UNITS);
  const name = posix.join(posix.dirname(file.name), posix.basename(file.name).toLowerCase());
  return index === 0 ? { ...file, text } : { ...file, text, name, shownAs: file.name };
}

export async function buildWithFpc(source: Source, workshop: Workshop): Promise<Program> {
  const files = filesOf(source, asBytes).map(prepared);
  const code = files.map(({ text }) => pascalCode(text)).join('\n');
  const usesClauses = code.match(/\buses\s[^;]*/gi)?.join() ?? '';
  const usesLibrary = source.library && new RegExp(`\\b${source.library}\\b`, 'i').test(usesClauses);
  // The channel has to take the streams before any unit of the contestant's starts.
  const preloaded = `-Fa${usesLibrary ? 'CapeChannel,' : ''}${TURBO_UNITS}`;
  const runtime = await runtimeUnits(workshop);
  const command = [...(await compiler(workshop, runtime)), preloaded, `-o${EXECUTABLE}`];
  // A {$mode} in the source overrides any of these.
  const modes = MODERN.test(code) ? ['fpc', 'objfpc', 'tp', 'delphi'] : ['tp', 'fpc', 'objfpc', 'delphi'];
  const compile = (sources: readonly SourceFile[], mode: string) =>
    workshop.run({
      command: [...command, `-M${mode}`, sources[0].name],
      files: sources,
      visible: [runtime],
      collect: [EXECUTABLE],
    });
  const executable = await firstThatCompiles(
    modes.map(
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
