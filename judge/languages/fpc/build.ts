import { realpathSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { packagePath } from '../../support/paths.js';
import type { SandboxFile } from '../../sandbox/types.js';
import { firstThatCompiles, inOwnWords, orElse, withRepairs } from '../attempts.js';
import type { Installation } from '../installation.js';
import { locate } from '../locate.js';
import { EXECUTABLE, isTooLargeToLink, nativeProgram } from '../native.js';
import type { Source } from '../../model/source.js';
import type { Program } from '../program.js';
import type { SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { Locator } from '../notes.js';
import { turboMeaning } from '../dos/turbo/meaning.js';
import { repaired } from '../dos/turbo/repairs.js';
import { forFreePascal, pascalCode, usingFirst } from '../dos/turbo/turbo.js';
import { dialectOf, MODES, withoutDelphisms } from './dialect.js';
import { explainError, withLines } from './errors.js';
import { pascalFiles } from './files.js';

/** No configuration file; errors and warnings only; goto, inline and += allowed; smart linking. */
const FLAGS = ['-n', '-v0ew', '-l-', '-Se20', '-Sgic', '-O2', '-CX', '-XX', '-dONLINE_JUDGE'];
/** fpc finds a folder by listing the one above it, so a sandbox has to show that one too. */
const UNITS = 'units';
/** Each comes after those that it uses. */
const RUNTIME = 'capepc capewatch capefiles capeturbo capeloops capeold capedos capejury crt windows'.split(
  ' ',
);
/** Every program and unit of a contestant's uses these. */
const TURBO_UNITS = ['CapeTurbo', 'CapeLoops', 'CapeWatch'];
/** No editor of the time held more. */
const MAX_OLD_SOURCE_LENGTH = 256 * 1024;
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
    for (const unit of [
      ...RUNTIME.map((name) => `runtime/turbo/${name}`),
      'pascal/hexlib',
      'pascal/stacklib',
    ]) {
      await run(...command, packagePath('libs', `${unit}.pas`));
    }
  });
}

/** One way to compile a source. */
interface Way {
  mode: string;
  files: readonly SourceFile[];
  /** Used by the program and by each of its units, before their own. */
  units: readonly string[];
}

async function compileOneWay(source: Source, way: Way, workshop: Workshop): Promise<SandboxFile[]> {
  const code = way.files.map(({ text }) => pascalCode(text)).join('\n');
  const usesClauses = code.match(/\buses\s[^;]*/gi)?.join() ?? '';
  const usesLibrary = source.library && new RegExp(`\\b${source.library}\\b`, 'i').test(usesClauses);
  // The channel has to take the streams before any unit of the contestant's starts.
  const preloaded = `-Fa${usesLibrary ? 'CapeChannel,' : ''}${way.units.join()}`;
  const runtime = await runtimeUnits(workshop);
  // The line table tells where a run-time error was.
  const flags = [preloaded, '-gw2', `-o${EXECUTABLE}`, `-M${way.mode}`, ...(source.flags ?? [])];
  const command = [...(await compiler(workshop, runtime)), ...flags];
  const compile = (files: readonly SourceFile[]) =>
    workshop.run({ command: [...command, files[0].name], files, visible: [runtime], collect: [EXECUTABLE] });
  const files = way.files.map((file) => ({ ...file, text: usingFirst(file.text, way.units.join()) }));
  return withRepairs(files, source.jury ? ({ text }) => text : repaired, compile).catch((error: unknown) => {
    if (!isTooLargeToLink(error)) throw error;
    return compile([TOO_LARGE]);
  });
}

export async function buildWithFpc(source: Source, workshop: Workshop): Promise<Program> {
  const originals = pascalFiles(source);
  const found = dialectOf(originals);
  // The jury's sources are of today, and so is whatever is built with one.
  const dialect = (source.jury || source.grader) && found !== 'delphi' ? 'free' : found;
  const files = originals.map((file) => {
    const text = withoutDelphisms(file.text);
    return { ...file, text: source.jury ? text : forFreePascal(text) };
  });
  const units = source.jury ? ['CapeJury'] : TURBO_UNITS;
  const ways: Way[] = MODES[dialect].map((mode) => ({ mode, files, units }));
  const mayBeOld = ways[0].mode === 'tp' && files.every(({ text }) => text.length <= MAX_OLD_SOURCE_LENGTH);
  const meaning = mayBeOld ? turboMeaning(files, dialect === 'turbo') : undefined;
  if (dialect === 'turbo') ways[0].units = [...units, 'CapeOld'];
  const isRewritten = meaning?.files.some(({ text }, index) => text !== files[index].text);
  const mended = meaning && isRewritten ? { ...ways[0], files: meaning.files } : undefined;

  const attempt = (way: Way) => async () => ({ way, executable: await compileOneWay(source, way, workshop) });
  const asWritten = () => firstThatCompiles(ways.map(attempt));
  const { way, executable } = await inOwnWords(
    workshop,
    (messages) => withLines(messages, originals),
    () => (mended ? orElse(attempt(mended), asWritten) : asWritten()),
  );
  const locator = new Locator(originals.slice(source.grader ? 1 : 0), workshop.folder);
  return nativeProgram(workshop, executable, {
    anyExitCode: false,
    ranOutOfMemory: ({ exitCode, stdout, stderr }) =>
      exitCode === HEAP_OVERFLOW || [stdout, stderr].some((words) => words.includes('EOutOfMemory: ')),
    explain: (facts, inputs) => explainError(facts, locator, inputs),
    remarks: (facts) => (meaning && way.mode === 'tp' ? meaning.remarks(facts, locator, way === mended) : []),
  });
}
