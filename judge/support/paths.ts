import { accessSync, constants, existsSync, lstatSync, mkdirSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { JudgeError, UserError } from './errors.js';

function findPackageRoot(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || folder === dirname(folder);
  return found ? folder : findPackageRoot(dirname(folder));
}

const packageRoot = findPackageRoot(import.meta.dirname);

/** A path inside the installed package, whether this code runs as source or from the bundle. */
export function packagePath(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

let cacheRoot: string | undefined;

function isOurs(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    // We run programs from here, so a folder that someone else laid in /tmp will not do.
    return lstatSync(folder).uid === process.getuid?.();
  } catch {
    return false;
  }
}

/** A folder for what can be made again: the launcher, precompiled headers, compiled programs. */
export function cacheFolder(...parts: string[]): string {
  const { CAPEJUDGE_CACHE, XDG_CACHE_HOME } = process.env;
  const candidates = CAPEJUDGE_CACHE
    ? [CAPEJUDGE_CACHE]
    : [
        join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'capejudge'),
        join(tmpdir(), `capejudge-cache-${process.getuid?.()}`),
      ];
  cacheRoot ??= candidates.find(isOurs);
  if (cacheRoot === undefined) {
    throw new JudgeError(
      `cannot write to ${candidates.join(' or ')}; set CAPEJUDGE_CACHE to a folder of yours`,
    );
  }
  const folder = join(cacheRoot, ...parts);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** The tests to use: the folder named, else ./testdata, else the bundled set. */
export function testdataFolder(named?: string): string {
  if (named === undefined) return existsSync('testdata') ? 'testdata' : packagePath('testdata');
  if (!existsSync(named)) throw new UserError(`--testdata ${named}: no such folder`);
  return named;
}
