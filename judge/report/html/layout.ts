// What every page has around its content.
import { type Content, html, type Markup } from './markup.js';
import { assetPath, INDEX, rootFrom, taskPath } from './places.js';
import type { Site } from './site.js';

/** No inline script or style, and nothing from outside the folder. */
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; base-uri 'none'; form-action 'none'";

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E" +
  "%3Cpath fill='%232563c9' d='M8 0l7 4v8l-7 4-7-4V4z'/%3E%3C/svg%3E";

export function contestTitle({ scoreboard }: Site): string {
  return scoreboard.title || 'Contest results';
}

function navigation(site: Site, path: string): Markup {
  const link = (to: string, text: string) =>
    html`<a href="${rootFrom(path)}${to}" aria-current="${to === path ? 'page' : 'false'}">${text}</a>`;
  return html`<nav aria-label="Report">
    ${link(INDEX, site.handOut === undefined ? 'Standings' : 'Results')}
    ${site.scoreboard.tasks.map(({ task }) => link(taskPath(task.name), task.name))}
  </nav>`;
}

function warnings({ scoreboard }: Site): Content {
  return (
    scoreboard.warnings.length > 0 &&
    html`<aside class="warnings" aria-label="Warnings">
      ${scoreboard.warnings.map((warning) => html`<p><strong>Warning:</strong> ${warning}</p>`)}
    </aside>`
  );
}

export interface Shell {
  title: string;
  /** Its styles and scripts. */
  head: Content;
  /** What the paths of its texts and pictures are relative to. */
  root: string;
  masthead: Content;
  footer: Content;
}

export function shell({ title, head, root, masthead, footer }: Shell, content: Content): Markup {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        ${head}
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        <link rel="icon" href="${ICON}" />
      </head>
      <body data-root="${root}">
        <a class="skip" href="#content">Skip to the content</a>
        <header class="masthead">${masthead}</header>
        <main id="content">${content}</main>
        <footer>${footer}</footer>
      </body>
    </html>`;
}

export function page(site: Site, path: string, title: string, content: Content): Markup {
  if (site.frame) return site.frame(title, [warnings(site), content]);
  const root = rootFrom(path);
  const around = {
    title: `${title} · ${contestTitle(site)}`,
    head: html`<meta http-equiv="Content-Security-Policy" content="${POLICY}" />
      <link rel="stylesheet" href="${root}${assetPath('report.css')}" />
      <script defer src="${root}${assetPath('report.js')}"></script>`,
    root,
    masthead: html`<span class="contest">${contestTitle(site)}</span> ${navigation(site, path)}`,
    footer: 'Judged by capejudge. Scores are measured against the best answers known today.',
  };
  return shell(around, [warnings(site), content]);
}

/** A row of headline figures. */
export function figures(items: readonly (readonly [label: string, value: Content])[]): Markup {
  return html`<dl class="figures">
    ${items.map(
      ([label, value]) =>
        html`<div>
          <dt>${label}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}
