// Results go to standard output; progress and warnings to standard error.
import { inertLine, inertText } from './text.js';

const CLEAR_LINE = '\r\x1b[K';
const BAR_WIDTH = 24;
const REDRAW_MS = 80;

let statusLine = '';

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

export function wantsColour(): boolean {
  return isTerminal(process.stdout) && !process.env.NO_COLOR;
}

/** Prints a result, which the caller has made inert. */
export function print(text: string): void {
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

/** Prints a remark above the progress bar, if there is one. */
export function note(text: string): void {
  process.stderr.write(`${statusLine && CLEAR_LINE}${inertText(text)}\n${statusLine}`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** A bar on a terminal, and plain lines elsewhere. */
export class Progress {
  private done = 0;
  private drawnAt = 0;
  private label = '';
  private readonly bar = isTerminal(process.stderr);

  constructor(private readonly total: number) {
    this.draw('');
  }

  /** Counts one step. Only steps worth a line in a log have a `milestone`. */
  advance(milestone?: string): void {
    this.done++;
    if (this.bar) {
      if (performance.now() - this.drawnAt > REDRAW_MS || milestone !== undefined) this.draw(milestone);
    } else if (milestone !== undefined) {
      note(`[${this.done}/${this.total}] ${inertLine(milestone)}`);
    }
  }

  end(): void {
    if (statusLine) process.stderr.write(CLEAR_LINE);
    statusLine = '';
  }

  private draw(label = this.label): void {
    if (!this.bar || this.total === 0) return;
    this.label = label;
    this.drawnAt = performance.now();
    const filled = Math.floor((BAR_WIDTH * this.done) / this.total);
    const line = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${this.done}/${this.total} ${inertLine(label)}`;
    // With wrapping off, a line too long for the window cannot scroll it.
    statusLine = `\x1b[?7l${line}\x1b[?7h`;
    process.stderr.write(CLEAR_LINE + statusLine);
  }
}
