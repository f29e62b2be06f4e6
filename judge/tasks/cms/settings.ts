// task.yaml, with its older Italian keys, or the task.yaml.orig from which task-maker writes it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { MAX_TESTS } from '../../model/task.js';
import { MAX_PROGRAMS } from '../../sandbox/types.js';
import { integerFrom, numberFrom, oneOf } from '../../support/text/checked-json.js';
import { FileError } from '../../support/text/files.js';
import { readYaml } from '../../support/text/yaml.js';
import { PLAIN_NAME } from '../package-tests.js';

export const REMEDY = 'run task-maker-rust, or cmsMake, in its folder first';

const perhapsQuoted = (number: z.ZodType<number>) =>
  z.preprocess(
    (given) => (typeof given === 'string' && /^[\d.]+$/.test(given) ? Number(given) : given),
    number,
  );
const text = z.union([z.string(), z.number().transform(String)], 'must be text');
const fileName = z
  .string('must be the name of a file, with no folder')
  .refine((name) => name === '' || PLAIN_NAME.test(name));
const name = text.pipe(z.string('must be a name with no / in it').regex(PLAIN_NAME));
const seconds = perhapsQuoted(numberFrom(0.001, 3600));
const mebibytes = perhapsQuoted(integerFrom(1, 65_536));
const points = numberFrom(0, 1_000_000);
// These files are written for YAML 1.1, in which "yes" is true.
const yesOrNo = z.union([z.boolean(), z.stringbool()], 'must be true or false');
const unsupported = z.literal('', 'is not supported: a task takes either a program or outputs');

/** A count of tests, a regular expression over their names, or the names. */
const selector = z.union([z.int().min(0), z.string().max(100_000), z.array(text)]);
const subtask = z.union([
  z.tuple([points, selector], z.unknown()).transform(([worth, tests]) => ({ worth, tests })),
  z
    .object({ max_score: points, testcases: selector })
    .transform((it) => ({ worth: it.max_score, tests: it.testcases })),
]);

// Tokens, feedback and the like are the contest's rules, not the task's, and are passed over.
const schema = z
  .object(
    {
      name,
      nome_breve: name,
      title: text,
      nome: text,
      time_limit: seconds,
      timeout: seconds,
      memory_limit: mebibytes,
      memlimit: mebibytes,
      infile: fileName,
      outfile: fileName,
      n_input: perhapsQuoted(integerFrom(0, MAX_TESTS)),
      total_value: perhapsQuoted(points),
      score_type: text,
      score_type_parameters: z.union(
        [points, z.array(subtask).max(1000)],
        'must be a number, or a list of [points, tests]',
      ),
      output_only: yesOrNo,
      output_only_testcases: unsupported,
      output_optional_testcases: unsupported,
      num_processes: perhapsQuoted(integerFrom(1, MAX_PROGRAMS)),
      user_io: oneOf(['std_io', 'fifo_io']),
    },
    'must be a map of keys to values',
  )
  .partial();

export type Selector = z.infer<typeof selector>;

export interface Settings extends z.infer<typeof schema> {
  file: string;
  /** Whether only task-maker reads it, whose defaults differ from CMS's. */
  isOriginal: boolean;
}

export function readSettings(folder: string): Settings {
  const file = ['task.yaml', 'task.yaml.orig']
    .map((each) => join(folder, each))
    .find((each) => existsSync(each));
  if (file === undefined)
    throw new FileError(join(folder, 'task.toml'), `no task.yaml has been made from it; ${REMEDY}`);
  const stated = readYaml(file, schema);
  const isOriginal = file.endsWith('.orig');
  return {
    ...(isOriginal ? { user_io: 'std_io' } : { infile: 'input.txt', outfile: 'output.txt' }),
    name: stated.nome_breve,
    title: stated.nome,
    time_limit: stated.timeout,
    memory_limit: stated.memlimit,
    ...stated,
    file,
    isOriginal,
  };
}
