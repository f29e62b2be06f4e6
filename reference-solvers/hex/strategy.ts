import { type Board, EMPTY, otherPlayer, type Player } from '../../checkers/hex/board.js';
import { type Branch, cellsHolding, type Link, type Route } from '../../checkers/hex/links.js';
import type { Win } from './analyst.js';
import { pointsIn } from './lemmas.js';
import { shortestPath } from './shortest-path.js';

function smallestBranch(branches: Branch[]): Branch {
  const sizes = branches.map(({ route }) => pointsIn(route.carrier).length);
  return branches[sizes.indexOf(Math.min(...sizes))];
}

/** Plays a proven win to its end, with no search. It must be asked for every move from the proven position on. */
export class Strategy {
  private readonly player: Player;
  /** The links that remain to be made solid. Their free cells never overlap. */
  private readonly links: Link[] = [];
  private needs = 0n;

  constructor({ winner, route }: Win) {
    this.player = winner;
    this.follow(route);
  }

  move(board: Board): number {
    const path = shortestPath(board, this.player);
    if (path.length === 1) return path[0];
    const empty = cellsHolding(board.cells, EMPTY);
    const taken = cellsHolding(board.cells, otherPlayer(this.player));
    while ((this.needs & empty) === 0n) {
      const invaded = this.links.findIndex(({ carrier }) => carrier & taken);
      const [{ branches }] = this.links.splice(Math.max(invaded, 0), 1);
      const open = branches.filter(({ route }) => ((route.needs | route.carrier) & taken) === 0n);
      this.follow(smallestBranch(open).route);
    }
    return pointsIn(this.needs & empty)[0];
  }

  private follow({ needs, hops }: Route): void {
    this.needs |= needs;
    this.links.push(...hops.flatMap(({ link }) => link ?? []));
  }
}
