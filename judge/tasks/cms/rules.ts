// CMS's task types as rules. TPS's are the same.
import type { Checking, Interaction, JuryProgram, Rules } from '../../model/rules.js';

/** How a manager opens the first of its FIFOs for writing, in C, C++ or Python. */
const WRITES_FIRST =
  /open\s*\(\s*(sys\.)?argv\[1\]\s*,\s*(["'][wa]|O_WRONLY)|ofstream\s+\w+\s*[({]\s*argv\[1\]/;

export function checkingBy(checker?: JuryProgram): Checking {
  return checker ? { kind: 'checker', program: checker, protocol: 'cms' } : { kind: 'compare', by: 'lines' };
}

/** With a checker, the manager gives no ruling but prints what that judges. */
export function communication(
  program: JuryProgram,
  source: string,
  { processes, fifos }: Pick<Interaction, 'processes' | 'fifos'>,
  checker?: JuryProgram,
): Rules {
  const writesFirst = WRITES_FIRST.test(source) || undefined;
  return {
    run: {
      kind: 'interactor',
      program,
      protocol: 'cms',
      processes,
      fifos,
      writesFirst,
      reports: checker && true,
    },
    check: checker ? checkingBy(checker) : { kind: 'none' },
  };
}

/** What was guessed of a manager, for the task's note. */
export function describeRun({ run }: Rules): string {
  if (run.kind !== 'interactor') return '';
  const order = run.writesFirst ? ', which writes to its first FIFO' : '';
  return `; programs use ${run.fifos ? 'FIFOs' : 'their standard streams'} to talk to ${run.program.name}${order}`;
}
