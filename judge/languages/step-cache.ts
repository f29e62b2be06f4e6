// What compilers made of their inputs, kept between commands. Any failure here costs only a compilation.
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { JUDGE_VERSION } from '../model/job.js';
import type { RunFacts, RunSpec, SandboxMode } from '../sandbox/types.js';
import { sha256 } from '../support/hash.js';
import { cacheFolder } from '../support/paths.js';
import { MIB } from '../support/text/files.js';
import type { Toolchain } from './installation.js';

/** Of a compiler that ran to its end. */
export type Outcome = Pick<RunFacts, 'exitCode' | 'stdout' | 'stderr' | 'files'>;

const FORMAT = 1;
const DIGEST_LENGTH = 64;
/** There is a shelf for each first digit of a key, so 1 GiB in all, and a write has to look over only one. */
export const SHELF_BYTES = 64 * MIB;
/** What the smallest entry counts as, which bounds their number. */
const LEAST_BYTES = 64 * 1024;
/** These change when a header or a library is installed, which a compiler's version does not show. */
const SYSTEM = [
  ...['/var/lib/dpkg/status', '/var/lib/rpm/rpmdb.sqlite', '/var/lib/pacman/local', '/lib/apk/db/installed'],
  ...['/etc/ld.so.cache', '/etc/fpc.cfg', '/usr/include', '/usr/local/include', '/usr/local/lib'],
];

function stampOf(path: string): number[] {
  try {
    const { size, mtimeMs } = statSync(path);
    return [size, mtimeMs];
  } catch {
    return [];
  }
}

export function keyOf(toolchain: Toolchain, mode: SandboxMode, { files = [], ...spec }: RunSpec): string {
  const stamps = [toolchain.path, ...toolchain.visible, ...SYSTEM].map(stampOf);
  const inputs = files.map((file) => [
    file.name,
    file.executable,
    sha256('path' in file ? readFileSync(file.path) : file.content),
  ]);
  return sha256(JSON.stringify([FORMAT, JUDGE_VERSION, toolchain.fingerprint, stamps, mode, spec, inputs]));
}

const pathOf = (key: string) => join(cacheFolder('compiled', key[0]), key);
const digestOf = (key: string, body: Buffer) => sha256(key + sha256(body));

export function recall(key: string): Outcome | undefined {
  try {
    const path = pathOf(key);
    const entry = readFileSync(path);
    const body = entry.subarray(DIGEST_LENGTH);
    if (entry.toString('latin1', 0, DIGEST_LENGTH) !== digestOf(key, body)) return undefined;
    utimesSync(path, new Date(), new Date());
    return deserialize(body) as Outcome;
  } catch {
    return undefined;
  }
}

/** Drops the least recently used entries, and so in time the drafts of judges that were killed. */
function makeRoom(shelf: string, bytes: number): void {
  const entries = readdirSync(shelf).map((name) => {
    const [size = 0, usedAt = 0] = stampOf(join(shelf, name));
    return { name, size, usedAt };
  });
  let total = bytes;
  for (const { name, size } of entries.sort((a, b) => b.usedAt - a.usedAt)) {
    total += Math.max(size, LEAST_BYTES);
    if (total > SHELF_BYTES) rmSync(join(shelf, name), { force: true });
  }
}

/** The entry appears whole or not at all, and its digest shows any damage since. */
export function remember(key: string, { exitCode, stdout, stderr, files }: Outcome): void {
  const body = serialize({ exitCode, stdout, stderr, files });
  if (body.length > SHELF_BYTES / 2) return;
  let draft: string | undefined;
  try {
    const path = pathOf(key);
    makeRoom(dirname(path), DIGEST_LENGTH + body.length);
    draft = `${path}.${randomUUID()}`;
    writeFileSync(draft, Buffer.concat([Buffer.from(digestOf(key, body)), body]));
    renameSync(draft, path);
  } catch {
    if (draft !== undefined && stampOf(draft).length > 0) rmSync(draft, { force: true });
  }
}
