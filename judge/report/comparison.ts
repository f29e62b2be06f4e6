// A comparison of two submissions, for a terminal or a script.
import type { ComparedTest, Comparison } from '../scoring/comparison.js';
import { formatScore, type Result, roundScore } from '../scoring/scores.js';
import { type Cell, formatTable } from '../support/terminal/table.js';
import { exactJson } from '../support/terminal/text.js';

const COLOURS = { better: 'green', worse: 'red', equal: 'dim' } as const;

/** On thousands of tests, a change well below a hundredth of a point can be real. */
function signed(difference: number): string {
  const size = Math.abs(roundScore(difference));
  const digits = size > 0 && size < 0.1 ? String(Number(size.toPrecision(2))) : formatScore(size);
  return size === 0 ? digits : `${difference < 0 ? '-' : '+'}${digits}`;
}

function sideCells({ verdict, objective, score }: Result): Cell[] {
  const reached: Cell = verdict === 'OK' ? String(objective ?? verdict) : { text: verdict, colour: 'red' };
  return [reached, score === null ? '' : formatScore(score)];
}

export function comparisonTable(tests: readonly ComparedTest[], coloured: boolean): string {
  const figures = ['old', 'score', 'new', 'score', 'change'].map((title) => ({ title, numeric: true }));
  const rows = tests.map(({ old, new: now, difference, outcome }): Cell[] => [
    old.test,
    ...sideCells(old),
    ...sideCells(now),
    difference === null ? '' : signed(difference),
    outcome ? { text: outcome, colour: COLOURS[outcome] } : { text: 'not judged', colour: 'magenta' },
  ]);
  return formatTable([{ title: 'test' }, ...figures, { title: '' }], rows, coloured);
}

function conclusion({ better, worse, interval }: Comparison): string {
  if (better + worse === 0) return 'nothing has changed';
  if (interval === null) return 'one test cannot tell a change from noise';
  const [low, high] = interval.map(roundScore);
  const meaning =
    low > 0 ? 'better, by more than noise' : high < 0 ? 'worse, by more than noise' : 'this may be noise';
  return `95% interval ${signed(low)} to ${signed(high)}: ${meaning}`;
}

export function describeComparison(comparison: Comparison): string {
  const { better, worse, equal, meanDifference } = comparison;
  if (better + worse + equal === 0) return 'no test was judged for both\n';
  const counts = `${better} better, ${worse} worse, ${equal} equal`;
  return `${counts}; mean change ${signed(meanDifference)} a test\n${conclusion(comparison)}\n`;
}

export function comparisonJson(
  { meanDifference, interval, tests, ...counts }: Comparison,
  about: object,
): string {
  const rounded = (value: number | null) => (value === null ? null : roundScore(value));
  const side = ({ verdict, objective, score, cpuMs, message }: Result) => ({
    verdict,
    objective,
    score: rounded(score),
    cpuMs,
    message,
  });
  return exactJson({
    ...about,
    ...counts,
    meanDifference: roundScore(meanDifference),
    interval: interval && interval.map(roundScore),
    tests: tests.map(({ old, new: now, difference, outcome }) => ({
      test: old.test,
      best: old.best,
      old: side(old),
      new: side(now),
      difference: rounded(difference),
      outcome,
    })),
  });
}
