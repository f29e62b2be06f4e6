// Finds toolchains without starting them, once it has asked each one about itself.
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { writeAtomically } from '../support/files.js';
import { sha256 } from '../support/hash.js';
import { cacheFolder } from '../support/paths.js';
import { runOnHost } from './host.js';
import type { Installation } from './installation.js';

/** Runs the command that was found, and returns all that it printed. */
export type Ask = (...args: string[]) => Promise<string>;

interface Remembered {
  installation: Installation;
  stamp: string;
}

/** Raised when an answer that is remembered would no longer be given. */
const FORMAT = 2;

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function onPath(command: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, command)).filter(isProgram);
}

/** Changes when the command is upgraded, or a version manager's shim is pointed elsewhere. */
function stampOf(command: string, { path, visible }: Installation): string {
  const choice = join(dirname(command), '../version');
  const files = [command, path, choice].map((file) => statSync(file, { throwIfNoEntry: false }));
  const present = visible.map((file) => statSync(file, { throwIfNoEntry: false }) !== undefined);
  const variables = Object.entries(process.env).filter(([name]) => /^(\w+ENV|ASDF_\w+)_VERSION$/.test(name));
  return JSON.stringify([files.map((file) => [file?.ino, file?.size, file?.mtimeMs]), present, variables]);
}

function recall(file: string, command: string): Installation | undefined {
  try {
    const { installation, stamp } = JSON.parse(readFileSync(file, 'utf8')) as Remembered;
    return stamp === stampOf(command, installation) ? installation : undefined;
  } catch {
    return undefined;
  }
}

function remember(file: string, command: string, installation: Installation): void {
  const remembered: Remembered = { installation, stamp: stampOf(command, installation) };
  try {
    writeAtomically([{ path: file, content: JSON.stringify(remembered) }]);
  } catch {
    // The only loss is that the next command asks again.
  }
}

/** The first `name` on PATH for which `inspect` does not throw. */
export async function locate(
  name: string,
  inspect: (ask: Ask, command: string) => Promise<Installation>,
): Promise<Installation | undefined> {
  for (const command of onPath(name)) {
    const file = join(cacheFolder('toolchains'), `${sha256(`${FORMAT} ${command}`)}.json`);
    const known = recall(file, command);
    if (known !== undefined) return known;
    const ask: Ask = (...args) => runOnHost([command, ...args], { cwd: '/', env: process.env });
    const installation = await inspect(ask, command).catch(() => undefined);
    if (installation === undefined || !isProgram(installation.path)) continue;
    remember(file, command, installation);
    return installation;
  }
  return undefined;
}

/** The first group of a pattern that a toolchain's answer must match. */
export function field(answer: string, pattern: RegExp): string {
  const match = pattern.exec(answer);
  if (match === null) throw new Error(`no ${pattern.source} in ${answer}`);
  return match[1];
}
