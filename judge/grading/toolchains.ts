import { JudgeError } from '../support/errors.js';
import { sha256 } from '../support/hash.js';
import { juryLanguages, type Language, languages } from '../languages/index.js';
import { packagesIn, versionsOf } from '../languages/python/packages.js';
import { findToolchain } from '../languages/toolchain.js';

export function languageNamed(name: string): Language {
  const language = [...languages, ...juryLanguages].find((each) => each.name === name);
  if (language === undefined) throw new JudgeError(`this judge does not know the language ${name}`);
  return language;
}

/** The toolchain's part in a job's key. Only a worker can run a job whose toolchain is absent here. */
export async function toolchainKey(language: string, flags: readonly string[] = []): Promise<string> {
  const toolchain = await findToolchain(languageNamed(language));
  if (toolchain === undefined) return 'absent';
  const packages = versionsOf(toolchain, packagesIn(flags));
  return packages.length === 0
    ? toolchain.fingerprint
    : sha256([toolchain.fingerprint, ...packages].join(' '));
}
