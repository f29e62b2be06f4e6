// What each of a task's groups earned: for one submission, and for everyone.
import type { Entry, GroupResult } from '../../scoring/scores.js';
import { type Content, html } from './markup.js';
import { contestantPath } from './places.js';
import * as tables from './tables.js';

const outOf = ({ worth }: GroupResult) => worth !== null && `of ${Number(worth.toFixed(2))}`;

export function groupTiles({ groups }: Entry): Content {
  const tile = (group: GroupResult) => {
    const { name, points, worth, verdict } = group;
    const shade =
      worth === 0 && verdict !== null
        ? tables.shadeOf(Number(verdict === 'OK'), 1)
        : tables.shadeOf(points, worth ?? points ?? 0);
    return html`<li class="score ${shade}">
      <small>${name}</small> ${tables.scoreText(points)}
      <small>${outOf(group)} ${verdict !== 'OK' && verdict && `· ${verdict}`}</small>
    </li>`;
  };
  return (
    groups.length > 0 &&
    html`<ul class="overview groups" aria-label="Points for each group">
      ${groups.map(tile)}
    </ul>`
  );
}

/** `entries` are in the order of their points. */
export function groupsSection(root: string, task: string, full: number, entries: readonly Entry[]): Content {
  const groups = entries[0]?.groups ?? [];
  if (groups.length === 0) return undefined;
  const heads = [
    tables.sortableHead('Contestant', 'ascending', 'name'),
    tables.sortableHead('Points', 'descending', 'tile', true),
    groups.map((group) =>
      tables.sortableHead(html`${group.name} <small>${outOf(group)}</small>`, 'descending', 'tile'),
    ),
  ];
  const row = ({ contestant, points, groups }: Entry) => {
    const theirs = `${root}${contestantPath(contestant)}#${task}`;
    const cells = groups.map((group) => tables.scoreCell(group.points, group.worth ?? full, theirs));
    return html`<tr>
      ${tables.contestantCell(root, contestant)}${tables.scoreCell(points, full, theirs)}${cells}
    </tr>`;
  };
  return html`<h2>Scores by group</h2>
    ${tables.contestantsTable('Scores by group', 'by-test', heads, entries.map(row))}`;
}
