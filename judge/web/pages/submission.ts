// One submission: its tests as they come in, what the compiler said, and its source.
import { OUTPUTS } from '../../model/source.js';
import { groupTiles } from '../../report/html/groups-table.js';
import { figures } from '../../report/html/layout.js';
import { fold, listing } from '../../report/html/listing.js';
import { type Content, html, type Markup } from '../../report/html/markup.js';
import { resultsTable } from '../../report/html/results-table.js';
import type { Site } from '../../report/html/site.js';
import { readFileNames } from '../../store/history.js';
import { readSources } from '../../store/reading.js';
import { decodeText } from '../../support/text/decode.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import type { Feedback } from '../live/feedback.js';
import { submissionUrl, taskUrl } from '../urls.js';
import { frame } from './frame.js';
import { button, card, form, hidden, notice, part, time } from './parts.js';
import { pointsOf, verdictOf } from './submissions.js';

function hintOf({ level, task: { tests } }: Feedback): Content {
  if (level === 'samples') return 'Only the samples are shown until the contest is over.';
  if (level === 'full') return 'Open a test to see more of it.';
  return tests.some(({ sample }) => sample) && 'Open a sample to see more of it.';
}

function results(site: Site, feedback: Feedback): Content {
  const { task, entry, verdict } = feedback;
  const said = feedback.compilerOutput();
  if (verdict === 'CE')
    return card('It does not compile', listing(said || (entry.results[0]?.message ?? ''), 'plain'));
  return card(
    'Tests',
    [
      groupTiles(entry),
      entry.results.length > 0 && resultsTable(site, task, entry),
      said.trim() !== '' && fold('Compiler output', listing(said, 'plain')),
    ],
    html`<p>${hintOf(feedback)}</p>`,
  );
}

function files({ store }: Site, { entry: { id, language } }: Feedback): Content {
  const link = (name: string, place: number) =>
    html`<a href="${submissionUrl(id)}/files/${place}">${name}</a>`;
  if (language === OUTPUTS)
    return card(
      'Outputs',
      html`<ul class="files">
        ${readFileNames(store, id).map((name, place) => html`<li>${link(name, place)}</li>`)}
      </ul>`,
    );
  return readSources(store, id).map(({ name, content }, place) =>
    card(html`<code>${name}</code>`, listing(decodeText(content).text, 'numbered'), link('Download', place)),
  );
}

export function submissionPage(live: LiveContest, viewer: Viewer, site: Site, feedback: Feedback): Markup {
  const {
    entry,
    task: { task, points, hasFullScore },
    cpuMs,
    pending,
    level,
  } = feedback;
  const title = `Submission ${entry.id}`;
  const scored = !pending && level !== 'samples';
  const headline = figures([
    ['Verdict', verdictOf(feedback)],
    ...(cpuMs > 0 ? [['Most CPU', `${(cpuMs / 1000).toFixed(2)} s`] as const] : []),
    ...(scored
      ? [['Points', html`${pointsOf(feedback)} <small>${hasFullScore && `of ${points}`}</small>`] as const]
      : []),
  ]);
  const heading = html`<div class="heading">
    <div>
      <h1>${title}</h1>
      <p class="lead">
        <a href="${taskUrl(task.name)}">${task.title}</a> · ${entry.contestant} · ${time(entry.submittedAt)}
      </p>
    </div>
    ${headline}
  </div>`;
  return frame(live, viewer, { title, tab: 'Submissions', watch: ['results'] }, [
    html`<div aria-live="polite">${part('heading', heading)}</div>`,
    !feedback.counts && notice('This was practice, and does not count.'),
    part('results', results(site, feedback)),
    files(site, feedback),
    isOrganiser(viewer) &&
      form(
        viewer,
        '/organise/rejudge',
        [hidden('id', entry.id), button('Preview a rejudging', 'plain')],
        'row',
      ),
  ]);
}
