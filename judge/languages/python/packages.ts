// The installed packages that a contest offers, such as numpy.
import { existsSync, readdirSync } from 'node:fs';
import type { Installation } from '../installation.js';

/** A package is offered by a flag, as all else that a contest asks of a toolchain is. Python lets any -X pass. */
const FLAG = '-Xpackage=';

export const packageFlag = (name: string) => FLAG + name;

export function packagesIn(flags: readonly string[]): string[] {
  return flags.flatMap((flag) => (flag.startsWith(FLAG) ? flag.slice(FLAG.length) : []));
}

/** The entries in the folders of packages that belong to this one: its code, and the record of its version. */
function entriesOf({ packageFolders = [] }: Installation, name: string): string[] {
  const own = (entry: string) => entry.split(/[-.]/)[0].toLowerCase() === name.toLowerCase();
  return packageFolders.filter(existsSync).flatMap((folder) => readdirSync(folder).filter(own));
}

export function hasPackage(installation: Installation, name: string): boolean {
  return entriesOf(installation, name).some((entry) => entry === name || entry.startsWith(`${name}.`));
}

/** Changes when one of them is installed or upgraded. */
export function versionsOf(installation: Installation, names: readonly string[]): string[] {
  return names.flatMap((name) => entriesOf(installation, name).sort());
}
