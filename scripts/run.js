// Runs one TypeScript file, which Node 20 cannot do alone: node scripts/run.js FILE [ARGUMENT...]
import { build } from 'esbuild';
import { renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [script] = process.argv.splice(2, 1);
const outfile = join(import.meta.dirname, '../dist/scripts', `${basename(script, '.ts')}.js`);
// Two runs of one script may overlap, and neither must load the other's half-written bundle.
const draft = `${outfile}.${process.pid}`;
await build({
  entryPoints: [script],
  outfile: draft,
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  logLevel: 'warning',
});
renameSync(draft, outfile);
await import(pathToFileURL(outfile).href);
