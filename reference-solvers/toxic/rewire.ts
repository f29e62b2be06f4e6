import type { Random } from '../random.js';
import { Cuts } from './cuts.js';
import { distance, STEPS } from './grid.js';
import { ON_PATH, OUTSIDE, type Spine } from './spine.js';

const NODE_WORTH = 2;
const FORBIDDEN = -100;
const MAX_TRAIL = 64;

const tableOf = (entry: (cover: number) => number) =>
  Int32Array.from({ length: 2 * OUTSIDE }, (_, cover) => entry(cover));
/** What a new node gains from a neighbour, by that cell's cover. It must not touch another node's link. */
const GAIN = tableOf((cover) => [1, -1][cover] ?? (cover >= ON_PATH && cover < OUTSIDE ? FORBIDDEN : 0));
/** Whether a new node would share that neighbour with another node. */
const OVERLAP = tableOf((cover) => Number(cover > 0 && cover < ON_PATH));

/**
 * The annealing move. It cuts a few short stretches out of a spine, all near one place, lists the ways to join
 * the pieces into one path again, and draws one by its worth. That one move reroutes a stretch, swaps the
 * connections of neighbouring strands, and grows or turns the tail.
 */
export class Rewirer {
  /** The steps of search so far. */
  work = 0;
  private temperature = 0;
  private readonly cuts: Cuts;
  /** Pairs of a link and what it leads to: a new node, or the complement of the end at which a piece is entered. */
  private readonly trail = new Int32Array(MAX_TRAIL);
  private readonly chosen = new Int32Array(MAX_TRAIL);
  private chosenLength = 0;
  private chosenMerit = 0;
  private readonly joined: Int32Array;
  /** The side that is tried first. */
  private turn = 0;

  constructor(
    private readonly spine: Spine,
    private readonly random: Random,
  ) {
    this.cuts = new Cuts(spine, random);
    this.joined = new Int32Array(spine.cells.length);
  }

  move(temperature: number): void {
    const { spine, random, cuts } = this;
    cuts.choose();
    let nodes = 0;
    let worth = 0;
    let waste = 0;
    for (const index of cuts.removed) if (index % 2 === 1) spine.lay(index, -1);
    for (const index of cuts.removed) {
      if (index % 2 === 1) {
        // Two nodes share a link without wasting it.
        waste--;
        continue;
      }
      spine.lay(index, -1);
      nodes++;
      worth += NODE_WORTH + spine.sumAround(spine.cells[index], GAIN);
      waste += spine.sumAround(spine.cells[index], OVERLAP);
    }
    this.temperature = temperature;
    this.chosenMerit = -Infinity;
    this.turn = random.below(6);
    this.work += 10;
    const open = (1 << (cuts.endCount / 2)) - 2;
    this.extend(
      cuts.endCells[1],
      0,
      open,
      nodes + random.between(1, 2),
      waste + random.between(1, 2),
      -worth,
    );
    if (this.chosenMerit > -Infinity) this.join();
    else for (const index of cuts.removed) spine.lay(index, 1);
  }

  /**
   * Tries every way on from `head`. `open` has a bit for each piece still to be joined; `spare` limits the new
   * nodes, and `waste` the cells that they may spoil by sharing them.
   */
  private extend(
    head: number,
    depth: number,
    open: number,
    spare: number,
    waste: number,
    gain: number,
  ): void {
    const { spine, trail } = this;
    const { endCells, endCount, keptTail } = this.cuts;
    const { cover } = spine;
    this.work++;
    if (open === 0) {
      this.consider(depth, gain);
      if (head === keptTail) return;
    }
    let tried = 0;
    for (let count = 0, side = this.turn; count < 6; count++, side = side === 5 ? 0 : side + 1) {
      const link = head + STEPS[side];
      trail[depth] = link;
      if (cover[link] === 2) {
        for (let end = 2; end < endCount; end++) {
          const piece = 1 << (end >> 1);
          if ((open & piece) === 0 || distance(link, endCells[end]) !== 1) continue;
          trail[depth + 1] = ~end;
          cover[link] += ON_PATH;
          this.extend(endCells[end ^ 1], depth + 2, open ^ piece, spare, waste + 1, gain);
          cover[link] -= ON_PATH;
          break;
        }
      } else if (cover[link] === 1 && spare > 0) {
        for (let onward = 0; onward < 6; onward++) {
          const node = link + STEPS[onward];
          // A diagonal neighbour has two links, and one is enough.
          if (cover[node] !== 0 || (tried >> onward) & 1) continue;
          const won = NODE_WORTH + spine.sumAround(node, GAIN);
          if (won < FORBIDDEN / 2) continue;
          const left = waste + 1 - spine.sumAround(node, OVERLAP);
          if (left < -1) continue;
          const gap = this.gapFrom(node, open);
          // A link to a piece would give one shared cell back.
          if (gap > 2 * spare || (left < 0 && gap !== 2)) continue;
          trail[depth + 1] = node;
          spine.layNode(node, 1);
          cover[link] += ON_PATH;
          this.extend(node, depth + 2, open, spare - 1, left, gain + won);
          cover[link] -= ON_PATH;
          spine.layNode(node, -1);
        }
        tried |= 1 << side;
      }
    }
  }

  /** The distance to the nearest end of an open piece; 0 if none is open. */
  private gapFrom(node: number, open: number): number {
    const { endCells, endCount } = this.cuts;
    let gap = open === 0 ? 0 : 1000;
    for (let end = 2; end < endCount; end++) {
      if ((open >> (end >> 1)) & 1) gap = Math.min(gap, distance(node, endCells[end]));
    }
    return gap;
  }

  /** Keeping the best after adding Gumbel noise draws each way with a chance of exp(gain / temperature). */
  private consider(length: number, gain: number): void {
    if (gain + 8 * this.temperature < Math.max(0, this.chosenMerit)) return;
    const merit = gain - this.temperature * Math.log(-Math.log(this.random.fraction()));
    if (merit <= this.chosenMerit) return;
    this.chosenMerit = merit;
    this.chosenLength = length;
    for (let index = 0; index < length; index++) this.chosen[index] = this.trail[index];
  }

  /** Puts the chosen way into the spine. */
  private join(): void {
    const { spine, chosen, joined } = this;
    const { ends } = this.cuts;
    let count = 0;
    let start = ends[1] + 1;
    let nextInOrder = 2;
    for (let at = 0; at < this.chosenLength; at += 2) {
      const next = chosen[at + 1];
      spine.cover[chosen[at]] += ON_PATH;
      joined[count++] = chosen[at];
      if (next >= 0) {
        spine.layNode(next, 1);
        joined[count++] = next;
        continue;
      }
      const [from, to] = [ends[~next], ends[~next ^ 1]];
      nextInOrder = ~next === nextInOrder ? nextInOrder + 2 : -1;
      if (nextInOrder > 0 && from === start + count) {
        // The piece stays where it is, as it mostly does, and need not be copied.
        const { length } = spine;
        spine.rewrite(start, joined, count);
        spine.length = length;
        start = to + 1;
        count = 0;
        continue;
      }
      const step = from <= to ? 1 : -1;
      for (let index = from; index !== to + step; index += step) joined[count++] = spine.cells[index];
    }
    spine.rewrite(start, joined, count);
    this.work += count >> 5;
  }
}
