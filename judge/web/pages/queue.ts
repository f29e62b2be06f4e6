// For organisers: what is being judged, what waits, and who does the work.
import { figures } from '../../report/html/layout.js';
import { html, type Markup } from '../../report/html/markup.js';
import { readSubmission } from '../../store/reading.js';
import type { Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import { feedbackOn } from '../live/feedback.js';
import { BACKGROUND } from '../live/judging.js';
import { submissionUrl } from '../urls.js';
import { frame } from './frame.js';
import { button, card, form, notice, part, table } from './parts.js';

const ROWS_SHOWN = 50;

const link = (id: number) => html`<a href="${submissionUrl(id)}">${id}</a>`;

export function queuePage(live: LiveContest, viewer: Viewer): Markup {
  const { running, waiting, faulty } = live.judging.overview();
  const workers = live.runner.workers();
  const faults = faulty.slice(0, ROWS_SHOWN).flatMap((id) => {
    const submission = readSubmission(live.store, id);
    return (submission && feedbackOn(live, viewer, submission)?.entry) ?? [];
  });
  const lanes = [...waiting].sort((a, b) => b[1] - a[1]);
  const content = [
    html`<div class="heading">
      <h1>Queue</h1>
      ${figures([
        ['Being judged', running.length],
        ['Waiting', lanes.reduce((sum, [, length]) => sum + length, 0)],
        ['Not judged', faulty.length],
      ])}
    </div>`,
    live.scoreboard(viewer).warnings.map((warning) => notice(warning, 'warning')),
    faults.length > 0 &&
      card(
        'Not judged, and to be tried again',
        table(
          'Not judged',
          [
            { title: 'Submission', cell: ({ id }) => link(id) },
            { title: 'Contestant', cell: ({ contestant }) => contestant },
            { title: 'Task', cell: ({ task }) => task },
            {
              title: 'Cause',
              cell: ({ results }) => results.find(({ verdict }) => verdict === 'JE')?.message,
            },
          ],
          faults,
          '',
        ),
      ),
    card(
      'Being judged',
      table(
        'Being judged',
        [
          { title: 'Submission', cell: ({ submission }) => link(submission.id) },
          { title: 'Contestant', cell: ({ submission }) => submission.contestant },
          { title: 'Task', cell: ({ submission }) => submission.task },
          { title: 'Tests', kind: 'number', cell: ({ done, tests }) => `${done} of ${tests}` },
        ],
        running.slice(0, ROWS_SHOWN),
        'Nothing is being judged.',
      ),
    ),
    card(
      'Waiting their turn',
      table(
        'Waiting',
        [
          { title: 'Contestant', cell: ([lane]) => (lane === BACKGROUND ? html`<em>Rejudging</em>` : lane) },
          { title: 'Submissions', kind: 'number', cell: ([, length]) => length },
        ],
        lanes.slice(0, ROWS_SHOWN),
        'Nothing is waiting.',
      ),
    ),
    card(
      'Workers',
      table(
        'Workers',
        [
          { title: 'Name', cell: ({ name }) => name },
          {
            title: 'Languages',
            cell: ({ toolchains }) => (toolchains ? Object.keys(toolchains).join(', ') : "this machine's"),
          },
          { title: 'Jobs at a time', kind: 'number', cell: ({ jobs }) => jobs },
        ],
        workers,
        'No worker is there, so nothing can be judged.',
      ),
    ),
  ];
  return frame(live, viewer, { title: 'Queue', tab: 'Queue', watch: ['time'] }, [
    part('queue', content),
    form(
      viewer,
      '/organise/read',
      [
        button('Read the contest again', 'plain'),
        html`<span class="hint">It also tries at once whatever could not be judged.</span>`,
      ],
      'row',
    ),
  ]);
}
