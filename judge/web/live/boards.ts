// The scoreboards that pages are made from. In a large contest they are worked out only every so often.
import type { View } from '../../model/regulations.js';
import type { StoredSubmission } from '../../model/stored.js';
import { type Basis, type Scoreboard, Scorekeeper } from '../../report/scorekeeper.js';
import type { Timetable } from '../../scoring/schedule.js';
import type { Store } from '../../store/store.js';

/** With no more results than this in the standings, they are always up to date. */
const FEW_RESULTS = 1000;
/** So that scoring takes only a small share of a core from the judging. */
const REST_PER_BUILD = 20;
const [LEAST_REST_MS, MOST_REST_MS] = [1000, 10_000];

interface Held {
  scoreboard: Scoreboard;
  version: number;
  goodUntil: number;
}

export class Boards {
  keeper: Scorekeeper;
  timetable: Timetable;
  /** Rises with every change to anyone's results. */
  version = 0;
  /** Whether any task keeps tests back for the final standings. */
  readonly keepsBack: boolean;
  private readonly held = new Map<string, Held>();

  constructor(
    private readonly store: Store,
    basis: Basis,
  ) {
    this.keeper = new Scorekeeper(store, basis);
    this.timetable = this.keeper.timetable();
    this.keepsBack = basis.tasks.some(({ task }) => task.scheme.keptBack?.length);
  }

  changed({ id }: StoredSubmission): void {
    this.keeper.forget(id);
    this.version++;
  }

  /** For when another command has written to the store. */
  forgetAll(): void {
    this.keeper = new Scorekeeper(this.store, this.keeper.basis);
    this.timetable = this.keeper.timetable();
    this.version++;
  }

  /** For when someone's time has changed. */
  retime(): void {
    this.timetable = this.keeper.timetable();
    this.held.clear();
  }

  scoreboard({ from, keptBack }: View): Scoreboard {
    // Where nothing is kept from contestants, organisers share their scoreboard.
    const view = { from, keptBack: Boolean(keptBack) && this.keepsBack };
    const key = JSON.stringify(view);
    const held = this.held.get(key);
    const start = performance.now();
    if (held && (held.version === this.version || start < held.goodUntil)) return held.scoreboard;
    const scoreboard = this.keeper.scoreboard(view);
    const end = performance.now();
    const isSmall = scoreboard.entries.reduce((sum, { results }) => sum + results.length, 0) <= FEW_RESULTS;
    const rest = Math.min(MOST_REST_MS, Math.max(LEAST_REST_MS, REST_PER_BUILD * (end - start)));
    this.held.set(key, { scoreboard, version: this.version, goodUntil: isSmall ? 0 : end + rest });
    return scoreboard;
  }
}
