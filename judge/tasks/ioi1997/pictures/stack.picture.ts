import type { Check } from '../../../../checkers/check.js';
import type { Step } from '../../../../checkers/stack/depot.js';
import { MAX_LISTED_STEPS } from '../../../../checkers/stack/play.js';
import { replayPlay } from '../../../../checkers/stack/referee.js';
import { parseSchedule, REMOVE, type Schedule, STACK_FILE } from '../../../../checkers/stack/schedule.js';
import type { Picture, Point, Scene } from './picture.js';
import { area, circle, colour, group, label, line, rectangle, sheet, through } from './shapes.js';
import {
  apply,
  containers,
  craneWork,
  MARGIN,
  nameOf,
  type Stacks,
  survey,
  WIDTH,
  Yard,
} from './stack-yard.js';

const CHART_HEIGHT = 64;

/** The running cost, with a tick for each step that a perfect depot would not need. */
function costChart(
  top: number,
  steps: readonly Step[],
  costs: readonly number[],
): { chart: SVGElement; cursor: (step: number) => SVGElement } {
  const [left, right, bottom] = [MARGIN + 34, WIDTH - MARGIN - 6, top + CHART_HEIGHT];
  const total = costs[costs.length - 1];
  const points = costs.map((cost, i): Point => [
    left + ((right - left) * i) / Math.max(1, costs.length - 1),
    bottom - (CHART_HEIGHT * cost) / Math.max(1, total),
  ]);
  const ticks = (kind: Step['kind']) =>
    steps.map((step, i) => (step.kind === kind ? `M${points[i + 1][0]} ${bottom + 3}v6` : '')).join('');
  const axisLabel = (y: number, text: string | number) =>
    label([left - 8, y], text, 10, colour.faint, { 'text-anchor': 'end' });
  const chart = group(
    area(`${through(points)}V${bottom}z`, colour.paleBlue, { opacity: 0.5 }),
    line(through(points), colour.blue, 1.5),
    line(ticks('move'), colour.orange, 1.5),
    line(ticks('refuse'), colour.bad, 1.5),
    axisLabel(top, total),
    axisLabel((top + bottom) / 2, 'cost'),
    axisLabel(bottom, 0),
  );
  const cursor = (step: number) => {
    const [x, y] = points[step];
    const beside = x < left + 40 ? { 'text-anchor': 'start', dx: 8 } : { 'text-anchor': 'end', dx: -8 };
    return group(
      line(`M${x} ${y}V${bottom}`, colour.ink, 1),
      circle([x, y], 3.5, colour.ink),
      label([x, y - 8], costs[step], 12, colour.ink, { 'font-weight': 700, ...beside }),
    );
  };
  return { chart, cursor };
}

function narrate(step: Step): string {
  switch (step.kind) {
    case 'store':
      return `stores container ${step.id} at ${nameOf(step.to)}`;
    case 'remove':
      return `removes container ${step.id} from ${nameOf(step.from)}`;
    case 'move':
      return `moves container ${step.id} from ${nameOf(step.from)} to ${nameOf(step.to)}`;
    case 'refuse':
      return `refuses container ${step.id}`;
  }
}

/** The cost before any step and after each, and then the whole cost, if the steps do not account for it. */
function runningCosts(steps: readonly Step[], check: Check): number[] {
  const costs = [0, ...steps.map(({ cost }) => cost)];
  return check.valid && check.objective > costs[steps.length] ? [...costs, check.objective] : costs;
}

function draw(schedule: Schedule, calls: string): Scene {
  const { steps, check } = replayPlay(schedule, calls);
  const { tallest, fullest } = survey(steps);
  const yard = new Yard(schedule, steps, tallest);
  const costs = runningCosts(steps, check);
  const { chart, cursor } = costChart(yard.height + 18, steps, costs);
  const leaving = new Map(
    schedule.requests.flatMap(({ action, id }, turn) => (action === REMOVE ? [[id, turn] as const] : [])),
  );
  const moment = group();

  const commentary = (done: number) => {
    if (done === 0) return `The empty depot: ${schedule.x}×${schedule.y} stacks of up to ${schedule.z}.`;
    if (done <= steps.length)
      return `Step ${done} of ${steps.length}: ${narrate(steps[done - 1])}. Cost so far ${costs[done]}.`;
    const rest =
      steps.length === MAX_LISTED_STEPS ? 'The rest is not recorded' : 'The play ends with requests unmet';
    return `${rest}, and costs ${costs[done] - costs[done - 1]} more. Cost in all ${costs[done]}.`;
  };
  const show = (done: number) => {
    const stacks = steps.slice(0, done).reduce<Stacks>(apply, new Map());
    const step = done > 0 ? steps.at(done - 1) : undefined;
    moment.replaceChildren(
      group(step && craneWork(yard, stacks, step), ...containers(yard, stacks, leaving, step?.id)),
      cursor(done),
    );
    return commentary(done);
  };
  const last = costs.length - 1;
  return {
    check,
    drawing: sheet([0, 0, WIDTH, yard.height + CHART_HEIGHT + 36], yard.drawEmpty(), chart, moment),
    steps: { name: 'step', last, start: last > steps.length ? last : fullest, show },
  };
}

const swatch = (fill: string) => rectangle([0, 0.15, 1, 0.7], fill, { rx: 0.1 });
const tick = (stroke: string) => line('M0.5 0.2v0.6', stroke, 0.15);

export const picture: Picture<Schedule> = {
  pairing: 'apart',
  parse: (files) => parseSchedule(files[STACK_FILE]),
  draw,
  key: () => [
    [swatch(colour.paleBlue), 'a container'],
    [swatch(colour.paleOrange), 'one that lies on another that leaves sooner'],
    [tick(colour.orange), 'a move'],
    [tick(colour.bad), 'a refusal'],
  ],
};
