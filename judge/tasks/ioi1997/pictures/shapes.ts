// What pictures are made of. Colours are the page's variables, so a drawing follows light, dark and print.
import { type Attributes, type Child, shape } from '../../../support/dom.js';
import type { Point } from './picture.js';

export { clamp, element, shape } from '../../../support/dom.js';

export const colour = {
  paper: 'var(--paper)',
  rule: 'var(--rule)',
  ink: 'var(--ink)',
  faint: 'var(--faint)',
  good: 'var(--good)',
  bad: 'var(--bad)',
  blue: 'var(--blue)',
  orange: 'var(--orange)',
  paleBlue: 'var(--pale-blue)',
  paleOrange: 'var(--pale-orange)',
  paleGreen: 'var(--pale-green)',
  ground: 'var(--ground)',
  stone: 'var(--stone)',
};

/** Makes a stroke's width a number of screen pixels, at any zoom. */
export const IN_PIXELS = { 'vector-effect': 'non-scaling-stroke' };

/** The middle of a sample in a picture's key. */
export const MIDDLE: Point = [0.5, 0.5];

export type Box = readonly [left: number, top: number, width: number, height: number];

export function sheet(box: Box, ...children: Child[]): SVGSVGElement {
  return shape('svg', { viewBox: box.join(' ') }, ...children);
}

export function group(...children: Child[]): SVGGElement {
  return shape('g', {}, ...children);
}

export function rectangle([x, y, width, height]: Box, fill: string, more: Attributes = {}): SVGElement {
  return shape('rect', { x, y, width, height, fill, ...more });
}

export function circle([cx, cy]: Point, r: number, fill: string, more: Attributes = {}): SVGElement {
  return shape('circle', { cx, cy, r, fill, ...more });
}

export function outline(stroke: string, width: number): Attributes {
  return { stroke, 'stroke-width': width };
}

/** Any number of outlines as one element, which is what keeps a large drawing fast. */
export function area(outlines: string, fill: string, more: Attributes = {}): SVGElement {
  return shape('path', { d: outlines, fill, ...more });
}

export function line(strokes: string, stroke: string, width: number, more: Attributes = {}): SVGElement {
  const round = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  return area(strokes, 'none', { ...outline(stroke, width), ...round, ...more });
}

/** Centred on the point, unless `more` says otherwise. */
export function label(
  [x, y]: Point,
  text: string | number,
  size: number,
  fill: string,
  more: Attributes = {},
): SVGElement {
  // Browsers raise or round a font size as small as a cell's, so the text is set large and scaled down.
  const placed = { transform: `translate(${x} ${y}) scale(${size / 16})`, 'font-size': 16, dy: '0.35em' };
  return shape('text', { ...placed, 'text-anchor': 'middle', fill, ...more }, String(text));
}

export function through(points: readonly Point[]): string {
  return points.map(([x, y], i) => `${i === 0 ? 'M' : 'L'}${x} ${y}`).join('');
}

export function boxOutline([left, top, width, height]: Box): string {
  return `M${left} ${top}h${width}v${height}h${-width}z`;
}

/** The strokes between a grid's cells, each a unit square, and around them. */
export function gridLines(width: number, height: number): string {
  const columns = Array.from({ length: width + 1 }, (_, x) => `M${x} 0v${height}`);
  const rows = Array.from({ length: height + 1 }, (_, y) => `M0 ${y}h${width}`);
  return [...columns, ...rows].join('');
}

/** Calls `found` for each stretch of equal values other than 0. */
export function eachRun(
  length: number,
  valueAt: (index: number) => number,
  found: (start: number, length: number, value: number) => void,
): void {
  for (let start = 0, end = 0; start < length; start = end) {
    const value = valueAt(start);
    while (end < length && valueAt(end) === value) end++;
    if (value !== 0) found(start, end - start, value);
  }
}

/** The outlines of a grid's chosen cells, each a unit square. */
export function cellOutlines(
  width: number,
  height: number,
  chosen: (x: number, y: number) => boolean,
): string {
  let outlines = '';
  for (let y = 0; y < height; y++) {
    eachRun(
      width,
      (x) => Number(chosen(x, y)),
      (x, length) => (outlines += boxOutline([x, y, length, 1])),
    );
  }
  return outlines;
}

export function cross([x, y]: Point, size: number): SVGElement {
  const arm = size / 2;
  const strokes = `M${x - arm} ${y - arm}l${size} ${size}m0 ${-size}l${-size} ${size}`;
  return group(line(strokes, colour.paper, size / 2), line(strokes, colour.bad, size / 4));
}

/** Draws the eye to a fault, however far the drawing is zoomed out. */
export function halo([x, y]: Point): SVGElement {
  const spot = (pixels: number) =>
    line(`M${x} ${y}h0.001`, colour.bad, pixels, { ...IN_PIXELS, opacity: 0.28 });
  return group(spot(44), spot(22));
}
