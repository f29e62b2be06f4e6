// Codes to print, cut apart and hand out.
import { readFileSync } from 'node:fs';
import { html, type Markup, rendered } from '../../report/html/markup.js';
import { packagePath } from '../../support/paths.js';
import type { Slip } from '../access/people.js';

export function slipsOf(title: string, slips: readonly Slip[], address?: string): Markup {
  const slip = ({ contestant, role, code }: Slip) =>
    html`<li>
      <p>${title} ${role === 'organiser' && '· organiser'}</p>
      <strong>${contestant}</strong>
      <p class="code">${code}</p>
      <p>${address}</p>
    </li>`;
  return html`<ul class="slips">
    ${slips.map(slip)}
  </ul>`;
}

/** A page that needs no other file. */
export function slipsFile(title: string, slips: readonly Slip[], address?: string): Markup {
  const style = rendered(`<style>${readFileSync(packagePath('dist/web/slips.css'), 'utf8')}</style>`);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <title>Codes · ${title}</title>
        ${style}
      </head>
      <body>
        ${slipsOf(title, slips, address)}
      </body>
    </html>`;
}
