// Points and bests over time. The lines stretch with the page, and the labels around them are ordinary text.
import type { Objective } from '../../model/objective.js';
import { formatScore } from '../../scoring/scores.js';
import type { Step } from '../timeline.js';
import { type Content, html, type Markup } from './markup.js';

const DAY_MS = 86_400_000;
const SECONDS_BELOW_MS = 600_000;
/** The last step has a little room to show its level. */
const USED_WIDTH = 96;

type Range = readonly [low: number, high: number];

export interface Series {
  name: string;
  label: Content;
  steps: readonly Step[];
}

const shareOf = (value: number, [low, high]: Range) => (high > low ? (value - low) / (high - low) : 0.5);
const heightOf = (value: number, values: Range) => (100 - 100 * shareOf(value, values)).toFixed(1);

/** On a square of 100, holding each value until the next, with a dot at each. */
function stairs(steps: readonly Step[], times: Range, values: Range): Markup {
  const points = steps.map(({ time, value }) => [
    (USED_WIDTH * shareOf(time, times)).toFixed(1),
    heightOf(value, values),
  ]);
  const line = points.map(([x, y], i) => (i === 0 ? `M${x} ${y}` : `H${x}V${y}`)).join('');
  return html`<path d="${line}H100" /><path
      class="dots"
      d="${points.map(([x, y]) => `M${x} ${y}h0`).join('')}"
    />`;
}

/** Round numbers that enclose the values, from the top down. */
function ticksFor(values: readonly number[]): number[] {
  const high = values.reduce((a, b) => Math.max(a, b));
  const low = values.reduce((a, b) => Math.min(a, b));
  const rough = (high - low || high || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const top = Math.ceil(high / step - 1e-9);
  const bottom = Math.min(Math.floor(low / step), Math.max(0, top - 1));
  return Array.from({ length: Math.max(2, top - bottom + 1) }, (_, i) =>
    Number(((bottom + i) * step).toPrecision(12)),
  ).reverse();
}

function timeLabel(time: number, [first, last]: Range): string {
  const iso = new Date(time).toISOString();
  const clock = iso.slice(11, last - first < SECONDS_BELOW_MS ? 19 : 16);
  return time === first || last - first >= DAY_MS ? `${iso.slice(0, 10)} ${clock}` : clock;
}

/** Those that are `named` have colours, and the rest are the crowd behind them. */
export function progressPlot(named: readonly Series[], crowd: readonly Series[], times: Range): Content {
  const values = [...named, ...crowd].flatMap(({ steps }) => steps.map(({ value }) => value));
  if (values.length === 0) return undefined;
  const ticks = ticksFor(values);
  const range = [ticks[ticks.length - 1], ticks[0]] as const;
  const line = ({ name, steps }: Series, kind: string) =>
    html`<g class="${kind}"><title>${name}</title>${stairs(steps, times, range)}</g>`;
  const summary = named.map(
    ({ name, steps }) => `${name}: ${steps.map(({ value }) => formatScore(value)).join(', ')}`,
  );
  return html`<div class="plot">
    <ol class="ticks" aria-hidden="true">
      ${ticks.map((tick) => html`<li>${tick}</li>`)}
    </ol>
    <svg
      viewBox="0 0 100 100"
      preserveAspectRatio="none"
      role="img"
      aria-label="Points over time. ${summary.join('; ')}"
    >
      <path class="grid" d="${ticks.map((tick) => `M0 ${heightOf(tick, range)}H100`).join('')}" />
      ${crowd.map((series) => line(series, 'crowd'))}
      ${named.map((series, i) => line(series, `series-${i}`)).reverse()}
    </svg>
    <p class="span">
      <span>${timeLabel(times[0], times)}</span><span>${timeLabel(times[1], times)} UTC</span>
    </p>
    ${
      named.length > 1 &&
      html`<ul class="legend">
        ${named.map(({ label }, i) => html`<li class="series-${i}">${label}</li>`)}
      </ul>`
    }
  </div>`;
}

/** The contestants' best on one test, with a dashed line at the best known if they have not reached it. */
export function recordsPlot(
  records: readonly Step<Objective>[],
  best: Objective | undefined,
  times: Range,
): Content {
  if (records.length === 0) return undefined;
  const steps = records.map(({ time, value }) => ({ time, value: Number(value) }));
  const ends = [steps[0].value, steps[steps.length - 1].value];
  const goal = Number(best ?? ends[1]);
  const range = [Math.min(...ends, goal), Math.max(...ends, goal)] as const;
  const told = records.map(({ value }) => value).join(' → ');
  return html`<svg
    class="records"
    viewBox="0 0 100 100"
    preserveAspectRatio="none"
    role="img"
    aria-label="${told}"
  >
    <title>${told}</title>
    ${goal !== ends[1] && html`<path class="goal" d="M0 ${heightOf(goal, range)}H100" />`}
    ${stairs(steps, times, range)}
  </svg>`;
}
