import { count } from '../../../../checkers/check.js';
import {
  EAST,
  type ExpeditionReplay,
  hasArrived,
  replayExpedition,
  type Route,
} from '../../../../checkers/mars/expedition.js';
import {
  MARS_FILE,
  MAX_SIDE,
  parseTerrain,
  ROCK,
  ROUGH,
  type Terrain,
} from '../../../../checkers/mars/terrain.js';
import type { Picture, Point, Scene } from './picture.js';
import {
  area,
  boxOutline,
  cellOutlines,
  circle,
  colour,
  cross,
  eachRun,
  gridLines,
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

/** A track gets wider at each of these numbers of vehicles. */
const TRACK_TRAFFIC = [1, 2, 4, 16];
const TRACK_WIDTHS = [0.13, 0.2, 0.29, 0.4];

const FATES = ['taken', 'lost', 'missed'] as const;
type Fate = (typeof FATES)[number];
const ROCK_COLOURS = { taken: colour.good, lost: colour.bad, missed: colour.orange };

const centreOf = ({ x, y }: { x: number; y: number }): Point => [x - 0.5, y - 0.5];

/** The cells that a vehicle left, each with its direction, in order. */
function walk({ width }: Terrain, { directions }: Route, visit: (cell: number, east: boolean) => void): void {
  let cell = 0;
  for (const direction of directions) {
    visit(cell, direction === EAST);
    cell += direction === EAST ? 1 : width;
  }
}

/** Each stretch of track once, however many vehicles share it, so the drawing grows only with the map. */
function tracks(terrain: Terrain, routes: readonly Route[]): SVGElement {
  const { width, height, cells } = terrain;
  const [eastward, southward] = [new Uint16Array(cells.length), new Uint16Array(cells.length)];
  for (const route of routes) walk(terrain, route, (cell, east) => (east ? eastward : southward)[cell]++);
  const weight = (traffic: number) => TRACK_TRAFFIC.filter((least) => traffic >= least).length;
  // On a large map, the narrowest track would be too fine to see.
  const boldness = 1 + Math.max(width, height) / MAX_SIDE;
  const strokes = TRACK_WIDTHS.map(() => '');
  for (let y = 0; y < height; y++) {
    eachRun(
      width,
      (x) => weight(eastward[y * width + x]),
      (x, length, heavy) => (strokes[heavy - 1] += `M${x + 0.5} ${y + 0.5}h${length}`),
    );
  }
  for (let x = 0; x < width; x++) {
    eachRun(
      height,
      (y) => weight(southward[y * width + x]),
      (y, length, heavy) => (strokes[heavy - 1] += `M${x + 0.5} ${y + 0.5}v${length}`),
    );
  }
  return group(
    ...strokes.map((each, i) =>
      line(each, colour.blue, TRACK_WIDTHS[i] * boldness, { 'stroke-linecap': 'square' }),
    ),
  );
}

/** A rock that was taken is a diamond, and one that was missed is a square. */
function rocks(width: number, cells: readonly number[], fate: Fate): SVGElement {
  const outlines = cells.map((cell) => {
    const [x, y] = [cell % width, Math.floor(cell / width)];
    return fate === 'missed'
      ? boxOutline([x + 0.22, y + 0.22, 0.56, 0.56])
      : `M${x + 0.5} ${y + 0.12}l.38 .38-.38 .38-.38-.38z`;
  });
  return area(outlines.join(''), ROCK_COLOURS[fate]);
}

function strandedMark(at: Point, mapSide = 0): SVGElement {
  const radius = Math.max(0.4, mapSide / 110);
  return circle(at, radius, 'none', outline(colour.bad, radius / 3));
}

function land({ width, height, cells }: Terrain): SVGElement {
  return group(
    rectangle([0, 0, width, height], colour.ground),
    area(
      cellOutlines(width, height, (x, y) => cells[y * width + x] === ROUGH),
      colour.stone,
    ),
    Math.max(width, height) <= 64 && line(gridLines(width, height), colour.paper, 0.04),
  );
}

function routeOf(terrain: Terrain, route: Route): SVGElement {
  let strokes = 'M0.5 0.5h0';
  walk(terrain, route, (_, east) => (strokes += east ? 'h1' : 'v1'));
  return group(line(strokes, colour.blue, 0.36), line(strokes, colour.blue, 3, IN_PIXELS));
}

/** Where the fault is: at the move that broke a rule, if the output could be read that far. */
function crash({ routes, offence }: ExpeditionReplay): SVGElement | undefined {
  if (offence === undefined) return undefined;
  const at = centreOf(offence);
  return group(
    halo(at),
    line(through([centreOf(routes[offence.vehicle - 1]), at]), colour.bad, 0.24),
    cross(at, 0.55),
  );
}

function draw(terrain: Terrain, output: string): Scene {
  const replay = replayExpedition(terrain, output);
  const { routes, takenBy, offence, check } = replay;
  const { width, height, cells } = terrain;
  const side = Math.max(width, height);
  // An illegal output stops at its fault, which strands no one.
  const stranded = (route: Route) => check.valid && !hasArrived(terrain, route);
  const fateOf = (cell: number): Fate =>
    takenBy[cell] === 0 ? 'missed' : stranded(routes[takenBy[cell] - 1]) ? 'lost' : 'taken';
  const allRocks = [...cells.keys()].filter((cell) => cells[cell] === ROCK);
  const withFate = (some: number[], fate: Fate) => some.filter((cell) => fateOf(cell) === fate);
  const drawRocks = (some: number[]) =>
    group(...FATES.map((fate) => rocks(width, withFate(some, fate), fate)));

  const everyone = group(
    tracks(terrain, routes),
    drawRocks(allRocks),
    ...routes.filter(stranded).map((route) => strandedMark(centreOf(route), side)),
  );
  const chosen = group();
  const show = (vehicle: number) => {
    everyone.setAttribute('opacity', vehicle === 0 ? '1' : '0.2');
    chosen.replaceChildren();
    if (vehicle === 0)
      return `${width}×${height} cells, ${count(routes.length, 'vehicle')}. Step to follow one.`;
    const route = routes[vehicle - 1];
    const taken = drawRocks(allRocks.filter((cell) => takenBy[cell] === vehicle));
    chosen.append(
      group(routeOf(terrain, route), taken, stranded(route) && strandedMark(centreOf(route), side)),
    );
    const end = hasArrived(terrain, route) ? 'arrives' : `stops at (${route.x},${route.y})`;
    return `Vehicle ${vehicle} of ${routes.length} takes ${count(route.rocks, 'rock')} and ${end}.`;
  };
  const describe = (point: Point) => {
    const [x, y] = point.map(Math.floor);
    if (x < 0 || y < 0 || x >= width || y >= height) return undefined;
    const cell = y * width + x;
    const rock =
      takenBy[cell] === 0 ? 'a rock, missed' : `a rock, ${fateOf(cell)} by vehicle ${takenBy[cell]}`;
    return `(${x + 1},${y + 1}) ${cells[cell] === ROCK ? rock : cells[cell] === ROUGH ? 'rough' : 'clear'}`;
  };

  // There is room for a vehicle that leaves the map, and a tiny map does not fill the screen.
  const margin = 1 + side / 40;
  const sideways = Math.max(margin, (12 - width) / 2);
  const caption = (at: Point, text: string, anchor: string) =>
    label(at, text, Math.max(side, 12) / 48, colour.faint, { 'text-anchor': anchor });
  const ends = group(
    caption([0, -margin / 2], 'pod', 'start'),
    caption([width, height + margin / 2], 'transmitter', 'end'),
  );
  return {
    check,
    drawing: sheet(
      [-sideways, -margin, width + 2 * sideways, height + 2 * margin],
      land(terrain),
      everyone,
      chosen,
      ends,
      crash(replay),
    ),
    steps: { name: 'vehicle', last: routes.length, start: 0, show },
    zoom: { max: (width + height) / 24, fault: offence && (() => centreOf(offence)) },
    describe,
  };
}

const rock = (fate: Fate) => rocks(1, [0], fate);

export const picture: Picture<Terrain> = {
  pairing: 'together',
  parse: (files) => parseTerrain(files[MARS_FILE]),
  draw,
  key: () => [
    [line('M0.1 0.5h0.8', colour.blue, 0.24), 'track, wider with more vehicles'],
    [rectangle([0, 0, 1, 1], colour.stone), 'rough ground'],
    [rock('taken'), 'rock taken'],
    [rock('missed'), 'missed'],
    [rock('lost'), 'lost with its vehicle'],
    [strandedMark(MIDDLE), 'stranded vehicle'],
    [cross(MIDDLE, 0.7), 'the fault'],
  ],
};
