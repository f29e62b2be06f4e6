import { STATUS_CODES } from 'node:http';
import { html, type Markup } from '../../report/html/markup.js';
import type { Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import { frame } from './frame.js';

export function refusalPage(
  live: LiveContest,
  viewer: Viewer | undefined,
  status: number,
  message: string,
): Markup {
  const title = STATUS_CODES[status] ?? 'Refused';
  return frame(
    live,
    viewer,
    { title },
    html`<div class="narrow stack">
      <h1>${title}</h1>
      <p>${message}</p>
      <p><a href="/">Back to the contest</a></p>
    </div>`,
  );
}
