// The depot of the stack picture: where each container is drawn, and what the crane has just done.
import type { Place, Step } from '../../../../checkers/stack/depot.js';
import type { Schedule } from '../../../../checkers/stack/schedule.js';
import type { Point } from './picture.js';
import { area, type Box, clamp, colour, group, label, line, outline, rectangle, through } from './shapes.js';

export const WIDTH = 480;
export const MARGIN = 16;
/** Above the stacks, where containers come and go. */
const GATE_HEIGHT = 56;
/** On a larger floor, only the stacks that the play uses are drawn. */
const MAX_WHOLE_FLOOR = 36;

export const nameOf = (place: Place) => `(${place.join(',')})`;

/** The containers on each stack, lowest first, by the stack's name. */
export type Stacks = Map<string, number[]>;

export function apply(stacks: Stacks, step: Step): Stacks {
  if ('from' in step) stacks.get(nameOf(step.from))?.pop();
  if ('to' in step) stacks.set(nameOf(step.to), [...(stacks.get(nameOf(step.to)) ?? []), step.id]);
  return stacks;
}

/** How high the play ever stacks, and the step after which the depot is fullest. */
export function survey(steps: readonly Step[]): { tallest: number; fullest: number } {
  const stacks: Stacks = new Map();
  let [tallest, fullest, held, most] = [1, steps.length, 0, 0];
  steps.forEach((step, i) => {
    apply(stacks, step);
    if ('to' in step) tallest = Math.max(tallest, stacks.get(nameOf(step.to))?.length ?? 0);
    held += Number('to' in step) - Number('from' in step);
    if (held >= most) [most, fullest] = [held, i + 1];
  });
  return { tallest, fullest };
}

/** The stacks seen from the side, in rows that wrap. */
export class Yard {
  readonly names: string[];
  readonly height: number;
  private readonly levels: number;
  private readonly columns: number;
  private readonly slotWidth: number;
  private readonly slotHeight: number;

  constructor({ x, y, z }: Schedule, steps: readonly Step[], tallest: number) {
    const floor = Array.from({ length: x * y }, (_, i) => nameOf([Math.floor(i / y) + 1, (i % y) + 1]));
    const used = new Set(steps.flatMap((step) => ('to' in step ? nameOf(step.to) : [])));
    const whole = floor.length <= MAX_WHOLE_FLOOR;
    this.names = floor.filter((name, i) => whole || used.has(name) || (used.size === 0 && i === 0));
    this.levels = whole && z <= 8 ? z : tallest;
    const rows = Math.ceil(this.names.length / clamp(Math.sqrt(this.names.length * this.levels), 12, 24));
    this.columns = Math.ceil(this.names.length / rows);
    this.slotWidth = Math.min(64, (WIDTH - 2 * MARGIN) / this.columns);
    this.slotHeight = clamp(260 / (rows * this.levels), 7, this.slotWidth / 2);
    this.height = GATE_HEIGHT + rows * this.rowHeight;
  }

  private get rowHeight(): number {
    return this.levels * this.slotHeight + 22;
  }

  slot(name: string, level: number): Box {
    const index = this.names.indexOf(name);
    const left = (WIDTH - this.columns * this.slotWidth) / 2 + (index % this.columns) * this.slotWidth;
    const top = GATE_HEIGHT + Math.floor(index / this.columns) * this.rowHeight;
    return [
      left + 2,
      top + (this.levels - 1 - level) * this.slotHeight + 0.75,
      this.slotWidth - 4,
      this.slotHeight - 1.5,
    ];
  }

  gate(side: 'in' | 'out'): Box {
    return [side === 'in' ? MARGIN + 24 : WIDTH - MARGIN - 76, 10, 48, 20];
  }

  drawEmpty(): SVGElement {
    const stacks = this.names.map((name) => {
      const [left, top, width, height] = this.slot(name, 0);
      return group(
        ...Array.from({ length: this.levels }, (_, level) =>
          rectangle(this.slot(name, level), 'none', { rx: 2, ...outline(colour.rule, 1) }),
        ),
        label([left + width / 2, top + height + 8], name, Math.min(10, width / 3.6), colour.faint),
      );
    });
    const gates = [
      label([MARGIN + 8, 20], 'in', 11, colour.faint),
      label([WIDTH - MARGIN - 12, 20], 'out', 11, colour.faint),
    ];
    return group(...stacks, ...gates);
  }
}

const middleOf = ([left, top, width, height]: Box): Point => [left + width / 2, top + height / 2];

function container(box: Box, id: number, fill: string, handled: boolean): SVGElement {
  const size = Math.min(12, box[3] * 0.85, box[2] / (id < 1000 ? 2.2 : 3.6));
  const border = handled ? outline(colour.ink, 2) : {};
  return group(rectangle(box, fill, { rx: 2, ...border }), label(middleOf(box), id, size, colour.ink));
}

/** The container that a step handles, if it is on no stack afterwards, and the way that it went. */
export function craneWork(yard: Yard, stacks: Stacks, step: Step): SVGElement {
  if (step.kind === 'refuse') {
    const [x, y] = middleOf(yard.gate('in'));
    return group(
      container(yard.gate('in'), step.id, colour.paper, true),
      label([x + 56, y], 'refused', 12, colour.bad),
    );
  }
  const heightOf = (place: Place) => stacks.get(nameOf(place))?.length ?? 0;
  const from = 'from' in step ? yard.slot(nameOf(step.from), heightOf(step.from)) : yard.gate('in');
  const to = 'to' in step ? yard.slot(nameOf(step.to), heightOf(step.to) - 1) : yard.gate('out');
  const start: Point = 'from' in step ? [middleOf(from)[0], from[1]] : [middleOf(from)[0], from[1] + from[3]];
  const [x, y, downwards] =
    'to' in step ? [middleOf(to)[0], to[1] - 1, 1] : [middleOf(to)[0], to[1] + to[3] + 1, -1];
  const rail = step.kind === 'move' ? Math.min(start[1], y) - 12 : GATE_HEIGHT - 13;
  const stroke = step.kind === 'move' ? colour.orange : colour.ink;
  return group(
    rectangle(from, 'none', { rx: 2, ...outline(stroke, 1), 'stroke-dasharray': '3 2' }),
    step.kind === 'remove' && container(to, step.id, colour.paleBlue, true),
    line(through([start, [start[0], rail], [x, rail], [x, y - 4 * downwards]]), stroke, 1.5),
    area(`M${x} ${y}l4 ${-6 * downwards}h-8z`, stroke),
  );
}

export function containers(
  yard: Yard,
  stacks: Stacks,
  leaving: ReadonlyMap<number, number>,
  handled?: number,
): SVGElement[] {
  return [...stacks].flatMap(([name, ids]) => {
    const turns = ids.map((id) => leaving.get(id) ?? Infinity);
    return ids.map((id, level) => {
      const inTheWay = turns.slice(0, level).some((turn) => turn < turns[level]);
      return container(
        yard.slot(name, level),
        id,
        inTheWay ? colour.paleOrange : colour.paleBlue,
        id === handled,
      );
    });
  });
}
