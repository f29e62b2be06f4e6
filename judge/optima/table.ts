import { print, wantsColour } from '../support/terminal/output.js';
import { type Cell, formatTable } from '../support/terminal/table.js';
import { exactJson } from '../support/terminal/text.js';
import { isBuiltin } from '../model/builtin.js';
import type { Best } from '../model/best.js';
import type { OptimisedTest } from './optimised.js';

export interface OptimumRow {
  test: OptimisedTest;
  best?: Best;
  remark: string;
  mismatch?: boolean;
}

const COLUMNS = [
  { title: 'task' },
  { title: 'test' },
  { title: 'best', numeric: true },
  { title: 'bound', numeric: true },
  { title: 'gap', numeric: true },
  { title: 'proven' },
  { title: 'held by' },
  { title: '' },
];

function gapOf({ objective, bound }: Best): string {
  if (bound === null) return '';
  const gap = Math.abs(bound - Number(objective));
  return gap === 0 ? '0' : `${gap} (${((100 * gap) / Math.max(Math.abs(Number(objective)), 1)).toFixed(1)}%)`;
}

function cellsOf({ test, best, remark, mismatch }: OptimumRow): Cell[] {
  const figures = best
    ? [
        `${best.objective}`,
        `${best.bound ?? ''}`,
        gapOf(best),
        best.proven ? 'yes' : 'no',
        best.holder ?? (isBuiltin(test) ? 'reference' : 'jury'),
      ]
    : ['', '', '', '', ''];
  return [test.task.name, test.name, ...figures, { text: remark, colour: mismatch ? 'red' : undefined }];
}

export function printOptima(rows: readonly OptimumRow[], json: boolean): void {
  if (!json) return print(formatTable(COLUMNS, rows.map(cellsOf), wantsColour()));
  const optima = rows.map(({ test, best, remark, mismatch = false }) => ({
    task: test.task.name,
    test: test.name,
    best: best?.objective ?? null,
    bound: best?.bound ?? null,
    proven: best?.proven ?? false,
    holder: best?.holder ?? null,
    mismatch,
    message: remark,
  }));
  print(exactJson({ optima }));
}
