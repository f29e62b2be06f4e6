import { arbitersOf, type Job, type Materials, needsOf } from '../model/job.js';

/** A job as it lies in a queue. */
export interface Order {
  /** What its coordinator knows it by. */
  ticket: number;
  job: Job;
  /** Whether the coordinator has an earlier run of it, whose output needs only to be checked. */
  checkOnly: boolean;
}

export function orderOf(ticket: number, job: Job, { earlier }: Materials): Order {
  return { ticket, job, checkOnly: earlier?.output !== undefined };
}

/** What a worker must have for it: toolchains, and the hashes to fetch. */
export function requirementsOf({ job, checkOnly }: Order) {
  const { sources, contents } = needsOf(job);
  const jury = arbitersOf(job);
  const compiles = !checkOnly && job.run.kind !== 'handed-in' && job.refusal === undefined;
  const languages = new Set([...(compiles ? [job.language] : []), ...jury.map(({ language }) => language)]);
  return {
    languages: [...languages],
    sources: compiles ? sources : jury.map(({ source }) => source),
    contents,
  };
}
