import { codeOf, JudgeError, messageOf, UserError } from '../support/errors.js';
import { EXIT } from '../support/exit-codes.js';
import { fileError } from '../support/files.js';
import { Interrupted } from '../support/interrupt.js';
import { note } from '../support/terminal/output.js';

/** Says in one message what went wrong, and returns the exit code for it. */
export function explainFailure(error: unknown): number {
  if (error instanceof Error && 'syscall' in error && 'path' in error) {
    return explainFailure(fileError('use', String(error.path), error));
  }
  const expected = [UserError, JudgeError, Interrupted].some((kind) => error instanceof kind);
  // A usage error repeats the argument, which may be a misplaced queue URL.
  const message = messageOf(error).replace(/(\brediss?:\/+)(?!\[)\S*@/gi, '$1***@');
  note(`capejudge: ${expected ? '' : 'internal error: '}${message}`);
  if (process.env.CAPEJUDGE_DEBUG) console.error(error);
  if (error instanceof Interrupted) return EXIT.interrupted;
  return error instanceof UserError ? EXIT.badInput : EXIT.notJudged;
}

export function exitOnStrayFailures(): void {
  process.on('uncaughtException', (error) => process.exit(explainFailure(error)));
  // A write past `ulimit -f` should fail like one to a full disk, but execa's clean-up would turn it into a kill.
  process.on('SIGXFSZ', () => undefined);
  // A reader that has seen enough, as in `| head`, is no failure, and a lost log must not stop the grading.
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE')
      process.exit(explainFailure(fileError('write to', 'standard output', error)));
  });
}
