// What `verify` found, for a terminal and as JSON.
import type { Verification, Verified } from '../scheduling/verify.js';
import { formatScore, type GroupResult, roundScore } from '../scoring/scores.js';
import { type Cell, formatTable } from '../support/terminal/table.js';
import { inertLine } from '../support/terminal/text.js';

const inSeconds = (seconds: number) => `${seconds.toFixed(2)} s`;

export function isSound({ solutions, findings }: Verification): boolean {
  return (
    solutions.every(({ mismatch }) => !mismatch) && findings.every(({ severity }) => severity !== 'error')
  );
}

/** Out of the task's points, where it has a most. */
function pointsOf({ task }: Verification, { entry: { points, worth } }: Verified): number | null {
  return points === null
    ? null
    : roundScore(task.points !== null && worth ? (points * task.points) / worth : points);
}

/** Those that hold tests, not other groups. */
const innermost = (groups: readonly GroupResult[]) =>
  groups.filter(({ depth }, i) => (groups[i + 1]?.depth ?? depth) <= depth);

function groupCell({ verdict, points, worth }: GroupResult): Cell {
  const earned = points && points !== worth ? ` ${Number(points.toFixed(2))}` : '';
  return {
    text: `${verdict ?? 'JE'}${earned}`,
    colour: verdict === 'OK' ? (earned ? 'yellow' : 'green') : verdict === 'SK' ? 'dim' : 'red',
  };
}

function describeLimit({ task, slowest, nearest }: Verification): string[] {
  const limit = task.cpuSeconds;
  const times = (ratio: number) => (ratio > 100 ? 'over 100 ×' : `${ratio.toFixed(1)} ×`);
  return [
    task.timeRule?.derived ?? `time limit ${limit} s`,
    slowest &&
      `  below it: ${slowest.path} takes ${inSeconds(slowest.seconds)} on ${slowest.test}; the limit is ${times(limit / Math.max(slowest.seconds, 0.001))} that`,
    nearest &&
      `  above it: ${nearest.path} takes ${nearest.atLeast ? 'at least ' : ''}${inSeconds(nearest.seconds)} on ${nearest.test}, ${times(nearest.seconds / limit)} the limit`,
  ].flatMap((line) => line ?? []);
}

export function describeVerification(verification: Verification, coloured: boolean): string {
  const { task, solutions, findings } = verification;
  const groups = innermost(solutions[0]?.entry.groups ?? []);
  const columns = [
    { title: 'solution' },
    ...groups.map(({ name }) => ({ title: name.replace(/^secret\//, '') })),
    { title: 'verdict' },
    { title: 'points', numeric: true },
    { title: 'slowest', numeric: true },
    { title: '' },
  ];
  const rows = solutions.map((verified): Cell[] => {
    const { solution, entry, mismatch } = verified;
    const points = pointsOf(verification, verified);
    return [
      solution.path.replace(/^(submissions|solutions?|sol)\//, ''),
      ...innermost(entry.groups).map(groupCell),
      entry.verdict ?? 'JE',
      points === null ? '' : formatScore(points),
      inSeconds(entry.results.reduce((most, { cpuMs }) => Math.max(most, cpuMs), 0) / 1000),
      mismatch
        ? { text: 'MISMATCH', colour: 'red' }
        : { text: solution.demands?.length ? 'as promised' : '', colour: 'green' },
    ];
  });
  const lines = [
    ...(solutions.length > 0 ? describeLimit(verification) : []),
    ...solutions.flatMap(({ solution, mismatch }) =>
      mismatch ? `mismatch: ${solution.path}: ${mismatch.how}` : [],
    ),
    ...findings.map(({ severity, message }) => `${severity}: ${message}`),
  ];
  const heading = inertLine(`${task.name} (${task.path}): ${isSound(verification) ? 'sound' : 'NOT SOUND'}`);
  return `${heading}\n${rows.length > 0 ? formatTable(columns, rows, coloured) : ''}${lines.map((line) => `${inertLine(line)}\n`).join('')}`;
}

/** Scripts depend on these fields: add to them, and change none. */
export function verificationsAsJson(all: readonly Verification[]) {
  return {
    solutions: all.flatMap((verification) =>
      verification.solutions.map((verified) => {
        const { solution, entry, mismatch } = verified;
        return {
          task: verification.task.name,
          path: solution.path,
          expected: solution.expected ?? null,
          verdict: entry.verdict ?? 'JE',
          points: pointsOf(verification, verified),
          ok: mismatch === undefined,
          mismatch: mismatch?.how ?? null,
          groups: entry.groups.map(({ name, verdict, points }) => ({ name, verdict, points })),
        };
      }),
    ),
    findings: all.flatMap(({ task, findings }) =>
      findings.map((finding) => ({ task: task.name, ...finding })),
    ),
    tasks: all.map(({ task, slowest = null, nearest = null }) => ({
      task: task.name,
      cpuSeconds: task.cpuSeconds,
      derived: task.timeRule?.derived !== undefined,
      slowestAccepted: slowest,
      nearestTooSlow: nearest,
    })),
  };
}
