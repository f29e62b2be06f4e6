// How far the mean of some differences can be trusted: Student's interval, at 95%.

const CONFIDENCE = 0.95;

/** The chance that |t| < √freedom × tan(angle). For whole degrees of freedom it is a finite series in cos(angle). */
function chanceWithin(angle: number, freedom: number): number {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const odd = freedom % 2;
  let [term, sum] = [odd ? cosine : 1, 0];
  for (let power = odd; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + sine * sum) : sine * sum;
}

export function criticalT(freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let halvings = 0; halvings < 50; halvings++) {
    const middle = (low + high) / 2;
    if (chanceWithin(middle, freedom) < CONFIDENCE) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
}

/** Null for fewer than two values, which say nothing of their spread. */
export function intervalOfMean(values: readonly number[]): [low: number, high: number] | null {
  if (values.length < 2) return null;
  const mean = meanOf(values);
  const freedom = values.length - 1;
  const margin = criticalT(freedom) * Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)) / freedom);
  return [mean - margin, mean + margin];
}
