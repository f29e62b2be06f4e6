import type { Fruit } from '../../checkers/toxic/fruit.js';
import { mostNeighbours } from './bound.js';
import { countOf, cubeFillings, type Filling, starFillings } from './fillings.js';
import { ROLES, UNEATEN } from './frontier.js';

/** Overlaps further than this from a side share their prices with those at this distance. Proofs depend on it. */
const REACH = 4;

/** How many prices a filling lists: one for each overlap of a star or a cube, and one for an end of the path. */
export const SLOTS = 9;
/** The first prices. `plain` stays 0, and fills the slots that are not needed. */
export const END_PRICES = { plain: 0, start: 1, tail: 2 };
/** By role: uneaten, leaf and path. */
const LETTERS = 'ulp';

/** Stars pay the prices that they list, and cubes are paid them. */
const [STAR, CUBE] = [1, -1];

/** Windows of one shape that lie alike, mirrored or turned, as far as REACH can tell. */
export interface Window {
  count: number;
  sign: number;
  /** For each filling, its share of the waste. */
  waste: Float64Array;
  /** For each filling, the numbers of its SLOTS prices. */
  prices: Int32Array;
}

/** A filling, with its share of the waste and the numbers of its prices. */
interface Row {
  roles: Filling;
  waste: number;
  prices: number[];
}

/** One window as it lies in the fruit, with its blocks in the order of a filling's roles. */
interface LaidWindow {
  sign: number;
  width: number;
  blocks: (readonly number[])[];
  rows: Row[];
}

/** The blocks between a window and the two sides of the fruit, along one axis. */
type Margins = readonly [number, number];

/** The ways to lay a window of `width` blocks in the fruit, with how often each comes up. */
function placings(sides: readonly number[], width: number, reach: number) {
  let found = new Map([['', { margins: [] as Margins[], count: 1 }]]);
  for (const side of sides) {
    const longer: typeof found = new Map();
    for (const { margins, count } of found.values()) {
      for (let before = 0, after = side - width; after >= 0; before++, after--) {
        const added = [Math.min(before, after, reach), Math.min(Math.max(before, after), reach)] as const;
        const all = [...margins, added].sort();
        longer.set(all.join(), { margins: all, count: count + (longer.get(all.join())?.count ?? 0) });
      }
    }
    found = longer;
  }
  return [...found.values()];
}

/** One step from a block to a neighbour, which has this place in a filling, and the margins of the two. */
interface Arm {
  place: number;
  behind: number;
  ahead: number;
}

/**
 * Covers a fruit with a star round each block and a cube wherever one fits. A star overlaps each cube that holds
 * its middle, in that block and one arm along each axis. Each way to fill such an overlap has a price.
 */
export class Windows {
  readonly all: Window[];
  /** The number of each price, by its name. */
  readonly numbers = new Map(Object.entries(END_PRICES));
  private readonly neighbours: number;
  private readonly cubeFillings: readonly Filling[];

  constructor(fruit: Fruit) {
    const sides = fruit.filter((side) => side > 1);
    this.neighbours = mostNeighbours(fruit);
    this.cubeFillings = cubeFillings(sides.length);
    this.all = [
      ...placings(sides, 1, REACH + 1).map(({ margins, count }) => ({
        count,
        ...tabulate(STAR, this.star(margins)),
      })),
      ...placings(sides, 2, REACH).map(({ margins, count }) => ({
        count,
        ...tabulate(CUBE, this.cube(margins)),
      })),
    ];
  }

  /** The star round a block, and the cube of which it is the first corner if there is one. */
  at(sides: readonly number[], block: readonly number[]): LaidWindow[] {
    const margins = (width: number) => block.map((at, axis) => [at, sides[axis] - width - at] as const);
    const arms = block.flatMap((at, axis) =>
      [at + 1, at - 1].flatMap((to) => (to >= 0 && to < sides[axis] ? [block.with(axis, to)] : [])),
    );
    const star = { sign: STAR, width: 1, blocks: [block, ...arms], rows: this.star(margins(1)) };
    if (margins(2).some(([, after]) => after < 0)) return [star];
    const blocks = Array.from({ length: 2 ** sides.length }, (_, bits) =>
      block.map((at, axis) => at + ((bits >> axis) & 1)),
    );
    return [star, { sign: CUBE, width: 2, blocks, rows: this.cube(margins(2)) }];
  }

  private star(margins: readonly Margins[]): Row[] {
    const { neighbours } = this;
    let places = 0;
    const armsByAxis = margins.map(([before, after]) =>
      [
        { behind: before, ahead: after - 1 },
        { behind: after, ahead: before - 1 },
      ].flatMap((arm) => (arm.ahead < 0 ? [] : { ...arm, place: ++places })),
    );
    const overlaps = armsByAxis.reduce<Arm[][]>(
      (chosen, arms) => chosen.flatMap((some) => arms.map((arm) => [...some, arm])),
      [[]],
    );
    const atCorner = margins.every((pair) => pair.includes(0));
    const pricers = overlaps.map((arms) => this.pricer(0, arms));
    return starFillings(places, atCorner).map(({ roles, middle }) => ({
      roles,
      waste: roles[0] === UNEATEN ? neighbours - places + (countOf(roles, UNEATEN) - 1) / 2 : 0,
      prices: [END_PRICES[middle], ...pricers.map((priceOf) => priceOf(roles))],
    }));
  }

  private cube(margins: readonly Margins[]): Row[] {
    const overlaps = Array.from({ length: 2 ** margins.length }, (_, block) =>
      margins.map((pair, axis) => {
        const end = (block >> axis) & 1;
        return { place: block ^ (1 << axis), behind: pair[end], ahead: pair[1 - end] };
      }),
    );
    const pricers = overlaps.map((arms, block) => this.pricer(block, arms));
    return this.cubeFillings.map((roles) => ({
      roles,
      waste: 0,
      prices: pricers.map((priceOf) => priceOf(roles)),
    }));
  }

  /** Gives the number of an overlap's price for a filling of its window. */
  private pricer(middle: number, arms: readonly Arm[]): (roles: Filling) => number {
    const known: number[] = [];
    return (roles) => {
      const code = arms.reduce((sum, { place }) => sum * ROLES + roles[place], roles[middle]);
      return (known[code] ??= this.numberOf(nameOf(roles, middle, arms)));
    };
  }

  private numberOf(name: string): number {
    const number = this.numbers.get(name) ?? this.numbers.size;
    this.numbers.set(name, number);
    return number;
  }
}

/** The same from the star and from the cube, in whichever order they have the axes. */
function nameOf(roles: Filling, middle: number, arms: readonly Arm[]): string {
  const names = arms.map(
    ({ place, behind, ahead }) =>
      `${Math.min(behind, REACH)}${Math.min(ahead, REACH)}${LETTERS[roles[place]]}`,
  );
  return LETTERS[roles[middle]] + names.sort().join('');
}

/** Fillings that mirror each other have the same waste and prices, and one of them is enough. */
function tabulate(sign: number, rows: readonly Row[]): Omit<Window, 'count'> {
  const distinct = [...new Map(rows.map((row) => [row.prices.sort((a, b) => a - b).join(), row])).values()];
  const prices = new Int32Array(distinct.length * SLOTS);
  for (const [index, row] of distinct.entries()) prices.set(row.prices, index * SLOTS);
  return { sign, waste: Float64Array.from(distinct, ({ waste }) => waste), prices };
}
