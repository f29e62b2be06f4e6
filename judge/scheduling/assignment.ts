import type { Verdict } from '../model/run.js';
import type { Group } from '../model/scheme.js';
import type { Task } from '../model/task.js';
import { allGroups, allowsSkipping, groupsOf, tally } from '../scoring/groups.js';
import type { Jobs } from './jobs.js';

export interface Policy {
  /** Whether to run the tests that can no longer change a score too. */
  allTests: boolean;
  /** Given to run everything again: the keys of the jobs that have been, so that equal ones run only once. */
  rejudged?: Set<string>;
}

/** One submission on its way through a task's tests. */
export class Assignment {
  /** The places of the tests that it has yet to start, last first. */
  readonly remaining: number[];
  /** How many it has started and not finished. */
  running = 0;
  /** Whether any has finished, so that its program is compiled. */
  started = false;
  private readonly groups?: Group;
  /** The groups in which no test has failed yet, each with the tests that are directly in it. */
  private readonly unfailed = new Map<Group, Set<number>>();
  private needed?: boolean[];

  constructor(
    readonly contestant: string,
    readonly task: Task,
    readonly jobs: Jobs,
    readonly keys: readonly string[],
    /** By test. It has a gap for each that has no result yet. */
    readonly verdicts: (Verdict | undefined)[],
    readonly policy: Policy,
  ) {
    if (!policy.allTests && allowsSkipping(task.scheme)) this.groups = groupsOf(task.scheme, task.tests);
    for (const group of this.groups ? allGroups(this.groups) : [])
      this.unfailed.set(
        group,
        new Set(group.members.flatMap((member) => ('test' in member ? member.test : []))),
      );
    this.remaining = [...keys.keys()].filter((place) => !verdicts[place] && this.needs(place)).reverse();
  }

  /** Whether the test can still change the score. The scores are derived by the same rule. */
  needs(place: number): boolean {
    if (this.groups === undefined) return true;
    // A source that does not compile gets a row for every test, which costs nothing.
    const marks = () =>
      this.verdicts.map((verdict) =>
        verdict && verdict !== 'JE' && verdict !== 'SK' ? { verdict, share: 1 } : undefined,
      );
    this.needed ??= this.verdicts.includes('CE')
      ? this.verdicts.map(() => true)
      : tally(this.groups, marks()).needed;
    return this.needed[place];
  }

  record(place: number, verdict: Verdict): void {
    this.verdicts[place] = verdict;
    if (verdict === 'OK' || verdict === 'JE' || verdict === 'SK') return;
    // Only a group's first failure can make other tests needless, so the rest need no new look.
    for (const [group, tests] of this.unfailed) {
      if (!tests.has(place)) continue;
      this.unfailed.delete(group);
      this.needed = undefined;
    }
  }
}
