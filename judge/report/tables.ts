// Standings and results for a terminal.
import type { Verdict } from '../model/run.js';
import { type Cell, type Colour, type Column, formatTable } from '../support/terminal/table.js';
import type { ContestTask, Scoreboard } from './scorekeeper.js';
import { formatScore, type GroupResult, hasRun, type Result } from '../scoring/scores.js';
import type { Attempts, Standing } from '../scoring/standings.js';

const NOT_JUDGED: Cell = { text: 'not judged', colour: 'magenta' };
const NOT_SUBMITTED: Cell = { text: '-', colour: 'dim' };

function scoreCell(score: number | null | undefined, full: number): Cell {
  if (typeof score !== 'number') return score === null ? NOT_JUDGED : NOT_SUBMITTED;
  const colour: Colour = score >= 0.9 * full ? 'green' : score > 0 ? 'yellow' : 'red';
  return { text: formatScore(score), colour };
}

function attemptsCell(attempts: Attempts | undefined): Cell {
  if (attempts === undefined) return NOT_SUBMITTED;
  const { tries, minute } = attempts;
  return minute === null
    ? { text: `${tries}/-`, colour: 'red' }
    : { text: `${tries}/${minute}`, colour: 'green' };
}

function verdictCell(verdict: Verdict | null): Cell {
  const colours: Partial<Record<Verdict, Colour>> = { OK: 'green', JE: 'magenta', SK: 'dim' };
  return { text: verdict ?? '', colour: (verdict && colours[verdict]) ?? 'red' };
}

const numeric = (title: string) => ({ title, numeric: true });

/** By ICPC's rules, a task's cell has the tries and the minute of the solution. */
export function standingsTable(
  standings: readonly Standing[],
  tasks: readonly Pick<ContestTask, 'task' | 'points'>[],
  coloured: boolean,
): string {
  const hasGroups = standings.some(({ group }) => group !== undefined);
  const byIcpc = standings.some(({ solved }) => solved !== undefined);
  const columns = [
    numeric('rank'),
    { title: 'contestant' },
    ...(hasGroups ? [{ title: 'group' }] : []),
    ...tasks.map(({ task }) => numeric(task.name)),
    ...(byIcpc ? ['solved', 'penalty'] : ['total']).map(numeric),
    { title: '' },
  ];
  const rows = standings.map(
    ({ rank, contestant, group, total, tasks: points, complete, solved, penalty, attempts }): Cell[] => [
      String(rank),
      contestant,
      ...(hasGroups ? [group ?? ''] : []),
      ...tasks.map(({ task: { name }, points: full }) =>
        byIcpc && points[name] !== null ? attemptsCell(attempts?.[name]) : scoreCell(points[name], full),
      ),
      { text: byIcpc ? String(solved) : formatScore(total), colour: 'bold' },
      ...(byIcpc ? [String(penalty)] : []),
      { text: complete ? '' : 'provisional', colour: 'magenta' },
    ],
  );
  return formatTable(columns, rows, coloured);
}

/** The standings, then everyone's points by group for each task that has groups. */
export function standingsTables(
  { standings, tasks, entries }: Pick<Scoreboard, 'standings' | 'tasks' | 'entries'>,
  coloured: boolean,
): string {
  const byGroup = tasks.flatMap(({ task, points }) => {
    const own = entries
      .filter((entry) => entry.task === task.name)
      .sort((a, b) => (b.points ?? -1) - (a.points ?? -1));
    const groups = own[0]?.groups ?? [];
    if (groups.length === 0) return [];
    const columns = [
      { title: `${task.name}, by group` },
      ...groups.map(({ name }) => numeric(name)),
      numeric('points'),
    ];
    const rows = own.map((entry) => [
      entry.contestant,
      ...entry.groups.map((group) => scoreCell(group.points, group.worth ?? points)),
      scoreCell(entry.points, points),
    ]);
    return formatTable(columns, rows, coloured);
  });
  return [standingsTable(standings, tasks, coloured), ...byGroup].join('\n');
}

export function groupsTable(groups: readonly GroupResult[], coloured: boolean): string {
  const rows = groups.map(({ name, depth, verdict, points, worth }) => [
    '  '.repeat(depth) + name,
    verdictCell(verdict),
    scoreCell(points, worth ?? 0),
    worth === null ? '' : formatScore(worth),
  ]);
  return formatTable(
    [{ title: 'group' }, { title: 'verdict' }, numeric('points'), numeric('of')],
    rows,
    coloured,
  );
}

interface ResultColumn extends Column {
  cell: (result: Result) => Cell;
  /** If no result is such, the column is left out. */
  isFor?: (result: Result) => boolean;
}

const hasBest = ({ best }: Result) => best !== null;

const RESULT_COLUMNS: ResultColumn[] = [
  { title: 'group', cell: ({ group }) => group ?? '', isFor: ({ group }) => group !== null },
  { title: 'test', cell: ({ test }) => test },
  { title: 'verdict', cell: ({ verdict }) => verdictCell(verdict) },
  { ...numeric('objective'), cell: ({ objective }) => String(objective ?? ''), isFor: hasBest },
  { ...numeric('best'), cell: ({ best }) => String(best ?? ''), isFor: hasBest },
  { ...numeric('score'), cell: ({ score, verdict }) => (verdict === 'SK' ? '' : scoreCell(score, 100)) },
  { ...numeric('CPU'), cell: (result) => (hasRun(result) ? `${(result.cpuMs / 1000).toFixed(2)} s` : '') },
  {
    ...numeric('memory'),
    cell: (result) => (hasRun(result) ? `${(result.memoryKiB / 1024).toFixed(1)} MiB` : ''),
  },
  { title: 'message', cell: ({ message }) => message },
];

export function resultsTable(results: readonly Result[], coloured: boolean): string {
  const columns = RESULT_COLUMNS.filter(({ isFor }) => !isFor || results.some(isFor));
  return formatTable(
    columns,
    results.map((result) => columns.map(({ cell }) => cell(result))),
    coloured,
  );
}
