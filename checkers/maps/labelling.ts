import { type Check, count, illegal, legal, quote } from '../check.js';
import { parseInteger, Tokens } from '../tokens.js';
import type { City } from './cities.js';
import { cornerLabels, covers, edgeCrossed, type Label, labelAt, overlap } from './label.js';

/** A label that breaks a rule. Cities are given by their index in the input, from 0. */
export interface Misplacement {
  city: number;
  /** Where the output put it, which may be far off the map. */
  label: Label;
  coveredCity?: number;
  /** The city whose label it overlaps. */
  overlappedCity?: number;
}

export interface LabellingReplay {
  /** One for each city up to the first fault; undefined where the output says `-1 -1`. */
  labels: (Label | undefined)[];
  /** The label that broke a rule, if it could be read. */
  offence?: Misplacement;
  check: Check;
}

const BOTTOM_ROW_HINT =
  "the output would be legal if its second numbers were the labels' bottom rows, but they must be the top rows";

function nameCity(cities: City[], index: number): string {
  return `city ${index + 1} (${quote(cities[index].name, 30)})`;
}

/** What is wrong with giving the next city this label, if anything. */
function findFault(
  cities: City[],
  labels: LabellingReplay['labels'],
  label: Label,
): { offence: Misplacement; cause: string } | undefined {
  const city = labels.length;
  const fault = (cause: string, others?: Partial<Misplacement>) => ({
    offence: { city, label, ...others },
    cause: `the label of ${nameCity(cities, city)} at (${label.left},${label.top}) ${cause}`,
  });

  const corners = cornerLabels(cities[city]);
  if (!corners.some(({ left, top }) => left === label.left && top === label.top)) {
    const [first, , , last] = corners;
    return fault(
      `is not at a corner of the city: left must be ${first.left} or ${last.left}, and top ${first.top} or ${last.top}`,
    );
  }
  const edge = edgeCrossed(label);
  if (edge !== undefined) return fault(`runs off the ${edge} of the map`);

  const coveredCity = cities.findIndex(({ x, y }) => covers(label, x, y));
  if (coveredCity >= 0) {
    const { x, y } = cities[coveredCity];
    return fault(`covers ${nameCity(cities, coveredCity)} at (${x},${y})`, { coveredCity });
  }
  const overlappedCity = labels.findIndex((other) => other !== undefined && overlap(label, other));
  if (overlappedCity < 0) return undefined;
  return fault(`overlaps the label of ${nameCity(cities, overlappedCity)}`, { overlappedCity });
}

/** The next pair of integers, or why there is none. */
function readPair(tokens: Tokens, owner: string): number[] | string {
  const pair = [];
  for (const edge of ['left edge', 'top row']) {
    const word = tokens.next();
    if (word === undefined) return `the output ends before the ${edge} for ${owner}; "-1 -1" means no label`;
    const value = parseInteger(word);
    if (value === undefined) return `the ${edge} for ${owner} must be an integer, not ${quote(word)}`;
    pair.push(value);
  }
  return pair;
}

function replay(cities: City[], output: string, secondNumber: 'top' | 'bottom'): LabellingReplay {
  const labels: LabellingReplay['labels'] = [];
  const tokens = new Tokens(output);
  const reject = (cause: string) => ({ labels, check: illegal(tokens.line, cause) });

  for (const [index, city] of cities.entries()) {
    const pair = readPair(tokens, nameCity(cities, index));
    if (typeof pair === 'string') return reject(pair);
    const [left, row] = pair;
    const top = secondNumber === 'top' ? row : row + city.letterHeight - 1;
    const label = left === -1 && row === -1 ? undefined : labelAt(city, left, top);
    const fault = label && findFault(cities, labels, label);
    if (fault !== undefined) return { ...reject(fault.cause), offence: fault.offence };
    labels.push(label);
  }
  const allCities = count(cities.length, 'city', 'cities');
  const extra = tokens.next();
  if (extra !== undefined) return reject(`unexpected ${quote(extra)} after the labels of the ${allCities}`);
  const placed = labels.filter((label) => label !== undefined).length;
  return { labels, check: legal(placed, `labelled ${placed} of ${allCities}`) };
}

/** Places an output's labels up to its first fault. It reads no further than one pair a city. */
export function replayLabelling(cities: City[], output: string): LabellingReplay {
  const result = replay(cities, output, 'top');
  if (result.offence === undefined || !replay(cities, output, 'bottom').check.valid) return result;
  return { ...result, check: { ...result.check, message: `${result.check.message}; ${BOTTOM_ROW_HINT}` } };
}
