// Standings and results for a terminal.
import { type Cell, type Colour, formatTable } from '../support/terminal/table.js';
import type { ContestTask } from './scorekeeper.js';
import { formatScore, type Result } from '../scoring/scores.js';
import type { Standing } from '../scoring/standings.js';

const NOT_JUDGED: Cell = { text: 'not judged', colour: 'magenta' };
const NOT_SUBMITTED: Cell = { text: '-', colour: 'dim' };

function scoreCell(score: number | null | undefined, full: number): Cell {
  if (typeof score !== 'number') return score === null ? NOT_JUDGED : NOT_SUBMITTED;
  const colour: Colour = score >= 0.9 * full ? 'green' : score > 0 ? 'yellow' : 'red';
  return { text: formatScore(score), colour };
}

export function standingsTable(
  standings: readonly Standing[],
  tasks: readonly ContestTask[],
  coloured: boolean,
): string {
  const columns = [
    { title: 'rank', numeric: true },
    { title: 'contestant' },
    ...tasks.map(({ task }) => ({ title: task.name, numeric: true })),
    { title: 'total', numeric: true },
    { title: '' },
  ];
  const rows = standings.map(({ rank, contestant, total, tasks: points, complete }): Cell[] => [
    String(rank),
    contestant,
    ...tasks.map(({ task, points: full }) => scoreCell(points[task.name], full)),
    { text: formatScore(total), colour: 'bold' },
    { text: complete ? '' : 'provisional', colour: 'magenta' },
  ]);
  return formatTable(columns, rows, coloured);
}

const RESULT_COLUMNS = [
  { title: 'test' },
  { title: 'verdict' },
  ...['objective', 'best', 'score', 'CPU', 'memory'].map((title) => ({ title, numeric: true })),
  { title: 'message' },
];

function resultCells({
  test,
  verdict,
  objective,
  best,
  score,
  cpuMs,
  memoryKiB,
  message,
  job,
}: Result): Cell[] {
  const ran = job !== null && verdict !== 'CE';
  return [
    test,
    {
      text: verdict,
      colour: verdict === 'OK' ? 'green' : verdict === 'JE' ? 'magenta' : verdict === 'SK' ? 'dim' : 'red',
    },
    String(objective ?? ''),
    String(best ?? ''),
    scoreCell(score, 100),
    ran ? `${(cpuMs / 1000).toFixed(2)} s` : '',
    ran ? `${(memoryKiB / 1024).toFixed(1)} MiB` : '',
    message,
  ];
}

export function resultsTable(results: readonly Result[], coloured: boolean): string {
  return formatTable(RESULT_COLUMNS, results.map(resultCells), coloured);
}
