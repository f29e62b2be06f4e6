import type { Order } from '../../checkers/stack/depot.js';
import { callOf } from '../../checkers/stack/play.js';
import { MAX_ARRIVALS, REMOVE, STORE } from '../../checkers/stack/schedule.js';
import { Random } from '../random.js';
import type { Library } from '../reference.js';
import { Forecast, hasRoom, REFUSAL } from './forecast.js';
import { NOWHERE, placeOf } from './problem.js';
import { Yard } from './yard.js';

/** Stacks looked at for one choice. */
const WORK_PER_CHOICE = 1e6;
/** How many stacks are tried for a container. */
const CHOICES = 4;
/** In hours. Beyond it, two containers seldom leave in the wrong order. */
const DOUBT = 8;

/** Plays through StackLib, trying its best few choices on many guesses at the future. */
class Operator {
  private readonly y: number;
  private readonly yard: Yard;
  private readonly trial: Yard;
  private readonly forecast = new Forecast(new Random(1));
  private readonly ids: number[] = [];
  private readonly stays: number[] = [];

  constructor(private readonly library: Library) {
    this.y = library('GetY');
    const stacks = Math.min(library('GetX') * this.y, MAX_ARRIVALS);
    const outlook = { due: new Int16Array(MAX_ARRIVALS), doubt: DOUBT, stay: 1 };
    this.yard = new Yard(stacks, library('GetZ'), outlook);
    this.trial = new Yard(stacks, this.yard.height, outlook);
  }

  run(): void {
    for (;;) {
      const action = this.library('GetNextAction');
      const id = this.library('GetNextContainer');
      if (action === STORE) this.store(id, this.library('GetNextStorageTime'));
      else if (action !== REMOVE || !this.remove(this.ids.indexOf(id))) return;
    }
  }

  private store(id: number, stay: number): void {
    const { yard, stays } = this;
    const container = this.ids.push(id) - 1;
    const hour = stays.push(stay);
    yard.outlook.due[container] = hour + stay;
    yard.outlook.stay = stays.reduce((sum, each) => sum + each) / hour;
    const stacks = hasRoom(yard, container) ? yard.goodStacks(container, hour, NOWHERE, CHOICES) : [];
    const hasOwnStack = yard.heights.filter((height) => height === 0).length > MAX_ARRIVALS - hour;
    const to = hasOwnStack ? yard.heights.indexOf(0) : this.choose(container, [...stacks, NOWHERE]);
    if (to === NOWHERE) return this.give({ kind: 'refuse' });
    yard.put(container, to);
    this.give({ kind: 'store', to: placeOf(to, this.y) });
  }

  /** False if it cannot be dug out, which takes removals in an order that the announced stays rule out. */
  private remove(wanted: number): boolean {
    const { yard } = this;
    const stack = yard.stackOf[wanted];
    const from = placeOf(stack, this.y);
    for (let container = yard.take(stack); container !== wanted; container = yard.take(stack)) {
      const stacks = yard.goodStacks(container, this.stays.length, stack, CHOICES);
      if (stacks.length === 0) return false;
      const to = this.choose(container, stacks, wanted);
      yard.put(container, to);
      this.give({ kind: 'move', from, to: placeOf(to, this.y) });
    }
    this.give({ kind: 'remove', from });
    return true;
  }

  /** The best of the choices for a container on the crane, which may be in the way of `wanted`. */
  private choose(container: number, choices: readonly number[], wanted?: number): number {
    const { yard, trial, forecast, stays } = this;
    if (choices.length === 1) return choices[0];
    const present = [...stays.keys()].filter(
      (other) => other === container || yard.stackOf[other] !== NOWHERE,
    );
    // Ties go to the rule of thumb's order.
    let trials = choices.map((stack, rank) => ({ stack, cost: rank / 10 }));
    const begin = forecast.work;
    while (trials.length > 1) {
      // The worst choice is dropped at even intervals, so that the close ones get the most guesses.
      const share = (choices.length - trials.length + 1) / (choices.length - 1);
      while (forecast.work < begin + share * WORK_PER_CHOICE) {
        forecast.draw(yard, present, stays);
        for (const choice of trials) {
          trial.copy(yard);
          if (choice.stack === NOWHERE) choice.cost += REFUSAL;
          else trial.put(container, choice.stack);
          choice.cost += forecast.playOut(trial, wanted);
        }
      }
      trials = trials.sort((a, b) => a.cost - b.cost).slice(0, -1);
    }
    return trials[0].stack;
  }

  private give(order: Order): void {
    this.library(...callOf(order));
  }
}

export function play(library: Library): void {
  new Operator(library).run();
}
