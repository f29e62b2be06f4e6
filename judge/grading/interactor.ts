// Runs a program against the jury's interactor, and says whose failure counts.
import type { Interaction } from '../model/rules.js';
import type { Ruling } from '../model/run.js';
import type { InteractionFacts, Party, RunFacts } from '../sandbox/types.js';
import { JudgeError } from '../support/errors.js';
import { MIB } from '../support/text/files.js';
import { checkOutput } from './checking.js';
import { keepOutput } from './inspect.js';
import { JuryFault, jurySpec, requireSound } from './jury.js';
import { INTERACTOR_SLOWNESS, interactorLimits, MAX_OUTPUT_BYTES } from './limits.js';
import { type Pass, type Sequel, sequelOf } from './passes.js';
import { rulingOfArbiter } from './protocols.js';
import { placesOf, type Seat, SEATS } from './seats.js';
import { asFile, type JuryBuild, launchOf, type Trial } from './trial.js';
import { badEnding, failed, overTime, passed } from './verdict.js';

const WAITING_HINT = 'does it flush its output after each message, and read each reply?';

/** What the interactor's end amounts to. With a fault, the ruling means nothing. */
interface Word {
  ruling: Ruling;
  sequel?: Sequel;
  fault?: string;
}

type Jury = Party & { build: JuryBuild };

function juryOf(rules: Interaction, trial: Trial, { call, pipes }: Seat): Jury {
  const { interactor: build, job, inputs, feedback = [] } = trial;
  if (build === undefined) throw new JudgeError('the interactor was not built');
  const limits = interactorLimits(rules, job, inputs[0].bytes);
  const spec = jurySpec(build, { ...call, files: [...(call.files ?? []), ...feedback], limits });
  // Its wall clock stands while it waits for the program, so only a sleeper gets further than its CPU limit.
  return { ...spec, limits: { ...spec.limits, wallMs: limits.cpuMs + 1000 }, pipes, build };
}

function hear(rules: Interaction, trial: Trial, { echoes }: Seat, jury: Jury, facts: RunFacts): Word {
  if (echoes && facts.exceeded === 'output' && facts.stdout.length > MAX_OUTPUT_BYTES / 2)
    return { ruling: failed('OLE', `wrote more than ${MAX_OUTPUT_BYTES / MIB} MiB`) };
  try {
    requireSound(jury.build, facts, jury);
    if (rules.reports && facts.exitCode !== 0)
      throw new JuryFault(`the jury's ${rules.program.name} exited with code ${facts.exitCode}`);
    if (rules.reports) return { ruling: passed('') };
    const sequel = sequelOf(rules, facts, trial);
    if (sequel) return { ruling: passed(''), sequel };
    return { ruling: rulingOfArbiter(rules, echoes ? { ...facts, stdout: Buffer.alloc(0) } : facts) };
  } catch (error) {
    if (!(error instanceof JuryFault)) throw error;
    return { ruling: passed(''), fault: error.message };
  }
}

/** An interactor that is kept busy until its time is up has not hung: the program would not come to an end. */
function outlasted(
  { jury: facts, stillTalking }: InteractionFacts,
  { limits }: Jury,
  { job }: Trial,
): Word | undefined {
  const outOfTime = facts.exceeded === 'cpu' || (facts.exceeded === 'wall' && !facts.starved);
  // With less time than this, the program may have talked in good faith and the interactor hung only at the end.
  const hadAmple = limits.cpuMs >= INTERACTOR_SLOWNESS * job.cpuMs;
  if (!outOfTime || !stillTalking || !hadAmple) return undefined;
  return {
    ruling: failed('TLE', `was still talking when the interactor's ${limits.cpuMs / 1000} s were up`),
  };
}

/** The facts of one copy, with the time of all. Only one start-up is taken off later, so the others go here. */
function together({ program }: Trial, programs: readonly RunFacts[], shown: RunFacts): RunFacts {
  const cpuMs = programs.reduce((sum, each) => sum + each.cpuMs, 0);
  return {
    ...shown,
    cpuMs: Math.max(shown.cpuMs, cpuMs - (programs.length - 1) * (program.startupMs ?? 0)),
    memoryKiB: Math.max(...programs.map(({ memoryKiB }) => memoryKiB)),
  };
}

