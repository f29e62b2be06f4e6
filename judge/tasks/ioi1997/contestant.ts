// A reference solver as a contestant's program. The build bundles this once for each task.
import { readFileSync, writeFileSync } from 'node:fs';
import { searchByEffort } from '../../../reference-solvers/reference.js';
import type { BuiltinTask } from '../../model/builtin.js';

/** Well inside the default time limit, on a slow machine too. */
const EFFORT = 2;

/** `library` is the HexLib or StackLib that any JavaScript program gets. */
export async function compete(
  task: BuiltinTask,
  library: Record<string, (...args: number[]) => number>,
): Promise<void> {
  const reference = await task.reference();
  if (task.kind === 'interactive') return reference.play?.((name, ...args) => library[name](...args));
  const input = task.parse(
    Object.fromEntries(task.inputFiles.map((name) => [name, readFileSync(name, 'utf8')])),
  );
  writeFileSync(task.outputFile, (await reference.solve(input, searchByEffort(EFFORT))).answer);
}
