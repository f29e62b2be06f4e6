import { inertLine } from '../support/terminal/text.js';
import { RESULT_FIELDS } from './json.js';
import { type Result, roundScore } from '../scoring/scores.js';
import type { Standing } from '../scoring/standings.js';

type Field = string | number | null | undefined;

/** Without it Excel reads the file in the machine's own code page. */
const BYTE_ORDER_MARK = '\ufeff';
const NOT_JUDGED = 'not judged';

function formatField(field: Field): string {
  // An objective too long for a double comes as digits, and may be negative.
  if (typeof field !== 'string' || /^-[\d.]{16,}$/.test(field)) return String(field ?? '');
  // Where Excel splits at semicolons it ignores quotes that open mid-field, so a formula may start there too.
  const text = inertLine(field).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function formatRows(rows: readonly Field[][]): string {
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(formatField).join(',')}\r\n`).join('');
}

/** After the tasks come ICPC's two figures, if they apply, a column for each task/group, and the roster's group. */
export function standingsCsv(standings: readonly Standing[], tasks: readonly string[]): string {
  const icpc = standings.some(({ solved }) => solved !== undefined) ? (['solved', 'penalty'] as const) : [];
  const groups = tasks.flatMap((task) => {
    const some = standings.find((standing) => standing.groups?.[task])?.groups?.[task];
    return Object.keys(some ?? {}).map((group) => ({ task, group }));
  });
  const fromRoster = standings.some(({ group }) => group !== undefined) ? (['group'] as const) : [];
  const shown = (points: number | null | undefined) => (points === null ? NOT_JUDGED : points);
  const rows = standings.map((standing) => [
    standing.rank,
    standing.contestant,
    standing.total,
    ...tasks.map((task) => shown(standing.tasks[task])),
    ...icpc.map((figure) => standing[figure]),
    ...groups.map(({ task, group }) => shown(standing.groups?.[task]?.[group])),
    ...fromRoster.map((field) => standing[field]),
  ]);
  const titles = [
    'rank',
    'contestant',
    'total',
    ...tasks,
    ...icpc,
    ...groups.map(({ task, group }) => `${task}/${group}`),
    ...fromRoster,
  ];
  return formatRows([titles, ...rows]);
}

export function resultsCsv(results: readonly Result[]): string {
  const rows = results.map((result) => {
    const shown = { ...result, score: result.score === null ? NOT_JUDGED : roundScore(result.score) };
    return RESULT_FIELDS.map((field) => shown[field]);
  });
  return formatRows([[...RESULT_FIELDS], ...rows]);
}
