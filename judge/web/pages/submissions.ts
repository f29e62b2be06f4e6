// Lists of submissions: one's own or, for an organiser, everyone's.
import { type Content, html, type Markup } from '../../report/html/markup.js';
import { verdictBadge } from '../../report/html/results-table.js';
import { scoreChip } from '../../report/html/tables.js';
import { readLatestSubmissions, readNamesThatSubmitted } from '../../store/history.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import { type Feedback, feedbackOn } from '../live/feedback.js';
import { submissionsUrl, submissionUrl, taskUrl } from '../urls.js';
import { frame } from './frame.js';
import { button, type Column, field, part, select, table, time } from './parts.js';

const PAGE_LENGTH = 50;

/** What is empty does not narrow the list. */
export interface Filter {
  contestant: string;
  task: string;
  before?: number;
}

export function latestFeedback(live: LiveContest, viewer: Viewer, filter: Filter, most: number): Feedback[] {
  const { roster, tasks } = live.edition;
  const wanted = roster.nameOf(filter.contestant);
  const submissions = readLatestSubmissions(live.store, {
    contestants:
      wanted === ''
        ? undefined
        : readNamesThatSubmitted(live.store).filter((name) => roster.nameOf(name) === wanted),
    tasks: tasks.map(({ task }) => task.name).filter((name) => name === (filter.task || name)),
    before: filter.before,
    most,
  });
  return submissions.flatMap((submission) => feedbackOn(live, viewer, submission) ?? []);
}

export function verdictOf({ pending, verdict, entry: { results } }: Feedback): Markup {
  const done = results.filter((result) => !result.pending).length;
  if (pending)
    return html`<span class="verdict unjudged" data-pending
      >${done === 0 ? 'waiting' : `${done} of ${results.length}`}</span
    >`;
  return verdict ? verdictBadge({ verdict, pending }) : html`<span class="verdict">received</span>`;
}

export function pointsOf({ pending, level, entry, task }: Feedback): Content {
  return !pending && level !== 'samples' && scoreChip(entry.points, task.points);
}

const COLUMNS: Column<Feedback>[] = [
  {
    title: 'Handed in',
    cell: ({ entry, counts }) =>
      html`<a href="${submissionUrl(entry.id)}">${time(entry.submittedAt)}</a>
        ${!counts && html`<small>practice</small>`}`,
  },
  {
    title: 'Contestant',
    cell: ({ entry: { contestant } }) => html`<a href="${submissionsUrl({ contestant })}">${contestant}</a>`,
  },
  { title: 'Task', cell: ({ task: { task } }) => html`<a href="${taskUrl(task.name)}">${task.title}</a>` },
  { title: 'File', cell: ({ entry }) => html`<code>${entry.path}</code>` },
  { title: 'Verdict', cell: verdictOf },
  { title: 'Points', kind: 'number', cell: pointsOf },
];

export function submissionsTable(rows: readonly Feedback[], titles: readonly string[]): Markup {
  return table(
    'Submissions',
    COLUMNS.filter(({ title }) => titles.includes(title)),
    rows,
    'Nothing has been handed in.',
  );
}

export function taskChoice({ edition }: LiveContest, everyTask: string, chosen?: string): Markup {
  const tasks = edition.tasks.map(({ task }) => [task.name, task.title] as const);
  return field('Task', select('task', [['', everyTask], ...tasks], chosen));
}

export function submissionsPage(live: LiveContest, viewer: Viewer, filter: Filter): Markup {
  const rows = latestFeedback(live, viewer, filter, PAGE_LENGTH);
  const titles = COLUMNS.map(({ title }) => title).filter(
    (title) => title !== 'Contestant' || isOrganiser(viewer),
  );
  const older = submissionsUrl({ ...filter, before: rows.at(-1)?.entry.id });
  const content = html`<h1>${isOrganiser(viewer) ? 'Submissions' : 'Your submissions'}</h1>
    <form action="/submissions" class="row">
      ${isOrganiser(viewer) && field('Contestant', html`<input name="contestant" value="${filter.contestant}" placeholder="Everyone" />`)}
      ${taskChoice(live, 'Every task', filter.task)} ${button('Show', 'plain')}
    </form>
    ${part('list', [
      html`<div class="card">${submissionsTable(rows, titles)}</div>`,
      rows.length === PAGE_LENGTH && html`<p class="rules"><a href="${older}">Earlier submissions</a></p>`,
    ])}`;
  return frame(live, viewer, { title: 'Submissions', tab: 'Submissions', watch: ['results'] }, content);
}
