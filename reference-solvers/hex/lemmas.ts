import { AROUND, cellAt, columnOf, rowOf } from '../../checkers/hex/board.js';
import {
  type Connection,
  inParallel,
  inSeries,
  type Link,
  type Point,
  type Route,
} from '../../checkers/hex/links.js';

/** A proven route, with its sets spelled out so that it is quickly tried on a position. */
export interface Lemma {
  route: Route;
  /** Without the two ends. */
  needs: Point[];
  carrier: Point[];
}

export function pointsIn(set: bigint): Point[] {
  const points: Point[] = [];
  for (let base = 0, rest = set; rest !== 0n; base += 32, rest >>= 32n) {
    for (let word = Number(BigInt.asIntN(32, rest)); word !== 0; word &= word - 1) {
      points.push(base + 31 - Math.clz32(word & -word));
    }
  }
  return points;
}

function claimOf({ from, to, needs, carrier }: Connection): string {
  return `${Math.min(from, to)} ${Math.max(from, to)} ${needs.toString(32)} ${carrier.toString(32)}`;
}

/** Every pair of cells with two neighbours in common. */
function* bridges(size: number): Generator<Link> {
  for (let from = 0; from < size * size; from++) {
    const offset = (down: number, right: number) =>
      cellAt(size, rowOf(size, from) + down, columnOf(size, from) + right);
    for (let side = 0; side < AROUND.length / 2; side++) {
      const [one, two] = [AROUND[side], AROUND[side + 1]];
      const to = offset(one[0] + two[0], one[1] + two[1]);
      if (to === undefined) continue;
      const keys = [one, two].flatMap(([down, right]) => offset(down, right) ?? []);
      yield inParallel(keys.map((key) => ({ key, route: inSeries(from, [{ to: key }, { to }]) })));
    }
  }
}

/**
 * What has been proven for one player. A lemma holds in every position that meets its needs, so a fight won
 * in one line of the search is never fought again, whatever has happened elsewhere on the board.
 */
export class Lemmas {
  readonly all: Lemma[] = [];
  private readonly links = new Map<string, Link>();

  constructor(size: number) {
    for (const bridge of bridges(size)) this.learnLink(bridge);
  }

  /** Remembers a route and every link within it. */
  learn(route: Route): void {
    this.learnParts(route);
    this.add(route);
  }

  /** A known link that claims the same, if there is one: sharing them keeps proofs short. */
  shared(link: Link): Link {
    return this.links.get(claimOf(link)) ?? link;
  }

  private learnParts({ hops }: Route): void {
    for (const { link } of hops) if (link !== undefined) this.learnLink(link);
  }

  private learnLink(link: Link): void {
    const claim = claimOf(link);
    if (this.links.has(claim)) return;
    this.links.set(claim, link);
    for (const { route } of link.branches) this.learnParts(route);
    this.add(inSeries(link.from, [{ to: link.to, link }]));
  }

  private add(route: Route): void {
    const needs = pointsIn(route.needs).filter((point) => point !== route.from && point !== route.to);
    this.all.push({ route, needs, carrier: pointsIn(route.carrier) });
  }
}
