import type { Roster } from '../contest/roster.js';
import { beatsBound, type Best } from '../model/best.js';
import { isBuiltin } from '../model/builtin.js';
import { compareObjectives, isBetter } from '../model/objective.js';
import { readBest } from '../optima/best.js';
import { certify, findMismatch, recheck } from '../optima/certificate.js';
import { offer } from '../optima/improve.js';
import type { OptimisedTest } from '../optima/optimised.js';
import type { OptimumRow } from '../optima/table.js';
import { readLegalAnswers, readStoredBest, readTests } from '../store/reading.js';
import type { Store } from '../store/store.js';
import { UserError } from '../support/errors.js';
import { groupBy } from '../support/group-by.js';
import { mapAtMost } from '../support/lender.js';
import { versionIn } from './jobs.js';

type Answer = ReturnType<typeof readLegalAnswers>[number];

async function bestOf(test: OptimisedTest, store: Store): Promise<Best | undefined> {
  const onFile = readBest(test);
  if (typeof onFile !== 'string') return onFile;
  return isBuiltin(test) ? readStoredBest(store, test.task.name, test) : recheck(test);
}

async function adoptFor(test: OptimisedTest, answers: readonly Answer[], store: Store): Promise<OptimumRow> {
  const best = await bestOf(test, store);
  if (best === undefined && isBuiltin(test)) return { test, remark: 'not graded yet' };
  const sign = test.task.better === 'higher' ? -1 : 1;
  // The sort is stable, so of equal answers the earliest gets the credit.
  const better = answers
    .filter(({ objective }) => !best || isBetter(test.task, objective, best.objective))
    .sort((a, b) => sign * compareObjectives(a.objective, b.objective));

  for (const { contestant, conditions, objective, output } of better) {
    const outdated = !isBuiltin(test) && versionIn(conditions) !== test.task.version;
    if (outdated && !test.replay) continue;
    const answer = output === null ? (isBuiltin(test) ? undefined : '') : store.blob(output).toString();
    const found = certify(test, { objective, bound: best?.bound ?? null, holder: contestant, answer });
    const mismatch =
      best && beatsBound(test.task, objective, best)
        ? `${objective} beats the proven bound ${best.bound}`
        : await findMismatch(test, found);
    // What an earlier checker said need not hold today.
    if (mismatch !== undefined && outdated) continue;
    if (mismatch !== undefined)
      return { test, best, mismatch: true, remark: `JUDGE ERROR: ${contestant}: ${mismatch}` };
    const remark = `adopted from ${contestant}${best ? `; it was ${best.objective}` : ''}`;
    return { ...(await offer(test, found)), remark };
  }
  return { test, best, remark: best ? '' : 'nobody has a legal answer' };
}

/** Where a contestant has beaten the best, checks their answer again and makes it the best. */
export async function adopt(
  tests: readonly OptimisedTest[],
  store: Store,
  roster: Roster,
  jobs: number,
): Promise<OptimumRow[]> {
  const byTask = [...groupBy(tests, ({ task }) => task.name)];
  const wasGraded = byTask.some(([task, own]) => {
    const graded = new Set(readTests(store, task).map(({ hash }) => hash));
    return own.some((test) => graded.has(test.hash) || readStoredBest(store, task, test));
  });
  if (!wasGraded) {
    const option = tests.every(isBuiltin) ? '--testdata' : '--task-dir';
    throw new UserError(
      `nobody in ${store.file} was graded on these tests; name the right ones with ${option}`,
    );
  }
  const rows: OptimumRow[] = [];
  for (const [task, own] of byTask) {
    const counted = readLegalAnswers(store, task)
      .filter(({ contestant }) => !roster.isHidden(contestant))
      .map((answer) => ({ ...answer, contestant: roster.nameOf(answer.contestant) }));
    const answers = groupBy(counted, ({ hash }) => hash);
    rows.push(...(await mapAtMost(own, jobs, (test) => adoptFor(test, answers.get(test.hash) ?? [], store))));
  }
  return rows;
}
