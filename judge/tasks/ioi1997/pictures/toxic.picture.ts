import { count } from '../../../../checkers/check.js';
import { type Block, type Fruit, parseFruit, TOXIC_FILE } from '../../../../checkers/toxic/fruit.js';
import { replayTunnel, type TunnelReplay } from '../../../../checkers/toxic/tunnel.js';
import type { Picture, Point, Scene } from './picture.js';
import {
  area,
  type Box,
  cellOutlines,
  circle,
  clamp,
  colour,
  cross,
  gridLines,
  group,
  halo,
  label,
  line,
  MIDDLE,
  outline,
  rectangle,
  sheet,
  through,
} from './shapes.js';

const AXES = 'lwh';

/** The fruit is cut across its shortest side, so that a flat one is a single layer however it lies. */
class Slicing {
  readonly axis: number;
  readonly layers: number;
  readonly width: number;
  readonly height: number;
  readonly across: number;
  readonly down: number;

  constructor(fruit: Fruit) {
    [this.across, this.down, this.axis] = [0, 1, 2].sort((a, b) => fruit[b] - fruit[a]);
    [this.width, this.height, this.layers] = [fruit[this.across], fruit[this.down], fruit[this.axis]];
  }

  /** From 0. A block outside the fruit is drawn in the nearest layer, and at most a step beyond its edge. */
  layerOf(block: Block): number {
    return clamp(block[this.axis], 1, this.layers) - 1;
  }

  centreOf(block: Block): Point {
    return [
      clamp(block[this.across] - 0.5, -0.3, this.width + 0.3),
      clamp(block[this.down] - 0.5, -0.3, this.height + 0.3),
    ];
  }

  blockAt(layer: number, x: number, y: number): number[] {
    return [0, 1, 2].map((axis) => 1 + (axis === this.axis ? layer : axis === this.across ? x : y));
  }
}

/** What the millipede did in one layer. The strings are the strokes of paths. */
interface Layer {
  /** For each eaten block, by y × width + x, how many had been eaten with it. */
  eaten: Map<number, number>;
  bites: string;
  tunnel: string;
  shafts: string;
}

function arrowhead([x, y]: Point, direction: number): string {
  return `M${x} ${y - 0.26 * direction}l0.24 ${0.42 * direction}h-0.48z`;
}

function dig(slicing: Slicing, { actions }: TunnelReplay): { layers: Layer[]; end: Block } {
  const layers = Array.from({ length: slicing.layers }, (): Layer => ({
    eaten: new Map(),
    bites: '',
    tunnel: '',
    shafts: '',
  }));
  let at: Block = [1, 1, 1];
  let eaten = 0;
  for (const { kind, block } of actions) {
    const [from, to] = [slicing.centreOf(at), slicing.centreOf(block)];
    const layer = layers[slicing.layerOf(block)];
    const climb = slicing.layerOf(block) - slicing.layerOf(at);
    if (kind === 'E') {
      layer.eaten.set(Math.floor(to[1]) * slicing.width + Math.floor(to[0]), ++eaten);
      layer.bites += through([from, to]);
    } else {
      layer.tunnel += through([from, to]);
      if (climb !== 0) layers[slicing.layerOf(at)].shafts += arrowhead(from, climb);
      at = block;
    }
  }
  return { layers, end: at };
}

const tunnel = (strokes: string) => line(strokes, colour.blue, 0.62);
const bites = (strokes: string) => line(strokes, colour.blue, 0.16);
const startMark = (at: Point) => circle(at, 0.36, 'none', outline(colour.orange, 0.14));
const endMark = (at: Point) => circle(at, 0.3, colour.orange);

function drawLayer({ width, height }: Slicing, layer: Layer): SVGGElement {
  return group(
    rectangle([0, 0, width, height], colour.paleGreen),
    area(
      cellOutlines(width, height, (x, y) => layer.eaten.has(y * width + x)),
      colour.paper,
    ),
    line(gridLines(width, height), colour.stone, 0.025),
    bites(layer.bites),
    tunnel(layer.tunnel),
    area(layer.shafts, colour.paper),
  );
}

/** Where a layer's corner lies on the sheet, and how large its blocks are. */
interface Placement {
  left: number;
  top: number;
  scale: number;
}

/** Large enough for one layer at full size, and for thin ones to lie one below another. */
function frameOf({ width, height, layers }: Slicing): Box {
  const frameWidth = Math.max(width * 1.08 + 1, 8);
  const stacked = Math.min(layers * (height + frameWidth / 30), 0.6 * frameWidth);
  return [0, 0, frameWidth, Math.max(height, stacked) + 1 + frameWidth / 12];
}

