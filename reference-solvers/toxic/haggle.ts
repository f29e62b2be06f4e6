import { COINS_A_WASTE, MAX_PRICE, type Prices } from './prices.js';
import { END_PRICES, SLOTS, type Window } from './windows.js';

/** More rounds than this add next to nothing. */
const MAX_ROUNDS = 3000;
const HOT = 0.02 * COINS_A_WASTE;
const COLD = 0.0003 * COINS_A_WASTE;
/** A filling has eight prices that all move at once, so a much longer step overshoots. */
const STEP = 0.1;
const MOMENTUM = 0.97;
/** Added to how often a price is paid, so that one that is hardly ever paid comes to rest. */
const RARE = 0.003;
/** A filling whose bill is this many temperatures above the lowest is never drawn. */
const NEVER = 15;

/**
 * Seeks the prices that show the most waste. That is a linear program of some 10,000 unknowns, and it need not be
 * solved to the end, since any prices give a bound. Each window draws its filling with a chance that falls with
 * the bill; a price rises if stars pay it more often than cubes are paid it; and the temperature sinks as
 * `progress`, which is told the fillings billed in a round, goes from 0 to 1.
 */
export function haggle(prices: Prices, progress: (fillings: number) => number): void {
  const { coins, bills, fillings } = prices;
  const [paid, received, speeds] = [0, 1, 2].map(() => new Float64Array(coins.length));
  let temperature = HOT;

  function draw({ count, sign, waste, prices: listed }: Window, lowest: number): void {
    let weights = 0;
    for (let filling = 0; filling < waste.length; filling++) {
      const excess = (bills[filling] - lowest) / temperature;
      weights += bills[filling] = excess > NEVER ? 0 : Math.exp(-excess);
    }
    const tally = sign > 0 ? paid : received;
    for (let filling = 0; filling < waste.length; filling++) {
      if (bills[filling] === 0) continue;
      const times = (count * bills[filling]) / weights;
      for (let slot = 0; slot < SLOTS; slot++) tally[listed[filling * SLOTS + slot]] += times;
    }
  }

  for (let round = 1, done = 0; done < 1; done = Math.max(round++ / MAX_ROUNDS, progress(fillings))) {
    temperature = HOT * (COLD / HOT) ** done;
    paid.fill(0);
    received.fill(0);
    received[END_PRICES.start] = received[END_PRICES.tail] = 1;
    prices.leastWaste(draw);
    for (let price = END_PRICES.plain + 1; price < coins.length; price++) {
      const push = STEP * temperature * Math.log((paid[price] + RARE) / (received[price] + RARE));
      speeds[price] = MOMENTUM * speeds[price] + push;
      const moved = Math.round(coins[price] + MOMENTUM * speeds[price] + push);
      coins[price] = Math.max(-MAX_PRICE, Math.min(MAX_PRICE, moved));
    }
  }
}
