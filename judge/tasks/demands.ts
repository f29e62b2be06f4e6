import { CRASHED, type Demand, FAILED, WRONG } from '../model/demand.js';
import type { RunVerdict } from '../model/run.js';

const only = (...required: RunVerdict[]) => ({ permitted: ['OK', ...required], required }) as const;

const BY_FOLDER: Record<string, Omit<Demand, 'label'>> = {
  accepted: { permitted: ['OK'] },
  wrong_answer: only(...WRONG),
  time_limit_exceeded: only('TLE'),
  run_time_error: only(...CRASHED),
  memory_limit_exceeded: only('MLE'),
  brute_force: only('TLE', ...CRASHED),
  rejected: { required: FAILED },
  partially_accepted: { share: 'some' },
  partial: { share: 'some' },
  compiler_error: { required: ['CE'] },
  no_output: only('NO'),
  output_limit: only('OLE'),
};

const SHORT: Record<string, string> = {
  ac: 'accepted',
  correct: 'accepted',
  wa: 'wrong_answer',
  tle: 'time_limit_exceeded',
  re: 'run_time_error',
  rte: 'run_time_error',
  runtime_error: 'run_time_error',
  mle: 'memory_limit_exceeded',
};

const plainly = (name: string) => name.toLowerCase().replace(/[- ]/g, '_');

/** `Wrong answer` and `WA` are `wrong_answer`. */
export function usualName(folder: string): string {
  const name = plainly(folder);
  return Object.hasOwn(SHORT, name) ? SHORT[name] : name;
}

/** What the name of a folder of solutions promises, if anything. */
export function demandOfFolder(name: string): Demand | undefined {
  const key = plainly(name);
  return Object.hasOwn(BY_FOLDER, key) ? { label: name, ...BY_FOLDER[key] } : undefined;
}
