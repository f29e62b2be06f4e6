// Runs one TypeScript file, which Node 20 cannot do alone: node scripts/run.js FILE [ARGUMENT...]
import { build } from 'esbuild';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [script] = process.argv.splice(2, 1);
const outfile = join(import.meta.dirname, '../dist/scripts', `${basename(script, '.ts')}.js`);
await build({
  entryPoints: [script],
  outfile,
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  logLevel: 'warning',
});
await import(pathToFileURL(outfile).href);
