// Decides which host paths a program sees. The launcher shows exactly these, in either confining mode.
import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { JudgeError, messageOf } from '../support/errors.js';

/** What toolchains need of the system, as the names to show in each folder. */
const SYSTEM: Record<string, RegExp> = {
  '/': /^(bin|lib|lib64)$/,
  '/usr': /^(bin|lib|lib64|libexec|include)$/,
  '/usr/local': /^(bin|lib|lib64|libexec|include)$/,
  '/usr/share': /^(nodejs|java|javazi.*|icu|crypto-policies)$/,
  '/etc': /^(ld\.so\.cache|ld-musl-.*|alternatives|fpc.*\.cfg|java(-.*)?|python3.*|crypto-policies)$/,
  '/etc/ssl': /^openssl\.cnf$/,
  '/etc/pki/tls': /^openssl\.cnf$/,
  '/dev': /^(null|random|urandom)$/,
};

/** Links into the program's own /proc/self, which are not to be followed here. */
const STREAM_LINKS = ['/dev/fd', '/dev/stdin', '/dev/stdout', '/dev/stderr'];

const RECENT_MS = 1000;

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder === '/' ? folder : `${folder}/`);
}

/** The real path, or the one it will have when it comes to exist. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : join(realPathOf(dirname(path)), basename(path));
}

/** The symbolic links on the way to an existing path, each at its own real place. */
function linksOnTheWay(path: string): string[] {
  if (realpathSync.native(path) === path) return [];
  const parent = realpathSync.native(dirname(path));
  const last = join(parent, basename(path));
  const links = linksOnTheWay(dirname(path));
  if (!lstatSync(last).isSymbolicLink()) return links;
  return [...links, last, ...linksOnTheWay(resolve(parent, readlinkSync(last)))];
}

function systemPaths(): string[] {
  return Object.entries(SYSTEM)
    .filter(([folder]) => existsSync(folder))
    .flatMap(([folder, wanted]) =>
      readdirSync(folder).flatMap((n) => (wanted.test(n) ? join(folder, n) : [])),
    )
    .filter((path) => existsSync(path));
}

/** Drops repeats, and the paths that another one already shows. */
function outermost(paths: readonly string[]): string[] {
  const all = new Set(paths);
  const covered = (path: string): boolean =>
    path !== '/' && (all.has(dirname(path)) || covered(dirname(path)));
  return [...all].filter((path) => !covered(path));
}

/** Files, folders and symbolic links; none lies within another or behind a link. */
export interface Shown {
  system: readonly string[];
  own: readonly string[];
}

export class View {
  private readonly hidden: string[];
  private readonly system: string[];
  private readonly recent = new Map<string, Shown>();
  private recentUntil = 0;

  constructor(hidden: readonly string[]) {
    this.hidden = hidden.map((path) => realPathOf(resolve(path)));
    const needed = systemPaths();
    for (const path of needed.map(realPathOf)) {
      const secret = this.hidden.find((folder) => isWithin(path, folder));
      if (secret !== undefined) {
        throw new JudgeError(
          `cannot hide ${secret} from programs, which need ${path}; keep the contest in a folder of its own`,
        );
      }
    }
    const streams = STREAM_LINKS.filter((path) => lstatSync(path, { throwIfNoEntry: false }));
    this.system = outermost([...needed.flatMap((path) => this.reach(path)), ...streams]);
  }

  /** The tests of one submission come in quick succession, and finding the paths costs a tenth of a short run. */
  paths(visible: readonly string[]): Shown {
    if (performance.now() > this.recentUntil) {
      this.recent.clear();
      this.recentUntil = performance.now() + RECENT_MS;
    }
    const key = visible.join('\0');
    const shown = this.recent.get(key) ?? this.find(visible);
    this.recent.set(key, shown);
    return shown;
  }

  private find(visible: readonly string[]): Shown {
    const shownBySystem = (path: string) => this.system.some((folder) => isWithin(path, folder));
    const own = outermost(
      visible.flatMap((path) => this.reach(resolve(path))).filter((path) => !shownBySystem(path)),
    );
    return { system: this.system.filter((path) => !own.some((folder) => isWithin(path, folder))), own };
  }

  private reach(path: string): string[] {
    try {
      return [...linksOnTheWay(path), ...this.withoutHidden(realpathSync.native(path))];
    } catch (error) {
      throw new JudgeError(`cannot show ${path} in the sandbox: ${messageOf(error)}`);
    }
  }

  /** A folder with something hidden in it is shown entry by entry, which also hides what is added later. */
  private withoutHidden(path: string): string[] {
    if (!this.hidden.some((secret) => secret !== path && isWithin(secret, path))) return [path];
    return readdirSync(path)
      .map((name) => join(path, name))
      .filter((entry) => !this.hidden.includes(entry))
      .flatMap((entry) => this.withoutHidden(entry));
  }
}
