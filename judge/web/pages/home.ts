// The first page: the contest's times and rules, its tasks, and the latest announcements.
import { figures } from '../../report/html/layout.js';
import { type Content, html, type Markup } from '../../report/html/markup.js';
import { scoreChip } from '../../report/html/tables.js';
import { formatScore } from '../../scoring/scores.js';
import { readMessages } from '../../store/messages.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import type { ServedTask } from '../live/edition.js';
import { levelFor, tasksFor } from '../live/feedback.js';
import { taskUrl } from '../urls.js';
import { frame } from './frame.js';
import { card, type Column, part, table, time } from './parts.js';
import { messageList } from './questions.js';
import { freezeNotice } from './standings.js';
import { limitsOf, practiceNotice } from './task.js';

const ANNOUNCEMENTS_SHOWN = 3;

function rulesOf(live: LiveContest): string {
  const { counts = 'last', ranking } = live.edition.contest.settings;
  if (ranking === 'icpc')
    return 'Whoever solves the most tasks wins. Ties go by time, with 20 minutes added for each wrong try at a solved task.';
  return {
    last: 'For each task, your last submission counts.',
    best: 'For each task, your best submission counts.',
    bestPerGroup: 'For each group of tests, your best submission counts.',
  }[counts];
}

function timesOf({ boards: { timetable } }: LiveContest, viewer: Viewer): Content {
  const times = { Start: timetable.start, Freeze: timetable.freeze, End: timetable.endFor(viewer.name) };
  return Object.entries(times).map(
    ([label, at]) => Number.isFinite(at) && html`<span>${label}: ${time(at)}</span>`,
  );
}

export function homePage(live: LiveContest, viewer: Viewer): Markup {
  const served = tasksFor(live, viewer);
  const { tasks, standings } = live.scoreboard(viewer);
  const showsPoints = served.length > 0 && levelFor(live, viewer) !== 'samples' && !isOrganiser(viewer);
  const standing = showsPoints ? standings.find(({ contestant }) => contestant === viewer.name) : undefined;
  const points = ({ task: { name } }: ServedTask) => {
    const { points: full = 0, hasFullScore } = tasks.find(({ task }) => task.name === name) ?? {};
    const own = standing && Object.hasOwn(standing.tasks, name) ? standing.tasks[name] : undefined;
    return html`${showsPoints && scoreChip(own, full)}
      <small>${hasFullScore && `${showsPoints ? 'of ' : ''}${full}`}</small>`;
  };
  const columns: Column<ServedTask>[] = [
    { title: 'Task', cell: ({ task }) => html`<a href="${taskUrl(task.name)}">${task.title}</a>` },
    { title: 'Name', cell: ({ task }) => html`<code>${task.name}</code>` },
    { title: 'Limits', cell: ({ task }) => limitsOf(task) },
    { title: 'Points', kind: 'number', cell: points },
  ];
  const announcements = readMessages(live.store, viewer.name).filter(({ question }) => question === null);
  const content = html`<div class="heading">
      <div>
        <h1>Tasks</h1>
        <p class="lead times">${timesOf(live, viewer)}</p>
      </div>
      ${
        standing &&
        figures([
          ['Rank', html`${standing.rank} <small>of ${standings.length}</small>`],
          standing.solved === undefined
            ? ['Total', formatScore(standing.total)]
            : ['Solved', standing.solved],
        ])
      }
    </div>
    ${practiceNotice(live, viewer)} ${showsPoints && freezeNotice(live)}
    <div class="card">
      ${table('Tasks', columns, served, 'The tasks will be here when the contest starts.')}
    </div>
    <p class="hint rules">${rulesOf(live)}</p>
    ${announcements.length > 0 && card('Announcements', messageList(viewer, announcements.slice(0, ANNOUNCEMENTS_SHOWN)))}`;
  return frame(
    live,
    viewer,
    { title: 'Tasks', tab: 'Tasks', watch: ['standings', 'messages'] },
    part('home', content),
  );
}
