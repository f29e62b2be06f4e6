import { inspect } from '../grading/inspect.js';
import type { LocalRunner } from '../grading/local-runner.js';
import type { Ruling } from '../model/run.js';
import { OUTPUTS } from '../model/source.js';
import type { Task } from '../model/task.js';
import type { Test } from '../model/test.js';
import type { Content } from '../support/content.js';
import { JudgeError } from '../support/errors.js';
import { assumedEncoding } from '../support/text/decode.js';
import { jobsOf } from './jobs.js';

/**
 * Judges a given output as if it had been handed in. Undefined if only an interaction can judge this test.
 * A checker that fails is a JudgeError.
 */
export async function judgeOutput(
  task: Task,
  test: Test,
  output: Content,
  local: () => Promise<LocalRunner>,
): Promise<Ruling | undefined> {
  const { check } = test.rules ?? task.rules;
  if (check.kind !== 'checker') {
    const stated = check.kind === 'compare' ? { ...check, codePage: assumedEncoding() } : check;
    const { ruling, fault } = inspect({ check: stated, inputs: test.inputs, answer: test.answer, output });
    if (fault !== undefined) throw new JudgeError(fault);
    return ruling;
  }
  const rules = { run: { kind: 'handed-in' }, check } as const;
  const alone: Task = { ...task, handIn: 'output', tests: [{ ...test, rules }] };
  const work = { language: OUTPUTS, main: { name: '', content: new Uint8Array() }, companions: [] };
  const jobs = await jobsOf(alone, work, { settings: {}, sandboxed: true });
  const materials = jobs.materials(0);
  const content = (hash: string) => (hash === output.hash ? output : materials.content(hash));
  const run = await (await local()).run({ ...jobs.at(0), source: output.hash }, { ...materials, content });
  if (run?.fault !== undefined) throw new JudgeError(run.fault);
  return run;
}
