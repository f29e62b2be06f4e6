// solutions.json: a verdict for each solution, with exceptions by subtask.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { quote } from '../../../checkers/check.js';
import { CRASHED, type Demand, FAILED, WRONG } from '../../model/demand.js';
import type { JurySolution } from '../../model/task.js';
import { oneOf, readCheckedJson } from '../../support/text/checked-json.js';
import { ACCEPTED, inSubtask } from '../cms/checks.js';
import type { Subtask } from '../cms/subtasks.js';
import type { TaskPlace } from '../format.js';
import { pathWithin } from '../links.js';
import type { PackageJury } from '../package-jury.js';
import { namesIn } from '../walk.js';

const MODEL = 'model_solution';
// TPS cannot tell a lack of memory from a crash.
const VERDICTS: Record<string, Omit<Demand, 'label'>> = {
  [MODEL]: ACCEPTED,
  correct: ACCEPTED,
  incorrect: { required: WRONG },
  partially_correct: { share: 'some' },
  time_limit: { required: ['TLE'] },
  memory_limit: { required: CRASHED },
  runtime_error: { required: CRASHED },
  time_limit_and_runtime_error: { required: ['TLE', ...CRASHED] },
  failed: { share: 'short' },
};

const verdict = oneOf(Object.keys(VERDICTS));
const AN_OBJECT = 'must be an object, in { }';
const promise = z.looseObject(
  { verdict: verdict.nullish(), except: z.record(z.string(), verdict, AN_OBJECT).optional() },
  AN_OBJECT,
);
const schema = z.record(z.string(), promise, AN_OBJECT);

function demandsOf(
  { verdict: usual, except = {} }: z.infer<typeof promise>,
  subtasks: readonly Subtask[],
): Demand[] {
  // Authors give a wrong solution one verdict without a thought for the subtasks that it passes.
  if (Object.keys(except).length === 0) return usual ? [{ ...VERDICTS[usual], label: usual }] : [];
  return subtasks.flatMap((subtask) => {
    const label = Object.hasOwn(except, subtask.name) ? except[subtask.name] : usual;
    if (!label || subtask.tests.length === 0) return [];
    const demand = label === 'failed' && subtask.worth === 0 ? { required: FAILED } : VERDICTS[label];
    return inSubtask({ ...demand, label }, subtask);
  });
}

/** An export has a folder for each verdict but has lost the exceptions, so only its model is held to anything. */
function exported(jury: PackageJury, folder: string): JurySolution[] {
  return namesIn(folder).flatMap((kind) =>
    namesIn(join(folder, kind)).flatMap((name) => {
      const solution = jury.solution(join(folder, kind, name));
      return solution
        ? {
            ...solution,
            ...(kind === MODEL ? { expected: 'accepted', demands: [ACCEPTED] } : { expected: kind }),
          }
        : [];
    }),
  );
}

/** The model comes first, since the first makes missing answers. */
export function readSolutions(
  jury: PackageJury,
  place: TaskPlace,
  subtasks: readonly Subtask[],
): JurySolution[] {
  const file = join(place.folder, 'solutions.json');
  if (!existsSync(file)) return exported(jury, join(place.folder, 'solutions'));
  return Object.entries(readCheckedJson<z.infer<typeof schema>>(file, schema))
    .sort(([, a], [, b]) => Number(b.verdict === MODEL) - Number(a.verdict === MODEL))
    .flatMap(([name, promised]) => {
      const solution = jury.solution(pathWithin(place, `solution/${name}`, file));
      if (solution === undefined) return [];
      for (const other of Object.keys(promised.except ?? {}).filter(
        (key) => !subtasks.some((it) => it.name === key),
      ))
        jury.tools.leftOut.push(
          `${solution.path}: its exception ${quote(other)} is not checked: no such subtask`,
        );
      const demands = demandsOf(promised, subtasks);
      const passes =
        Boolean(promised.verdict) && demands.every(({ share, permitted }) => share === 'all' || permitted);
      const expected = passes
        ? 'accepted'
        : promised.verdict === 'correct'
          ? 'by subtask'
          : (promised.verdict ?? undefined);
      return { ...solution, expected, demands };
    });
}
