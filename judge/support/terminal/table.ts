import stringWidth from 'string-width';
import { inertLine } from './text.js';

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35 };

export type Colour = keyof typeof COLOURS;
export type Cell = string | { text: string; colour?: Colour };

export interface Column {
  title: string;
  /** Numbers are aligned on the right. */
  numeric?: boolean;
}

/** Lays out anyone's text in columns, counting wide characters as the two cells they take. */
export function formatTable(columns: readonly Column[], rows: readonly Cell[][], coloured: boolean): string {
  const header = columns.map(({ title }): Cell => ({ text: title, colour: 'bold' }));
  const table = [header, ...rows].map((row) =>
    row.map((cell) => {
      const text = inertLine(typeof cell === 'string' ? cell : cell.text);
      return { text, width: stringWidth(text), colour: typeof cell === 'string' ? undefined : cell.colour };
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
