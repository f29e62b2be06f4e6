import { ALPHABET, GLYPH_SIDE } from '../../checkers/image/scan.js';
import type { Random } from '../random.js';
import { MIDDLE, type Point, skeletonOf, type Stroke } from './skeletons.js';

/** How the skeletons are drawn. */
export interface Typeface {
  /** Half the thickness of upright strokes and of level ones, in pixels. */
  pen: Point;
  /** Pixels for each unit of the skeleton's x. */
  stretch: number;
  /** How far the letters lean: pixels right for each pixel up. */
  slant: number;
  /** How far a serif reaches to either side, in the skeleton's units. */
  serif: number;
}

export const TYPEFACES = {
  sans: { pen: [1.05, 1.05], stretch: 1.3, slant: 0, serif: 0 },
  bold: { pen: [1.7, 1.2], stretch: 1.45, slant: 0, serif: 0 },
  roman: { pen: [1.3, 0.65], stretch: 1.25, slant: 0, serif: 1.6 },
  italic: { pen: [1.15, 0.8], stretch: 1.1, slant: 0.27, serif: 0 },
  typewriter: { pen: [0.7, 0.7], stretch: 1.25, slant: 0, serif: 1.8 },
  slab: { pen: [1.4, 1.05], stretch: 1.3, slant: 0.12, serif: 1.4 },
} satisfies Record<string, Typeface>;

type Segment = readonly [from: Point, to: Point];

/** Level bars across the ends of the long strokes that finish upright or nearly so. */
function serifsOf(stroke: Stroke, reach: number): Segment[] {
  if (stroke.length < 2) return [];
  return [stroke, stroke.toReversed()]
    .filter(([[x, y], [nextX, nextY]]) => Math.abs(nextY - y) >= Math.max(4, Math.abs(nextX - x)))
    .map(([[x, y]]) => [
      [x - reach, y],
      [x + reach, y],
    ]);
}

function squaredDistance([x, y]: Point, [[fromX, fromY], [toX, toY]]: Segment): number {
  const [dx, dy] = [toX - fromX, toY - fromY];
  const along = Math.min(1, Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy || 1)));
  const [offX, offY] = [x - fromX - along * dx, y - fromY - along * dy];
  return offX * offX + offY * offY;
}

function drawGlyph(character: string, { pen, stretch, slant, serif }: Typeface, centre: Point): number[] {
  // Measured in pens, the ink is whatever lies within 1 of a stroke.
  const inPens = ([x, y]: Point): Point => [x / pen[0], y / pen[1]];
  const place = ([x, y]: Point) =>
    inPens([centre[0] + (x - MIDDLE[0]) * stretch + (MIDDLE[1] - y) * slant, centre[1] + y - MIDDLE[1]]);
  const segments = skeletonOf(character)
    .flatMap((stroke) => [
      ...stroke.slice(1).map((to, at): Segment => [stroke[at], to]),
      ...serifsOf(stroke, serif),
    ])
    .map(([from, to]): Segment => [place(from), place(to)]);

  return Array.from({ length: GLYPH_SIDE }, (_, y) => {
    let row = 0;
    for (let x = 0; x < GLYPH_SIDE; x++) {
      const pixel = inPens([x, y]);
      row = 2 * row + Number(segments.some((segment) => squaredDistance(pixel, segment) <= 1));
    }
    return row;
  });
}

/** A font in the given typeface, varied a little so that no two tests share their glyphs. */
export function drawFont(random: Random, typeface: Typeface): Uint32Array {
  const near = (value: number, spread: number) => value + spread * (2 * random.fraction() - 1);
  const varied: Typeface = {
    ...typeface,
    pen: [near(typeface.pen[0], 0.1), near(typeface.pen[1], 0.05)],
    stretch: near(typeface.stretch, 0.1),
  };
  const centre: Point = [near(9.5, 0.8), near(9.5, 0.3)];
  return Uint32Array.from([...ALPHABET].flatMap((character) => drawGlyph(character, varied, centre)));
}
