import { build } from 'esbuild';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const SOLVING = /\/(reference-solvers\/.+|ioi1997\/[^/]+)\.test\.ts$/;
const LONG =
  /\/(hex|queue|faults|optima|containment|grade|pages|examples|optimisation|online|runtimes|graders)\.test\.ts$/;

/**
 * Vitest reaches each import through a getter, which makes a solver's inner loops take half as long again.
 * @type {import('vitest/config').Plugin}
 */
const bundledSolvers = {
  name: 'bundled-solvers',
  async load(id) {
    if (!SOLVING.test(id)) return undefined;
    const { outputFiles } = await build({
      entryPoints: [id],
      outfile: id,
      write: false,
      allowOverwrite: true,
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      sourcemap: 'external',
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    return { code, map };
  },
};

/** A long file that starts late would keep one core busy after the others are done. */
class LongFirst extends BaseSequencer {
  /** @override @param {import('vitest/node').TestSpecification[]} files */
  async sort(files) {
    const sorted = await super.sort(files);
    return sorted.sort((a, b) => Number(LONG.test(b.moduleId)) - Number(LONG.test(a.moduleId)));
  }
}

export default defineConfig({
  plugins: [bundledSolvers],
  // Tests that look into a database use the judge's own SQLite.
  resolve: { alias: { 'better-sqlite3': join(import.meta.dirname, 'judge/store/sqlite.ts') } },
  test: {
    include: ['{checkers,reference-solvers,libs,judge,scripts}/**/*.test.ts'],
    // Worker threads and the command under test run from dist/.
    globalSetup: 'scripts/build-before-tests.js',
    // Node reads these at every start, which doubles the time of a short command.
    env: { NODE_EXTRA_CA_CERTS: '' },
    sequence: { sequencer: LongFirst },
    // Many tests spend their time waiting for a limit or a lock to run out.
    maxWorkers: availableParallelism() + 1,
    // Only a guard against hangs: no test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
