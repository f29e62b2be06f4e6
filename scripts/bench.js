// npm run bench [-- NAME...]: runs scripts/bench/NAME.ts, by default `judge`. Each prints a Markdown table.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';

const names = process.argv.length > 2 ? process.argv.slice(2) : ['judge'];
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  const script = join(import.meta.dirname, 'bench', `${name}.ts`);
  execFileSync(process.execPath, [join(import.meta.dirname, 'run.js'), script], { stdio: 'inherit' });
}
