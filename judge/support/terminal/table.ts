import { createRequire } from 'node:module';
import type * as Widths from 'string-width';
import { inertLine } from './text.js';

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35 };

export type Colour = keyof typeof COLOURS;
export type Cell = string | { text: string; colour?: Colour };

export interface Column {
  title: string;
  /** Numbers are aligned on the right. */
  numeric?: boolean;
}

/** Text in which each character takes one cell. The tables for any other take as long to load as Node does. */
const NARROW = /^[ -~\xc0-\u02af–—…]*$/;
/** Some releases of Node can load them only ahead of need. */
let measurer = process.features.require_module ? undefined : await import('string-width');

function widthOf(text: string): number {
  if (NARROW.test(text)) return text.length;
  return (measurer ??= createRequire(import.meta.url)('string-width') as typeof Widths).default(text);
}

/** Lays out anyone's text in columns, counting wide characters as the two cells they take. */
export function formatTable(columns: readonly Column[], rows: readonly Cell[][], coloured: boolean): string {
  const header = columns.map(({ title }): Cell => ({ text: title, colour: 'bold' }));
  const table = [header, ...rows].map((row) =>
    row.map((cell) => {
      const text = inertLine(typeof cell === 'string' ? cell : cell.text);
      return { text, width: widthOf(text), colour: typeof cell === 'string' ? undefined : cell.colour };
    }),
  );
  const widths = columns.map((_, i) => table.reduce((widest, row) => Math.max(widest, row[i].width), 0));
  const lines = table.map((row) =>
    row.map(({ text, width, colour }, i) => {
      const padding = ' '.repeat(widths[i] - width);
      const shown = coloured && colour && text ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
      return columns[i].numeric ? padding + shown : shown + padding;
    }),
  );
  return lines.map((cells) => `${cells.join('  ').trimEnd()}\n`).join('');
}
