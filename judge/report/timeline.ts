// How a task has gone over time. Earlier submissions are scored by today's bests, so that a line moves only when its owner does.
import { isBetter, type Objective } from '../model/objective.js';
import type { SubmissionFacts } from '../model/stored.js';
import { versionIn } from '../scheduling/jobs.js';
import { groupBy } from '../support/group-by.js';
import type { ContestTask } from './scorekeeper.js';

/** Files that are graded together are stored one after the other, but no one of them came first. */
const SAME_GRADING_MS = 100;

export interface Step<Value = number> {
  /** In ms. */
  time: number;
  value: Value;
}

export class Timeline {
  /** The first and the last time at which anything came. */
  readonly span: readonly [number, number];
  private readonly timed: Step<SubmissionFacts>[] = [];
  private readonly byContestant: Map<string, Step<SubmissionFacts>[]>;

  constructor(private readonly task: ContestTask) {
    const all = task.history();
    // What another checker said is on another scale.
    const version = versionIn(all.at(-1)?.conditions ?? '');
    let [time, previous] = [0, -Infinity];
    for (const facts of all.filter(({ conditions }) => versionIn(conditions) === version)) {
      const own = Date.parse(facts.submittedAt);
      if (facts.live || own - previous > SAME_GRADING_MS) time = Math.max(time, own);
      previous = own;
      this.timed.push({ time, value: facts });
    }
    this.span = [this.timed.at(0)?.time ?? 0, time];
    this.byContestant = groupBy(this.timed, ({ value }) => value.contestant);
  }

  get hasMoved(): boolean {
    return this.span[1] > this.span[0];
  }

  /** Of each of their submissions that is judged in full. */
  pointsOf(contestant: string): Step[] {
    return (this.byContestant.get(contestant) ?? []).flatMap(({ time, value }) => {
      const { points } = this.task.scorer.entry(value);
      return points === null ? [] : { time, value: points };
    });
  }

  /** By the test's id: each objective that was the contestants' best so far. */
  records(): Map<number, Step<Objective>[]> {
    const aim = this.task.task.scheme.objective;
    const records = new Map(this.task.tests.map(({ id }) => [id, [] as Step<Objective>[]]));
    for (const { time, value: facts } of this.timed) {
      for (const result of facts.results) {
        const steps = records.get(result.test);
        if (!aim || !steps || result.verdict !== 'OK' || result.fault !== null || result.objective === null)
          continue;
        const held = steps.at(-1);
        if (held && !isBetter(aim, result.objective, held.value)) continue;
        if (held?.time === time) steps.pop();
        steps.push({ time, value: result.objective });
      }
    }
    return records;
  }
}

const known = new WeakMap<ContestTask, Timeline>();

export function timelineOf(task: ContestTask): Timeline {
  const timeline = known.get(task) ?? new Timeline(task);
  known.set(task, timeline);
  return timeline;
}
