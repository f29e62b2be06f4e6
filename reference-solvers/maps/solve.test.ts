import { expect, test } from 'vitest';
import type { City } from '../../checkers/maps/cities.js';
import { replayLabelling } from '../../checkers/maps/labelling.js';
import { loadHighs } from '../highs.js';
import { Random } from '../random.js';
import { searchByEffort } from '../reference.js';
import { equalLabels, grid, scattered, settle } from './atlases.js';
import { countPartition, coverConflicts } from './cliques.js';
import { overfullCycles } from './cycles.js';
import { type Graph, subgraph } from './graph.js';
import { hardInputs } from './hard-inputs.js';
import { kernelOf } from './kernel.js';
import { Program } from './program.js';
import { reduce } from './reduce.js';
import { solveMaps } from './solve.js';
import { applyStructions } from './struction.js';

const always = () => true;

async function solveAndCheck(cities: City[], effort: number) {
  const solution = await solveMaps(cities, searchByEffort(effort));
  const { check } = replayLabelling(cities, solution.answer);
  expect(check).toMatchObject({ valid: true, objective: solution.objective });
  return solution;
}

/** Tries every output, asking only the checker. */
function bruteForce(cities: City[], lines: string[] = []): number {
  const { labels } = replayLabelling(cities, lines.join('\n'));
  if (labels.length < lines.length) return 0;
  if (lines.length === cities.length) return labels.filter(Boolean).length;
  const { x, y, letterWidth, letterHeight, name } = cities[lines.length];
  const lefts = [x + 1, x - (name.length + 1) * letterWidth];
  const options = ['-1 -1', ...lefts.flatMap((left) => [`${left} ${y + letterHeight}`, `${left} ${y - 1}`])];
  return Math.max(...options.map((line) => bruteForce(cities, [...lines, line])));
}

function largestIndependentSet(graph: Graph, [first, ...others] = [...graph.keys()]): number[] {
  if (first === undefined) return [];
  const compatible = others.filter((other) => !graph[first].includes(other));
  const withFirst = [first, ...largestIndependentSet(graph, compatible)];
  const without = compatible.length === others.length ? [] : largestIndependentSet(graph, others);
  return without.length > withFirst.length ? without : withFirst;
}

/** Conflicts at random, which leave far more to the reductions and to HiGHS than small maps do. */
function randomGraph(random: Random): Graph {
  const neighbours = Array.from({ length: random.between(8, 24) }, (): number[] => []);
  const density = 0.1 + random.fraction() / 3;
  for (const a of neighbours.keys()) {
    for (let b = 0; b < a; b++) {
      if (!random.chance(density)) continue;
      neighbours[a].push(b);
      neighbours[b].push(a);
    }
  }
  return neighbours.map((list) => Uint16Array.from(list));
}

test('agrees with brute force on small maps', async () => {
  const random = new Random(1);
  for (let round = 0; round < 100; round++) {
    const points = scattered(random, random.between(1, 7), [0, random.between(3, 10)], [0, 6]);
    const cities = settle(random, points, { letters: [1, 3], width: [1, 2], height: [1, 3] });
    const best = bruteForce(cities);
    expect(await solveAndCheck(cities, 5)).toMatchObject({ objective: best, bound: best });
  }
});

test('the reductions keep a largest independent set, and the partition bounds it', () => {
  const random = new Random(2);
  for (let round = 0; round < 400; round++) {
    const graph = randomGraph(random);
    const best = largestIndependentSet(graph).length;
    expect(largestIndependentSet(subgraph(graph, reduce(graph)))).toHaveLength(best);
    expect(countPartition(graph)).toBeGreaterThanOrEqual(best);
  }
});

test('a struction lowers the largest independent set by its gain, and gives it back', () => {
  const random = new Random(5);
  for (let round = 0; round < 150; round++) {
    const graph = randomGraph(random);
    const best = largestIndependentSet(graph).length;
    const once = applyStructions({ graph, gain: 0, restore: (chosen) => chosen });
    for (const kernel of [once ?? [], kernelOf(graph, always)].flat()) {
      const chosen = kernel.restore(largestIndependentSet(kernel.graph));
      expect(largestIndependentSet(kernel.graph).length + kernel.gain).toBe(best);
      expect(largestIndependentSet(graph, chosen)).toHaveLength(best);
    }
  }
});

test('no independent set breaks the row of an odd cycle', () => {
  const random = new Random(6);
  let widened = 0;
  for (let round = 0; round < 200; round++) {
    const graph = randomGraph(random);
    const values = Float64Array.from(graph, () => 0.3 + random.fraction() / 5);
    for (const { members, most } of overfullCycles(graph, values, always)) {
      expect(largestIndependentSet(graph, members).length).toBeLessThanOrEqual(most);
      if (members.length > 2 * most + 1) widened++;
    }
  }
  expect(widened).toBeGreaterThan(100);
});

test('HiGHS reaches the optimum, and its bounds hold wherever it is interrupted', async () => {
  const random = new Random(3);
  const highs = await loadHighs();
  for (let round = 0; round < 40; round++) {
    const graph = randomGraph(random);
    const best = largestIndependentSet(graph).length;
    const program = new Program(highs, graph, coverConflicts(graph, always) ?? []);
    for (const limit of [0, 1, 2, 4, 9, 40, Infinity]) {
      const interrupting = (left: number) => () => left-- > 0;
      program.relax(interrupting(limit));
      program.dive(random, interrupting(limit));
      if (limit < 10) program.solve([0], interrupting(limit));
      expect(program.bound).toBeGreaterThanOrEqual(best);
    }
    const values = program.solve([0], always);
    expect([values.filter((value) => value > 0.5).length, program.bound]).toEqual([best, best]);
  }
});

test('any budget gives a legal answer and a true bound, and the same ones each time', async () => {
  const random = new Random(4);
  const cities = settle(random, grid(random, 14, 14, { x: 20, y: 20 }, 9), equalLabels(3, 4, 16));
  const best = await solveAndCheck(cities, 20);
  expect(best.bound).toBe(best.objective);
  const hurried = await solveAndCheck(cities, 0);
  expect(hurried.bound).toBeGreaterThan(hurried.objective);
  for (const effort of [0, 0.001, 0.004, 0.02, 0.06]) {
    const solution = await solveAndCheck(cities, effort);
    expect(solution.bound).toBeGreaterThanOrEqual(best.objective);
    expect(await solveAndCheck(cities, effort)).toEqual(solution);
  }
});

test.each([
  'exact grid, long equal labels',
  'exact grid, longer equal labels',
  'shaken grid, square equal labels',
])('proves a full map that the reductions cannot break up: %s', async (name) => {
  const { objective, bound } = await solveAndCheck(hardInputs[name](1), 6);
  expect(bound).toBe(objective);
});
