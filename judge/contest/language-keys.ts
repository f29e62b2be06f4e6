// The keys of a settings file that are about languages.
import { z } from 'zod';
import type { LanguageChoice } from '../languages/choice.js';
import { PLACEHOLDERS, wordsOf } from '../languages/defined.js';
import { isBuiltIn, languagesOf } from '../languages/index.js';
import { OUTPUTS } from '../model/source.js';
import {
  integerFrom,
  lineOfText,
  numberFrom,
  objectOf,
  oneOf,
  readCheckedJson,
} from '../support/text/checked-json.js';

const WORDS = 'must be a text or a list of texts, with no control characters';
const word = z.string(WORDS).regex(/^\P{Cc}{1,1000}$/u, WORDS);
const words = z.union([z.literal(''), word, z.array(word).max(100, 'must have at most 100 words')], WORDS);
const matching = (pattern: RegExp, complaint: string) => z.string(complaint).regex(pattern, complaint);
const listOf = (item: z.ZodType) =>
  z.array(item, 'must be a list, in [ ]').max(100, 'must have at most 100 items');
const someOf = (item: z.ZodType) => listOf(item).min(1, 'must not be empty');

const command = words
  .refine((stated) => wordsOf(stated).length > 0, 'must not be empty')
  .refine(
    (stated) => (String(stated).match(/(?<!\$)\{\w+\}/g) ?? []).every((name) => PLACEHOLDERS.includes(name)),
    `has an unknown placeholder; there are ${PLACEHOLDERS.join(', ')}`,
  );

const definition = objectOf({
  title: lineOfText.optional(),
  extensions: someOf(matching(/^\.(?!zip$)[a-z\d+]{1,20}$/i, 'must be an extension, such as ".rb"')),
  compile: command.optional(),
  run: command,
  visible: listOf(matching(/^\/\P{Cc}+$/u, 'must be an absolute path')).optional(),
  startupMs: integerFrom(0, 10_000).optional(),
  probe: z.string('must be the text of a program').optional(),
});

const extraLanguages = z.record(
  z.string().refine((name) => /^[a-z][a-z\d]{0,29}$/.test(name) && !isBuiltIn(name) && name !== OUTPUTS),
  definition,
  {
    error: ({ code }) =>
      code === 'invalid_key'
        ? 'must be a new name, of small letters and digits'
        : 'must be an object, in { }',
  },
);

/** The definitions alone, which are all that a worker takes from a settings file. */
export function readExtraLanguages(file: string): Pick<LanguageChoice, 'extraLanguages'> {
  const schema = z.looseObject({ extraLanguages: extraLanguages.optional() }, 'must be an object, in { }');
  return { extraLanguages: readCheckedJson<LanguageChoice>(file, schema).extraLanguages };
}

/** They may name the languages that the same file defines. */
export function languageKeys(file: string) {
  const names = languagesOf(readExtraLanguages(file)).map(({ name }) => name);
  const byLanguage = (value: z.ZodType) =>
    objectOf(Object.fromEntries(names.map((name) => [name, value.exactOptional()])));
  return {
    timeFactors: byLanguage(numberFrom(0.01, 100)),
    languages: someOf(z.enum(names, `must be one of ${names.join(', ')}`)),
    compilerFlags: byLanguage(words),
    python: oneOf(['cpython', 'pypy']),
    pythonPackages: listOf(matching(/^[a-z_]\w{0,99}$/i, 'must be the name by which a package is imported')),
    extraLanguages,
  };
}
