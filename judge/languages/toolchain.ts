import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { JudgeError } from '../support/errors.js';
import { sha256 } from '../support/hash.js';
import { packagePath } from '../support/paths.js';
import type { Toolchain } from './installation.js';
import type { Language } from './language.js';

const found = new Map<Language, Promise<Toolchain | undefined>>();

/** The names and hashes of the files in a folder under libs/, without the examples. */
function contentsOf(folder: string): string[][] {
  const root = packagePath('libs', folder);
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => !/^TEST|\.pyc$/.test(basename(name)) && statSync(join(root, name)).isFile())
    .sort()
    .map((name) => [name, sha256(readFileSync(join(root, name)))]);
}

async function find(language: Language): Promise<Toolchain | undefined> {
  const installation = await language.locate();
  if (installation === undefined) return undefined;
  const { name, revision, libraries } = language;
  const recipe = [name, revision, installation.version, process.arch, libraries.map(contentsOf)];
  return { ...installation, fingerprint: sha256(JSON.stringify(recipe)) };
}

/** Undefined if the language's toolchain is not installed. */
export function findToolchain(language: Language): Promise<Toolchain | undefined> {
  const toolchain = found.get(language) ?? find(language);
  found.set(language, toolchain);
  return toolchain;
}

export async function requireToolchain(language: Language): Promise<Toolchain> {
  const toolchain = await findToolchain(language);
  if (toolchain !== undefined) return toolchain;
  throw new JudgeError(`${language.title} is not installed; run: ${language.install}`);
}
