// L-BFGS, for a smooth concave function.

const MEMORY = 10;
const RETREATS = 5;
const RETREAT = 0.3;

/** The function at a point. `reach` estimates, by coordinate, the inverse of its curvature. */
export interface Spot {
  value: number;
  slope: Float64Array;
  reach: Float64Array;
}

/** A step, and how much the slope fell over it. */
interface Lesson {
  step: Float64Array;
  fall: Float64Array;
  curvature: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function addTo(sum: Float64Array, factor: number, term: Float64Array): Float64Array {
  for (let at = 0; at < sum.length; at++) sum[at] += factor * term[at];
  return sum;
}

function direction({ slope, reach }: Spot, lessons: readonly Lesson[], longest: number): Float64Array {
  const step = slope.slice();
  const shares = lessons.map(() => 0);
  for (let age = lessons.length - 1; age >= 0; age--) {
    shares[age] = dot(lessons[age].step, step) / lessons[age].curvature;
    addTo(step, -shares[age], lessons[age].fall);
  }
  const latest = lessons.at(-1);
  let spread = 0;
  if (latest) for (let at = 0; at < step.length; at++) spread += latest.fall[at] ** 2 * reach[at];
  const scale = latest ? latest.curvature / spread : RETREAT;
  for (let at = 0; at < step.length; at++) step[at] *= scale * reach[at];
  for (const [age, lesson] of lessons.entries()) {
    addTo(step, shares[age] - dot(lesson.fall, step) / lesson.curvature, lesson.step);
  }
  for (let at = 0; at < step.length; at++) step[at] = Math.max(-longest, Math.min(longest, step[at]));
  return step;
}

/** Climbs from the origin while `mayStep` agrees. No coordinate changes by more than `longest` in one step. */
export function ascend(
  dimensions: number,
  look: (point: Float64Array) => Spot,
  longest: number,
  mayStep: (value: number) => boolean,
): Float64Array {
  let point: Float64Array = new Float64Array(dimensions);
  let here = look(point);
  const lessons: Lesson[] = [];
  while (mayStep(here.value)) {
    const step = direction(here, lessons, longest);
    let there = look(addTo(point.slice(), 1, step));
    const isHigher = () => there.value > here.value && there.value < Infinity;
    for (let retreats = 0; !isHigher() && retreats < (lessons.length > 0 ? 2 : RETREATS); retreats++)
      there = look(addTo(point.slice(), 1, addTo(step, RETREAT - 1, step)));
    if (!isHigher()) {
      // Cut to the longest step, a learnt direction may lead downhill, where the slope alone cannot.
      if (lessons.splice(0).length === 0) return point;
      continue;
    }
    const fall = addTo(here.slope, -1, there.slope);
    const curvature = dot(step, fall);
    if (curvature > 0 && lessons.push({ step, fall, curvature }) > MEMORY) lessons.shift();
    [point, here] = [addTo(point, 1, step), there];
  }
  return point;
}
