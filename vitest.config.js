import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests that look into a database use the judge's own SQLite.
  resolve: { alias: { 'better-sqlite3': join(import.meta.dirname, 'judge/store/sqlite.ts') } },
  test: {
    include: ['{checkers,reference-solvers,libs,judge,scripts}/**/*.test.ts'],
    // Worker threads and the command under test run from dist/.
    globalSetup: 'scripts/build-before-tests.js',
    // Many tests spend their time waiting for a limit or a lock to run out.
    maxWorkers: availableParallelism() + 1,
    // Only a guard against hangs: no test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
