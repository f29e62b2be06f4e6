/**
 * The letters as centre lines of pen strokes. x runs from 0 to 8; y runs down, with ascenders at 0, the tops of
 * small letters at 5, the baseline at 13 and descenders at 17.
 */
export type Point = readonly [x: number, y: number];
export type Stroke = Point[];

export const MIDDLE: Point = [4, 8.5];

/** Strokes are parted by commas. Each is a run of `x y` pairs, to be joined by straight lines. */
const BOWL = '8 7 6 5 2 5 0 7 0 11 2 13 6 13 8 11';
const BACK_BOWL = '0 7 2 5 6 5 8 7 8 11 6 13 2 13 0 11';
const ARCH = '0 7 2 5 6 5 8 7 8 13';

const OUTLINES: Record<string, string> = {
  ' ': '',
  a: '1 6 2 5 6 5 8 7 8 13, 8 9 2 9 0 10 0 12 2 13 5 13 8 11',
  b: `0 0 0 13, ${BACK_BOWL}`,
  c: BOWL,
  d: `8 0 8 13, ${BOWL}`,
  e: '0 9 8 9 8 7 6 5 2 5 0 7 0 11 2 13 6 13 8 12',
  f: '8 1 7 0 5 0 3 2 3 13, 0 5 7 5',
  g: `8 5 8 15 6 17 2 17 1 16, ${BOWL}`,
  h: `0 0 0 13, ${ARCH}`,
  i: '4 5 4 13, 4 1 4 1.5',
  j: '6 5 6 15 4 17 2 17 1 16, 6 1 6 1.5',
  k: '0 0 0 13, 7 5 0 10, 3 8 8 13',
  l: '3 0 3 11 5 13 7 13',
  m: '-1 5 -1 13, -1 7 1 5 3 5 4 7 4 13, 4 7 6 5 8 5 9 7 9 13',
  n: `0 5 0 13, ${ARCH}`,
  o: `8 9 ${BOWL} 8 9`,
  p: `0 5 0 17, ${BACK_BOWL}`,
  q: `8 5 8 17, ${BOWL}`,
  r: '1 5 1 13, 1 8 4 5 7 5 8 6',
  s: '8 6 6 5 2 5 0 6.5 1 8.5 7 9.5 8 11.5 6 13 2 13 0 12',
  t: '3 2 3 11 5 13 7 13 8 12, 0 5 7 5',
  u: '0 5 0 11 2 13 6 13 8 11, 8 5 8 13',
  v: '0 5 4 13 8 5',
  w: '-1 5 1 13 4 7 7 13 9 5',
  x: '0 5 8 13, 8 5 0 13',
  y: '0 5 4 13, 8 5 3 16 2 17 0 17',
  z: '0 5 8 5 0 13 8 13',
};

export function skeletonOf(character: string): Stroke[] {
  return OUTLINES[character].split(',').map((stroke) => {
    const numbers = (stroke.match(/\S+/g) ?? []).map(Number);
    return Array.from({ length: numbers.length / 2 }, (_, at) => [numbers[2 * at], numbers[2 * at + 1]]);
  });
}
