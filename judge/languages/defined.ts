// A language that a contest's settings define by its commands.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import type { Installation } from './installation.js';
import { type Language, sourceOf } from './language.js';
import { isProgram, onPath } from './locate.js';
import { argumentOf, partsOf } from './parts.js';
import { memoryMiB, programOf } from './runtime.js';
import { stored } from './source-file.js';

/** A list of words, or a text that is split at its blanks. No shell reads it. */
export type Words = string | readonly string[];

export interface Definition {
  title?: string;
  /** With the dot. */
  extensions: readonly string[];
  compile?: Words;
  run: Words;
  /** Files and folders that it needs, beside those of the system and of its commands. */
  visible?: readonly string[];
  startupMs?: number;
  /** A program that copies a line of its input to its output. */
  probe?: string;
}

export const PLACEHOLDERS = ['{source}', '{sources}', '{folder}', '{flags}', '{memoryMiB}'];

export const wordsOf = (words: Words) =>
  typeof words === 'string' ? words.split(/\s+/).filter(Boolean) : [...words];

/** A placeholder that is a whole word may stand for any number of words. */
function filled(words: readonly string[], values: Partial<Record<string, readonly string[]>>): string[] {
  const pattern = /\{\w+\}/g;
  return words.flatMap((word) => {
    const whole = PLACEHOLDERS.includes(word) ? values[word] : undefined;
    return whole ?? word.replace(pattern, (name) => values[name]?.join(' ') ?? name);
  });
}

/** Whether a command starts what was compiled, and not a tool of this machine. */
const isCompiled = (word: string) => /^(\.\/|\{)/.test(word);
const pathOf = (tool: string) => (isAbsolute(tool) ? [tool].filter(isProgram) : onPath(tool)).at(0);

/** Outside /usr, `share` may be someone's own. */
function homeOf(path: string): string[] {
  const prefix = join(realpathSync(path), '../..');
  const folders = [
    'bin',
    'include',
    'lib',
    'lib64',
    'libexec',
    ...(/^\/usr\b/.test(prefix) ? ['share'] : []),
  ];
  return [path, ...folders.map((folder) => join(prefix, folder)).filter(existsSync)];
}

function installationOf(tools: readonly string[], visible: readonly string[]): Installation | undefined {
  const paths = tools.flatMap((tool) => pathOf(tool) ?? []);
  if (paths.length < tools.length || !visible.every(existsSync)) return undefined;
  // There is no common way to ask for a version, but an upgrade changes the size.
  const version = paths
    .map((path) => `${basename(realpathSync(path))} (${statSync(path).size} bytes)`)
    .join(', ');
  return { path: paths.at(0) ?? '/bin/sh', version, visible: [...paths.flatMap(homeOf), ...visible] };
}

export function definedLanguage(name: string, definition: Definition): Language {
  const { title = name, visible = [], startupMs, probe = '' } = definition;
  const extensions = definition.extensions.map((extension) => extension.toLowerCase());
  const [compile, run] = [definition.compile ?? [], definition.run].map(wordsOf);
  const tools = [...new Set([...compile.slice(0, 1), run[0]].filter((word) => !isCompiled(word)))];
  const sources = new RegExp(`(${extensions.join('|').replace(/[.+]/g, '\\$&')})$`, 'i');
  const located = ([first, ...rest]: readonly string[], folder: string) => [
    isCompiled(first) ? first.replace(/^\.\//, `${folder}/`) : (pathOf(first) ?? first),
    ...rest,
  ];
  return {
    name,
    title,
    extensions,
    companionExtensions: extensions,
    install: `whatever installs ${[...tools, ...visible].join(' and ')}`,
    probe: sourceOf(`probe${extensions[0]}`, probe),
    revision: JSON.stringify([1, compile, run, startupMs]),
    libraries: [],
    locate: () => Promise.resolve(installationOf(tools, visible)),

    async build(source, workshop) {
      const { toolchain, folder } = workshop;
      const { files } = partsOf(source, sources);
      const names = files.filter(({ encoding }) => encoding === 'utf8').map(argumentOf);
      const values = (place: string, paths: string[]) => ({
        '{source}': paths.slice(0, 1),
        '{sources}': paths,
        '{folder}': [place],
        '{flags}': source.flags ?? [],
      });
      if (compile.length === 0) await workshop.keep(files.map(stored));
      else {
        const words = compile.includes('{flags}') ? compile : [...compile, '{flags}'];
        const command = filled(located(words, '.'), { ...values('.', names), '{memoryMiB}': ['1024'] });
        await workshop.keep(await workshop.run({ command, files, collect: ['*'] }));
      }
      const words = located(run, folder);
      const inFolder = values(
        folder,
        names.map((path) => join(folder, path)),
      );
      return programOf({
        launch: (limits) => ({
          command: filled(words, { ...inFolder, '{memoryMiB}': [String(memoryMiB(limits))] }),
          visible: [...toolchain.visible, folder],
        }),
        startupMs,
      });
    },
  };
}
