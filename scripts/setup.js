// Brings a bare checkout to the point where it can run: node scripts/setup.js prepare|start|test|bench
// It runs before any npm package is installed, so it uses only Node itself.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { undoInnerLink } from './global-git-install.js';
import { npm } from './npm.js';

const root = join(import.meta.dirname, '..');

// Commands and files, and the Debian packages that bring them. On Node 20, SQLite's build needs make and Python.
const BUILD_TOOLS = { gcc: 'build-essential', 'g++': 'build-essential', make: 'make', python3: 'python3' };
/** @type {Record<string, Record<string, string>>} */
const EXTRA_TOOLS = {
  test: {
    fpc: 'fp-compiler',
    javac: 'default-jdk-headless',
    '/usr/bin/rustc': 'rustc',
    go: 'golang-go',
    mcs: 'mono-mcs',
    '/usr/lib/mono/4.5/System.Numerics.dll': 'libmono-system-numerics4.0-cil',
    kotlinc: 'kotlin',
    pypy3: 'pypy3',
    '/usr/lib/python3/dist-packages/numpy': 'python3-numpy',
    'redis-server': 'redis-server',
    chromium: 'chromium',
    openssl: 'openssl',
  },
  bench: { bwrap: 'bubblewrap', 'redis-server': 'redis-server' },
};

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string[]} command */
function succeeds([program, ...args]) {
  return spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2] }).status === 0;
}

/** @param {string} command */
function onPath(command) {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(resolve(folder, command)));
}

/** @param {Record<string, string>} tools */
async function installDebianPackages(tools) {
  const missing = Object.entries(tools).flatMap(([command, name]) => (onPath(command) ? [] : [name]));
  if (missing.length === 0) return;
  const install = ['apt-get', 'install', '-y', '--no-install-recommends', ...new Set(missing)];
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  const both = ['sh', '-c', 'apt-get update && exec "$@"', 'sh', ...install];
  const [program, ...args] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', ...both];
  const apt = spawn(program, args, { stdio: ['ignore', 2, 2] });
  await once(apt, 'exit').catch(() => undefined);
  if (apt.exitCode === 0) return;
  fail(
    `Some system packages are missing. Install them with:\n\n  sudo apt-get update && sudo ${install.join(' ')}\n`,
  );
}

/** No dependency needs its install script, and npm 12 would not run it. @param {string} flag */
function npmCi(flag) {
  if (!npm(['ci', '--ignore-scripts', flag], root)) fail('npm ci failed; see above.');
}

function installNpmPackages() {
  const stamp = join(root, 'node_modules/.capejudge-installed');
  const wanted = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .update(process.versions.modules)
    .digest('hex');
  const stale = existsSync(stamp) && readFileSync(stamp, 'utf8') !== wanted;
  if (stale || !existsSync(join(root, 'node_modules/vitest'))) {
    console.error('Installing npm packages.');
    npmCi('--include=dev');
  }
  writeFileSync(stamp, wanted);
  if (!succeeds([process.execPath, 'scripts/compile-sqlite.js'])) process.exit(1);
}

const goal = process.argv[2];
if (goal === 'prepare') {
  undoInnerLink(root);
  // A global install from a git URL gets here with no packages in place. The bundler is all it needs.
  if (!existsSync(join(root, 'node_modules/esbuild'))) npmCi('--omit=dev');
} else {
  await installDebianPackages(BUILD_TOOLS);
  // Each of the two can take minutes, and neither needs the other.
  const installing = installDebianPackages(EXTRA_TOOLS[goal] ?? {});
  installNpmPackages();
  await installing;
}
if (!succeeds([process.execPath, 'scripts/build.js'])) fail('The build failed; see above.');
