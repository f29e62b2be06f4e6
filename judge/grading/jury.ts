// Runs a program of the jury's. It is on the judge's side, so whatever goes wrong with it is never the contestant's.
import { quote } from '../../checkers/check.js';
import { isBuiltIn, juryLanguages } from '../languages/index.js';
import { JURY_CRASH_CODE } from '../languages/runtime.js';
import type { Arbiter } from '../model/rules.js';
import type { RunFacts, RunSpec, Sandbox } from '../sandbox/types.js';
import { JudgeError } from '../support/errors.js';
import { juryLimits } from './limits.js';
import { type JuryBuild, launchOf } from './trial.js';
import { badEnding } from './verdict.js';

/** A jury's program has failed. Unlike other failures of the judge's, that would only happen again. */
export class JuryFault extends JudgeError {}

/** What runtimes and shells say of an error that nobody caught. They then exit with 1 or 2, which mean "illegal". */
const UNCAUGHT =
  /^(Traceback \(most recent call last\):|(Syntax|Indentation|Tab)Error: |Exception in thread "|Node\.js v\d|goroutine \d+ \[|Unhandled Exception:|Runtime error \d+ at|An unhandled exception occurred|\S+: (line )?\d+: [Ss]yntax error)/m;
/** After these, what follows may quote the contestant. */
const TESTLIB_VERDICT = /^(ok|wrong answer|wrong output format|points|partially correct|unexpected eof) /;

export interface JuryCall extends Pick<RunSpec, 'stdin' | 'files' | 'folders' | 'collect' | 'spill'> {
  args?: readonly string[];
  limits?: Pick<Arbiter, 'cpuMs' | 'memoryKiB'>;
  /** How much it has to read, which earns it more time. */
  bytes?: number;
}

export function jurySpec({ program }: JuryBuild, { args, limits, bytes, ...rest }: JuryCall): RunSpec {
  return { ...launchOf({ program, limits: juryLimits(limits, bytes), args }), ...rest };
}

/** Where our own runtime starts it, the exit code tells, and a trace that it quotes from the contestant does not. */
function hasCrashed({ language, program }: JuryBuild, facts: RunFacts): boolean {
  const said = facts.stderr.toString();
  if (facts.exitCode === 0 || TESTLIB_VERDICT.test(said)) return false;
  if (language === 'basic') return program.explain?.(facts) !== undefined;
  const isOurs = isBuiltIn(language) && !juryLanguages.some(({ name }) => name === language);
  return isOurs ? facts.exitCode === JURY_CRASH_CODE : UNCAUGHT.test(said);
}

/** Throws a JuryFault if it broke a limit or crashed. What its exit code means is the caller's to say. */
export function requireSound(build: JuryBuild, facts: RunFacts, { limits }: RunSpec): void {
  const { name, program } = build;
  if (facts.starved && facts.exceeded === 'wall')
    throw new JudgeError(`the machine is too busy to give the jury's ${name} its time; grade again`);
  if (facts.exceeded === undefined && facts.signal === undefined && !hasCrashed(build, facts)) return;
  const ending = badEnding(facts, { ...program, anyExitCode: false }, limits, 'does it wait for more input?');
  throw new JuryFault(`the jury's ${name} failed: ${ending?.message ?? quote(facts.stderr.toString(), 120)}`);
}

export async function runJury(sandbox: Sandbox, build: JuryBuild, call: JuryCall): Promise<RunFacts> {
  const spec = jurySpec(build, call);
  const facts = await sandbox.run(spec);
  requireSound(build, facts, spec);
  return facts;
}