/** Sets out `amount` layers as large as they fit, each with room above for its name. */
function setOut({ width, height }: Slicing, amount: number, [, , frameWidth, frameHeight]: Box): Placement[] {
  const [gap, heading] = [frameWidth / 50, frameWidth / 30];
  const grids = Array.from({ length: amount }, (_, i) => {
    const [columns, rows] = [i + 1, Math.ceil(amount / (i + 1))];
    const scale = Math.min(
      ((frameWidth - 2 * gap) / columns - gap) / width,
      ((frameHeight - 2 * gap) / rows - heading) / height,
    );
    return { columns, rows, scale: Math.min(scale, 1) };
  });
  const { columns, rows, scale } = grids.reduce((best, each) => (each.scale > best.scale ? each : best));
  const [across, down] = [width * scale + gap, height * scale + heading];
  return Array.from({ length: amount }, (_, i) => ({
    left: (frameWidth - columns * across + gap) / 2 + (i % columns) * across,
    top: (frameHeight - rows * down + heading * 1.5) / 2 + Math.floor(i / columns) * down,
    scale,
  }));
}

function draw(fruit: Fruit, output: string): Scene {
  const replay = replayTunnel(fruit, output);
  const slicing = new Slicing(fruit);
  const { width, height, axis, across, down } = slicing;
  const { layers, end } = dig(slicing, replay);
  const drawn = layers.map((layer) => drawLayer(slicing, layer));
  drawn[0].append(startMark(MIDDLE));
  drawn[slicing.layerOf(end)].append(endMark(slicing.centreOf(end)));
  const fault = replay.check.valid ? undefined : (replay.offence?.block ?? end);
  if (fault)
    drawn[slicing.layerOf(fault)].append(halo(slicing.centreOf(fault)), cross(slicing.centreOf(fault), 0.55));

  const frame = frameOf(slicing);
  const frameWidth = frame[2];
  const drawing = sheet(frame);
  let shown = new Map<number, Placement>();
  const name = (layer: number) => `${AXES[axis]} = ${layer + 1}`;
  const directions = `${AXES[across]} runs to the right and ${AXES[down]} downwards`;

  const show = (step: number) => {
    const chosen = step === 0 ? [...layers.keys()] : [step - 1];
    shown = new Map(setOut(slicing, chosen.length, frame).map((placement, i) => [chosen[i], placement]));
    drawing.replaceChildren();
    for (const [layer, { left, top, scale }] of shown) {
      drawn[layer].setAttribute('transform', `translate(${left} ${top}) scale(${scale})`);
      const heading = label(
        [left + (width * scale) / 2, top - frameWidth / 70],
        name(layer),
        frameWidth / 48,
        colour.faint,
      );
      drawing.append(drawn[layer], heading);
    }
    if (step === 0)
      return `${count(layers.length, 'layer')}; ${directions}.${layers.length > 1 ? ' Step to see each.' : ''}`;
    return `Layer ${name(step - 1)} of ${layers.length}: ${layers[step - 1].eaten.size} of ${width * height} blocks eaten.`;
  };
  const describe = (point: Point) => {
    for (const [layer, { left, top, scale }] of shown) {
      const [x, y] = [Math.floor((point[0] - left) / scale), Math.floor((point[1] - top) / scale)];
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const order = layers[layer].eaten.get(y * width + x);
      return `(${slicing.blockAt(layer, x, y).join(',')}) ${order === undefined ? 'not eaten' : `eaten as number ${order}`}`;
    }
  };
  const onSheet = (block: Block): Point => {
    const { left, top, scale } = shown.get(slicing.layerOf(block)) ?? [...shown.values()][0];
    const [x, y] = slicing.centreOf(block);
    return [left + x * scale, top + y * scale];
  };
  const last = layers.length > 1 ? layers.length : 0;
  return {
    check: replay.check,
    drawing,
    steps: { name: 'layer', last, start: fault && last > 0 ? slicing.layerOf(fault) + 1 : 0, show },
    zoom: {
      max: Math.min(8, (width * Math.sqrt(layers.length)) / 12),
      fault: fault && (() => onSheet(fault)),
    },
    describe,
  };
}

const block = (fill: string) => rectangle([0, 0, 1, 1], fill, outline(colour.stone, 0.05));
const shaft = (direction: number) =>
  group(circle(MIDDLE, 0.5, colour.blue), area(arrowhead(MIDDLE, direction), colour.paper));

export const picture: Picture<Fruit> = {
  pairing: 'together',
  parse: (files) => parseFruit(files[TOXIC_FILE]),
  draw,
  key: () => [
    [block(colour.paleGreen), 'fruit'],
    [block(colour.paper), 'eaten'],
    [tunnel('M0.3 0.5h0.4'), 'the tunnel'],
    [bites('M0.1 0.5h0.8'), 'a bite (a dot if from another layer)'],
    [shaft(1), 'on to the next layer'],
    [shaft(-1), 'to the one before'],
    [startMark(MIDDLE), 'start'],
    [endMark(MIDDLE), 'end'],
    [cross(MIDDLE, 0.7), 'the fault'],
  ],
};
