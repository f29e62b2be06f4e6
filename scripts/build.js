// Bundles the command and every *.worker.ts into dist/, what the HTML report runs into dist/report/, what the
// server's pages run into dist/web/, and the reference solvers as contestants' programs into dist/reference/.
import { build } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { highsInOneFile, plainWidthForYargs } from './build-plugins.js';

const root = join(import.meta.dirname, '..');
const sources = readdirSync(join(root, 'judge'), { recursive: true, encoding: 'utf8' });

/** @param {string} ending */
const entriesEndingIn = (ending) =>
  sources
    .filter((path) => path.endsWith(ending))
    .map((path) => ({ in: join('judge', path), out: basename(path, '.ts') }));

for (const folder of ['dist/chunks', 'dist/report', 'dist/web'])
  rmSync(join(root, folder), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: [{ in: 'judge/cli/main.ts', out: 'capejudge' }, ...entriesEndingIn('.worker.ts')],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Most commands load yargs and zod, and each loads several times faster as one file.
  external: Object.keys(manifest.dependencies).filter((name) => name !== 'yargs' && name !== 'zod'),
  plugins: [plainWidthForYargs],
  logLevel: 'warning',
});
await build({
  absWorkingDir: root,
  entryPoints: [
    { in: 'judge/report/html/browser/main.ts', out: 'report' },
    { in: 'judge/report/html/browser/report.css', out: 'report' },
    ...entriesEndingIn('.picture.ts'),
  ],
  outdir: 'dist/report',
  bundle: true,
  // A page opened from disk cannot import modules, so a picture leaves its exports in the variable LOADED names.
  format: 'iife',
  globalName: 'capejudgeLoaded',
  target: 'es2023',
  logLevel: 'warning',
});
await build({
  absWorkingDir: root,
  entryPoints: [
    { in: 'judge/web/browser/main.ts', out: 'server' },
    { in: 'judge/web/browser/server.css', out: 'server' },
    { in: 'judge/web/browser/slips.css', out: 'slips' },
  ],
  outdir: 'dist/web',
  bundle: true,
  loader: { '.woff2': 'file' },
  target: 'es2023',
  logLevel: 'warning',
});
const solvers = readdirSync(join(root, 'reference-solvers'), { withFileTypes: true });
for (const { name } of solvers.filter((entry) => entry.isDirectory())) {
  await build({
    absWorkingDir: root,
    stdin: {
      resolveDir: root,
      contents: `import { compete } from './judge/tasks/ioi1997/contestant.js';
        import { ${name} as task } from './judge/tasks/ioi1997/${name}.js';
        export const enter = (library) => compete(task, library);`,
    },
    outfile: `dist/reference/${name}.js`,
    bundle: true,
    platform: 'node',
    target: 'node20',
    loader: { '.wasm': 'binary' },
    plugins: [highsInOneFile],
    logLevel: 'warning',
  });
}
