// The small things that pages share.
import { type Content, html, type Markup } from '../../report/html/markup.js';
import type { Viewer } from '../access/viewer.js';

/** The page's script replaces it when the server has a newer one of that name. */
export const part = (name: string, content: Content) => html`<div data-live="${name}">${content}</div>`;

/** The page's script turns it into the reader's own time. */
export function time(when: string | number): Markup {
  const iso = new Date(when).toISOString();
  return html`<time datetime="${iso}">${iso.slice(0, 19).replace('T', ' ')} UTC</time>`;
}

export const hidden = (name: string, value: string | number) =>
  html`<input type="hidden" name="${name}" value="${value}" />`;

export function form({ formToken = '' }: Viewer, action: string, content: Content, kind = 'stack'): Markup {
  return html`<form method="post" action="${action}" class="${kind}">
    ${hidden('token', formToken)}${content}
  </form>`;
}

export const button = (text: string, kind: 'main' | 'plain' = 'main') =>
  html`<button class="button ${kind}">${text}</button>`;

export const field = (label: Content, control: Markup) =>
  html`<label class="field"><span>${label}</span>${control}</label>`;

export function select(
  name: string,
  options: readonly (readonly [value: string, text: string])[],
  chosen = '',
): Markup {
  const option = ([value, text]: readonly [string, string]) =>
    value === chosen
      ? html`<option value="${value}" selected>${text}</option>`
      : html`<option value="${value}">${text}</option>`;
  return html`<select name="${name}">
    ${options.map(option)}
  </select>`;
}

export function card(title: Content, content: Content, aside?: Content): Markup {
  return html`<section class="card">
    <header>
      <h2>${title}</h2>
      ${aside}
    </header>
    ${content}
  </section>`;
}

export const padded = (...content: Content[]) => html`<div class="padded">${content}</div>`;

export const notice = (content: Content, kind: 'plain' | 'warning' = 'plain') =>
  html`<p class="notice ${kind}">${content}</p>`;

export interface Column<Row> {
  title: string;
  kind?: 'number';
  cell: (row: Row) => Content;
}

/** The first column names the row. `otherwise` stands in for a table with no rows. */
export function table<Row>(
  label: string,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  otherwise: string,
): Markup {
  if (rows.length === 0) return html`<p class="note empty">${otherwise}</p>`;
  const cells = (row: Row) =>
    columns.map(({ title, kind, cell }, i) =>
      i === 0
        ? html`<th scope="row">${cell(row)}</th>`
        : html`<td class="${kind}" data-title="${title}">${cell(row)}</td>`,
    );
  return html`<table class="list" aria-label="${label}">
    <thead>
      <tr>
        ${columns.map(({ title, kind }) => html`<th scope="col" class="${kind}">${title}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr>
            ${cells(row)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}
