// Which tests there are, and in which subtasks: subtasks.json with tests/mapping, or an export's subtasks/.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { quote } from '../../../checkers/check.js';
import { InputError } from '../../../checkers/tokens.js';
import { MAX_TESTS } from '../../model/task.js';
import { UserError } from '../../support/errors.js';
import { numberFrom, readCheckedJson } from '../../support/text/checked-json.js';
import { decodeText } from '../../support/text/decode.js';
import { FileError, MIB, readBounded } from '../../support/text/files.js';
import { compareNaturally } from '../../support/text/names.js';
import { inOrder, type Subtask } from '../cms/subtasks.js';
import { namesIn } from '../walk.js';

export const REMEDY = 'run "tps gen" in its folder first';

const score = numberFrom(0, 1_000_000);
const texts = z.array(z.string('must be text, in quotes'), 'must be a list, in [ ]');
const AN_OBJECT = 'must be an object, in { }';
const ownSchema = z.looseObject(
  {
    global_validators: texts.optional(),
    subtask_sensitive_validators: texts.optional(),
    subtasks: z.record(
      z.string().min(1),
      z.looseObject(
        { index: numberFrom(0, 1_000_000).optional(), score, validators: texts.optional() },
        AN_OBJECT,
      ),
      AN_OBJECT,
    ),
  },
  AN_OBJECT,
);
const exportSchema = z.looseObject({ score, testcases: texts }, AN_OBJECT);

interface Listed {
  name: string;
  worth: number;
  tests: string[];
  /** Each a program in validator/ with its arguments. */
  validators: string[];
}

export interface Plan {
  file: string;
  /** The tests' names, in the order in which they run. */
  names: string[];
  subtasks: Subtask[];
  /** By a validator's command, the places of its tests. */
  validators: Map<string, number[]>;
}

function ownSubtasks(folder: string, file: string): Listed[] {
  const stated = readCheckedJson<z.infer<typeof ownSchema>>(file, ownSchema);
  const { global_validators: global = [], subtask_sensitive_validators: sensitive = [] } = stated;
  const subtasks = new Map(
    Object.entries(stated.subtasks)
      .sort(([, a], [, b]) => (a.index ?? 0) - (b.index ?? 0))
      .map(([name, { score: worth, validators: own = [] }]): [string, Listed] => {
        const validators = [
          ...global,
          ...sensitive.map((each) => each.replaceAll('{subtask}', () => name)),
          ...own,
        ];
        return [name, { name, worth, tests: [], validators }];
      }),
  );
  const mapping = join(folder, 'tests/mapping');
  if (!existsSync(mapping))
    throw new FileError(mapping, `it is missing, so the tests have no subtasks; ${REMEDY}`);
  for (const [i, line] of decodeText(readBounded(mapping, 4 * MIB))
    .text.split('\n')
    .entries()) {
    const refuse = (cause: string) => new UserError(new InputError(mapping, i + 1, cause).message);
    const words = line.match(/\S+/g) ?? ([] as string[]);
    if (words.length === 0 || words[0].startsWith('#')) continue;
    if (words.length !== 2) throw refuse('expected the name of a subtask and that of a test');
    const subtask = subtasks.get(words[0]);
    if (subtask === undefined) throw refuse(`subtasks.json has no subtask ${quote(words[0])}`);
    subtask.tests.push(words[1]);
  }
  return [...subtasks.values()];
}

function exportedSubtasks(folder: string): Listed[] {
  return namesIn(folder).map((entry) => {
    const { score: worth, testcases: tests } = readCheckedJson<z.infer<typeof exportSchema>>(
      join(folder, entry),
      exportSchema,
    );
    return { name: entry.replace(/^\d+-(?=.+\.json$)|\.json$/g, ''), worth, tests, validators: [] };
  });
}

export function readPlan(folder: string): Plan {
  const present = namesIn(join(folder, 'tests')).flatMap((name) =>
    name.endsWith('.in') ? name.slice(0, -3) : [],
  );
  if (present.length === 0) throw new FileError(join(folder, 'tests'), `it has no tests; ${REMEDY}`);
  const own = join(folder, 'subtasks.json');
  const file = existsSync(own) ? own : join(folder, 'subtasks');
  const listed = file === own ? ownSubtasks(folder, file) : exportedSubtasks(file);
  const names =
    listed.length > 0 ? [...new Set(listed.flatMap(({ tests }) => tests))] : present.sort(compareNaturally);
  if (names.length > MAX_TESTS) throw new FileError(file, `more than the limit of ${MAX_TESTS} tests`);
  const places = new Map(names.map((name, place) => [name, place]));
  const validators = new Map<string, number[]>();
  const subtasks = listed.map(({ name, worth, ...subtask }) => {
    const tests = inOrder(subtask.tests.flatMap((test) => places.get(test) ?? []));
    for (const command of subtask.validators)
      validators.set(command, inOrder([...(validators.get(command) ?? []), ...tests]));
    return { name, worth, tests };
  });
  return { file, names, subtasks, validators };
}
