// The answer and the output side by side, for a terminal.
import type { Difference, Excerpt } from '../model/run.js';
import { type Cell, formatTable } from '../support/terminal/table.js';

const MAX_WIDTH = 48;

/** Numbered lines, and the place among them of the one that differs. */
function linesOf({ firstLine, before, marked, after }: Excerpt) {
  const [above, below] = [before.split('\n'), after.split('\n')];
  const lead = above.pop() ?? '';
  const own = `${lead.length > MAX_WIDTH / 2 ? `…${lead.slice(-MAX_WIDTH / 2)}` : lead}${marked}${below.shift()}`;
  const lines = [...above, own, ...(below.at(-1) === '' ? below.slice(0, -1) : below)];
  const shown = lines.map((line, i) => [
    `${firstLine + i}`,
    line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)}…` : line,
  ]);
  return { shown, at: above.length };
}

export function differenceTable({ expected, printed }: Difference, coloured: boolean): string {
  const sides = [linesOf(expected), linesOf(printed)];
  const first = -Math.max(...sides.map(({ at }) => at));
  const end = Math.max(...sides.map(({ shown, at }) => shown.length - at));
  const rows = Array.from({ length: end - first }, (_, i): Cell[] => {
    const differs = first + i === 0;
    const cells = sides.flatMap(({ shown, at }, side): Cell[] => {
      const [number, text] = shown[at + first + i] ?? ['', ''];
      return [
        { text: number, colour: 'dim' },
        { text, colour: differs ? (['green', 'red'] as const)[side] : undefined },
      ];
    });
    return [differs ? '>' : '', ...cells];
  });
  const number = { title: '', numeric: true };
  return formatTable(
    [{ title: '' }, number, { title: 'expected' }, number, { title: 'the program printed' }],
    rows,
    coloured,
  );
}
