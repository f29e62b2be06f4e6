// Runs a task's generator.
import { quote } from '../../checkers/check.js';
import type { JuryCall } from '../grading/jury.js';
import type { LocalRunner } from '../grading/local-runner.js';
import type { JuryProgram } from '../model/rules.js';
import type { Task } from '../model/task.js';
import { cleanBytes } from '../support/clean-file.js';
import { cachedContent } from '../support/content-cache.js';
import { chunksOf, type Content } from '../support/content.js';
import { JudgeError, messageOf } from '../support/errors.js';
import { Interrupted } from '../support/interrupt.js';
import { mapAtMost } from '../support/lender.js';
import { Progress } from '../support/terminal/output.js';
import { sourcesOf } from './jobs.js';

/** `gen seeds.txt` fills in/, where any other generator is given a seed and prints a test. */
export const isAtCoders = ({ name }: JuryProgram) => name === 'gen';

function callFor(generator: JuryProgram, seed: bigint): JuryCall {
  if (!isAtCoders(generator)) return { args: [String(seed)] };
  const seeds = { name: 'seeds.txt', content: Buffer.from(`${seed}\n`) };
  return { args: [seeds.name], files: [seeds], collect: ['in/*'] };
}

/** An input for each seed, in the cache. Throws a JudgeError that names the seed. */
export async function generateInputs(
  task: Task,
  generator: JuryProgram,
  seeds: readonly bigint[],
  runner: LocalRunner,
  interrupt: AbortSignal,
): Promise<Content[]> {
  await runner.compileJury(generator, sourcesOf(task));
  const progress = new Progress(seeds.length);
  const generate = async (seed: bigint) => {
    if (interrupt.aborted) throw new Interrupted(`interrupted; no test was added to ${task.name}`);
    const fail = (cause: string): never => {
      throw new JudgeError(`seed ${seed}: ${cause}; nothing was written`);
    };
    const { exitCode, stdout, stderr, files } = await runner
      .runJury(generator, sourcesOf(task), callFor(generator, seed))
      .catch((error) => fail(messageOf(error)));
    if (exitCode !== 0)
      fail(
        `the jury's ${generator.name} exited with code ${exitCode}: ${quote(stderr.toString().trim(), 200)}`,
      );
    const made = isAtCoders(generator) ? files.at(0)?.content : stdout;
    if (!made?.length) return fail(`the jury's ${generator.name} made no test`);
    progress.advance();
    return cachedContent(chunksOf(cleanBytes(made)));
  };
  return mapAtMost(seeds, runner.appetite, generate).finally(() => progress.end());
}
