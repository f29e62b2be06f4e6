// For organisers: what a rejudging would change, before it does.
import { count } from '../../../checkers/check.js';
import { describeChanges } from '../../report/changes.js';
import { type Content, html, type Markup } from '../../report/html/markup.js';
import { scoreText } from '../../report/html/tables.js';
import type { Entry } from '../../scoring/scores.js';
import type { Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import type { Preview, Rejudge } from '../live/rejudge.js';
import { submissionUrl } from '../urls.js';
import { frame } from './frame.js';
import { button, card, field, form, hidden, notice, padded, part, select, table } from './parts.js';
import { taskChoice } from './submissions.js';

const ROWS_SHOWN = 500;
const TESTS_SHOWN = 5;

function testsChanged({ was, now }: { was: Entry; now: Entry }): string {
  const said = ({ verdict, objective }: Entry['results'][number]) => String(objective ?? verdict);
  const changed = now.results.flatMap((result, i) =>
    said(result) === said(was.results[i]) ? [] : `${result.test}: ${said(was.results[i])} → ${said(result)}`,
  );
  const more = changed.length > TESTS_SHOWN ? [`${changed.length - TESTS_SHOWN} more`] : [];
  return [...changed.slice(0, TESTS_SHOWN), ...more].join(', ');
}

function changesOf({ before, after, changes }: Preview): Content {
  const moves = describeChanges(before.standings, after.standings);
  return [
    card(
      'The standings',
      moves.length === 0
        ? html`<p class="note empty">No score or rank would change.</p>`
        : html`<ul class="moves">
            ${moves.map((line) => html`<li>${line}</li>`)}
          </ul>`,
    ),
    card(
      `${count(changes.length, 'submission')} would change`,
      table(
        'Changes',
        [
          { title: 'Submission', cell: ({ now }) => html`<a href="${submissionUrl(now.id)}">${now.id}</a>` },
          { title: 'Contestant', cell: ({ now }) => now.contestant },
          { title: 'Task', cell: ({ now }) => now.task },
          { title: 'Tests', cell: testsChanged },
          {
            title: 'Points',
            kind: 'number',
            cell: ({ was, now }) => html`${scoreText(was.points)} → ${scoreText(now.points)}`,
          },
        ],
        changes.slice(0, ROWS_SHOWN),
        'Every verdict would stay as it is.',
      ),
    ),
  ];
}

function current(live: LiveContest, viewer: Viewer, rejudge: Rejudge): Content {
  const { title, done, submissions, failure, isReady, id } = rejudge;
  const actions = html`<div class="row">
    ${isReady && form(viewer, '/organise/rejudge/apply', [hidden('rejudge', id), button('Apply')], 'inline')}
    ${form(viewer, '/organise/rejudge/drop', button('Discard', 'plain'), 'inline')}
  </div>`;
  const progress = `${done} of ${count(submissions.length, 'submission')} tried. Nobody's results have changed yet.`;
  return [
    card(
      title,
      padded(
        done < submissions.length ? html`<p data-pending>${progress}</p>` : html`<p>${progress}</p>`,
        actions,
      ),
    ),
    failure !== undefined && notice(`It failed: ${failure}`, 'warning'),
    isReady && changesOf(rejudge.preview(live.boards.keeper)),
  ];
}

export function rejudgePage(live: LiveContest, viewer: Viewer): Markup {
  const { rejudge } = live;
  const outdated = rejudge ? 0 : live.outdated().length;
  const which = [
    ['outdated', 'Only those judged before an edit'],
    ['all', 'All, running every program again'],
  ] as const;
  const start = form(
    viewer,
    '/organise/rejudge',
    [
      taskChoice(live, 'Every task'),
      field('Contestant', html`<input name="contestant" placeholder="Everyone" />`),
      field('Submissions', select('which', which, outdated > 0 ? 'outdated' : 'all')),
      button('Preview'),
    ],
    'row',
  );
  // A finished preview costs much to make, and stays as it is.
  return frame(live, viewer, { title: 'Rejudge', tab: 'Rejudge', watch: rejudge?.isReady ? [] : ['time'] }, [
    html`<h1>Rejudge</h1>`,
    part(
      'rejudge',
      rejudge
        ? current(live, viewer, rejudge)
        : [
            outdated > 0 &&
              notice(`Results from before an edit stand for ${count(outdated, 'submission')}.`, 'warning'),
            card('See what would change', padded(start)),
          ],
    ),
  ]);
}
