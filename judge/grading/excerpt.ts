import type { Excerpt } from '../model/run.js';
import type { Window } from '../support/content.js';

export interface Span {
  start: number;
  end: number;
}

const LF = 10;
const CONTEXT_LINES = 3;
const CONTEXT_BYTES = 400;

export function lineAt(text: Window, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset;) {
    const chunk = text.from(at).subarray(0, offset - at);
    for (let i = 0; i < chunk.length; i++) if (chunk[i] === LF) line++;
    at += chunk.length;
  }
  return line;
}

/** A few lines on both sides of a span that starts in `line`. An ellipsis shows where a long one is cut. */
export function excerptAround(text: Window, { start, end }: Span, line: number): Excerpt {
  const read = (from: number, to: number) => text.slice(from, to).toString();
  const from = Math.max(0, start - CONTEXT_BYTES);
  const before = `${from > 0 ? '…' : ''}${read(from, start)}`.split('\n').slice(-CONTEXT_LINES - 1);
  const cut = end - start > CONTEXT_BYTES;
  const after = `${read(end, end + CONTEXT_BYTES)}${end + CONTEXT_BYTES < text.size ? '…' : ''}`;
  return {
    firstLine: line - before.length + 1,
    before: before.join('\n'),
    marked: cut ? `${read(start, start + CONTEXT_BYTES)}…` : read(start, end),
    after: after.split('\n', CONTEXT_LINES + 1).join('\n'),
  };
}
