import { inertJson } from '../terminal/text.js';
import { type Result, roundScore } from './scores.js';
import type { Standing } from './standings.js';

/** Scripts depend on these fields: add to them, and change none. */
export function formatJson(
  results: readonly Result[],
  standings: readonly Standing[],
  extra: object = {},
): string {
  const rows = results.map((result) => {
    const {
      contestant,
      task,
      test,
      verdict,
      objective,
      best,
      cpuMs,
      wallMs,
      memoryKiB,
      message,
      sandbox,
      worker,
    } = result;
    const score = result.score === null ? null : roundScore(result.score);
    return {
      contestant,
      task,
      test,
      verdict,
      objective,
      best,
      score,
      cpuMs,
      wallMs,
      memoryKiB,
      message,
      sandbox,
      worker,
    };
  });
  return `${inertJson({ results: rows, standings, ...extra })}\n`;
}
