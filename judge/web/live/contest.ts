// A contest while it is served: it takes hand-ins, has them judged, and follows the organiser's edits.
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { adoptSettings, rosterFolders } from '../../contest/contest.js';
import { ROSTER_FILE } from '../../contest/roster.js';
import { SETTINGS_FILE } from '../../contest/settings.js';
import { sourceHash } from '../../model/job.js';
import type { StoredSubmission } from '../../model/stored.js';
import type { Scoreboard } from '../../report/scorekeeper.js';
import { hasGroupGraders } from '../../scheduling/group-graders.js';
import type { Means } from '../../scheduling/prepare.js';
import { saveExtension } from '../../store/accounts.js';
import { readIncomplete } from '../../store/history.js';
import { readExtensions, readSubmissions } from '../../store/reading.js';
import type { Store } from '../../store/store.js';
import type { Submission } from '../../submissions/submission.js';
import { messageOf } from '../../support/errors.js';
import { note, warn } from '../../support/terminal/output.js';
import { inertLine } from '../../support/terminal/text.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import { Boards } from './boards.js';
import { type Edition, type EditionOptions, readEdition, taskIn } from './edition.js';
import { fingerprint } from './fingerprint.js';
import { Intake } from './intake.js';
import { BACKGROUND, Judging } from './judging.js';
import { Rejudge } from './rejudge.js';
import { takingTurns, type TurnTaker } from './runner.js';

const POLL_MS = 500;
const REST_PER_LOOK = 20;

export class LiveContest {
  readonly store: Store;
  readonly judging: Judging;
  boards: Boards;
  /** Changes whenever any page may have. */
  revision = Date.now();
  /** Why the last edit was not taken. */
  brokenEdit?: string;
  rejudge?: Rejudge;
  /** For each contestant, a number that changes with their results. */
  private readonly progress = new Map<string, number>();
  private readonly intake: Intake;
  private reloading: Promise<unknown> = Promise.resolve();
  private othersWrites: number;

  private constructor(
    public edition: Edition,
    readonly runner: TurnTaker,
    private readonly options: EditionOptions,
    private readonly means: Means,
    /** Of the files when they were last read. */
    private lastRead: string,
  ) {
    const { store } = means;
    this.store = store;
    this.othersWrites = store.othersWrites();
    this.intake = new Intake(store);
    this.boards = new Boards(store, edition.basis);
    this.judging = new Judging({
      store,
      runner,
      local: means.runners.local,
      edition: () => this.edition,
      changed: (submission) => this.changed(submission),
    });
  }

  /** It goes on with whatever an earlier server left undone. */
  static async open(options: EditionOptions, means: Means): Promise<LiveContest> {
    const files = await lookAt(options, means.store);
    const edition = await readEdition(options, means);
    const runner = takingTurns(await means.runners.judging(), means.jobs);
    const live = new LiveContest(edition, runner, options, means, files);
    live.catchUp('own turns');
    return live;
  }

  hasStarted(): boolean {
    return Date.now() >= this.boards.timetable.start;
  }

  /** Whether contestants see the final standings. */
  isFinal(): boolean {
    return Date.now() >= this.boards.timetable.thaw;
  }

  /** With no viewer, as contestants see it. */
  scoreboard(viewer?: Viewer): Scoreboard {
    const { boards } = this;
    return boards.scoreboard(viewer && isOrganiser(viewer) ? {} : boards.timetable.publicView(Date.now()));
  }

  progressOf(contestant: string): number {
    return this.progress.get(contestant) ?? 0;
  }

  /** It is on the disk when this resolves. */
  async handIn(handedIn: Submission, arrival: Date): Promise<StoredSubmission> {
    const conditions = taskIn(this.edition, handedIn.task)?.conditions ?? '';
    const files = [handedIn.main, ...handedIn.companions];
    const record = { ...handedIn, hash: sourceHash(handedIn), conditions, files };
    const submission = await this.intake.keep(record, arrival);
    this.changed(submission);
    this.judging.add(submission);
    return submission;
  }

  /** Their time is up this much later than everyone's. */
  extend(contestant: string, minutes: number): void {
    const { store, edition } = this;
    store.durably(() => {
      for (const name of readExtensions(store).keys())
        if (edition.roster.nameOf(name) === contestant) saveExtension(store, name, 0);
      saveExtension(store, contestant, minutes);
    });
    this.boards.retime();
    this.revision++;
  }

  /** For after a change to the store that may move any score. */
  rescore(): void {
    this.boards = new Boards(this.store, this.edition.basis);
    this.revision++;
  }

