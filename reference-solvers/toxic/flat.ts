import type { Fruit } from '../../checkers/toxic/fruit.js';
import { LEAF, PATH, ROLES, UNEATEN } from './frontier.js';

/** Each further unit of waste could lie nearly anywhere, and multiplies the search by that. */
const MOST_WASTE = 2;
/** The rim forces what lies inside it, so blocks are decided round and round, in bands this wide. */
const BAND = 2;
/** Each round begins this angle before the corner, where the start forces most. */
const LEAD = 0.12;
const [UNDECIDED, BEYOND] = [ROLES, ROLES + 1];
const STEPS_A_LOOK = 1 << 14;

/**
 * A waste that no tunnel of a one-layer fruit stays below, shown by trying every way to waste less; 0 for other
 * fruits. `allow` is told the steps taken, and says whether to go on.
 */
export function leastFlatWaste(fruit: Fruit, allow: (steps: number) => boolean): number {
  const [layers, width, length] = fruit.toSorted((a, b) => a - b);
  if (layers > 1 || width < 3) return 0;
  const row = width + 2;
  const [corner, steps] = [row + 1, [1, -1, row, -row]];
  const roles = new Uint8Array(row * (length + 2)).fill(BEYOND);
  const order = Array.from({ length: width * length }, (_, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    const band = Math.floor(Math.min(x, y, width - 1 - x, length - 1 - y) / BAND);
    const [u, v] = [(2 * x + 1) / width - 1, (2 * y + 1) / length - 1];
    return {
      block: corner + x + y * row,
      band,
      angle: (Math.atan2(v - u, -u - v) + LEAD + 2 * Math.PI) % (2 * Math.PI),
    };
  })
    .sort((a, b) => a.band - b.band || a.angle - b.angle)
    .map(({ block }) => block);
  for (const block of order) roles[block] = UNDECIDED;
  const around = (block: number, role: number) => {
    let count = 0;
    for (let side = 0; side < 4; side++) if (roles[block + steps[side]] === role) count++;
    return count;
  };

  /** 1 if the block is bound to be the tail, of which there is one; 2 if it breaks a rule; else 0. */
  function tailsAt(block: number): number {
    const role = roles[block];
    if (role !== LEAF && role !== PATH) return block === corner && role === UNEATEN ? 2 : 0;
    if (role === LEAF && (block === corner || around(block, LEAF) > 0)) return 2;
    const wanted = role === LEAF || block === corner ? 1 : 2;
    const path = around(block, PATH);
    const missing = wanted - path - around(block, UNDECIDED);
    if (path > wanted || missing >= wanted) return 2;
    // A tail with no leaf is found as a leaf itself.
    return missing <= 0 ? 0 : around(block, LEAF) > 0 ? 1 : 2;
  }
  const tailsNear = (block: number) =>
    tailsAt(block) + tailsAt(block - 1) + tailsAt(block + 1) + tailsAt(block - row) + tailsAt(block + row);

  function closesRing(first: number): boolean {
    if (roles[first] !== PATH || around(first, PATH) < 2) return false;
    for (let from = 0, at = first; ;) {
      let side = 0;
      while (side < 4 && (roles[at + steps[side]] !== PATH || at + steps[side] === from)) side++;
      if (side === 4) return false;
      from = at;
      at += steps[side];
      if (at === first) return true;
    }
  }

  let taken = 0;
  let isStopped = false;
  /** Also true if the search was stopped. */
  function mayFit(index: number, waste: number, tails: number): boolean {
    if (++taken % STEPS_A_LOOK === 0) isStopped = !allow(STEPS_A_LOOK);
    if (isStopped || index === order.length) return true;
    const block = order[index];
    const elsewhere = tails - tailsNear(block);
    for (let role = 0; role < ROLES; role++) {
      const left = waste - (role === UNEATEN ? around(block, BEYOND) + around(block, UNEATEN) : 0);
      if (left < 0) continue;
      roles[block] = role;
      const now = elsewhere + tailsNear(block);
      const fits = now <= 1 && !closesRing(block) && mayFit(index + 1, left, now);
      roles[block] = UNDECIDED;
      if (fits) return true;
    }
    return false;
  }

  let waste = 0;
  while (waste <= MOST_WASTE && !mayFit(0, waste, 0)) waste++;
  return waste;
}
