import { compareObjectives } from '../../model/objective.js';
import { count } from '../../../checkers/check.js';
import type { TaskOutline } from '../../model/task.js';
import type { ContestTask, ContestTest } from '../scorekeeper.js';
import { type Entry, formatScore, type Result, roundScore } from '../../scoring/scores.js';
import { timelineOf } from '../timeline.js';
import { distribution } from './distribution.js';
import { groupsSection } from './groups-table.js';
import { figures, page } from './layout.js';
import { type Content, html, type Markup } from './markup.js';
import { contestantPath, taskPath, testAnchor } from './places.js';
import { progressPlot, recordsPlot } from './plots.js';
import { revealTest, type Site } from './site.js';
import * as tables from './tables.js';

const ROOT = '../';
/** Beyond this, a table of everyone on every test is too wide to read and too large to load. */
const MAX_TEST_COLUMNS = 200;
/** As many as there are colours for. */
const NAMED_LINES = 6;

interface Row extends tables.TestRow, ContestTest {
  /** Everyone's, on this test. */
  results: Result[];
}

function mean(scores: readonly tables.Score[]): number | null {
  const judged = scores.filter((score) => typeof score === 'number');
  return judged.length === 0 ? null : judged.reduce((sum, score) => sum + score) / judged.length;
}

function person(site: Site, name: string): Content {
  if (site.handOut !== undefined) return name === site.handOut ? name : 'another contestant';
  return site.entriesOf.has(name) ? html`<a href="${ROOT}${contestantPath(name)}">${name}</a>` : name;
}

/** The judged results that equal or beat the best, the best first. */
function contenders(task: TaskOutline, { results }: Row): (Result & { lead: number })[] {
  const sign = task.scheme.objective?.better === 'higher' ? 1 : -1;
  return results
    .flatMap(({ objective, best, ...rest }) => {
      if (objective === null || best === null || rest.score === null) return [];
      const lead = sign * compareObjectives(objective, best);
      return lead < 0 ? [] : { ...rest, objective, best, lead };
    })
    .sort((a, b) => sign * compareObjectives(b.objective, a.objective));
}

function holder(site: Site, task: TaskOutline, row: Row): Content {
  const jury = task.builtin ? 'the reference solver' : 'the jury';
  const leader = contenders(task, row).find(({ lead }) => lead > 0);
  return [
    row.best === null ? 'nobody' : row.best.holder === null ? jury : person(site, row.best.holder),
    leader && html`; <strong>beaten</strong> by ${person(site, leader.contestant)} with ${leader.objective}`,
  ];
}

function proof({ best }: Row): Markup {
  return best?.proven
    ? html`<span class="verdict passed">proven</span>`
    : html`<span class="verdict">not proven</span>`;
}

function progressSection(site: Site, task: ContestTask, entries: readonly Entry[]): Content {
  const timeline = timelineOf(task);
  if (!timeline.hasMoved) return undefined;
  const lines = entries
    .toSorted((a, b) => (b.points ?? -1) - (a.points ?? -1))
    .map(({ contestant }) => ({
      name: contestant,
      label: person(site, contestant),
      steps: timeline.pointsOf(contestant),
    }))
    .filter(({ steps }) => steps.length > 0);
  const plot = progressPlot(lines.slice(0, NAMED_LINES), lines.slice(NAMED_LINES), timeline.span);
  return (
    plot &&
    html`<h2>Progress</h2>
      <p class="hint">The points of each submission${task.task.scheme.objective && ", by today's bests"}.</p>
      <div class="card">${plot}</div>`
  );
}

function recordsColumn(task: ContestTask): tables.Column<Row>[] {
  const timeline = timelineOf(task);
  if (!timeline.hasMoved) return [];
  const records = timeline.records();
  const cell = ({ id, best }: Row) => recordsPlot(records.get(id) ?? [], best?.objective, timeline.span);
  return [{ title: 'Best over time', kind: 'mark', cell }];
}

