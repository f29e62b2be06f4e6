import type { Roster } from '../contest/roster.js';
import { UserError } from '../support/errors.js';
import { readLegalAnswers, readStoredBest } from '../store/reading.js';
import type { Store } from '../store/store.js';
import type { BuiltinTest } from '../model/builtin.js';
import { readBest } from '../optima/best.js';
import { isBetter } from '../model/objective.js';
import { beatsBound } from '../model/best.js';
import { certify, findMismatch } from '../optima/certificate.js';
import { offer } from '../optima/improve.js';
import type { OptimumRow } from '../optima/table.js';

type Answer = ReturnType<typeof readLegalAnswers>[number];

function adoptFor(test: BuiltinTest, answers: readonly Answer[], store: Store): OptimumRow {
  const onFile = readBest(test);
  const best = typeof onFile === 'string' ? readStoredBest(store, test.task.name, test) : onFile;
  if (best === undefined) return { test, remark: 'not graded yet' };
  // Of equal answers the earliest gets the credit.
  const top = answers.reduce<Answer | undefined>(
    (held, answer) => (isBetter(test.task, answer.objective, (held ?? best).objective) ? answer : held),
    undefined,
  );
  if (top === undefined) return { test, best, remark: '' };

  const { contestant, objective, output } = top;
  const refused = (cause: string) => ({
    test,
    best,
    mismatch: true,
    remark: `JUDGE ERROR: ${contestant}: ${cause}`,
  });
  if (beatsBound(test.task, objective, best))
    return refused(`${objective} beats the proven bound ${best.bound}`);
  const answer = output === null ? undefined : store.blob(output).toString();
  const found = certify(test.task, { objective, bound: best.bound, holder: contestant, answer });
  const mismatch = findMismatch(test, found);
  if (mismatch !== undefined) return refused(mismatch);
  return { ...offer(test, found), remark: `adopted from ${contestant}; it was ${best.objective}` };
}

/** Where a contestant has beaten the best, checks their answer again and makes it the best. */
export function adopt(tests: readonly BuiltinTest[], store: Store, roster: Roster): OptimumRow[] {
  const rows = [...new Set(tests.map(({ task }) => task))].flatMap((task) => {
    const answers = readLegalAnswers(store, task.name)
      .filter(({ contestant }) => !roster.isHidden(contestant))
      .map((answer) => ({ ...answer, contestant: roster.nameOf(answer.contestant) }));
    return tests
      .filter((test) => test.task === task)
      .map((test) =>
        adoptFor(
          test,
          answers.filter(({ hash }) => hash === test.hash),
          store,
        ),
      );
  });
  if (tests.some((test) => readStoredBest(store, test.task.name, test))) return rows;
  throw new UserError(
    `nobody in ${store.file} was graded on these tests; name the right ones with --testdata`,
  );
}
