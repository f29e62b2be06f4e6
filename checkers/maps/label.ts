import { type City, lettersOf, MAP_SIDE } from './cities.js';

/** The cells of a label, all four edges included. Since y runs upward, top ≥ bottom. */
export interface Label {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function labelAt(city: City, left: number, top: number): Label {
  return { left, right: left + labelWidth(city) - 1, top, bottom: top - city.letterHeight + 1 };
}

/** The name and one blank. */
function labelWidth(city: City): number {
  return (lettersOf(city.name) + 1) * city.letterWidth;
}

/** The four labels that touch the city at a corner, whether or not they fit. */
export function cornerLabels(city: City): Label[] {
  return [city.y + city.letterHeight, city.y - 1].flatMap((top) =>
    [city.x + 1, city.x - labelWidth(city)].map((left) => labelAt(city, left, top)),
  );
}

/** An edge of the map that the label runs over, or undefined if it lies on the map. */
export function edgeCrossed({ left, right, top, bottom }: Label): keyof Label | undefined {
  if (left < 0) return 'left';
  if (right >= MAP_SIDE) return 'right';
  if (top >= MAP_SIDE) return 'top';
  return bottom < 0 ? 'bottom' : undefined;
}

export function covers({ left, right, top, bottom }: Label, x: number, y: number): boolean {
  return x >= left && x <= right && y >= bottom && y <= top;
}

export function overlap(a: Label, b: Label): boolean {
  return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}