function testsSection(site: Site, contestTask: ContestTask, entries: readonly Entry[]): Markup {
  const { task, tests } = contestTask;
  const aim = task.scheme.objective;
  const isBounded = ({ best }: Row) => task.builtin !== undefined || (best?.bound ?? null) !== null;
  const ofEveryone: tables.Column<Row>[] = [
    aim
      ? { title: 'Reached by', kind: 'number', cell: (row) => contenders(task, row).length }
      : {
          title: 'Passed by',
          kind: 'number',
          cell: (row) => row.results.filter(({ verdict }) => verdict === 'OK').length,
        },
    {
      title: 'Mean score',
      kind: 'mark',
      cell: (row) => tables.scoreChip(mean(row.results.map(({ score }) => score)), 100),
    },
  ];
  const ofBests: tables.Column<Row>[] = [
    { title: 'Best', kind: 'number', cell: ({ best }) => best?.objective },
    { title: 'Bound', kind: 'number', cell: ({ best }) => best?.bound ?? 'none', isFor: isBounded },
    { title: 'Optimum', kind: 'mark', cell: proof, isFor: isBounded },
  ];
  const columns: tables.Column<Row>[] = [
    ...(aim ? ofBests : []),
    ...(aim && site.handOut === undefined ? recordsColumn(contestTask) : []),
    ...(site.handOut === undefined ? ofEveryone : []),
    aim
      ? { title: 'Held by', kind: 'label', cell: (row) => holder(site, task, row) }
      : { title: 'Kind', kind: 'label', cell: ({ sample }) => (sample ? 'sample' : 'secret') },
  ];
  const rows = tests.map((test, i) => ({
    ...test,
    data: revealTest(site, task, test),
    results: entries.map(({ results }) => results[i]),
  }));
  return html`<h2>Tests</h2>
    <p class="hint">
      ${rows.some(isBounded) && 'No legal answer can be better than the bound.'} Open a test to see its
      ${aim ? 'best' : 'input and'} answer.
    </p>
    <div class="card">${tables.testsTable(task.name, columns, rows)}</div>`;
}

function scoresSection({ task, points, tests }: ContestTask, entries: readonly Entry[]): Markup {
  const heads = [
    tables.sortableHead('Contestant', 'ascending', 'name'),
    tables.sortableHead('Points', 'descending', 'tile', true),
    tests.slice(0, MAX_TEST_COLUMNS).map(({ name }) => tables.sortableHead(name, 'descending', 'tile')),
  ];
  const pointsOf = (entry: Entry) => (entry.points === null ? null : roundScore(entry.points));
  const row = (entry: Entry) => {
    const theirPage = ROOT + contestantPath(entry.contestant);
    const cells = entry.results.slice(0, MAX_TEST_COLUMNS).map(({ test, verdict, score, pending }) => {
      const text =
        score !== null && verdict === 'OK' ? Number(formatScore(score)) : pending ? 'pending' : verdict;
      return tables.scoreCell(score, 100, `${theirPage}#${testAnchor(task.name, test)}`, text);
    });
    return html`<tr>
      ${tables.contestantCell(ROOT, entry.contestant)}
      ${tables.scoreCell(pointsOf(entry), points, `${theirPage}#${task.name}`)}${cells}
    </tr>`;
  };
  const ranked = entries.toSorted((a, b) => (pointsOf(b) ?? -1) - (pointsOf(a) ?? -1));
  return html`${groupsSection(ROOT, task.name, points, ranked)}
    <h2>Scores by test</h2>
    ${tests.length > MAX_TEST_COLUMNS && html`<p class="hint">These are the first ${MAX_TEST_COLUMNS} tests. Each contestant's page has them all.</p>`}
    ${tables.contestantsTable('Scores by test', 'by-test', heads, ranked.map(row))}`;
}

export function taskPage(site: Site, contestTask: ContestTask): Markup {
  const { task, points, tests } = contestTask;
  const entries = site.scoreboard.entries.filter((entry) => entry.task === task.name);
  const scores = site.scoreboard.standings.map(({ tasks }) => tasks[task.name]);
  const aim = task.scheme.objective;
  const average = mean(scores);
  const everyone = site.handOut === undefined;
  const headline = figures([
    ['Submitted', html`${entries.length} <small>of ${scores.length}</small>`],
    ['Mean', average === null ? '–' : formatScore(average)],
    ['Full marks', scores.filter((score) => score === points).length],
  ]);
  return page(site, taskPath(task.name), task.title, [
    html`<div class="heading">
      <div>
        <h1>${task.title}</h1>
        <p class="lead">
          ${contestTask.hasFullScore && `${count(points, 'point')}, `}${count(tests.length, 'test')}.
          ${aim && `Objective: ${aim.name}; ${aim.better} is better.`}
        </p>
      </div>
      ${everyone && headline}
    </div>`,
    everyone &&
      html`<h2>Distribution of points</h2>
        <div class="card">${distribution(scores, points)}</div>`,
    everyone && progressSection(site, contestTask, entries),
    testsSection(site, contestTask, entries),
    everyone && scoresSection(contestTask, entries),
  ]);
}
