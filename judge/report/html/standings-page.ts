import { count } from '../../../checkers/check.js';
import { formatScore } from '../../scoring/scores.js';
import type { Standing } from '../../scoring/standings.js';
import type { ContestTask } from '../scorekeeper.js';
import { page } from './layout.js';
import { html, type Markup } from './markup.js';
import { contestantPath, INDEX } from './places.js';
import type { Site } from './site.js';
import { contestantCell, contestantsTable, scoreCell, sortableHead } from './tables.js';

export function fullMarks({ scoreboard }: Site): number {
  return scoreboard.tasks.reduce((sum, { points }) => sum + points, 0);
}

function row(site: Site, standing: Standing, tied: boolean): Markup {
  const { rank, contestant, total, tasks, complete } = standing;
  const theirPage = site.unlinked ? undefined : contestantPath(contestant);
  const { solved, penalty, attempts } = standing;
  const share =
    solved === undefined
      ? (100 * total) / (fullMarks(site) || 1)
      : (100 * solved) / site.scoreboard.tasks.length;
  const cell = ({ task: { name }, points }: ContestTask) => {
    const href = theirPage && `${theirPage}#${name}`;
    const tried = tasks[name] === null ? undefined : attempts?.[name];
    if (tried === undefined) return scoreCell(tasks[name], points, href);
    const text = `${count(tried.tries, 'try', 'tries')}${tried.minute === null ? '' : `, ${tried.minute} min`}`;
    return scoreCell(Number(tried.minute !== null), 1, href, text);
  };
  return html`<tr>
    <td class="rank" data-sort="${rank}">${tied && '='}${rank}</td>
    ${contestantCell(site.unlinked ? undefined : '', contestant, standing.group)}
    <td class="total" data-sort="${solved === undefined ? total : -rank}">
      ${!complete && html`<abbr class="provisional" title="Provisional: not every task is judged">≥</abbr>`}
      ${solved === undefined ? formatScore(total) : html`${solved} <small>in ${penalty} min</small>`}
      <svg class="meter" aria-hidden="true"><rect width="${share.toFixed(1)}%" height="100%" /></svg>
    </td>
    ${site.scoreboard.tasks.map(cell)}
  </tr>`;
}

const KEY = html`<ul class="key">
  <li><span class="score shade-0">0</span> to <span class="score shade-10">full marks</span></li>
  <li><span class="score unjudged">not judged</span> no result yet, which is not a 0</li>
  <li><span class="score absent">–</span> not submitted</li>
  <li><b>=</b> shared rank</li>
</ul>`;

export function standingsPage(site: Site): Markup {
  const { standings, tasks } = site.scoreboard;
  const heads = [
    sortableHead('Rank', 'ascending', 'rank', true),
    sortableHead('Contestant', 'ascending', 'name'),
    sortableHead(site.scoreboard.regulations.ranking === 'icpc' ? 'Solved' : 'Total', 'descending', 'total'),
    tasks.map(({ task }) => sortableHead(task.name, 'descending', 'tile')),
  ];
  const rows = standings.map((standing, i) =>
    row(site, standing, [standings[i - 1]?.rank, standings[i + 1]?.rank].includes(standing.rank)),
  );
  return page(
    site,
    INDEX,
    'Standings',
    html`<h1>Standings</h1>
      <p class="lead">
        ${count(standings.length, 'contestant')}, ${count(tasks.length, 'task')},
        ${count(fullMarks(site), 'point')}.
        ${!site.unlinked && html`<span class="hint">Choose a score to see the answers behind it.</span>`}
      </p>
      ${contestantsTable('Standings', 'by-task', heads, rows)}${KEY}`,
  );
}
