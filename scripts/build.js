// Bundles the command and every *.worker.ts into dist/.
import { build } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

const root = join(import.meta.dirname, '..');
const workers = readdirSync(join(root, 'judge'), { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.worker.ts'))
  .map((path) => ({ in: join('judge', path), out: basename(path, '.ts') }));

rmSync(join(root, 'dist/chunks'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: [{ in: 'judge/cli/main.ts', out: 'capejudge' }, ...workers],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Every command loads yargs, and it loads several times faster as one file.
  external: Object.keys(manifest.dependencies).filter((name) => name !== 'yargs'),
  logLevel: 'warning',
});
