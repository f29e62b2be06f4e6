// What someone may learn of a submission. Pages and the API show nothing that has not passed through here.
import type { Verdict } from '../../model/run.js';
import type { StoredSubmission } from '../../model/stored.js';
import type { Task } from '../../model/task.js';
import { MEANINGS } from '../../report/html/results-table.js';
import type { ContestTask, ContestTest } from '../../report/scorekeeper.js';
import type { Entry, Result } from '../../scoring/scores.js';
import { readRunDetails, readSources } from '../../store/reading.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import { withoutGrader } from './compiler-output.js';
import type { LiveContest } from './contest.js';
import { type ServedTask, taskIn } from './edition.js';

export type Level = 'full' | 'summary' | 'samples';

export interface Feedback {
  /** These two have only the tests that may be shown. A result with no `job` gives away nothing of its run. */
  task: ContestTask;
  entry: Entry;
  level: Level;
  pending: boolean;
  /** Whether it was handed in while the contest ran. */
  counts: boolean;
  /** Of the whole, as far as it is shown. Undefined if no test is shown, unless the source does not compile. */
  verdict?: Verdict;
  /** The most CPU time that a shown test took. */
  cpuMs: number;
  compilerOutput(): string;
}

export function levelFor(live: LiveContest, viewer?: Viewer): Level {
  const { feedback = 'summary' } = live.edition.contest.settings;
  if (viewer && isOrganiser(viewer)) return 'full';
  return feedback === 'samples' && live.isFinal() ? 'summary' : feedback;
}

export function tasksFor(live: LiveContest, viewer: Viewer): readonly ServedTask[] {
  return isOrganiser(viewer) || live.hasStarted() ? live.edition.tasks : [];
}

export function mayRead(live: LiveContest, viewer: Viewer, { contestant }: StoredSubmission): boolean {
  return isOrganiser(viewer) || live.edition.roster.nameOf(contestant) === viewer.name;
}

/** Where outputs are handed in, to see an answer is to have solved its test. */
const hasAnswersToCopy = ({ handIn, tests }: Task) =>
  handIn === 'output' && tests.some(({ answer }) => answer);

function bare(result: Result, why: string): Result {
  const { verdict, pending, job } = result;
  if (verdict === 'JE')
    return { ...result, job: null, message: pending ? '' : `${MEANINGS.JE}; it will be tried again` };
  if (job === null) return result;
  const unmeasured = { cpuMs: 0, wallMs: 0, memoryKiB: 0 };
  return {
    ...result,
    ...unmeasured,
    job: null,
    message: verdict === 'OK' ? '' : `${MEANINGS[verdict]} (${why})`,
  };
}

/** The best answer is a rival's work, or shows how to solve the test. */
function withoutBestAnswer(test: ContestTest): ContestTest {
  return test.sample && !test.best?.holder ? test : { ...test, bestAnswer: () => undefined };
}

function firstFailure(results: readonly Result[]): Verdict | undefined {
  const verdicts = results.flatMap(({ verdict, pending }) => (pending || verdict === 'SK' ? [] : verdict));
  return verdicts.find((verdict) => verdict !== 'OK') ?? verdicts.at(0);
}

/** Undefined if its task has left the contest. */
export function feedbackOn(
  live: LiveContest,
  viewer: Viewer,
  submission: StoredSubmission,
): Feedback | undefined {
  const { store, boards } = live;
  const served = taskIn(live.edition, submission.task);
  // Its scorer knows only the bests that this viewer may know.
  const scored = live.scoreboard(viewer).tasks.find(({ task }) => task.name === submission.task);
  if (served === undefined || scored === undefined) return undefined;
  const whole = scored.scorer.entry(boards.keeper.factsOf(submission));
  const [trusted, open] = [isOrganiser(viewer), isOrganiser(viewer) || live.isFinal()];
  const stated = levelFor(live, viewer);
  const level = stated === 'full' && !open && hasAnswersToCopy(served.task) ? 'summary' : stated;
  // A program can print the grader that is built into it, on a sample as well as on any other test.
  const grader =
    level === 'full' || served.task.sharesJury
      ? undefined
      : served.task.graders?.get(submission.language ?? '');

  const shown = (result: Result, { sample }: Pick<ContestTest, 'sample'>): Result => {
    if (trusted) return result;
    if (grader) return bare(result, "run with the jury's grader");
    const isOpen = level === 'full' || sample || result.verdict === 'CE';
    return isOpen && result.verdict !== 'JE' ? result : bare(result, 'secret test');
  };
  const places = [...scored.tests.keys()].filter(
    (place) => level !== 'samples' || scored.tests[place].sample,
  );
  const results = places.map((place) => shown(whole.results[place], scored.tests[place]));
  const tests = places.map((place) => (open ? scored.tests[place] : withoutBestAnswer(scored.tests[place])));
  const entry: Entry =
    level === 'samples'
      ? { ...whole, results, groups: [], points: null, verdict: null, questions: undefined }
      : { ...whole, results };
  const compiles = whole.results.every(({ verdict }) => verdict !== 'CE');

  const compilerOutput = () => {
    const job = whole.results.find((result) => result.job !== null)?.job;
    const hash = job && readRunDetails(store, job)?.compilerOutput;
    const text = hash ? store.blob(hash).toString() : '';
    const jury = grader && served.task.sources.get(grader.source);
    return jury ? withoutGrader(text, readSources(store, submission.id), jury, grader.solution) : text;
  };
  return {
    task: { ...scored, tests },
    entry,
    level,
    pending: whole.results.some(({ pending }) => pending),
    counts: boards.timetable.counts(whole),
    verdict: compiles ? (entry.verdict ?? firstFailure(results)) : 'CE',
    cpuMs: places.reduce((most, place) => Math.max(most, whole.results[place].cpuMs), 0),
    compilerOutput,
  };
}
