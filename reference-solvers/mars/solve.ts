import { EAST, SOUTH } from '../../checkers/mars/expedition.js';
import { ROCK, type Terrain } from '../../checkers/mars/terrain.js';
import type { Solution } from '../reference.js';
import { largestChainCover } from './chains.js';
import { Reach } from './reach.js';

/** The output lines that take a vehicle through the given cells, each of which leads to the next. */
function drive(vehicle: number, stops: number[], width: number, reach: Reach): string {
  const [east, south] = [`${vehicle} ${EAST}\n`, `${vehicle} ${SOUTH}\n`];
  const lines = [];
  let cell = 0;
  for (const stop of stops) {
    while (cell !== stop) {
      const goesEast = cell % width < stop % width && reach.leads(cell + 1, stop);
      lines.push(goesEast ? east : south);
      cell += goesEast ? 1 : width;
    }
  }
  return lines.join('');
}

/**
 * If there is a route, every vehicle should arrive, and what remains is to take the most rocks. List the rocks
 * in one of Reach's orders and write down their ranks in the other: a vehicle can take exactly the increasing
 * subsequences.
 */
export function solveMars(terrain: Terrain): Solution {
  const { vehicles, width, cells } = terrain;
  const reach = new Reach(terrain);
  if (reach.eastFirst.length === 0) return { answer: '', objective: -vehicles, bound: -vehicles };

  const rocks = reach.eastFirst.filter((cell) => cells[cell] === ROCK);
  const ranks = Uint16Array.from(rocks, (cell) => reach.southRank[cell]);
  const { chains, bound } = largestChainCover(ranks, vehicles);
  const routes = chains.map((chain, index) => {
    const stops = [...chain.map((rank) => reach.southFirst[rank]), cells.length - 1];
    return drive(index + 1, stops, width, reach);
  });
  const taken = chains.reduce((sum, chain) => sum + chain.length, 0);
  return { answer: routes.join(''), objective: vehicles + taken, bound: vehicles + bound };
}
