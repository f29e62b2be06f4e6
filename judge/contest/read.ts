import type { z } from 'zod';
import { languages } from '../languages/index.js';
import {
  formatNumber,
  lineOfText,
  numberFrom,
  objectOf,
  readCheckedJson,
  yesOrNo,
} from '../support/text/checked-json.js';
import type { Listing } from '../tasks/catalogue.js';
import { taskSchema } from '../tasks/schema.js';
import { KEYS_FOR_ANY } from '../tasks/stated.js';
import { type Settings, SETTINGS_FORMAT } from './settings.js';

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
    timeFactors: objectOf(
      Object.fromEntries(languages.map(({ name }) => [name, numberFrom(0.01, 100).exactOptional()])),
    ),
    samplesScore: yesOrNo,
    crlfInputs: yesOrNo,
    ignoreExitCodes: yesOrNo,
  } satisfies Record<keyof Settings, z.ZodType>;
  return readCheckedJson(file, objectOf({ format: formatNumber(SETTINGS_FORMAT), ...keys }).partial());
}
