// Kattis's multi-pass tasks: a validator that accepts may leave an input on which the program is to run afresh.
import type { Arbiter } from '../model/rules.js';
import type { RunFacts, SandboxFile } from '../sandbox/types.js';
import { contentOf } from '../support/content.js';
import { JuryFault } from './jury.js';
import { FEEDBACK } from './protocols.js';
import type { Hearing, Trial, TrialOutcome } from './trial.js';

const NEXT_INPUT = `${FEEDBACK}/nextpass.in`;
const ACCEPTED = 42;

/** What a validator hands on to the next pass. */
export interface Sequel {
  input: Uint8Array;
  feedback: readonly SandboxFile[];
}

export type Pass = TrialOutcome & { sequel?: Sequel };

export function sequelOf(
  { program }: Arbiter,
  { files, exitCode }: RunFacts,
  { feedback }: Hearing,
): Sequel | undefined {
  const next = files.find(({ name }) => name === NEXT_INPUT);
  if (next === undefined) return undefined;
  const asked = `the jury's ${program.name} asked for another pass`;
  if (exitCode !== ACCEPTED) throw new JuryFault(`${asked}, but exited with code ${exitCode}`);
  if (feedback === undefined) throw new JuryFault(`${asked}, where there can be only one`);
  return { input: next.content, feedback: files.filter((file) => file !== next) };
}

/** The limits hold for each pass by itself, so the facts are the largest of any. */
export async function inPasses(
  { program, passes = 1 }: Arbiter & { passes?: number },
  trial: Trial,
  runPass: (trial: Trial) => Promise<Pass>,
): Promise<TrialOutcome> {
  if (passes === 1) return runPass(trial);
  trial = { ...trial, feedback: [] };
  const most = { cpuMs: 0, wallMs: 0, memoryKiB: 0 };
  for (let pass = 1; ; pass++) {
    const { sequel, ...outcome } = await runPass(trial);
    for (const key of ['cpuMs', 'wallMs', 'memoryKiB'] as const)
      most[key] = Math.max(most[key], outcome.facts[key]);
    const facts = { ...outcome.facts, ...most };
    if (sequel === undefined) return { ...outcome, facts, remark: `in pass ${pass}` };
    if (pass === passes)
      return {
        ...outcome,
        facts,
        fault: `the jury's ${program.name} asked for pass ${pass + 1}, of ${passes} allowed`,
      };
    trial = { ...trial, inputs: [contentOf(sequel.input)], feedback: sequel.feedback };
  }
}
