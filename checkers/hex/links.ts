// The two rules from which every proof is built: links in series make a route, routes in parallel make a link.
// Neither rule can fail. Where a cell would have to serve twice, the result simply needs a counter there.
import { neighbourTable, type Player, progressOf } from './board.js';

/** A cell, or one of the player's two edges, which follow the cells and count as the player's counters. */
export type Point = number;

/**
 * A player who holds every point in `needs`, and whose opponent holds nothing in `carrier`, can join `from`
 * to `to` by playing in the carrier alone, even if the opponent moves first. Sets have one bit a point.
 */
export interface Connection {
  from: Point;
  to: Point;
  needs: bigint;
  carrier: bigint;
}

/** A step to a neighbour, or a jump along a link from either of its ends to the other. */
export interface Hop {
  to: Point;
  link?: Link;
}

export interface Route extends Connection {
  hops: readonly Hop[];
}

/** A route that the player can have by playing its key. */
export interface Branch {
  key: Point;
  route: Route;
}

export interface Link extends Connection {
  branches: readonly Branch[];
}

export function bit(point: Point): bigint {
  return 1n << BigInt(point);
}

export function edgesOf(size: number): [first: Point, last: Point] {
  return [size * size, size * size + 1];
}

/** The neighbours of every point. */
export function pointNeighbours(size: number, player: Player): Point[][] {
  const neighbours: Point[][] = [...neighbourTable(size).map((cells) => [...cells]), [], []];
  for (const [side, edge] of edgesOf(size).entries()) {
    for (let cell = 0; cell < size * size; cell++) {
      if (progressOf(size, cell, player) !== (side === 0 ? 1 : size)) continue;
      neighbours[cell].unshift(edge);
      neighbours[edge].push(cell);
    }
  }
  return neighbours;
}

/** The cells that hold `content`: a player's counters, or nothing. */
export function cellsHolding(cells: Uint8Array, content: number): bigint {
  return cells.reduce((set, held, cell) => (held === content ? set | bit(cell) : set), 0n);
}

/** The player answers each intrusion within the link that it touches, so no two links may share a free cell. */
export function inSeries(from: Point, hops: readonly Hop[]): Route {
  let needs = bit(from);
  let carrier = 0n;
  for (const { to, link } of hops) {
    needs |= bit(to);
    if (link === undefined) continue;
    needs |= link.needs | (carrier & link.carrier);
    carrier |= link.carrier;
  }
  return { from, to: hops.at(-1)?.to ?? from, needs, carrier: carrier & ~needs, hops };
}

/** The branches all have the same two ends. No free cell may lie in all of them, so one survives any move. */
export function inParallel(branches: readonly Branch[]): Link {
  const { from, to } = branches[0].route;
  let needs = bit(from) | bit(to);
  let carrier = 0n;
  let inAll = -1n;
  for (const { key, route } of branches) {
    needs |= route.needs & ~bit(key);
    carrier |= route.carrier | bit(key);
    inAll &= route.carrier | bit(key);
  }
  needs |= inAll;
  return { from, to, needs, carrier: carrier & ~needs, branches };
}
