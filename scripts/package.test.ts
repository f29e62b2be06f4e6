import { execa } from 'execa';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { packagePath } from '../judge/support/paths.js';
import { scratchContest } from '../judge/testing/scratch-contest.js';

test('the packed package holds all that it needs to grade, report and make a kit elsewhere', async () => {
  const elsewhere = scratchContest({
    'ada/stack.c': '#include "stacklib.h"\nint main(void) { while (GetNextAction()) RefuseContainer(); }',
  });
  // Packing runs the build whatever the flags say, and other tests are using this one.
  for (const name of new Set(manifest.files.filter((each) => !each.startsWith('!')))) {
    cpSync(packagePath(name), elsewhere.path(`source/${name}`), { recursive: true });
  }
  elsewhere.write({ 'source/package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  const run = execa({ cwd: elsewhere.folder });
  await run`npm pack ./source`;
  await run`tar xf capejudge-${manifest.version}.tgz`;
  const packages = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  for (const name of [...packages, '.compiled-sqlite']) {
    const link = elsewhere.path(`package/node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(packagePath('node_modules', name), link);
  }
  const capejudge = (args) =>
    execa(`./package/${manifest.bin.capejudge}`, args.split(' '), {
      cwd: elsewhere.folder,
      env: { CAPEJUDGE_CACHE: elsewhere.path('cache') },
    });

  const { results } = JSON.parse((await capejudge('grade ada --json')).stdout);
  expect(results.map(({ verdict }) => verdict)).toEqual(
    readdirSync(packagePath('testdata/stack')).map(() => 'OK'),
  );
  await capejudge('report --format html --out site');
  await capejudge('kit kit');
  expect(readdirSync(elsewhere.path('site'))).toContain('index.html');
  expect(readdirSync(elsewhere.path('kit'))).toContain('statements');
});
