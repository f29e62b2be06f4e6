import { z } from 'zod';
import {
  formatNumber,
  lineOfText,
  objectOf,
  oneOf,
  readCheckedJson,
  yesOrNo,
} from '../support/text/checked-json.js';
import type { Listing } from '../tasks/catalogue.js';
import { taskSchema } from '../tasks/schema.js';
import { KEYS_FOR_ANY } from '../tasks/stated.js';
import { languageKeys } from './language-keys.js';
import { type Settings, SETTINGS_FORMAT } from './settings.js';

const time = z.iso.datetime({
  offset: true,
  local: true,
  error: 'must be a time such as "2027-03-01T09:00:00+02:00"',
});

const isInOrder = (...times: (string | undefined)[]) =>
  times
    .flatMap((each) => (each ? Date.parse(each) : []))
    .every((each, i, all) => i === 0 || all[i - 1] <= each);

const schedule = objectOf({ start: time, freeze: time, end: time, thaw: time })
  .partial()
  .refine(
    ({ start, freeze, end, thaw }) => isInOrder(start, freeze, end, thaw),
    'must have its times in the order start, freeze, end, thaw',
  );

/** `tasks` are those that it may name. */
export function readSettings(file: string, tasks: readonly Pick<Listing, 'name' | 'builtin'>[]): Settings {
  const ofTasks = tasks.map(({ name, builtin }) => {
    const schema = builtin ? taskSchema(KEYS_FOR_ANY, builtin.options ?? {}) : taskSchema();
    return [name, schema.exactOptional()] as const;
  });
  const keys = {
    title: lineOfText,
    tasks: objectOf(Object.fromEntries(ofTasks)).refine(
      (chosen) => Object.keys(chosen).length > 0,
      'must name at least one task',
    ),
    ...languageKeys(file),
    samplesScore: yesOrNo,
    schedule,
    counts: oneOf(['last', 'best', 'bestPerGroup']),
    ranking: oneOf(['points', 'icpc']),
    feedback: oneOf(['full', 'summary', 'samples']),
    crlfInputs: yesOrNo,
    ignoreExitCodes: yesOrNo,
  } satisfies Record<keyof Settings, z.ZodType>;
  return readCheckedJson(file, objectOf({ format: formatNumber(SETTINGS_FORMAT), ...keys }).partial());
}
