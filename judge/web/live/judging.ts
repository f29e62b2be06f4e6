// Sees to it that every stored submission is judged. What is left to do is known from the store alone.
import type { LocalRunner } from '../../grading/local-runner.js';
import type { Task } from '../../model/task.js';
import { gradeGroups } from '../../scheduling/group-graders.js';
import { jobKey, type Runner } from '../../model/job.js';
import type { StoredSubmission, SubmissionFacts } from '../../model/stored.js';
import { Assignment } from '../../scheduling/assignment.js';
import { type Jobs, jobsOf } from '../../scheduling/jobs.js';
import { Scheduler } from '../../scheduling/scheduler.js';
import { readResults, readSources, readVerdict } from '../../store/reading.js';
import type { Store } from '../../store/store.js';
import { assignJob, packResults, saveConditions } from '../../store/writing.js';
import { messageOf } from '../../support/errors.js';
import { note } from '../../support/terminal/output.js';
import { inertLine } from '../../support/terminal/text.js';
import { type Edition, type ServedTask, taskIn } from './edition.js';
import { Turns } from './turns.js';

/** All the judge's own work together has the turn of one contestant. No person has this name. */
export const BACKGROUND = '';
/** Few enough that their programs stay compiled, and enough that slow ones do not hold up the rest. */
const SUBMISSIONS_AT_ONCE = 16;
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [10_000, 600_000];

export interface Circumstances {
  store: Store;
  runner: Runner;
  /** For the jury's graders of groups. */
  local: () => Promise<LocalRunner>;
  edition(): Edition;
  /** Called when a submission's results have changed in the store. */
  changed(submission: StoredSubmission): void;
}

/** A submission with the jobs that judge it today. */
export interface Docket {
  served: ServedTask;
  jobs: Jobs;
  keys: string[];
}

export class Judging {
  private readonly scheduler: Scheduler;
  private readonly turns: Turns<string>;
  private readonly queued = new Set<number>();
  private readonly retries = new Map<number, NodeJS.Timeout>();
  private readonly underWay = new Map<Assignment, StoredSubmission>();
  private stopped = false;

  constructor(private readonly around: Circumstances) {
    const { runner, store } = around;
    this.turns = new Turns(
      () => Math.max(SUBMISSIONS_AT_ONCE, runner.appetite),
      (lane) => (lane === BACKGROUND ? runner.appetite : 1),
    );
    this.scheduler = new Scheduler(runner, store, {
      turns: true,
      onResult: (assignment) => {
        const submission = this.underWay.get(assignment);
        if (submission) around.changed(submission);
      },
    });
  }

  /** Runs the tests on which it has no result. Results that it has stand until it is rejudged. */
  add(submission: StoredSubmission, lane = submission.contestant, retryMs = FIRST_RETRY_MS): void {
    const { id } = submission;
    if (this.queued.has(id)) return;
    this.queued.add(id);
    clearTimeout(this.retries.get(id));
    this.retries.delete(id);
    this.inTurn(lane, async () => {
      this.queued.delete(id);
      const judged = await this.resume(submission, lane).catch((error: unknown) => {
        if (!this.stopped) note(inertLine(`submission ${id} is not judged yet: ${messageOf(error)}`));
      });
      if (judged || this.stopped) return;
      // The cause may pass: a busy machine, a missing worker, a full disk.
      const again = () => this.add(submission, BACKGROUND, Math.min(2 * retryMs, LAST_RETRY_MS));
      this.retries.set(id, setTimeout(again, retryMs));
    });
  }

  /** The work must not reject. */
  inTurn(lane: string, work: () => Promise<void>): void {
    if (!this.stopped) this.turns.add(lane, () => (this.stopped ? Promise.resolve() : work()));
  }

  /** Undefined if there is nothing to run: its task has left the contest, or it has no source. */
  async docketOf({ id, task, language }: StoredSubmission): Promise<Docket | undefined> {
    const { store } = this.around;
    const edition = this.around.edition();
    const served = taskIn(edition, task);
    if (served === undefined || language === null) return undefined;
    const [main, ...companions] = readSources(store, id);
    const conditions = { settings: edition.contest.settings, sandboxed: true };
    const jobs = await jobsOf(served.task, { language, main, companions }, conditions);
    return { served, jobs, keys: served.testIds.map((_, place) => jobKey(jobs.at(place))) };
  }

  /** This machine's sandbox, for the jury's own programs. */
  get local(): Circumstances['local'] {
    return this.around.local;
  }

  async run(assignment: Assignment): Promise<void> {
    await this.scheduler.add([assignment]);
  }

  async gradeGroups(task: Task, submission: StoredSubmission | SubmissionFacts): Promise<void> {
    if (await gradeGroups(this.around.store, task, [submission], this.around.local))
      this.around.changed(submission);
  }

  /** What is being judged, and how many submissions each lane has waiting. */
  overview() {
    const running = [...this.underWay].map(([{ verdicts }, submission]) => ({
      submission,
      done: verdicts.filter(Boolean).length,
      tests: verdicts.length,
    }));
    return { running, waiting: this.turns.backlog(), faulty: [...this.retries.keys()] };
  }

  stop(): void {
    this.stopped = true;
    this.scheduler.stop();
    this.turns.clear();
    this.retries.forEach(clearTimeout);
  }

  /** Whether nothing is left to do for it. */
  private async resume(submission: StoredSubmission, lane: string): Promise<boolean> {
    const docket = await this.docketOf(submission);
    if (docket === undefined || this.stopped) return true;
    const { served, jobs, keys } = docket;
    const verdicts = this.around.store.writing(() => this.assignMissing(submission.id, docket));
    const policy = { allTests: submission.allTests === 1 };
    const assignment = new Assignment(lane, served.task, jobs, keys, verdicts, policy);
    this.around.changed(submission);
    this.underWay.set(assignment, submission);
    try {
      await this.run(assignment);
      packResults(this.around.store, [submission]);
      await this.gradeGroups(served.task, submission);
    } finally {
      this.underWay.delete(assignment);
    }
    return !assignment.verdicts.includes('JE');
  }

  private assignMissing(id: number, { served, keys }: Docket) {
    const { store } = this.around;
    const standing = readResults(store, id).filter(
      ({ verdict, fault }) => verdict !== null && fault === null,
    );
    const byTest = new Map(standing.map((result) => [result.test, result]));
    const held = served.testIds.map((test) => byTest.get(test));
    if (held.every((result, place) => !result || result.job === keys[place]))
      saveConditions(store, id, served.conditions);
    return held.map((result, place) => {
      if (result?.verdict) return result.verdict;
      assignJob(store, id, served.testIds[place], keys[place]);
      return readVerdict(store, keys[place]);
    });
  }
}
