import type { Fruit } from '../../checkers/toxic/fruit.js';
import { replayTunnel } from '../../checkers/toxic/tunnel.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import type { Reference, Search, Solution } from '../reference.js';
import { upperBound } from './bound.js';
import { generate } from './generate.js';
import { cellAt, type Path } from './grid.js';
import { formatTunnel, LeafPicker, sizeOf, type Tunnel } from './leaves.js';
import { sweep } from './sweep.js';
import { Tournament } from './tournament.js';

/** The exact search gives up when this share of the budget is gone, to leave the rest for annealing. */
const SWEEP_SHARE = 0.8;
/** In units of effort. */
const SWEEPING_A_STATE = 1 / 1.6e6;

function pathOf(fruit: Fruit, answer: string): Path {
  const moves = replayTunnel(fruit, answer).actions.filter(({ kind }) => kind === 'M');
  return moves.map(({ block }) => cellAt(block.map((place) => place - 1)));
}

function solutionOf(tunnel: Tunnel, bound = sizeOf(tunnel)): Solution {
  return { answer: formatTunnel(tunnel), objective: sizeOf(tunnel), bound };
}

function solve(fruit: Fruit, search: Search): Solution {
  const budget = new Budget(search);
  const best = sweep(fruit, (states) => budget.add(states * SWEEPING_A_STATE) < SWEEP_SHARE);
  if (best !== undefined) return solutionOf(new LeafPicker(fruit).tunnelAlong(best));
  const bound = upperBound(fruit);
  const known = search.start === undefined ? undefined : pathOf(fruit, search.start);
  const tournament = new Tournament(fruit, new Random(search.seed, search.lane), budget);
  return solutionOf(tournament.run(bound, known), bound);
}

export const reference: Reference<Fruit> = { parallel: true, solve, generate };
