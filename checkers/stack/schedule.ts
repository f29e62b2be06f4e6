import { count } from '../check.js';
import { InputReader } from '../tokens.js';

export const STACK_FILE = 'STACK.DAT';
export const MAX_SIDE = 32;
export const MAX_ARRIVALS = 150;
export const MAX_ID = 32767;
/** How many hours a real stay may differ from the announced one. */
export const TOLERANCE = 5;
/** Keeps the announced hour of leaving within the 16-bit integers of 1997. */
const MAX_STAY = 32767 - MAX_ARRIVALS;

/** The values of GetNextAction. */
export const STORE = 1;
export const REMOVE = 2;

export interface Arrival {
  action: typeof STORE;
  id: number;
  /** As announced, in hours. */
  stay: number;
}

export type Request = Arrival | { action: typeof REMOVE; id: number };

export interface Schedule {
  x: number;
  y: number;
  z: number;
  requests: readonly Request[];
}

/** Follows the hours of a schedule as it is read, and fails at the first request that cannot be. */
class Timetable {
  private readonly arrivals = new Map<number, { hour: number; stay: number; removed: boolean }>();
  /** Why a removal since the last arrival is too early, should another arrival fix its hour. */
  private tooEarly?: string;

  constructor(private readonly reader: InputReader) {}

  arrive(id: number, stay: number): void {
    const { arrivals, reader } = this;
    const now = arrivals.size + 1;
    if (now > MAX_ARRIVALS) reader.fail(`more than ${MAX_ARRIVALS} containers arrive`);
    if (arrivals.has(id)) reader.fail(`container ${id} arrives twice`);
    if (this.tooEarly !== undefined) reader.fail(this.tooEarly);
    for (const [other, arrival] of arrivals) {
      if (arrival.removed || now <= arrival.hour + arrival.stay + TOLERANCE) continue;
      reader.fail(`container ${other} is still there at hour ${now}, ${this.offBy(arrival, 'after')}`);
    }
    arrivals.set(id, { hour: now, stay, removed: false });
  }

  remove(id: number): void {
    const now = this.arrivals.size;
    const arrival = this.arrivals.get(id) ?? this.reader.fail(`container ${id} is removed before it arrives`);
    if (arrival.removed) this.reader.fail(`container ${id} is removed twice`);
    arrival.removed = true;
    if (now >= arrival.hour + arrival.stay - TOLERANCE) return;
    const removal = `container ${id} left on line ${this.reader.line} at hour ${now}`;
    this.tooEarly ??= `${removal}, ${this.offBy(arrival, 'before')}`;
  }

  private offBy({ hour, stay }: { hour: number; stay: number }, side: 'before' | 'after'): string {
    return `more than ${TOLERANCE} hours ${side} the announced hour ${hour + stay}`;
  }
}

export function parseSchedule(text: string): Schedule {
  const reader = new InputReader(STACK_FILE, text);
  const [x, y, z] = ['X', 'Y', 'Z'].map((name) => reader.integer(name, 1, MAX_SIDE));
  const length = reader.integer('the number of events', 0, 2 * MAX_ARRIVALS);
  const timetable = new Timetable(reader);
  const requests = Array.from({ length }, (_, index): Request => {
    const action = reader.integer(`the kind of event ${index + 1}`, STORE, REMOVE);
    const id = reader.integer(`the container of event ${index + 1}`, 1, MAX_ID);
    if (action === REMOVE) {
      timetable.remove(id);
      return { action, id };
    }
    const stay = reader.integer(`the stay of container ${id}`, 1, MAX_STAY);
    timetable.arrive(id, stay);
    return { action: STORE, id, stay };
  });
  reader.end(count(length, 'event'));
  return { x, y, z, requests };
}

export function formatSchedule({ x, y, z, requests }: Schedule): string {
  const events = requests.map((request) =>
    request.action === STORE ? `${STORE} ${request.id} ${request.stay}\n` : `${REMOVE} ${request.id}\n`,
  );
  return `${x} ${y} ${z}\n${requests.length}\n${events.join('')}`;
}
