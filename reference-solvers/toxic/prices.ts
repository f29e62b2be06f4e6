import type { Fruit } from '../../checkers/toxic/fruit.js';
import { InputReader } from '../../checkers/tokens.js';
import { quote } from '../../checkers/check.js';
import { END_PRICES, SLOTS, type Window, Windows } from './windows.js';

const FORMAT = 'toxic-prices-1';
const PROOF_FILE = 'proof.txt';
/** A price is a whole number of coins, and is limited, so that no sum of prices is ever rounded. */
export const COINS_A_WASTE = 2 ** 16;
export const MAX_PRICE = 2 ** 24;

/**
 * A price for each way to fill each overlap of two windows. What the star pays the cube is paid, so for any
 * tunnel and any prices the windows' bills add up to its waste. No tunnel then wastes less than the sum of each
 * window's lowest bill.
 */
export class Prices {
  readonly coins: Float64Array;
  /** The bills of the fillings of the window that was last billed. */
  readonly bills: Float64Array;
  readonly windows: readonly Window[];
  private readonly numbers: ReadonlyMap<string, number>;
  private readonly cover: Windows;

  constructor(fruit: Fruit) {
    this.cover = new Windows(fruit);
    ({ all: this.windows, numbers: this.numbers } = this.cover);
    this.coins = new Float64Array(this.numbers.size);
    this.bills = new Float64Array(Math.max(...this.windows.map(({ waste }) => waste.length)));
  }

  get fillings(): number {
    return this.windows.reduce((sum, { waste }) => sum + waste.length, 0);
  }

  /** The start and the tail each pay once, to nobody. */
  get paidByEnds(): number {
    return this.coins[END_PRICES.start] + this.coins[END_PRICES.tail];
  }

  /** The windows of one block, with the bill of each filling. `sides` are the fruit's that are longer than 1. */
  windowsAt(sides: readonly number[], block: readonly number[]) {
    return this.cover.at(sides, block).map(({ sign, rows, ...window }) => ({
      ...window,
      bills: rows.map(({ roles, waste, prices }) => ({
        roles,
        bill: prices.reduce((sum, price) => sum + sign * this.coins[price], COINS_A_WASTE * waste),
      })),
    }));
  }

  /** `inspect` sees each window and its lowest bill while `bills` holds them all. */
  leastWaste(inspect?: (window: Window, lowest: number) => void): number {
    let sum = -this.paidByEnds;
    for (const window of this.windows) {
      const lowest = this.bill(window);
      inspect?.(window, lowest);
      sum += window.count * lowest;
    }
    return sum / COINS_A_WASTE;
  }

  format(): string {
    const lines = [...this.numbers].flatMap(([name, number]) =>
      this.coins[number] === 0 ? [] : `${name} ${this.coins[number]}\n`,
    );
    return `${FORMAT}\n${lines.sort().join('')}`;
  }

  read(proof: string): void {
    const reader: InputReader = new InputReader(PROOF_FILE, proof);
    const format = reader.word('its format');
    if (format !== FORMAT) reader.fail(`the format must be ${FORMAT}, not ${quote(format)}`);
    for (let name; (name = reader.next()) !== undefined;) {
      const number = this.numbers.get(name) ?? END_PRICES.plain;
      if (number === END_PRICES.plain) reader.fail(`this fruit has no price called ${quote(name)}`);
      this.coins[number] = reader.integer(`the price ${name}`, -MAX_PRICE, MAX_PRICE);
    }
  }

  private bill({ sign, waste, prices }: Window): number {
    const { coins, bills } = this;
    let lowest = Infinity;
    for (let filling = 0, at = 0; filling < waste.length; filling++) {
      let sum = 0;
      for (let slot = 0; slot < SLOTS; slot++) sum += coins[prices[at++]];
      bills[filling] = COINS_A_WASTE * waste[filling] + sign * sum;
      if (bills[filling] < lowest) lowest = bills[filling];
    }
    return lowest;
  }
}
