// Sources and compiler output, folded away and of bounded length.
import { count } from '../../../checkers/check.js';
import { type Content, html, type Markup } from './markup.js';

const MAX_CHARACTERS = 256 * 1024;
const MAX_LINES = 10_000;

export function fold(title: Content, content: Content, open = false): Markup {
  const inside = html`<summary>${title}</summary>
    ${content}`;
  return open ? html`<details open>${inside}</details>` : html`<details>${inside}</details>`;
}

export function listing(text: string, kind: 'numbered' | 'plain'): Markup {
  const whole = text.trimEnd();
  const lines = whole.slice(0, MAX_CHARACTERS).split('\n', MAX_LINES);
  const leftOut = whole.length - lines.join('\n').length;
  return html`<pre class="${kind}" tabindex="0">
${lines.map((line) => html`<span>${`${line}\n`}</span>`)}</pre>
    ${leftOut > 0 && html`<p class="note">${count(leftOut, 'more character')} left out.</p>`}`;
}
