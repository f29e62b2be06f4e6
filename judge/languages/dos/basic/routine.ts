import type { Line } from './error.js';

/** One C function: the main module, a SUB, a FUNCTION or a DEF FN. All control flow in it is by goto. */
export class Routine {
  readonly locals: string[] = [];
  /** The names that `locals` declares. */
  readonly variables: string[] = [];
  /** Run on the way in and on the way out. */
  readonly entry: string[] = [];
  readonly exit: string[] = [];
  body: string[] = [];
  /** The program's own labels and line numbers. */
  readonly labels = new Map<string, { c: string; firstUse: Line; defined?: boolean }>();
  /** The labels that follow each GOSUB. */
  readonly returns: string[] = [];
  /** The labels that the runtime can send it to: handlers, and the start and then the end of each statement. */
  readonly entries: string[] = [];
  /** The entry at which its latest statement starts, and the label of its end until that is placed. */
  statement: { entry: number; end?: string } = { entry: 0 };
  /** How many string buffers its hungriest statement needs. */
  buffers = 0;

  constructor(
    private readonly head: string,
    private readonly isMain = false,
  ) {}

  /** Takes it to an entry, when the runtime starts it there or comes back to it from a handler. */
  private dispatch(buffers: readonly string[]): string[] {
    const cases = `switch (frame->at) { ${this.entries.map((label, index) => `case ${index}: goto ${label};`).join(' ')} }`;
    if (this.isMain) return [cases];
    return [
      'Frame own, *const frame = &own; qb_enter(frame);',
      ...['*gosubs', ...this.variables, ...buffers].map((name) => `qb_keep(&${name});`),
      `if (_setjmp(frame->resumption)) ${cases}`,
    ];
  }

  render(hasTraps: boolean): string {
    const buffers = Array.from({ length: this.buffers }, (_, index) => `s${index}`);
    const returns = this.returns.map((label, index) => `case ${index}: goto ${label};`);
    const releases = buffers.map((buffer) => `qb_release(&${buffer});`);
    return [
      `${this.head} {`,
      this.isMain ? 'Gosubs *const gosubs = &qb_gosubs;' : 'Gosubs *const gosubs = &(Gosubs){0};',
      ...buffers.map((buffer) => `String ${buffer} = {0};`),
      ...this.locals,
      ...(hasTraps ? this.dispatch(buffers) : []),
      ...this.entry,
      'start:;',
      ...this.body.filter(Boolean),
      `${this.statement.end ? `${this.statement.end}: ` : ''}goto done;`,
      // No case is the RETURN of an event's handler.
      `back: switch (qb_return(gosubs)) { ${returns.join(' ')} }`,
      ...(this.isMain
        ? [...releases, 'return;', 'done: exit(0);']
        : ['done: free(gosubs->places);', ...releases]),
      hasTraps && !this.isMain ? 'qb_frame = frame->outer;' : '',
      ...this.exit.toReversed(),
      '}',
    ].join('\n');
  }
}
