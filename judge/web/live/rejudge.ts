// Judges submissions again on the side. Nobody's results change until an organiser has seen what would.
import { randomUUID } from 'node:crypto';
import type { StoredSubmission, SubmissionFacts } from '../../model/stored.js';
import { type Basis, type Scoreboard, Scorekeeper } from '../../report/scorekeeper.js';
import { Assignment } from '../../scheduling/assignment.js';
import { type Entry, roundScore } from '../../scoring/scores.js';
import { readResultOfJob, readVerdict } from '../../store/reading.js';
import type { Store } from '../../store/store.js';
import { adoptTrialRun, deleteTrialRuns, trialKey } from '../../store/trials.js';
import { assignJob, saveConditions } from '../../store/writing.js';
import { messageOf } from '../../support/errors.js';
import { BACKGROUND, type Docket, type Judging } from './judging.js';

export interface Preview {
  before: Scoreboard;
  after: Scoreboard;
  /** The submissions whose points or verdicts would change. */
  changes: { was: Entry; now: Entry }[];
}

type Trial = Pick<Docket, 'served' | 'keys'>;

const outcomeOf = ({ points, results }: Entry) =>
  JSON.stringify([
    points && roundScore(points),
    results.map(({ verdict, objective }) => [verdict, objective]),
  ]);

export class Rejudge {
  readonly id = randomUUID();
  /** How many of the submissions have been through. */
  done = 0;
  /** Why it could not be finished. */
  failure?: string;
  readonly finished: Promise<unknown>;
  private readonly trials = new Map<number, Trial>();
  /** With `afresh`, the keys of the runs that have been made. */
  private readonly rejudged?: Set<string>;
  private dropped = false;

  /** `afresh` runs the programs again even where nothing about them has changed. */
  constructor(
    private readonly store: Store,
    judging: Judging,
    readonly title: string,
    readonly submissions: readonly StoredSubmission[],
    afresh: boolean,
  ) {
    this.rejudged = afresh ? new Set() : undefined;
    const inTurn = (submission: StoredSubmission) =>
      new Promise<void>((resolve) =>
        judging.inTurn(BACKGROUND, async () => {
          if (!this.dropped)
            await this.tryOut(submission, judging).catch(
              (error: unknown) => (this.failure = messageOf(error)),
            );
          this.done++;
          resolve();
        }),
      );
    this.finished = Promise.all(submissions.map(inTurn));
  }

  get isReady(): boolean {
    return this.done === this.submissions.length && this.failure === undefined;
  }

  preview(keeper: Scorekeeper): Preview {
    const trial = new TrialKeeper(this.store, keeper.basis, (submission) => this.factsOf(keeper, submission));
    const [before, after] = [keeper.scoreboard(), trial.scoreboard()];
    const entryIn = ({ tasks }: Scoreboard, facts: SubmissionFacts) =>
      tasks.find(({ task }) => task.name === facts.task)?.scorer.entry(facts);
    const changes = this.submissions.flatMap((submission) => {
      const [was, now] = [
        entryIn(before, keeper.factsOf(submission)),
        entryIn(after, trial.factsOf(submission)),
      ];
      return was && now && outcomeOf(was) !== outcomeOf(now) ? { was, now } : [];
    });
    return { before, after, changes };
  }

  apply(): void {
    const { store } = this;
    store.durably(() => {
      for (const [id, { served, keys }] of this.trials) {
        keys.forEach((key, place) => assignJob(store, id, served.testIds[place], key));
        for (const key of keys) if (this.rejudged?.has(trialKey(key))) adoptTrialRun(store, key);
        saveConditions(store, id, served.conditions);
      }
    });
  }

  drop(): void {
    this.dropped = true;
    deleteTrialRuns(this.store);
  }

  private keyOf(key: string): string {
    return this.rejudged ? trialKey(key) : key;
  }

  private async tryOut(submission: StoredSubmission, judging: Judging): Promise<void> {
    const docket = await judging.docketOf(submission);
    if (docket === undefined) return;
    const { served, jobs, keys } = docket;
    const { rejudged } = this;
    const own = keys.map((key) => this.keyOf(key));
    const verdicts = own.map((key) => (rejudged ? undefined : readVerdict(this.store, key)));
    const policy = { allTests: submission.allTests === 1, rejudged };
    await judging.run(new Assignment(BACKGROUND, served.task, jobs, own, verdicts, policy));
    const results = own.map((key, place) => readResultOfJob(this.store, served.testIds[place], key));
    await judging.gradeGroups(served.task, { ...submission, results });
    this.trials.set(submission.id, { served, keys });
  }

  /** As they would be. Equal sources share their runs, so they change together. */
  private factsOf(keeper: Scorekeeper, submission: StoredSubmission): SubmissionFacts {
    const facts = keeper.factsOf(submission);
    const trial = this.trials.get(submission.id);
    const results = trial
      ? trial.keys.map((key, place) =>
          readResultOfJob(this.store, trial.served.testIds[place], this.keyOf(key)),
        )
      : facts.results.map((result) => {
          const key = trialKey(result.job);
          return this.rejudged?.has(key) ? readResultOfJob(this.store, result.test, key) : result;
        });
    return { ...facts, results };
  }
}

class TrialKeeper extends Scorekeeper {
  constructor(
    store: Store,
    basis: Basis,
    override readonly factsOf: Scorekeeper['factsOf'],
  ) {
    super(store, basis);
  }
}
