// The histogram of a task's points.
import { count } from '../../../checkers/check.js';
import { html, type Markup } from './markup.js';
import { type Score, shadeOf } from './tables.js';

interface Bin {
  label: string;
  /** A score that stands for the bin, to colour it. */
  typical: Score;
}

/** Nothing and full marks have bins of their own, since that is where scores gather. */
function binsFor(full: number): Bin[] {
  const edge = (tenths: number) => Number(((full * tenths) / 10).toFixed(2));
  const tenths = Array.from({ length: 10 }, (_, i) => ({
    label: `<${edge(i + 1)}`,
    typical: (full * (i + 0.5)) / 10,
  }));
  return [
    { label: 'not submitted', typical: undefined },
    { label: 'not judged', typical: null },
    { label: '0', typical: 0 },
    ...tenths,
    { label: String(full), typical: full },
  ];
}

function binOf(score: Score, full: number): number {
  if (typeof score !== 'number') return score === undefined ? 0 : 1;
  return score <= 0 ? 2 : 3 + Math.floor(10 * Math.min(1, score / full));
}

export function distribution(scores: readonly Score[], full: number): Markup {
  const bins = binsFor(full);
  const sizes = bins.map(() => 0);
  for (const score of scores) sizes[binOf(score, full)]++;
  const tallest = Math.max(1, ...sizes);
  const bars = bins.map(({ label, typical }, i) => {
    const height = (85 * sizes[i]) / tallest;
    const top = (100 - height).toFixed(1);
    const shown = typeof typical === 'number' || sizes[i] > 0;
    return (
      shown &&
      html`<li class="${shadeOf(typical, full)}">
        <svg role="img" aria-label="${count(sizes[i], 'contestant')}">
          <rect y="${top}%" width="100%" height="${height.toFixed(1)}%" rx="3" />
          <text x="50%" y="${top}%" dy="-5">${sizes[i] > 0 && sizes[i]}</text>
        </svg>
        ${label}
      </li>`
    );
  });
  return html`<ol class="distribution" aria-label="Contestants by points">
    ${bars}
  </ol>`;
}
