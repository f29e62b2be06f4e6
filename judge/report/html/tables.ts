// The cells that the pages' tables share.
import { formatScore } from '../../scoring/scores.js';
import type { RunData } from './browser/contract.js';
import { type Content, html, type Markup } from './markup.js';
import { contestantPath, testAnchor } from './places.js';

/** Null is not judged, and undefined is not submitted. */
export type Score = number | null | undefined;

/** The class that colours a score. Only nothing at all has the first shade, and only full marks the last. */
export function shadeOf(score: Score, full: number): string {
  if (typeof score !== 'number') return score === null ? 'unjudged' : 'absent';
  if (score <= 0) return 'shade-0';
  return `shade-${score >= full ? 10 : Math.max(1, Math.floor((10 * score) / full))}`;
}

export function scoreText(score: Score): Content {
  if (score === undefined)
    return html`<span aria-hidden="true">–</span><span class="spoken">not submitted</span>`;
  return score === null ? 'not judged' : formatScore(score);
}

export function scoreChip(score: Score, full: number): Markup {
  return html`<span class="score ${shadeOf(score, full)}">${scoreText(score)}</span>`;
}

/** Sorts what is not judged below every score, and what is not submitted below that. */
export function scoreCell(
  score: Score,
  full: number,
  href: string | undefined,
  text = scoreText(score),
): Markup {
  const chip =
    score === undefined || href === undefined
      ? html`<span class="score ${shadeOf(score, full)}">${text}</span>`
      : html`<a class="score ${shadeOf(score, full)}" href="${href}">${text}</a>`;
  return html`<td class="tile" data-sort="${score === undefined ? -2 : (score ?? -1)}">${chip}</td>`;
}

/** With no `root`, it leads nowhere. */
export function contestantCell(root: string | undefined, name: string, group?: string | null): Markup {
  const label =
    root === undefined
      ? html`<span>${name}</span>`
      : html`<a href="${root}${contestantPath(name)}">${name}</a>`;
  return html`<th scope="row" class="name">${label}${group && html` <small>${group}</small>`}</th>`;
}

/** `first` is the order that the first click gives; `sorted` says that the rows come in it. */
export function sortableHead(
  title: Content,
  first: 'ascending' | 'descending',
  kind: string,
  sorted = false,
): Markup {
  return html`<th scope="col" class="${kind}" data-first="${first}" aria-sort="${sorted ? first : 'none'}">
    <button type="button">${title}</button>
  </th>`;
}

/** A table of contestants, which can be sorted, and searched once it is long. */
export function contestantsTable(
  label: string,
  kind: 'by-task' | 'by-test',
  heads: Content,
  rows: readonly Markup[],
): Markup {
  const search = html`<input type="search" placeholder="Find a contestant" aria-label="Find a contestant" />`;
  return html`<div class="contestants ${kind}">
    ${rows.length > 12 && search}
    <div class="card scroller" role="region" aria-label="${label}" tabindex="0">
      <table>
        <thead>
          <tr>
            ${heads}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>
  </div>`;
}

export interface Column<Row> {
  title: string;
  /** The class of its cells. */
  kind: 'number' | 'label' | 'mark' | 'message';
  cell: (row: Row) => Content;
  /** If no row is such, the column is left out. */
  isFor?: (row: Row) => boolean;
}

export interface TestRow {
  name: string;
  /** What opening the row shows, if anything may be shown. */
  data: RunData | undefined;
}

/** A row for each test of a task. A row with data opens to show its pictures. */
export function testsTable<Row extends TestRow>(
  task: string,
  all: readonly Column<Row>[],
  rows: readonly Row[],
): Markup {
  const columns = all.filter(({ isFor }) => !isFor || rows.some(isFor));
  const opener = ({ name, data }: Row) =>
    data
      ? html`<button type="button" aria-expanded="false" data-run="${JSON.stringify(data)}">${name}</button>`
      : name;
  const line = (row: Row) =>
    html`<tr id="${testAnchor(task, row.name)}">
      <th scope="row">${opener(row)}</th>
      ${columns.map(({ title, kind, cell }) => html`<td class="${kind}" data-title="${title}">${cell(row)}</td>`)}
    </tr>`;
  return html`<table class="tests">
    <thead>
      <tr>
        <th scope="col">Test</th>
        ${columns.map(({ title, kind }) => html`<th scope="col" class="${kind}">${title}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(line)}
    </tbody>
  </table>`;
}
