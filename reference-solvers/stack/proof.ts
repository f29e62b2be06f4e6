// The prices behind a bound, as text. docs/tasks/stack.md describes the format.
import { InputReader } from '../../checkers/tokens.js';
import { Histories } from './histories.js';
import { type Market, PRICE_UNIT } from './market.js';

const FORMAT = 'stack-prices-1';
/** Far above any useful price, and low enough to keep sums exact. */
const MAX_UNITS = 2 ** 30;

export function formatPrices({ market: { problem, offsets, ends }, prices }: Histories): string {
  const lines = offsets.map((offset, container) =>
    prices
      .subarray(offset + problem.arrives[container], offset + ends[container])
      .map((price) => price / PRICE_UNIT)
      .join(' '),
  );
  return `${[FORMAT, ...lines].join('\n')}\n`;
}

/** Any prices give a true bound, so there is nothing to check but their form. */
export function parsePrices(market: Market, text: string): Histories {
  const reader = new InputReader('proof', text);
  if (reader.next() !== FORMAT) reader.fail(`it does not start with ${FORMAT}`);
  const prices = new Float64Array(market.size);
  for (const [container, offset] of market.offsets.entries()) {
    const what = `a price for arrival ${container + 1}`;
    for (let gap = market.problem.arrives[container]; gap < market.ends[container]; gap++) {
      prices[offset + gap] = reader.integer(what, -MAX_UNITS, MAX_UNITS) * PRICE_UNIT;
    }
  }
  reader.end('the last price');
  return new Histories(market, prices);
}
