import { basename, extname, join } from 'node:path';
import { rm } from 'node:fs/promises';
import { codeOf, JudgeError, messageOf } from '../support/errors.js';
import type { Limits, Sandbox } from '../sandbox/types.js';
import { CompileError } from './compile-error.js';
import { hasProbe, type Language, sourceOf } from './language.js';
import type { Source } from '../model/source.js';
import { withoutOurFolders } from './our-folders.js';
import type { Compilation } from './program.js';
import { requireToolchain } from './toolchain.js';
import { brokenToolchain, COMPILER_LIMITS, MACHINE_TROUBLE, Workshop } from './workshop.js';

const MAX_MESSAGE_LENGTH = 16_384;

/** For each language, the flags with which its probe has compiled in this process. */
const proven = new WeakMap<Language, Set<string>>();

const flagsOf = ({ flags = [] }: Source) => flags.join(' ');

function bounded(raw: string): string {
  const messages = withoutOurFolders(raw.slice(0, 4 * MAX_MESSAGE_LENGTH));
  if (messages.length <= MAX_MESSAGE_LENGTH) return messages;
  const start = messages.slice(0, MAX_MESSAGE_LENGTH).replace(/[\ud800-\udbff]$/, '');
  return `${start}\n[cut at the limit of ${MAX_MESSAGE_LENGTH} characters]`;
}

/** A source is blamed only by a toolchain that can compile something, with the contest's flags. */
async function requireWorking(language: Language, source: Source, workshop: Workshop): Promise<void> {
  if (!hasProbe(language)) return;
  try {
    await language.build({ ...language.probe, flags: source.flags }, workshop);
    proven.set(language, (proven.get(language) ?? new Set<string>()).add(flagsOf(source)));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    if (flagsOf(source) === '') throw brokenToolchain(language, error);
    const words = bounded(error.message).split('\n', 5).join('\n  ');
    throw new JudgeError(`${language.title} compiles nothing with the flags ${flagsOf(source)}\n  ${words}`);
  } finally {
    await rm(workshop.folder, { recursive: true, force: true });
  }
}

/**
 * An error in a grader's line may be the contestant's doing, who can also make a compiler say anything. So the grader
 * is compiled with none of their text, and blamed only for its syntax.
 */
async function requireSoundGrader(language: Language, source: Source, workshop: Workshop): Promise<void> {
  const { grader, flags } = source;
  if (grader === undefined || language.syntaxError === undefined) return;
  const blank = sourceOf(`blank${extname(grader.name)}`, language.blankOf?.(source.main) ?? '');
  try {
    await language.build({ ...blank, grader, flags }, workshop);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const fault = bounded(error.message)
      .split('\n')
      .find((line) => line.startsWith(basename(grader.name)) && language.syntaxError?.test(line));
    if (fault !== undefined) throw new JudgeError(`the grader does not compile: ${fault}`);
  } finally {
    workshop.rememberSteps();
    await rm(workshop.folder, { recursive: true, force: true });
  }
}

/**
 * Compiles a source inside the sandbox, into an empty host `folder` that must outlive the program's runs.
 * Whatever is not the source's fault is a JudgeError. A language's probe, which tries the toolchain, is never cached.
 */
export async function compile(
  sandbox: Sandbox,
  language: Language,
  source: Source,
  folder: string,
  limits: Limits = COMPILER_LIMITS,
): Promise<Compilation> {
  const toolchain = await requireToolchain(language);
  const workshop = new Workshop(
    sandbox,
    language,
    toolchain,
    folder,
    limits,
    source.main !== language.probe.main,
  );
  try {
    const program = await language.build(source, workshop);
    workshop.rememberSteps();
    return { program, messages: bounded(workshop.warnings) };
  } catch (error) {
    if (codeOf(error) !== undefined)
      throw new JudgeError(`cannot keep a compiled program: ${messageOf(error)}`);
    if (!(error instanceof CompileError)) throw error;
    if (
      !(proven.get(language)?.has(flagsOf(source)) || workshop.allRecalled) ||
      MACHINE_TROUBLE.test(error.message)
    ) {
      await requireWorking(
        language,
        source,
        new Workshop(sandbox, language, toolchain, join(folder, 'probe'), COMPILER_LIMITS, false),
      );
    }
    workshop.rememberSteps();
    await requireSoundGrader(
      language,
      source,
      new Workshop(sandbox, language, toolchain, join(folder, 'grader'), COMPILER_LIMITS, true),
    );
    return { messages: bounded(error.message) };
  }
}
