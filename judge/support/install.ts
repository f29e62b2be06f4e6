// How to install a toolchain on this machine's distribution.
import { readFileSync } from 'node:fs';

const INSTALLERS = {
  debian: 'sudo apt-get install',
  fedora: 'sudo dnf install',
  suse: 'sudo zypper install',
  arch: 'sudo pacman -S',
  alpine: 'sudo apk add',
};
type Family = keyof typeof INSTALLERS;

/** Debian's names hold for a family that is not listed. Programs are linked statically, which some keep apart. */
const PACKAGES = {
  gcc: {
    debian: 'gcc libc6-dev',
    fedora: 'gcc glibc-static',
    suse: 'gcc glibc-devel-static',
    arch: 'gcc',
    alpine: 'gcc musl-dev linux-headers',
  },
  'g++': {
    debian: 'g++',
    fedora: 'gcc-c++ glibc-static libstdc++-static',
    suse: 'gcc-c++ glibc-devel-static',
    arch: 'gcc',
  },
  fpc: { debian: 'fp-compiler', fedora: 'fpc', suse: 'fpc', arch: 'fpc', alpine: 'fpc' },
  python: { debian: 'python3', arch: 'python' },
  pypy: { debian: 'pypy3' },
  jdk: {
    debian: 'default-jdk-headless',
    fedora: 'java-devel',
    suse: 'java-devel',
    arch: 'jdk-openjdk',
    alpine: 'openjdk21-jdk',
  },
  rust: {
    debian: 'rustc',
    fedora: 'rust glibc-static',
    suse: 'rust glibc-devel-static',
    arch: 'rust',
    alpine: 'rust',
  },
  go: { debian: 'golang-go', fedora: 'golang', suse: 'go', arch: 'go', alpine: 'go' },
  mono: {
    debian: 'mono-mcs libmono-system-numerics4.0-cil',
    fedora: 'mono-core',
    suse: 'mono-core',
    arch: 'mono',
    alpine: 'mono',
  },
  kotlin: { debian: 'kotlin', fedora: null, suse: null, alpine: null },
} satisfies Record<string, Names>;
/** Null where the family does not package it. */
type Names = { debian: string } & Partial<Record<Family, string | null>>;

function readOsRelease(): string {
  try {
    return readFileSync('/etc/os-release', 'utf8');
  } catch {
    return '';
  }
}

export function installCommand(toolchain: keyof typeof PACKAGES, osRelease = readOsRelease()): string {
  const ids = [...osRelease.matchAll(/^ID(?:_LIKE)?=(.*)/gm)].flatMap(([, value]) => value.split(/\W+/));
  const family = ids.find((id): id is Family => Object.hasOwn(INSTALLERS, id));
  const names: Names = PACKAGES[toolchain];
  if (family === undefined || names[family] === null) {
    return `this system's equivalent of Debian's \`apt-get install ${names.debian}\``;
  }
  return `${INSTALLERS[family]} ${names[family] ?? names.debian}`;
}
