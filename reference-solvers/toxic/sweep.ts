import type { Fruit } from '../../checkers/toxic/fruit.js';
import { Frontier, ILLEGAL, PATH, ROLES, UNEATEN } from './frontier.js';
import { cellAt, CORNER, type Path, STEPS } from './grid.js';

/** Each further block in a layer multiplies the states by about four. */
const MAX_LAYER = 9;
const HOPELESS = -1000;

/** The states that can come before one place of a layer, numbered, with the successor of each for each role. */
class Stage {
  readonly states: number[] = [];
  readonly successors: number[] = [];
  private readonly numbers = new Map<number, number>();

  numberOf(state: number): number {
    let number = this.numbers.get(state);
    if (number === undefined) this.numbers.set(state, (number = this.states.push(state) - 1));
    return number;
  }
}

/** Is told the states just handled, and says whether to go on. */
type Allowance = (states: number) => boolean;

/** Every layer has the same stages, so each state is expanded once, however long the fruit. */
function findStages(frontier: Frontier, layers: number, allow: Allowance): Stage[] | undefined {
  const stages = Array.from({ length: frontier.size }, () => new Stage());
  stages[0].numberOf(frontier.start);
  for (let block = 0; block < layers * frontier.size; block++) {
    const place = block % frontier.size;
    const { states, successors } = stages[place];
    const next = stages[(place + 1) % frontier.size];
    for (let number = successors.length / ROLES; number < states.length; number++) {
      if (number % 4096 === 4095 && !allow(4096)) return undefined;
      frontier.load(states[number]);
      for (let role = 0; role < ROLES; role++) {
        const state = frontier.after(place, role);
        successors.push(state === ILLEGAL ? ILLEGAL : next.numberOf(state));
      }
    }
  }
  return stages;
}

/** The most that can be eaten from a state on, if its block takes this role. */
function worthOf({ successors }: Stage, number: number, role: number, after: Int16Array): number {
  const next = number * ROLES < successors.length ? successors[number * ROLES + role] : ILLEGAL;
  return next === ILLEGAL ? HOPELESS : after[next] + (role === UNEATEN ? 0 : 1);
}

/** For each place of a layer and then for the next layer, the most that can be eaten from each state on. */
function tabulate(stages: readonly Stage[], nextLayer: Int16Array, roles: number): Int16Array[] {
  const tables = [nextLayer];
  for (const stage of stages.toReversed()) {
    const [after] = tables;
    const table = new Int16Array(stage.states.length);
    for (let number = 0; number < table.length; number++) {
      let best = HOPELESS;
      for (let role = 0; role < roles; role++) best = Math.max(best, worthOf(stage, number, role, after));
      table[number] = best;
    }
    tables.unshift(table);
  }
  return tables;
}

function walk(cells: Set<number>): Path {
  const path = [CORNER];
  for (const cell of path) {
    cells.delete(cell);
    const step = STEPS.find((step) => cells.has(cell + step));
    if (step !== undefined) path.push(cell + step);
  }
  return path;
}

/** The path of a best tunnel, by dynamic programming along the longest side; undefined if that is too much. */
export function sweep(fruit: Fruit, allow: Allowance): Path | undefined {
  const axes = [0, 1, 2].sort((a, b) => fruit[a] - fruit[b]);
  const [width, rows, layers] = axes.map((axis) => fruit[axis]);
  if (width * rows > MAX_LAYER) return undefined;
  const frontier = new Frontier(width, rows);
  // One more layer, of which nothing is eaten, brings every legal tunnel to the same state.
  const stages = findStages(frontier, layers + 1, allow);
  if (stages === undefined) return undefined;
  const atEnd = Int16Array.from(stages[0].states, (state) => (state === frontier.end ? 0 : HOPELESS));
  // Only each layer's first table is kept; the others are worked out again on the way forward.
  const firstTables = [tabulate(stages, atEnd, 1)[0]];
  const states = stages.reduce((sum, stage) => sum + stage.states.length, 0);
  while (firstTables.length < layers) {
    if (!allow(states / 20)) return undefined;
    firstTables.unshift(tabulate(stages, firstTables[0], ROLES)[0]);
  }
  const onPath = new Set<number>();
  let number = 0;
  for (const [layer, nextLayer] of firstTables.entries()) {
    if (!allow(states / 20)) return undefined;
    const tables = tabulate(stages, nextLayer, ROLES);
    for (const [place, stage] of stages.entries()) {
      let role = 0;
      while (worthOf(stage, number, role, tables[place + 1]) < tables[place][number]) role++;
      if (role === PATH) onPath.add(cellAt([place % width, Math.floor(place / width), layer], axes));
      number = stage.successors[number * ROLES + role];
    }
  }
  return walk(onPath);
}
