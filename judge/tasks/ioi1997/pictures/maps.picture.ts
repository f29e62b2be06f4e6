import { type City, lettersOf, MAP_SIDE, MAPS_FILE, parseCities } from '../../../../checkers/maps/cities.js';
import { cornerLabels, covers, type Label } from '../../../../checkers/maps/label.js';
import { type Misplacement, replayLabelling } from '../../../../checkers/maps/labelling.js';
import type { Picture, Point, Scene } from './picture.js';
import {
  type Box,
  circle,
  clamp,
  colour,
  group,
  halo,
  IN_PIXELS,
  label,
  line,
  MIDDLE,
  outline,
  rectangle,
  sheet,
  through,
} from './shapes.js';

/** The map's y runs upward, and a drawing's downward. */
function boxOf({ left, right, top, bottom }: Label): Box {
  return [left, MAP_SIDE - 1 - top, right - left + 1, top - bottom + 1];
}

function centreOf({ x, y }: City): Point {
  return [x + 0.5, MAP_SIDE - y - 0.5];
}

/** The part of the map where a label could lie, with a margin. */
function frameOf(cities: readonly City[]): Box {
  const boxes = cities.flatMap(cornerLabels).map(boxOf);
  const onMap = (edges: number[]) => edges.map((edge) => clamp(edge, 0, MAP_SIDE));
  const xs = onMap(boxes.flatMap(([left, , width]) => [left, left + width]));
  const ys = onMap(boxes.flatMap(([, top, , height]) => [top, top + height]));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - top];
  const margin = 1 + Math.max(width, height) / 40;
  return [left - margin, top - margin, width + 2 * margin, height + 2 * margin];
}

function frame(box: Box, fill: string, stroke: string, pixels: number): SVGElement {
  return rectangle(box, fill, { ...outline(stroke, pixels), ...IN_PIXELS });
}

function nameOn([left, top, width, height]: Box, { name }: City): SVGElement {
  // A letter of a fixed-width font is about 0.6 of its size across, and one of Hangul or Chinese all of it.
  const across = /[\u1100-\uffff]/.test(name) ? 1 : 0.62;
  const size = Math.min(height * 0.9, width / (lettersOf(name) + 0.5) / across);
  return label([left + width / 2, top + height / 2], name, size, colour.ink, {
    'font-family': 'var(--mono)',
  });
}

/** A city is one cell, and is drawn no smaller than a dot that can be seen. */
function dots(cities: readonly City[], fill: string, pixels: number): SVGElement {
  const strokes = cities.map((city) => `${through([centreOf(city)])}h0.001`).join('');
  return group(
    line(strokes, fill, 1, { 'stroke-linecap': 'square' }),
    line(strokes, fill, pixels, IN_PIXELS),
  );
}

function misplacement(
  cities: readonly City[],
  labels: readonly (Label | undefined)[],
  offence: Misplacement,
): SVGElement {
  const city = cities[offence.city];
  const box = boxOf(offence.label);
  const overlapped = offence.overlappedCity === undefined ? undefined : labels[offence.overlappedCity];
  const corners = cornerLabels(city).map((each) =>
    rectangle(boxOf(each), 'none', { ...outline(colour.faint, 1), ...IN_PIXELS, 'stroke-dasharray': '3 3' }),
  );
  return group(
    ...corners,
    overlapped && frame(boxOf(overlapped), 'none', colour.bad, 1.5),
    rectangle(box, colour.bad, { opacity: 0.3 }),
    frame(box, 'none', colour.bad, 2),
    nameOn(box, city),
    halo(centreOf(city)),
    dots(offence.coveredCity === undefined ? [city] : [city, cities[offence.coveredCity]], colour.bad, 6),
  );
}

function draw(cities: City[], output: string): Scene {
  const { labels, offence, check } = replayLabelling(cities, output);
  const whole = frameOf(cities);
  const side = Math.max(whole[2], whole[3]);
  const placed = labels.flatMap((each, i) => (each ? { box: boxOf(each), city: cities[i] } : []));
  const bare = (_: City, i: number) => i < labels.length && labels[i] === undefined;
  const pixels = cities.length > 200 ? 2 : 4;
  const drawing = sheet(
    whole,
    frame([0, 0, MAP_SIDE, MAP_SIDE], colour.ground, colour.stone, 1),
    group(...placed.map(({ box }) => frame(box, colour.paleBlue, colour.blue, 0.5))),
    group(...placed.map(({ box, city }) => nameOn(box, city))),
    dots(
      cities.filter((city, i) => !bare(city, i)),
      colour.ink,
      pixels,
    ),
    dots(cities.filter(bare), colour.orange, pixels + 2.5),
    offence && misplacement(cities, labels, offence),
  );

  const describe = ([x, y]: Point) => {
    const distances = cities.map((city) => Math.hypot(centreOf(city)[0] - x, centreOf(city)[1] - y));
    const nearest = Math.min(...distances);
    const index =
      nearest < Math.max(0.7, drawing.viewBox.baseVal.width / 100)
        ? distances.indexOf(nearest)
        : labels.findIndex((each) => each && covers(each, Math.floor(x), MAP_SIDE - 1 - Math.floor(y)));
    if (index < 0) return undefined;
    const city = cities[index];
    return `city ${index + 1}, ${city.name}, at (${city.x},${city.y})${bare(city, index) ? ', has no label' : ''}`;
  };
  // At full zoom the smallest label can be read.
  const smallest = Math.min(...cities.map(({ letterHeight }) => letterHeight));
  const zoom = {
    max: Math.max(2, side / (15 * smallest)),
    fault: offence && (() => centreOf(cities[offence.city])),
  };
  return { check, drawing, zoom, describe };
}

const SAMPLE: Box = [0, 0.2, 1, 0.6];

export const picture: Picture<City[]> = {
  pairing: 'together',
  parse: (files) => parseCities(files[MAPS_FILE]),
  draw,
  key: () => [
    [frame(SAMPLE, colour.paleBlue, colour.blue, 1), 'label'],
    [circle(MIDDLE, 0.16, colour.ink), 'city'],
    [circle(MIDDLE, 0.24, colour.orange), 'city left without a label'],
    [frame(SAMPLE, 'none', colour.bad, 2), 'the illegal label, with its four corner places dashed'],
  ],
};
