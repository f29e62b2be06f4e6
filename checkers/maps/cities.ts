import { count, quote } from '../check.js';
import { InputReader } from '../tokens.js';

export const MAPS_FILE = 'MAPS.DAT';
export const MAP_SIDE = 1000;
export const MAX_CITIES = 1000;
export const MAX_LETTERS = 200;

/** The statement sets no limit on W and H, so we take whatever a 1997 integer held. */
const MAX_LETTER_SIZE = 32767;

/** No letter takes more UTF-16 units than this when decomposed. */
const MAX_UNITS_PER_LETTER = 6;

export interface City {
  x: number;
  /** Counted upward, from 0 at the bottom of the map. */
  y: number;
  letterWidth: number;
  letterHeight: number;
  /** In Unicode's composed form, NFC. */
  name: string;
}

export function lettersOf(name: string): number {
  return [...name].length;
}

function readName(reader: InputReader, what: string): string {
  const word = reader.word(what);
  // Normalising takes quadratic time on a long run of accents, so such a word is refused as it is.
  const name = word.length <= MAX_LETTERS * MAX_UNITS_PER_LETTER ? word.normalize('NFC') : undefined;
  if (name === undefined || lettersOf(name) > MAX_LETTERS) {
    reader.fail(`${what} has more than ${MAX_LETTERS} letters`);
  }
  if (/\p{Cc}/u.test(name)) reader.fail(`${what} holds a control character: ${quote(name)}`);
  return name;
}

export function parseCities(text: string): City[] {
  const reader = new InputReader(MAPS_FILE, text);
  const length = reader.integer('the number of cities', 1, MAX_CITIES);
  const cities = Array.from({ length }, (_, index) => ({
    x: reader.integer(`X of city ${index + 1}`, 0, MAP_SIDE - 1),
    y: reader.integer(`Y of city ${index + 1}`, 0, MAP_SIDE - 1),
    letterWidth: reader.integer(`W of city ${index + 1}`, 1, MAX_LETTER_SIZE),
    letterHeight: reader.integer(`H of city ${index + 1}`, 1, MAX_LETTER_SIZE),
    name: readName(reader, `the name of city ${index + 1}`),
  }));
  reader.end(`the ${count(length, 'city', 'cities')}`);
  return cities;
}

export function formatCities(cities: City[]): string {
  const lines = cities.map((city) =>
    [city.x, city.y, city.letterWidth, city.letterHeight, city.name].join(' '),
  );
  return `${[cities.length, ...lines].join('\n')}\n`;
}
