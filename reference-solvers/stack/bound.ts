import { loadHighs } from '../highs.js';
import { type Problem, refusalExtra } from './problem.js';

/** A bound is rounded up only after taking this off, which is far above HiGHS's tolerances. */
const SLACK = 1e-3;
const MAX_ROUNDS = 12;

function atLeast(amount: number, variable: string, containers: readonly number[]): string {
  return `${containers.map((container) => variable + container).join(' + ')} >= ${amount}`;
}

/** Of the containers that are wanted in the depot at one time, those beyond its capacity are refused. */
function capacityRows({ arrives, leaves, stacks, height }: Problem): string[] {
  return arrives.flatMap((now) => {
    const present = [...arrives.keys()].filter((other) => arrives[other] <= now && leaves[other] > now);
    const excess = present.length - stacks * height;
    return excess > 0 ? [atLeast(excess, 'refused', present)] : [];
  });
}

/** The heaviest list of containers that are there together, and leave in the order in which they came. */
function heaviestQueue({ arrives, leaves }: Problem, first: number, weights: readonly number[]) {
  const queues = [{ last: first, weight: weights[first], members: [first] }];
  for (let last = first + 1; arrives[last] < leaves[first]; last++) {
    if (leaves[last] <= leaves[first]) continue;
    let [best] = queues;
    for (const queue of queues)
      if (leaves[queue.last] < leaves[last] && queue.weight >= best.weight) best = queue;
    queues.push({ last, weight: best.weight + weights[last], members: [...best.members, last] });
  }
  return queues.reduce((best, queue) => (queue.weight >= best.weight ? queue : best));
}

/** Two of a queue cannot both rest in one stack, so all but one a stack are disturbed: moved or refused. */
function brokenQueueRows(problem: Problem, resting: readonly number[]): string[] {
  return problem.arrives
    .map((_, first) => heaviestQueue(problem, first, resting))
    .filter(({ weight }) => weight > problem.stacks + SLACK)
    .map(({ members }) => atLeast(members.length - problem.stacks, 'disturbed', members));
}

/**
 * No play costs less than this. It is the value of a linear program in which queue rows are added as they are
 * found broken, for as long as `allow`, which is told the rows of each program solved, agrees.
 */
export async function lowerBound(problem: Problem, allow: (rows: number) => boolean): Promise<number> {
  const containers = [...problem.arrives.keys()];
  const cost = containers.map(
    (each) => `disturbed${each} + ${refusalExtra(problem, each) - 1} refused${each}`,
  );
  const implied = containers.map((each) => `disturbed${each} - refused${each} >= 0`);
  const limits = containers.map((each) => `disturbed${each} <= 1`);
  const rows: string[] = [];
  let broken = [
    ...capacityRows(problem),
    ...brokenQueueRows(
      problem,
      containers.map(() => 1),
    ),
  ];
  let extra = 0;
  for (let round = 0; round < MAX_ROUNDS && broken.length > 0; round++) {
    rows.push(...broken);
    const program = [
      'Minimize',
      cost.join(' + '),
      'Subject To',
      ...implied,
      ...rows,
      'Bounds',
      ...limits,
      'End',
    ];
    const solution = (await loadHighs()).solve(program.join('\n'));
    if (solution.Status !== 'Optimal') break;
    extra = Math.ceil(solution.ObjectiveValue - SLACK);
    if (!allow(implied.length + rows.length)) break;
    const resting = containers.map((each) => 1 - solution.Columns[`disturbed${each}`].Primal);
    broken = brokenQueueRows(problem, resting);
  }
  return problem.events.length + extra;
}