/**
 * In the order of Kattis's own tools: the interactor's fault; its rejection, unless it had been waiting for a
 * program that failed; a program's broken limit or crash; the interactor's acceptance.
 */
function decide(trial: Trial, seat: Seat, word: Word, { programs, failedFirst }: InteractionFacts): Pass {
  const { limits } = launchOf(trial);
  const endingOf = (facts: RunFacts) => badEnding(facts, trial.program, limits, WAITING_HINT, trial.job);
  const first = failedFirst === undefined ? undefined : programs[failedFirst];
  const forfeited = seat.forfeits && first && endingOf(first);
  const rejected = word.ruling.verdict !== 'OK' && !(first && endingOf(first));
  if (!forfeited && (word.fault !== undefined || rejected)) {
    // How far the program got before it was stopped is a matter of chance, and must not make a TLE of this.
    const facts = together(trial, programs, programs[0]);
    return { ...word, facts: { ...facts, cpuMs: Math.min(facts.cpuMs, trial.job.cpuMs) } };
  }
  const culprit = [...(first ? [first] : []), ...programs].find(endingOf);
  const facts = together(trial, programs, culprit ?? programs[0]);
  const ending = culprit && endingOf(culprit);
  if (ending) return { facts, ruling: ending };
  if (facts.cpuMs > limits.cpuMs)
    return { facts: { ...facts, exceeded: 'cpu' }, ruling: overTime(trial.job) };
  return { ...word, facts };
}

/** What the interactor wrote for a checker or a visualiser is the run's output. */
async function withOutput(rules: Interaction, trial: Trial, pass: Pass, data: Uint8Array): Promise<Pass> {
  const output = { data, bytes: data.length };
  const accepted = pass.ruling.verdict === 'OK' && pass.fault === undefined && pass.sequel === undefined;
  if (!accepted || trial.job.check.kind === 'none')
    return data.length === 0
      ? pass
      : { ...pass, ...keepOutput(output, accepted && Boolean(rules.objective)) };
  const { ruling, ...checked } = await checkOutput(trial, output);
  return { ...pass, ...checked, ruling: ruling.verdict === 'OK' ? { ...pass.ruling, ...ruling } : ruling };
}

/** `written` is what the interactor left for a checker. */
export async function converse(
  rules: Interaction,
  trial: Trial,
): Promise<{ pass: Pass; written: Uint8Array }> {
  const seat = SEATS[rules.protocol](rules, trial);
  const jury = juryOf(rules, trial, seat);
  const wordOf = (facts: RunFacts) => hear(rules, trial, seat, jury, facts);
  const files = trial.beside.map(({ name, content }) => asFile(name, content));
  const heard = await trial.sandbox.interact({
    jury,
    programs: placesOf(rules).map(({ args, pipes }) => ({
      ...launchOf({ ...trial, args: [...args, ...(trial.job.test.args ?? [])] }),
      files,
      pipes,
    })),
    // The sandbox takes any exit code but 0 for a failure.
    forfeits: seat.forfeits && !trial.program.anyExitCode,
    settles(facts) {
      const { ruling, fault } = wordOf(facts);
      return fault !== undefined || ruling.verdict !== 'OK';
    },
  });
  const file = heard.jury.files.find(({ name }) => seat.call.collect?.includes(name));
  const pass = decide(trial, seat, outlasted(heard, jury, trial) ?? wordOf(heard.jury), heard);
  return {
    pass,
    written: seat.echoes || rules.reports ? heard.jury.stdout : (file?.content ?? new Uint8Array()),
  };
}

export async function tryInteractor(rules: Interaction, trial: Trial): Promise<Pass> {
  const { pass, written } = await converse(rules, trial);
  return withOutput(rules, trial, pass, written);
}
