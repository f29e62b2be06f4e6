import type { Fruit } from '../../checkers/toxic/fruit.js';
import type { Random } from '../random.js';
import { cellAt, colourOf, type Path } from './grid.js';
import { Pieces } from './pieces.js';
import type { Spine } from './spine.js';
import { Weaver } from './weave.js';

const RADIUS = 4.5;
const MOVES_A_CELL = 200;
const HOT = 0.3;
const COLD = 0.15;
/** In blocks. Loose ends are cheap at first, so that the path comes apart, and then so dear that it closes. */
const FIRST_PRICE = 0.6;
const LAST_PRICE = 2.2;
/** The chance that a patch is kept although it loses a block. */
const SETBACK = 0.02;

/**
 * Anneals one patch of the surface at a time, and lets the path fall into pieces there meanwhile. That finds
 * ways through a crowded surface which a Rewirer, whose every step is a whole path, does not.
 */
export class Patcher {
  private readonly pieces: Pieces;
  private readonly weaver: Weaver;
  private mostEaten: number;

  constructor(
    private readonly fruit: Fruit,
    spine: Spine,
    private readonly random: Random,
  ) {
    this.pieces = new Pieces(spine);
    this.weaver = new Weaver(this.pieces, random);
    this.mostEaten = this.pieces.eaten;
  }

  /** Tries one patch. Gives the moves that it took, and the path if that eats more than any before. */
  patch(): { moves: number; better?: Path } {
    const { pieces, weaver, random } = this;
    const cells = this.chooseCells();
    const moves = MOVES_A_CELL * cells.length;
    const least = pieces.eaten - Number(random.chance(SETBACK));
    pieces.commit();
    for (let move = 0; move < moves; move++) {
      weaver.temperature = HOT + ((COLD - HOT) * move) / moves;
      weaver.priceOfEnd = FIRST_PRICE + ((LAST_PRICE - FIRST_PRICE) * move) / moves;
      weaver.move(cells[random.below(cells.length)]);
    }
    const path = pieces.eaten >= least ? pieces.path() : undefined;
    if (path === undefined) pieces.undo(0);
    if (pieces.eaten <= this.mostEaten) return { moves };
    this.mostEaten = pieces.eaten;
    return { moves, better: path };
  }

  /** The places for nodes round a random block of the surface. */
  private chooseCells(): number[] {
    const { fruit, random } = this;
    const centre = fruit.map((side) => random.below(side));
    const axis = random.below(3);
    centre[axis] = random.pick([0, fruit[axis] - 1]);
    const [ls, ws, hs] = centre.map((at, along) =>
      [...Array(fruit[along]).keys()].filter((offset) => Math.abs(offset - at) <= RADIUS),
    );
    const cells = [];
    for (const l of ls) {
      for (const w of ws) {
        for (const h of hs) {
          const isNear = (l - centre[0]) ** 2 + (w - centre[1]) ** 2 + (h - centre[2]) ** 2 <= RADIUS ** 2;
          if (isNear) cells.push(cellAt([l, w, h]));
        }
      }
    }
    return cells.filter((cell) => colourOf(cell) === colourOf(this.pieces.start));
  }
}