  /** Replaces any other. One that follows an edit, and would change no judged submission, is applied unasked. */
  startRejudge(title: string, submissions: readonly StoredSubmission[], afresh: boolean): void {
    this.dropRejudge();
    const rejudge = (this.rejudge = new Rejudge(this.store, this.judging, title, submissions, afresh));
    const conclude = () => {
      if (afresh || this.rejudge !== rejudge || !rejudge.isReady) return;
      const { changes } = rejudge.preview(this.boards.keeper);
      if (changes.every(({ was }) => was.points === null)) this.applyRejudge();
      else note('the edit changes results that stand; see what it would do at /organise/rejudge');
    };
    rejudge.finished.then(conclude).catch((error: unknown) => (rejudge.failure = messageOf(error)));
  }

  applyRejudge(): void {
    this.rejudge?.apply();
    this.dropRejudge();
    this.rescore();
    this.catchUp('background');
  }

  dropRejudge(): void {
    this.rejudge?.drop();
    this.rejudge = undefined;
  }

  /** The submissions whose results are from before an edit of their task. */
  outdated(): StoredSubmission[] {
    return readSubmissions(this.store).filter(({ task, language, conditions }) => {
      const served = taskIn(this.edition, task);
      return served !== undefined && language !== null && conditions !== served.conditions;
    });
  }

  /** Reads the contest again if its files have changed, or with `anyway` in any case. */
  async pickUpEdits(anyway = false): Promise<void> {
    await (this.reloading = this.reloading.then(async () => {
      const files = await lookAt(this.options, this.store);
      if (files === this.lastRead && !anyway) return;
      this.lastRead = files;
      await this.reload();
    }));
  }

  /** Follows edits, and other commands' writing, until it is interrupted. */
  async follow(): Promise<void> {
    const { interrupt } = this.means;
    for (let lastLook = this.lastRead; !interrupt.aborted;) {
      const start = performance.now();
      this.noticeOthers();
      const look = await lookAt(this.options, this.store);
      const rest = Math.max(POLL_MS, REST_PER_LOOK * (performance.now() - start));
      // Files that differ between two looks are still being written.
      if (look !== this.lastRead && look === lastLook) await this.pickUpEdits();
      lastLook = look;
      await sleep(Math.min(rest, 10 * POLL_MS), undefined, { signal: interrupt }).catch(() => undefined);
    }
    await this.reloading;
  }

  private noticeOthers(): void {
    if (this.othersWrites !== (this.othersWrites = this.store.othersWrites())) this.boards.forgetAll();
  }

  private changed(submission: StoredSubmission): void {
    this.boards.changed(submission);
    this.progress.set(this.edition.roster.nameOf(submission.contestant), Date.now());
  }

  private async reload(): Promise<void> {
    const before = this.edition;
    try {
      this.edition = await readEdition(this.options, this.means, before);
      this.brokenEdit = undefined;
      note('read the contest again');
      const judgedBy = ({ tasks }: Edition) => JSON.stringify(tasks.map((it) => [it.conditions, it.testIds]));
      if (judgedBy(before) !== judgedBy(this.edition)) this.dropRejudge();
      this.rescore();
      this.catchUp('background');
    } catch (error) {
      adoptSettings(this.edition.contest.settings);
      if (this.means.interrupt.aborted) return;
      this.brokenEdit = messageOf(error);
      warn(inertLine(`the contest goes on as it was, since the edit is broken: ${this.brokenEdit}`));
    }
  }

  /** Has all missing results made, and tries out those that are outdated. */
  private catchUp(turns: 'own turns' | 'background'): void {
    const { keeper } = this.boards;
    const scorers = new Map(this.boards.scoreboard({}).tasks.map(({ task, scorer }) => [task.name, scorer]));
    // A submission may have all its runs, and still wait for its groups to be added up.
    const hasGraders = this.edition.tasks.some(({ task }) => hasGroupGraders(task));
    const unjudged = (hasGraders ? readSubmissions : readIncomplete)(this.store).filter(
      (each) => scorers.get(each.task)?.entry(keeper.factsOf(each)).points === null,
    );
    if (turns === 'own turns') for (const each of unjudged) this.judging.add(each);
    // The latest are the ones that the standings wait for.
    else for (const each of unjudged.reverse()) this.judging.add(each, BACKGROUND);
    const outdated = this.outdated();
    if (outdated.length > 0 && !this.rejudge)
      this.startRejudge('Results from before an edit', outdated, false);
  }
}

function lookAt(options: EditionOptions, store: Store): Promise<string> {
  const { settings = SETTINGS_FILE, taskDir = 'tasks', testdata = 'testdata' } = options;
  const rosters = rosterFolders(options).map((folder) => join(folder, ROSTER_FILE));
  return fingerprint([settings, taskDir, testdata, ...rosters], resolve(store.file));
}
