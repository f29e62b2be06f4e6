import { type Fruit, volumeOf } from '../../checkers/toxic/fruit.js';
import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import { buildColumns } from './columns.js';
import { colourOf, type Path } from './grid.js';
import { LeafPicker, sizeOf, type Tunnel } from './leaves.js';
import { Patcher } from './patch.js';
import { Rewirer } from './rewire.js';
import { Spine } from './spine.js';
import { buildStairs } from './stairs.js';

/** In units of effort. */
const SEARCH_STEP = 1 / 5.5e6;
const WEAVING_MOVE = 1 / 6e6;
const BUILDING = 0.005;
const BUILDING_A_BLOCK = 1 / 1e6;
const MATCHING_A_BLOCK = 1 / 2e6;

const HOT = 0.55;
const COLD = 0.17;

/** The share of the budget that goes to trying new constructions. */
const HEATS = 0.2;
/** The share that goes to patching the winner, if there is a known answer: one that annealing has had its turn at. */
const PATCHING = 0.5;
/** How many entrants are annealed again in each later round, and the share of the budget gone by its end. */
const ROUNDS = [
  { places: 6, end: 0.4 },
  { places: 3, end: 0.65 },
  { places: 1, end: 1 },
];

interface Entrant {
  tunnel: Tunnel;
  nodeColour: number;
}

/** Stairs need an inside to run through. In a large one they always beat columns. */
function shareOfStairs(fruit: Fruit): number {
  const shortest = Math.min(...fruit);
  return shortest < 5 ? 0 : shortest < 16 ? 0.5 : 1;
}

/**
 * Annealing keeps the lattice and the leaf colour that it starts from, and these decide how far it gets. So
 * many starts are annealed briefly, and ever fewer of the best for ever longer.
 */
export class Tournament {
  private entrants: Entrant[] = [];
  private readonly leafPicker: LeafPicker;

  constructor(
    private readonly fruit: Fruit,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.leafPicker = new LeafPicker(fruit);
  }

  /** The largest tunnel found, which is no smaller than the best along `known`. Stops early at `bound`. */
  run(bound: number, known?: Path): Tunnel {
    const { budget, fruit, random } = this;
    const begin = budget.spent;
    const patching = known === undefined ? 0 : PATCHING;
    const after = (share: number) => begin + (1 - begin) * share * (1 - patching);
    const isOver = () => budget.spent >= 1 || sizeOf(this.entrants[0].tunnel) >= bound;
    if (known !== undefined) this.enter(known);
    do {
      const build = random.chance(shareOfStairs(fruit)) ? buildStairs : buildColumns;
      this.enter(build(fruit, random));
      budget.add(BUILDING + volumeOf(fruit) * BUILDING_A_BLOCK);
    } while (!isOver() && budget.spent < after(HEATS));
    for (const { places, end } of ROUNDS) {
      const runners = this.entrants.slice(0, places);
      for (const [place, entrant] of runners.entries()) {
        if (isOver()) break;
        const from = budget.spent;
        const until = from + (after(end) - from) / (runners.length - place);
        if (from < until) this.anneal(entrant, () => (budget.spent - from) / (until - from));
      }
      this.rank();
    }
    if (patching > 0) this.patch(this.entrants[0], isOver);
    return this.entrants[0].tunnel;
  }

  private patch(entrant: Entrant, isOver: () => boolean): void {
    const { path, leaves } = entrant.tunnel;
    // A known answer enters with both colours, but only one is its own.
    const nodeColour = Number(2 * leaves.filter((leaf) => colourOf(leaf) === 0).length > leaves.length);
    const spine = new Spine(this.fruit, path, nodeColour);
    const patcher = new Patcher(this.fruit, spine, this.random);
    while (!isOver()) {
      const { moves, better } = patcher.patch();
      this.budget.add(moves * WEAVING_MOVE);
      if (better !== undefined) this.keepUnlessWorse(entrant, better);
    }
  }

  /** Gives the path a short run, already half cooled, with each colour of leaves. */
  private enter(path: Path): void {
    const [length, width, height] = this.fruit;
    const steps = 20_000 + 120 * (length * width + width * height + height * length);
    const tunnel = this.leafPicker.tunnelAlong(path);
    for (const nodeColour of [0, 1]) {
      const entrant = { tunnel, nodeColour };
      this.anneal(entrant, (work) => 0.4 + (0.6 * work) / steps);
      this.entrants.push(entrant);
    }
    this.rank();
  }

  private rank(): void {
    this.entrants = this.entrants
      .sort((a, b) => sizeOf(b.tunnel) - sizeOf(a.tunnel))
      .slice(0, ROUNDS[0].places);
  }

  /** Cools as `progress` goes from 0 to 1, and keeps the best tunnel seen. */
  private anneal(entrant: Entrant, progress: (work: number) => number): void {
    const spine = new Spine(this.fruit, entrant.tunnel.path, entrant.nodeColour);
    const rewirer = new Rewirer(spine, this.random);
    // A spine's worth overlooks leaves of the other colour, so its true size is taken as often as is cheap.
    const interval = 30 * volumeOf(this.fruit);
    let nextLook = interval;
    for (let done = progress(0); done < 1 && this.budget.spent < 1; done = progress(rewirer.work)) {
      const { work } = rewirer;
      while (rewirer.work < work + 1000) rewirer.move(HOT + (COLD - HOT) * done);
      this.budget.add((rewirer.work - work) * SEARCH_STEP);
      if (rewirer.work < nextLook) continue;
      nextLook += interval;
      this.keepUnlessWorse(entrant, spine.path());
    }
    this.keepUnlessWorse(entrant, spine.path());
  }

  private keepUnlessWorse(entrant: Entrant, path: Path): void {
    const tunnel = this.leafPicker.tunnelAlong(path);
    if (sizeOf(tunnel) >= sizeOf(entrant.tunnel)) entrant.tunnel = tunnel;
    this.budget.add(volumeOf(this.fruit) * MATCHING_A_BLOCK);
  }
}
