// Always goes on to the nearest town that it has not seen.
const [n, k, ...coordinates] = require('fs').readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const gap = (a, b) => Math.hypot(coordinates[2 * a] - coordinates[2 * b], coordinates[2 * a + 1] - coordinates[2 * b + 1]);
const left = new Set(Array.from({ length: n - 1 }, (_, i) => i + 1));
const tour = [0];
while (tour.length < k) {
  const here = tour.at(-1);
  const next = [...left].reduce((held, town) => (gap(here, town) < gap(here, held) ? town : held));
  left.delete(next);
  tour.push(next);
}
console.log(tour.map((town) => town + 1).join(' '));
