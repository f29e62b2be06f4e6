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
import { CODE_PAGES, isCodePage } from '../support/text/code-pages.js';
import { assumeEncoding } from '../support/text/decode.js';
import { MIB, readBounded } from '../support/text/files.js';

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

const NO_PAGE = `must name a code page, such as ${CODE_PAGES.join(', ')}`;
const encoding = z.string(NO_PAGE).refine(isCodePage, NO_PAGE);

/** The file itself may be in the code page that it names. */
function encodingNamedIn(file: string): string | undefined {
  const name = /"encoding"\s*:\s*"([^"]*)"/.exec(readBounded(file, MIB).toString('latin1'))?.[1];
  return name !== undefined && isCodePage(name) ? name : undefined;
}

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
    encoding,
  } satisfies Record<keyof Settings, z.ZodType>;
  assumeEncoding(encodingNamedIn(file));
  return readCheckedJson(file, objectOf({ format: formatNumber(SETTINGS_FORMAT), ...keys }).partial());
}
