import { exactJson } from '../support/terminal/text.js';
import { type Result, roundScore } from '../scoring/scores.js';
import type { Standing } from '../scoring/standings.js';

/** Scripts depend on these fields and their order: add to them, and change none. */
export const RESULT_FIELDS = [
  'contestant',
  'task',
  'test',
  'verdict',
  'objective',
  'best',
  'score',
  'cpuMs',
  'wallMs',
  'memoryKiB',
  'message',
  'sandbox',
  'worker',
  'group',
] as const;

export function jsonResult(result: Result): Record<string, unknown> {
  const row: Record<string, unknown> = {};
  for (const field of RESULT_FIELDS) row[field] = result[field];
  row.score = result.score === null ? null : roundScore(result.score);
  return row;
}

export function formatJson(
  results: readonly Result[],
  standings: readonly Standing[],
  extra: object,
): string {
  return `${exactJson({ results: results.map(jsonResult), standings, ...extra })}\n`;
}
