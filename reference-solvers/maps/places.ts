import type { City } from '../../checkers/maps/cities.js';
import { cornerLabels, covers, edgeCrossed, type Label, overlap } from '../../checkers/maps/label.js';
import type { Graph } from './graph.js';

/** A label that would be legal if it were the only one. */
export interface Place extends Label {
  city: number;
}

export function findPlaces(cities: City[]): Place[] {
  return cities.flatMap((owner, city) =>
    cornerLabels(owner)
      .filter((label) => !edgeCrossed(label) && !cities.some(({ x, y }) => covers(label, x, y)))
      .map(({ left, right, top, bottom }) => ({ left, right, top, bottom, city })),
  );
}

export function conflictGraph(places: Place[]): Graph {
  const neighbours = new Uint16Array(places.length);
  return places.map((place) => {
    let degree = 0;
    for (let index = 0; index < places.length; index++) {
      const other = places[index];
      if (other !== place && (other.city === place.city || overlap(place, other)))
        neighbours[degree++] = index;
    }
    return neighbours.slice(0, degree);
  });
}

export function formatAnswer(cities: City[], chosen: Place[]): string {
  const lines = cities.map(() => '-1 -1\n');
  for (const { city, left, top } of chosen) lines[city] = `${left} ${top}\n`;
  return lines.join('');
}
