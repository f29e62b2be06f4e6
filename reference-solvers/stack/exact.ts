import { ARRIVAL, lift, MOVE, NOWHERE, type Plan, type Problem, refusalExtra, REMOVAL } from './problem.js';

/** Keeps the table of states within a few hundred MiB. */
const MAX_STATES = 1_500_000;

/** The depot before an event. A stack is a string with, for each container, the event at which it leaves. */
interface State {
  event: number;
  stacks: readonly string[];
}

/** A lift, its cost beyond one lift a request, and the state that follows. */
interface Option extends State {
  kind: number;
  from: number;
  to: number;
  extra: number;
}

class GaveUp extends Error {}

/** The containers that lie above one that leaves before them. Each must be moved at least once. */
function countMisplaced(stacks: readonly string[]): number {
  let misplaced = 0;
  for (const stack of stacks) {
    for (let level = 0, soonest = Infinity; level < stack.length; level++) {
      if (stack.charCodeAt(level) > soonest) misplaced++;
      else soonest = stack.charCodeAt(level);
    }
  }
  return misplaced;
}

/**
 * Iterative deepening over all depot states, with moves at any time. It solves the schedule of the last
 * container, then of the last two and so on, since what later arrivals cost on their own is a lower bound on
 * what they cost in any depot.
 */
class ExactSearch {
  /** By event, a lower bound on the extra cost of the containers that arrive from then on. */
  private readonly ahead: number[];
  /** For each state seen, the range in which the least extra cost of finishing lies. */
  private readonly known = new Map<string, { least: number; most: number }>();
  private visits = 0;

  constructor(
    private readonly problem: Problem,
    private readonly allow: (visits: number) => boolean,
  ) {
    this.ahead = new Array<number>(problem.events.length + 1).fill(0);
  }

  solve(): Plan {
    const { ahead, problem } = this;
    const stacks = new Array<string>(problem.stacks).fill('');
    for (let event = problem.events.length - 1; event >= 0; event--) {
      ahead[event] = ahead[event + 1];
      while (!this.canFinish({ event, stacks }, ahead[event])) ahead[event]++;
    }
    return this.planFrom({ event: 0, stacks }, ahead[0]);
  }

  private canFinish(state: State, allowance: number): boolean {
    if (++this.visits % 2000 === 0 && (!this.allow(2000) || this.known.size > MAX_STATES)) throw new GaveUp();
    if (allowance < this.ahead[state.event] + countMisplaced(state.stacks)) return false;
    if (state.event === this.problem.events.length) return true;
    const key = [state.event, ...state.stacks.toSorted()].join('\uffff');
    const range = this.known.get(key) ?? { least: 0, most: Infinity };
    if (allowance < range.least || allowance >= range.most) return allowance >= range.most;
    this.known.set(key, range);
    const can = this.wayOn(state, allowance) !== undefined;
    if (can) range.most = Math.min(range.most, allowance);
    else range.least = allowance + 1;
    return can;
  }

  private wayOn(state: State, allowance: number): Option | undefined {
    return this.options(state).find((option) => this.canFinish(option, allowance - option.extra));
  }

  private options({ event, stacks }: State): Option[] {
    const { problem } = this;
    const arriving = problem.events[event];
    const options: Option[] = [];
    const firstEmpty = stacks.indexOf('');
    const withRoom = [...stacks.keys()].filter((stack) =>
      stacks[stack] === '' ? stack === firstEmpty : stacks[stack].length < problem.height,
    );
    const add = (kind: number, from: number, to: number, extra: number, container = '') => {
      const after = [...stacks];
      if (from !== NOWHERE) after[from] = stacks[from].slice(0, -1);
      if (to !== NOWHERE) after[to] += container;
      options.push({ kind, from, to, extra, event: kind === MOVE ? event : event + 1, stacks: after });
    };
    if (arriving >= 0) {
      for (const to of withRoom) add(ARRIVAL, NOWHERE, to, 0, String.fromCharCode(problem.leaves[arriving]));
      add(ARRIVAL, NOWHERE, NOWHERE, refusalExtra(problem, arriving));
    } else {
      const wanted = String.fromCharCode(event);
      const from = stacks.findIndex((stack) => stack.includes(wanted));
      if (from < 0 || stacks[from].endsWith(wanted)) {
        // Any move that could come first can as well come after.
        add(REMOVAL, from < 0 ? NOWHERE : from, NOWHERE, 0);
        return options;
      }
    }
    for (const [from, stack] of stacks.entries()) {
      if (stack !== '') for (const to of withRoom) if (to !== from) add(MOVE, from, to, 1, stack.slice(-1));
    }
    return options;
  }

  private planFrom(start: State, extra: number): Plan {
    const { events } = this.problem;
    const depot = start.stacks.map((): number[] => []);
    const plan = [];
    for (let state = start, allowance = extra; state.event < events.length;) {
      const option = this.wayOn(state, allowance);
      if (option === undefined) throw new Error('the exact search lost its own plan');
      const { kind, from, to } = option;
      const lifted = from === NOWHERE ? undefined : depot[from].pop();
      const container = lifted ?? Math.max(events[state.event], ~events[state.event]);
      if (to !== NOWHERE) depot[to].push(container);
      plan.push(lift(kind, container, from, to));
      allowance -= option.extra;
      state = option;
    }
    return plan;
  }
}

/** A cheapest plan, or undefined if `allow`, which is told the states just visited, stops the search. */
export function solveExactly(problem: Problem, allow: (visits: number) => boolean): Plan | undefined {
  try {
    return new ExactSearch(problem, allow).solve();
  } catch (error) {
    if (error instanceof GaveUp) return undefined;
    throw error;
  }
}
