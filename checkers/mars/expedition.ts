import { type Check, count, illegal, legal, quote } from '../check.js';
import { parseInteger, Tokens } from '../tokens.js';
import { ROCK, ROUGH, type Terrain } from './terrain.js';

export const SOUTH = 0;
export const EAST = 1;

/** Where a vehicle has been. */
export interface Route {
  /** SOUTH or EAST for each move from (1,1). */
  directions: number[];
  /** Where it stands, from 1. */
  x: number;
  y: number;
  /** How many rocks it has taken. */
  rocks: number;
}

/** A move into rough ground or off the map. It starts where the vehicle's route ends. */
export interface Crash {
  vehicle: number;
  x: number;
  y: number;
}

export interface ExpeditionReplay {
  /** The legal moves up to the first fault, vehicle 1 first. */
  routes: Route[];
  /** For each cell of the terrain, the vehicle that took its rock, or 0. */
  takenBy: Uint16Array;
  /** The move that broke a rule, if it could be read. */
  offence?: Crash;
  check: Check;
}

export function hasArrived({ width, height }: Terrain, { x, y }: Route): boolean {
  return x === width && y === height;
}

class Expedition {
  readonly routes: Route[];
  readonly takenBy: Uint16Array;

  constructor(private readonly terrain: Terrain) {
    this.routes = Array.from({ length: terrain.vehicles }, () => ({ directions: [], x: 1, y: 1, rocks: 0 }));
    this.takenBy = new Uint16Array(terrain.cells.length);
  }

  /** Makes the move if it is legal. */
  move(vehicle: number, direction: number): Crash | undefined {
    const { width, height, cells } = this.terrain;
    const route = this.routes[vehicle - 1];
    const x = direction === EAST ? route.x + 1 : route.x;
    const y = direction === EAST ? route.y : route.y + 1;
    const cell = (y - 1) * width + x - 1;
    if (x > width || y > height || cells[cell] === ROUGH) return { vehicle, x, y };
    // A rock under the pod goes to the first vehicle that moves.
    this.takeRock(vehicle, 0);
    this.takeRock(vehicle, cell);
    route.directions.push(direction);
    route.x = x;
    route.y = y;
    return undefined;
  }

  finish(): Check {
    // If nothing moved, a rock under the pod is still there.
    this.takeRock(1, 0);
    const { terrain, routes } = this;
    const arrived = routes.filter((route) => hasArrived(terrain, route));
    const stranded = routes.filter((route) => !hasArrived(terrain, route));
    const delivered = rocksOf(arrived);
    const rocks = terrain.cells.filter((cell) => cell === ROCK).length;
    const parts = [
      `${delivered} of ${count(rocks, 'rock')} delivered`,
      `${arrived.length} of ${count(routes.length, 'vehicle')} arrived`,
    ];
    if (stranded.length > 0) {
      const [first] = stranded;
      parts.push(`vehicle ${routes.indexOf(first) + 1} stopped at (${first.x},${first.y})`);
    }
    if (rocksOf(stranded) > 0) parts.push(`${count(rocksOf(stranded), 'rock')} lost on the way`);
    return legal(delivered + arrived.length - stranded.length, parts.join(', '));
  }

  private takeRock(vehicle: number, cell: number): void {
    if (this.terrain.cells[cell] !== ROCK || this.takenBy[cell] !== 0) return;
    this.takenBy[cell] = vehicle;
    this.routes[vehicle - 1].rocks++;
  }
}

function rocksOf(routes: Route[]): number {
  return routes.reduce((sum, route) => sum + route.rocks, 0);
}

function describeCrash({ width, height }: Terrain, { vehicle, x, y }: Crash): string {
  if (x > width) return `vehicle ${vehicle} leaves the map, going east from (${width},${y})`;
  if (y > height) return `vehicle ${vehicle} leaves the map, going south from (${x},${height})`;
  return `vehicle ${vehicle} enters rough ground at (${x},${y})`;
}

/** Follows an output up to its first fault. No vehicle can make over P + Q − 2 moves, so that bounds the work. */
export function replayExpedition(terrain: Terrain, output: string): ExpeditionReplay {
  const expedition = new Expedition(terrain);
  const { routes, takenBy } = expedition;
  const tokens = new Tokens(output);
  const reject = (cause: string) => ({ routes, takenBy, check: illegal(tokens.line, cause) });

  for (let first = tokens.next(); first !== undefined; first = tokens.next()) {
    const vehicle = parseInteger(first);
    if (vehicle === undefined || vehicle < 1 || vehicle > terrain.vehicles) {
      return reject(`a vehicle must be an integer from 1 to ${terrain.vehicles}, not ${quote(first)}`);
    }
    const second = tokens.next();
    if (second === undefined) return reject(`the output ends before the direction of vehicle ${vehicle}`);
    const direction = parseInteger(second);
    if (direction !== SOUTH && direction !== EAST) {
      return reject(
        `the direction of vehicle ${vehicle} must be 0 (south) or 1 (east), not ${quote(second)}`,
      );
    }
    const offence = expedition.move(vehicle, direction);
    if (offence !== undefined) return { ...reject(describeCrash(terrain, offence)), offence };
  }
  return { routes, takenBy, check: expedition.finish() };
}
