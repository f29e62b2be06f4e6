// npm run demo [-- FLAGS FOR serve]: serves a fresh copy of the example contest for two hours, and prints its codes.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../judge/support/paths.js';
import type { Slip } from '../judge/web/access/people.js';

const COMMAND = packagePath('dist/capejudge.js');
const FOLDER = packagePath('example-results/demo');
const HOURS = 2;

rmSync(FOLDER, { recursive: true, force: true });
cpSync(packagePath('examples/club'), FOLDER, { recursive: true });
process.chdir(FOLDER);
const rivals = readdirSync('submissions');
writeFileSync('roster.csv', ['name,role', 'guest', 'organiser,organiser', ...rivals, ''].join('\n'));
const [start, end] = [0, HOURS].map((hours) => new Date(Date.now() + hours * 3_600_000).toISOString());
const settings = JSON.parse(readFileSync('capejudge.json', 'utf8')) as object;
writeFileSync(
  'capejudge.json',
  JSON.stringify({ ...settings, schedule: { start, end }, counts: 'best' }, null, 2),
);
const made = execFileSync(process.execPath, [COMMAND, 'accounts', '--json'], { encoding: 'utf8' });
const { accounts } = JSON.parse(made) as { accounts: Slip[] };

const server = spawn(process.execPath, [COMMAND, 'serve', ...process.argv.slice(2)], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
server.on('exit', (code) => process.exit(code ?? 1));
// A terminal sends Ctrl-C to the server itself, for which a second one means "at once".
process.on('SIGINT', () => undefined).on('SIGTERM', () => server.kill());
const [, url] = / at (\S+)/.exec(String(await once(server.stdout, 'data'))) ?? [];

console.log(`\nOpen ${url} and sign in with one of these codes. Ctrl-C stops.\n`);
for (const { contestant, code } of accounts) console.log(`  ${code}  ${contestant}`);
console.log(`\nThe contest's folder is ${FOLDER}; edits there are picked up.\n`);

// So that the standings have something to show.
for (const { contestant, code } of accounts.filter((each) => rivals.includes(each.contestant))) {
  for (const name of readdirSync(join('submissions', contestant))) {
    const args = [COMMAND, 'submit', join('submissions', contestant, name), '--no-wait', '--server', url];
    spawnSync(process.execPath, args, { stdio: 'inherit', env: { ...process.env, CAPEJUDGE_CODE: code } });
  }
}
