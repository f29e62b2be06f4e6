import { inertLine } from '../support/terminal/text.js';
import { RESULT_FIELDS } from './json.js';
import { type Result, roundScore } from '../scoring/scores.js';
import type { Standing } from '../scoring/standings.js';

type Field = string | number | null | undefined;

/** Without it Excel reads the file in the machine's own code page. */
const BYTE_ORDER_MARK = '\ufeff';
const NOT_JUDGED = 'not judged';

function formatField(field: Field): string {
  if (typeof field !== 'string') return String(field ?? '');
  // Where Excel splits at semicolons it ignores quotes that open mid-field, so a formula may start there too.
  const text = inertLine(field).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function formatRows(rows: readonly Field[][]): string {
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(formatField).join(',')}\r\n`).join('');
}

export function standingsCsv(standings: readonly Standing[], tasks: readonly string[]): string {
  const rows = standings.map(({ rank, contestant, total, tasks: points }) => [
    rank,
    contestant,
    total,
    ...tasks.map((task) => (points[task] === null ? NOT_JUDGED : points[task])),
  ]);
  return formatRows([['rank', 'contestant', 'total', ...tasks], ...rows]);
}

export function resultsCsv(results: readonly Result[]): string {
  const rows = results.map((result) => {
    const shown = { ...result, score: result.score === null ? NOT_JUDGED : roundScore(result.score) };
    return RESULT_FIELDS.map((field) => shown[field]);
  });
  return formatRows([[...RESULT_FIELDS], ...rows]);
}
