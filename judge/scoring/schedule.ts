import type { Extensions, Schedule, View } from '../model/regulations.js';
import type { StoredSubmission } from '../model/stored.js';

export const MINUTE_MS = 60_000;

const timeOf = (iso: string | undefined, otherwise: number) =>
  iso === undefined ? otherwise : Date.parse(iso);

/** The contest's times, in ms. One that is not set never comes, or for the start has always been. */
export class Timetable {
  readonly start: number;
  readonly freeze: number;
  /** When the last contestant's time is up. */
  readonly lastEnd: number;
  /** When contestants see the final standings. */
  readonly thaw: number;
  private readonly end: number;

  constructor(
    schedule: Schedule = {},
    private readonly extensions: Extensions = new Map(),
  ) {
    this.start = timeOf(schedule.start, -Infinity);
    this.freeze = timeOf(schedule.freeze, Infinity);
    this.end = timeOf(schedule.end, Infinity);
    this.lastEnd = this.end + MINUTE_MS * Math.max(0, ...extensions.values());
    this.thaw = Math.max(this.lastEnd, timeOf(schedule.thaw, -Infinity));
  }

  endFor(contestant: string): number {
    return this.end + MINUTE_MS * (this.extensions.get(contestant) ?? 0);
  }

  /** What comes before the start or from the end on is practice. */
  counts({ live, contestant, submittedAt }: StoredSubmission, { from = Infinity }: View = {}): boolean {
    if (!live) return true;
    const time = Date.parse(submittedAt);
    return time >= this.start && time < Math.min(this.endFor(contestant), from);
  }

  /** What contestants may see at a time. */
  publicView(now: number): View {
    if (now >= this.thaw) return {};
    return { keptBack: true, from: now >= this.freeze ? this.freeze : undefined };
  }
}
