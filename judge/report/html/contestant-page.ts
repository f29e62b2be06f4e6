import { count } from '../../../checkers/check.js';
import { readHistory, readResults, readRunDetails, readSources } from '../../store/reading.js';
import { decodeText } from '../../support/text/decode.js';
import type { ContestTask } from '../scorekeeper.js';
import { type Entry, formatScore } from '../../scoring/scores.js';
import type { Standing } from '../../scoring/standings.js';
import { timelineOf } from '../timeline.js';
import { groupTiles } from './groups-table.js';
import { figures, page } from './layout.js';
import { fold, listing } from './listing.js';
import { type Content, html, type Markup } from './markup.js';
import { rootFrom, taskPath } from './places.js';
import { progressPlot } from './plots.js';
import { resultsTable } from './results-table.js';
import type { Site } from './site.js';
import { fullMarks } from './standings-page.js';
import { scoreChip, scoreText, shadeOf } from './tables.js';

function compilerOutput({ store }: Site, entry: Entry): Content {
  const compiled = entry.results.find(({ job }) => job !== null);
  const details = compiled?.job ? readRunDetails(store, compiled.job) : undefined;
  if (!details?.compilerOutput) return undefined;
  const text = listing(store.blob(details.compilerOutput).toString(), 'plain');
  return fold(html`Compiler output <small>${details.toolchain}</small>`, text, compiled?.verdict === 'CE');
}

function sources({ store }: Site, entry: Entry): Content {
  return readSources(store, entry.id).map(({ name, content }) =>
    fold(html`Source <small>${name}</small>`, listing(decodeText(content).text, 'numbered')),
  );
}

function history({ store, scoreboard }: Site, task: ContestTask, entry: Entry): Content {
  const submissions = readHistory(store, entry.contestant, entry.task, scoreboard.roster);
  if (submissions.length < 2) return undefined;
  const items = submissions.map((each) => {
    const { points } = task.scorer.entry({ ...each, results: readResults(store, each.id) });
    const time = `${each.submittedAt.slice(0, 19).replace('T', ' ')} UTC`;
    return html`<li>
      ${scoreChip(points, task.points)} <time>${time}</time> <code>${each.path}</code>
      ${each.id === entry.id && html`<strong>counts</strong>`}
    </li>`;
  });
  const steps = timelineOf(task).pointsOf(entry.contestant);
  const line = { name: entry.contestant, label: entry.contestant, steps };
  const plot = steps.length > 1 && progressPlot([line], [], [steps[0].time, steps[steps.length - 1].time]);
  return fold(
    html`History <small>${count(items.length, 'submission')}</small>`,
    html`${plot}
      <ol class="history">
        ${items}
      </ol>`,
  );
}

function taskSection(site: Site, root: string, contestTask: ContestTask, entry: Entry | undefined): Markup {
  const { task, points } = contestTask;
  const aim = task.scheme.objective;
  const about = entry
    ? html`<code>${entry.path}</code> ${aim && `· objective: ${aim.name}, ${aim.better} is better`}`
    : 'Not submitted.';
  return html`<section class="card" id="${task.name}">
    <header>
      <div>
        <h2><a href="${root}${taskPath(task.name)}">${task.title}</a></h2>
        <p>${about}</p>
      </div>
      <p class="points">${scoreChip(entry?.points, points)} of ${points}</p>
    </header>
    ${
      entry && [
        groupTiles(entry),
        resultsTable(site, contestTask, entry),
        compilerOutput(site, entry),
        sources(site, entry),
        history(site, contestTask, entry),
      ]
    }
  </section>`;
}

function overview({ scoreboard }: Site, standing: Standing): Markup {
  const tile = ({ task, points }: ContestTask) => {
    const score = standing.tasks[task.name];
    return html`<a class="score ${shadeOf(score, points)}" href="#${task.name}">
      <small>${task.name}</small> ${scoreText(score)}
    </a>`;
  };
  return html`<nav class="overview" aria-label="Points for each task">${scoreboard.tasks.map(tile)}</nav>`;
}

export function contestantPage(site: Site, path: string, standing: Standing): Markup {
  const { contestant, rank, total, complete } = standing;
  const { tasks, standings } = site.scoreboard;
  const entries = site.entriesOf.get(contestant) ?? [];
  const sections = tasks.map((each) =>
    taskSection(
      site,
      rootFrom(path),
      each,
      entries.find(({ task }) => task === each.task.name),
    ),
  );
  const headline = figures([
    ['Rank', html`${rank} ${site.handOut === undefined && html`<small>of ${standings.length}</small>`}`],
    [
      complete ? 'Total' : 'Provisional total',
      html`${formatScore(total)} <small>of ${fullMarks(site)}</small>`,
    ],
  ]);
  return page(
    site,
    path,
    contestant,
    html`<div class="heading">
        <h1>${contestant}</h1>
        ${headline}
      </div>
      ${overview(site, standing)}
      <p class="hint">
        Open ${site.secretPictures ? 'a test' : 'a sample test'} to see the answer beside the
        ${tasks.some(({ task }) => task.scheme.objective) ? 'best' : 'expected'} one.
      </p>
      ${sections}`,
  );
}
