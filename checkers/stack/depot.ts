import { REMOVE, type Request, type Schedule, STORE } from './schedule.js';

/** What a refusal costs, and each container that an early exit leaves with a request unmet. */
export const PENALTY = 5;

/** A stack's position on the floor: x and y, each counted from 1. */
export type Place = readonly [number, number];

/** What a program asks of the crane. */
export type Order =
  | { kind: 'store'; to: Place }
  | { kind: 'remove'; from: Place }
  | { kind: 'move'; from: Place; to: Place }
  | { kind: 'refuse' };

/** An order that was carried out, with its container and the cost of the play up to and including it. */
export type Step = Order & { id: number; cost: number };

const show = (place: Place) => `(${place.join(',')})`;

/** The depot as a play leaves it, and the request that is waiting. */
export class Depot {
  /** The number of arrivals met so far. */
  hour = 0;
  cost = 0;
  private next = 0;
  private readonly refused = new Set<number>();
  private readonly stacks: number[][];

  constructor(private readonly schedule: Schedule) {
    this.stacks = Array.from({ length: schedule.x * schedule.y }, () => []);
  }

  /** Undefined when all is done. */
  get request(): Request | undefined {
    return this.schedule.requests.at(this.next);
  }

  /** The number of containers with a request still unmet. */
  unmet(): number {
    const waiting = this.schedule.requests.slice(this.next).filter(({ id }) => !this.refused.has(id));
    return new Set(waiting.map(({ id }) => id)).size;
  }

  /** Carries out the order and returns its container's id, or changes nothing and says why it is illegal. */
  obey(order: Order): number | string {
    const objection = this.objection(order);
    if (objection !== undefined) return objection;
    const lifted = 'from' in order ? this.stackAt(order.from).pop() : undefined;
    const id = lifted ?? this.schedule.requests[this.next].id;
    if ('to' in order) this.stackAt(order.to).push(id);
    if (order.kind === 'refuse') this.refused.add(id);
    if (order.kind !== 'move') this.meetRequest();
    this.cost += order.kind === 'refuse' ? PENALTY : 1;
    return id;
  }

  private meetRequest(): void {
    if (this.request?.action === STORE) this.hour++;
    do this.next++;
    while (this.request !== undefined && this.refused.has(this.request.id));
  }

  private objection(order: Order): string | undefined {
    const { request } = this;
    if (order.kind === 'move') {
      const same = order.from[0] === order.to[0] && order.from[1] === order.to[1];
      if (same) return 'the two stacks are the same';
      return this.cannotLift(order.from) ?? this.cannotDrop(order.to);
    }
    if (request === undefined) return 'no request is left';
    if (request.action !== (order.kind === 'remove' ? REMOVE : STORE)) {
      return `the request is to ${request.action === STORE ? 'store' : 'remove'} container ${request.id}`;
    }
    if (order.kind === 'refuse') return undefined;
    return order.kind === 'store' ? this.cannotDrop(order.to) : this.cannotLift(order.from, request.id);
  }

  private cannotLift(place: Place, wanted?: number): string | undefined {
    if (!this.isOnFloor(place)) return `${show(place)} is off the floor`;
    const top = this.stackAt(place).at(-1);
    if (top === undefined) return `the stack at ${show(place)} is empty`;
    if (wanted === undefined || top === wanted) return undefined;
    return `container ${top} is on top at ${show(place)}, not container ${wanted}`;
  }

  private cannotDrop(place: Place): string | undefined {
    if (!this.isOnFloor(place)) return `${show(place)} is off the floor`;
    return this.stackAt(place).length < this.schedule.z ? undefined : `the stack at ${show(place)} is full`;
  }

  private isOnFloor([x, y]: Place): boolean {
    return x >= 1 && x <= this.schedule.x && y >= 1 && y <= this.schedule.y;
  }

  private stackAt([x, y]: Place): number[] {
    return this.stacks[(x - 1) * this.schedule.y + y - 1];
  }
}
