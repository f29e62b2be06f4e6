import { type Hop, inParallel, inSeries, type Point, type Route } from '../../checkers/hex/links.js';
import { Origin } from './connection-table.js';
import { FIRST_EDGE, LAST_EDGE } from './groups.js';
import type { HSearch } from './h-search.js';

type Trail = Pick<Route, 'from' | 'to' | 'hops'>;

function reversed({ from, to, hops }: Trail): Trail {
  const back = hops.map(({ link }, i): Hop => ({ to: i === 0 ? from : hops[i - 1].to, link }));
  return { from: to, to: from, hops: back.reverse() };
}

/**
 * Turns a connection between the edges, from the search's last run, into a route that the verifier accepts.
 * The search knows only groups; the route names just the counters that it passes, so it holds more widely.
 */
export function explain({ table, groups, lemmas, unions }: HSearch, connection: number): Route {
  const known = new Map<number, Trail>();

  function stretched(trail: Trail, from: Point, to: Point): Route {
    return inSeries(from, [...groups.walk(from, trail.from), ...trail.hops, ...groups.walk(trail.to, to)]);
  }

  function trailFrom(node: number, id: number): Trail {
    const trail = known.get(id) ?? derive(id);
    known.set(id, trail);
    return groups.nodeOf[trail.from] === node ? trail : reversed(trail);
  }

  function series(start: number, one: number, two: number): Trail {
    if (table.from[one] !== start && table.to[one] !== start) return series(start, two, one);
    const first = trailFrom(start, one);
    const second = trailFrom(table.otherEnd(one, start), two);
    const hops = [...first.hops, ...groups.walk(first.to, second.from), ...second.hops];
    return { from: first.from, to: second.to, hops };
  }

  function parallel(start: number, halves: number[]): Trail {
    const { from, to } = trailFrom(start, halves[0]);
    const branches = halves.map((half) => ({
      key: groups.pointOf[table.key[half]],
      route: stretched(trailFrom(start, half), from, to),
    }));
    return { from, to, hops: [{ to, link: lemmas.shared(inParallel(branches)) }] };
  }

  function derive(id: number): Trail {
    const left = table.left[id];
    const right = table.right[id];
    const origin: Origin = table.origin[id];
    switch (origin) {
      case Origin.Touch:
        return { from: left, to: right, hops: [{ to: right }] };
      case Origin.Lemma:
        return lemmas.all[left].route;
      case Origin.Series:
        return series(table.from[id], left, right);
      case Origin.Parallel:
        return parallel(table.from[id], unions[left]);
    }
  }

  return stretched(trailFrom(FIRST_EDGE, connection), groups.pointOf[FIRST_EDGE], groups.pointOf[LAST_EDGE]);
}
