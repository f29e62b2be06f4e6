// Verifies a proof that the contestant, moving first, wins. docs/tasks/hex.md describes the format.
import { quote } from '../check.js';
import { InputError, InputReader, parseInteger } from '../tokens.js';
import { type Board, CONTESTANT, EMPTY, LIBRARY } from './board.js';
import {
  type Branch,
  cellsHolding,
  edgesOf,
  type Hop,
  inParallel,
  inSeries,
  type Link,
  type Point,
  pointNeighbours,
  type Route,
} from './links.js';

export const PROOF_FORMAT = 'hex-proof-1';

/** Takes only the shape of each route from the text, and works out for itself what the route needs. */
class ProofReader extends InputReader {
  private readonly links: Link[] = [];
  private readonly neighbours: Point[][];

  constructor(
    private readonly size: number,
    text: string,
  ) {
    super('proof', text);
    this.neighbours = pointNeighbours(size, CONTESTANT);
  }

  winningRoute(): Route {
    if (this.next() !== PROOF_FORMAT) this.fail(`it does not start with ${PROOF_FORMAT}`);
    if (this.next() !== String(this.size)) this.fail(`it is not for a board of size ${this.size}`);
    for (let word; (word = this.word('the winning route')) !== 'win';) {
      if (word !== 'link') this.fail(`expected link or win, not ${quote(word)}`);
      this.links.push(this.link());
    }
    const route = this.route(...edgesOf(this.size));
    this.end('the winning route');
    return route;
  }

  private link(): Link {
    const [from, to] = [this.point("the link's first end"), this.point("the link's last end")];
    const branches: Branch[] = [];
    do branches.push({ key: this.point('a key'), route: this.route(from, to) });
    while (!this.atEndOfLine());
    return inParallel(branches);
  }

  private route(from: Point, to: Point): Route {
    const hops: Hop[] = [];
    let at = from;
    for (let word; (word = this.word('the end of a route')) !== ';';) {
      const hop = word.startsWith('#') ? this.jump(at, word) : this.step(at, word);
      hops.push(hop);
      at = hop.to;
    }
    if (at !== to) this.fail(`a route ends at ${at}, not at ${to}`);
    return inSeries(from, hops);
  }

  private step(at: Point, word: string): Hop {
    const to = parseInteger(word) ?? -1;
    return this.neighbours[at].includes(to) ? { to } : this.fail(`${quote(word)} is no neighbour of ${at}`);
  }

  private jump(at: Point, word: string): Hop {
    const link: Link | undefined = this.links[parseInteger(word.slice(1)) ?? -1];
    if (link?.from === at) return { to: link.to, link };
    if (link?.to === at) return { to: link.from, link };
    return this.fail(`${quote(word)} is no earlier link with an end at ${at}`);
  }

  private point(what: string): Point {
    return this.integer(what, 0, this.neighbours.length - 1);
  }
}

/** Why the proof does not show that the contestant wins from this board, or undefined if it does. */
export function refuteProof({ size, cells }: Board, proof: string): string | undefined {
  let route: Route;
  try {
    route = new ProofReader(size, proof).winningRoute();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  if ((route.needs | route.carrier) & cellsHolding(cells, LIBRARY)) {
    return "the winning route relies on a cell that holds one of the library's counters";
  }
  const missing = route.needs & cellsHolding(cells, EMPTY);
  return missing & (missing - 1n) ? 'the winning route needs more than one new counter at once' : undefined;
}
