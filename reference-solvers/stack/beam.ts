import {
  ARRIVAL,
  containerOf,
  kindOf,
  lift,
  MOVE,
  NOWHERE,
  type Plan,
  type Problem,
  refusalExtra,
  refusing,
  REMOVAL,
} from './problem.js';
import { Yard } from './yard.js';

/** In a list of lifts: the container is in the way, and is refused after all. */
const EVICTION = 3;
/** In place of a stack: leave the choice to the rule of thumb. */
const ANY = -1;
/** How many stacks are tried at each choice. */
const BRANCHES = 3;

/** A plan up to some event. */
interface Draft {
  yard: Yard;
  /** Its cost beyond one lift a request. */
  extra: number;
  /** The same, once the rule of thumb has finished the plan. */
  forecast: number;
  /** The lifts for the last event. */
  lifts: number[];
  previous?: Draft;
}

/** Plans event by event, keeping the partial plans that the rule of thumb finishes most cheaply. */
export class Beam {
  private readonly scratch: Yard;
  /** Stacks looked at so far. */
  work = 0;

  constructor(private readonly problem: Problem) {
    const { arrives, leaves } = problem;
    const stay =
      leaves.reduce((sum, leaving, container) => sum + leaving - arrives[container], 0) / leaves.length;
    this.scratch = new Yard(problem.stacks, problem.height, {
      due: Int16Array.from(leaves),
      doubt: 0.5,
      stay,
    });
  }

  /** `widthAt` is asked before each event. A width of 0 follows the rule of thumb alone. */
  plan(widthAt: (event: number) => number): Plan {
    let beam: Draft[] = [{ yard: this.newYard(), extra: 0, forecast: 0, lifts: [] }];
    for (let event = 0; event < this.problem.events.length; event++) {
      const width = widthAt(event);
      const children = beam.flatMap((draft) => {
        const choices = width === 0 ? [ANY] : this.choices(draft.yard, event);
        return choices.map((choice) => this.extend(draft, event, choice, choices.length > 1));
      });
      children.sort((a, b) => a.forecast - b.forecast);
      beam = children.slice(0, Math.max(1, width));
    }
    return this.planOf(beam[0]);
  }

  private newYard(): Yard {
    return new Yard(this.problem.stacks, this.problem.height, this.scratch.outlook);
  }

  /** Where the first container that the event lifts may go. */
  private choices(yard: Yard, event: number): number[] {
    const container = this.problem.events[event];
    if (container >= 0) return [...yard.goodStacks(container, event, NOWHERE, BRANCHES), NOWHERE];
    const from = yard.stackOf[~container];
    if (from === NOWHERE || yard.top(from) === ~container) return [ANY];
    return [...yard.goodStacks(yard.top(from), event, from, BRANCHES), NOWHERE];
  }

  private extend(previous: Draft, event: number, choice: number, lookAhead: boolean): Draft {
    const yard = this.newYard().copy(previous.yard);
    const lifts: number[] = [];
    const extra = previous.extra + this.meet(yard, event, choice, lifts);
    let { forecast } = previous;
    if (lookAhead) {
      forecast = extra;
      this.scratch.copy(yard);
      for (let later = event + 1; later < this.problem.events.length; later++) {
        forecast += this.meet(this.scratch, later, ANY);
      }
    }
    return { yard, extra, forecast, lifts, previous };
  }

  /** Meets one request, and returns the extra cost. `choice` is for the first container that it lifts. */
  private meet(yard: Yard, event: number, choice: number, lifts?: number[]): number {
    const { problem } = this;
    const arriving = problem.events[event];
    this.work += yard.stacks + 4;
    if (arriving >= 0) {
      const to = choice === ANY ? yard.bestStack(arriving, event, NOWHERE) : choice;
      lifts?.push(lift(ARRIVAL, arriving, NOWHERE, to));
      if (to === NOWHERE) return refusalExtra(problem, arriving);
      yard.put(arriving, to);
      return 0;
    }
    const wanted = ~arriving;
    const from = yard.stackOf[wanted];
    let extra = 0;
    for (let wish = choice; from !== NOWHERE; wish = ANY) {
      const container = yard.take(from);
      if (container === wanted) break;
      const to = wish === ANY ? yard.bestStack(container, event, from) : wish;
      this.work += yard.stacks;
      lifts?.push(lift(to === NOWHERE ? EVICTION : MOVE, container, from, to));
      extra += to === NOWHERE ? refusalExtra(problem, container) : 1;
      if (to !== NOWHERE) yard.put(container, to);
    }
    lifts?.push(lift(REMOVAL, wanted, from, NOWHERE));
    return extra;
  }

  private planOf(last: Draft): Plan {
    const lifts = [];
    for (let draft: Draft | undefined = last; draft; draft = draft.previous) lifts.unshift(...draft.lifts);
    const evicted = new Uint8Array(this.problem.leaves.length);
    for (const packed of lifts) if (kindOf(packed) === EVICTION) evicted[containerOf(packed)] = 1;
    return refusing(
      lifts.filter((packed) => kindOf(packed) !== EVICTION),
      evicted,
    );
  }
}
