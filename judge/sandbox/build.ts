// Builds the launcher from its C sources, once for each version of them.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { JudgeError } from '../support/errors.js';
import { sha256 } from '../support/hash.js';
import { installCommand } from '../support/install.js';
import { cacheFolder, packagePath } from '../support/paths.js';

const SOURCES = packagePath('judge/sandbox/launcher');
const FLAGS = ['-std=gnu11', '-O1', '-s', '-pipe', '-pthread', '-Wl,-z,now'];

/** Slots that open together share one build. */
let building: Promise<void> | undefined;

async function build(sources: string[], target: string): Promise<void> {
  const { execa } = await import('execa');
  // Judges may race to build it: each writes a file of its own, and any of them will do.
  const draft = `${target}.${randomUUID()}`;
  try {
    const compiler = await execa('cc', [...FLAGS, '-o', draft, ...sources], { cwd: SOURCES, reject: false });
    if (compiler.code === 'ENOENT') {
      throw new JudgeError(`the sandbox is built with cc, which is missing: ${installCommand('gcc')}`);
    }
    if (compiler.failed) {
      throw new JudgeError(
        `cannot build the sandbox's launcher:\n${compiler.stderr || compiler.shortMessage}`,
      );
    }
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The path of the launcher, which is built first if the cache lacks it. */
export async function ensureLauncher(): Promise<string> {
  const names = readdirSync(SOURCES).sort();
  const texts = names.map((name) => readFileSync(join(SOURCES, name), 'utf8'));
  const version = sha256(JSON.stringify([process.arch, FLAGS, texts])).slice(0, 16);
  const target = join(cacheFolder('launcher'), `capejudge-launcher-${version}`);
  if (!existsSync(target)) {
    const sources = names.filter((name) => name.endsWith('.c'));
    await (building ??= build(sources, target).finally(() => (building = undefined)));
  }
  return target;
}
