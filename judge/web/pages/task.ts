// A task: its statement and samples, the form to hand in, and one's own submissions.
import type { Task } from '../../model/task.js';
import { fold, listing } from '../../report/html/listing.js';
import { type Content, html, type Markup } from '../../report/html/markup.js';
import { excerptOf } from '../../support/content.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import type { ServedTask } from '../live/edition.js';
import { type Handout, PDF } from '../statements/handout.js';
import { submissionsUrl, taskFileUrl, taskUrl } from '../urls.js';
import { frame } from './frame.js';
import { button, card, field, hidden, notice, padded, part, select } from './parts.js';
import { latestFeedback, submissionsTable } from './submissions.js';

const SAMPLE_BYTES = 2048;
const SAMPLES_SHOWN = 10;
const SUBMISSIONS_SHOWN = 8;

export function limitsOf({ handIn, cpuSeconds, memoryMiB }: Task): string {
  return handIn === 'output' ? 'outputs only' : `${cpuSeconds} s, ${memoryMiB} MiB`;
}

function statement({ task, handout }: ServedTask): Content {
  const pdf = html`<p>
    <a class="button main" href="${taskFileUrl(task.name, PDF)}">Read the statement (PDF)</a>
  </p>`;
  const text = handout.files.has(PDF)
    ? pdf
    : (handout.statement?.text ?? html`<p class="hint">This task has no statement here.</p>`);
  return html`<article class="card statement" aria-label="Statement">${text}</article>`;
}

function samples({ task, handout }: ServedTask): Content {
  const shown = ({ name, label }: Handout['samples'][number][number]) => {
    const content = handout.files.get(name);
    return html`<figure>
      <figcaption>
        <strong>${label}</strong>
        <a href="${taskFileUrl(task.name, name)}">${name.slice(name.indexOf('/') + 1)}</a>
      </figcaption>
      ${content && listing(excerptOf(content, SAMPLE_BYTES), 'plain')}
    </figure>`;
  };
  const rows = handout.samples
    .slice(0, SAMPLES_SHOWN)
    .map((files) => html`<div class="sample">${files.map(shown)}</div>`);
  return rows.length > 0 && card('Samples', rows);
}

function downloads({ task, handout }: ServedTask): Content {
  const kinds = {
    attachments: 'Attachments',
    inputs: 'Inputs',
    libs: 'Libraries',
    ...(handout.samples.length > SAMPLES_SHOWN && { samples: 'All samples' }),
  };
  const folds = Object.entries(kinds).flatMap(([folder, title]) => {
    const names = [...handout.files.keys()].filter((name) => name.startsWith(`${folder}/`));
    const link = (name: string) =>
      html`<li><a href="${taskFileUrl(task.name, name)}">${name.slice(folder.length + 1)}</a></li>`;
    return names.length === 0
      ? []
      : fold(
          html`${title} <small>${names.length}</small>`,
          html`<ul class="files">
            ${names.map(link)}
          </ul>`,
          names.length <= 12,
        );
  });
  return folds.length > 0 && card('Downloads', folds);
}

function handInForm({ formToken = '' }: Viewer, { task, languages, named }: ServedTask): Markup {
  const choices = languages.map(({ name, title }) => [name, title] as const);
  const paste = [
    field(
      'Or paste your source',
      html`<textarea
        name="source"
        class="code"
        rows="9"
        spellcheck="false"
        autocapitalize="none"
        wrap="off"
      ></textarea>`,
    ),
    field('Its language', select('language', [['', 'Choose…'], ...choices])),
  ];
  const label = named.outputs
    ? html`Your outputs, named as <code>${named.outputs.at(-1)}.out</code> is, or a zip of them`
    : 'Your source, with any files that it uses';
  return html`<form method="post" action="${taskUrl(task.name)}" enctype="multipart/form-data" class="stack">
    ${hidden('token', formToken)} ${field(label, html`<input type="file" name="files" multiple />`)}
    ${!named.outputs && paste} ${button('Hand in')}
  </form>`;
}

export function practiceNotice({ boards: { timetable } }: LiveContest, viewer: Viewer): Content {
  const isOver = !isOrganiser(viewer) && Date.now() >= timetable.endFor(viewer.name);
  return (
    isOver && notice('The contest is over. You may go on handing in for practice, which does not count.')
  );
}

export function taskPage(live: LiveContest, viewer: Viewer, served: ServedTask): Markup {
  const { task } = served;
  const filter = { contestant: viewer.name, task: task.name };
  const own = latestFeedback(live, viewer, filter, SUBMISSIONS_SHOWN);
  const keptBack = task.scheme.keptBack?.length && !live.isFinal();
  const heading = html`<h1>${task.title}</h1>
    <p class="lead">
      <code>${task.name}</code> · ${limitsOf(task)}
      ${Boolean(keptBack) && '· the final standings use further tests'}
    </p>
    ${practiceNotice(live, viewer)}`;
  const all = own.length === SUBMISSIONS_SHOWN && html`<a href="${submissionsUrl(filter)}">All</a>`;
  const content = html`${part('heading', heading)}
    <div class="columns">
      ${part('statement', [statement(served), samples(served), downloads(served)])}
      <div>
        ${card('Hand in', padded(handInForm(viewer, served)))}
        ${part('own', card('Your submissions', submissionsTable(own, ['Handed in', 'Verdict', 'Points']), all))}
      </div>
    </div>`;
  return frame(live, viewer, { title: task.title, tab: 'Tasks', watch: ['results'] }, content);
}
