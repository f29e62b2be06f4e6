// problem.json, as TPS keeps it or as `tps export CMS` writes it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { quote } from '../../../checkers/check.js';
import { MAX_PROGRAMS } from '../../sandbox/types.js';
import { integerFrom, numberFrom, oneOf, readCheckedJson, yesOrNo } from '../../support/text/checked-json.js';
import { FileError, MIB } from '../../support/text/files.js';
import { PLAIN_NAME } from '../package-tests.js';

const TYPES = ['Batch', 'Communication', 'OutputOnly'] as const;

const text = z.string('must be text, in quotes');
const name = z.string('must be a name with no / in it').regex(PLAIN_NAME);
const processes = integerFrom(1, MAX_PROGRAMS);
const io = oneOf(['std_io', 'fifo_io']);
const flag = z.union([yesOrNo, z.enum(['true', 'false'])], 'must be true or false');
const schema = z
  .looseObject(
    {
      name: text,
      code: name,
      title: text,
      type: text,
      task_type: text,
      time_limit: numberFrom(0, 3600).nullable(),
      memory_limit: numberFrom(0, 65_536 * MIB).nullable(),
      has_grader: flag,
      has_checker: flag,
      has_manager: flag,
      grader_name: name,
      num_processes: processes,
      user_io: io,
    },
    'must be an object, in { }',
  )
  .partial();

const file = z.union([z.literal(''), name]);
/** CMS's own lists, which come before all else, and the first exports' one string of JSON. */
const parameters = z.union([
  z.tuple([text, z.tuple([file, file]), text]).transform(([, files]): Overrides => ({ files })),
  z
    .tuple([processes, text, io])
    .transform(([count, , user_io]): Overrides => ({ processes: count, user_io })),
  z.union([z.tuple([text]), z.tuple([])]).transform((): Overrides => ({})),
  z
    .object({
      task_type_parameters_Communication_num_processes: z.coerce.number().pipe(processes).optional(),
      task_type_parameters_Batch_io_0_inputfile: file.optional(),
      task_type_parameters_Batch_io_1_outputfile: file.optional(),
    })
    .transform((all): Overrides => ({
      processes: all.task_type_parameters_Communication_num_processes,
      files: [all.task_type_parameters_Batch_io_0_inputfile, all.task_type_parameters_Batch_io_1_outputfile],
    })),
]);

interface Overrides {
  files?: [input?: string, output?: string];
  processes?: number;
  user_io?: 'std_io' | 'fifo_io';
}

export interface Problem extends Overrides {
  file: string;
  type: (typeof TYPES)[number];
  /** Of the contestant's file. */
  name?: string;
  title?: string;
  cpuSeconds: number;
  memoryMiB: number;
  /** The names that a grader may have; none if the task has no grader. */
  graders: string[];
  /** An export does not say whether it has a grader or a checker, so what is there counts. */
  isExport: boolean;
  hasChecker: boolean;
}

function overridesIn(given: unknown, path: string): Overrides {
  try {
    return parameters.parse(typeof given === 'string' ? JSON.parse(given || '{}') : (given ?? {}));
  } catch {
    throw new FileError(path, 'its parameters for the task type are of no known form');
  }
}

export function readProblem(folder: string): Problem {
  const file = join(folder, 'problem.json');
  const stated = readCheckedJson<z.infer<typeof schema>>(file, schema);
  // Some contests keep the export's keys beside TPS's own.
  const isExport = stated.task_type !== undefined && !existsSync(join(folder, 'subtasks.json'));
  const given = stated.type ?? stated.task_type ?? 'Batch';
  const type = TYPES.find((each) => each.toLowerCase() === given.toLowerCase().replace(/[-_ ]|2017$/g, ''));
  if (type === undefined)
    throw new FileError(file, `the type ${quote(given)} is not supported, only ${TYPES.join(', ')}`);
  const has = (key: `has_${'grader' | 'checker' | 'manager'}`, usual: boolean) =>
    String(stated[key] ?? usual) === 'true';
  if (has('has_manager', type === 'Communication') !== (type === 'Communication'))
    throw new FileError(
      file,
      `"has_manager": ${stated.has_manager} is not supported in a task of the type ${type}`,
    );

  const cpuSeconds = stated.time_limit ?? 0;
  const memoryMiB = (stated.memory_limit ?? 0) / (isExport ? MIB : 1);
  if (type !== 'OutputOnly' && (cpuSeconds < 0.001 || memoryMiB < 1 || memoryMiB > 65_536))
    throw new FileError(
      file,
      `it needs a "time_limit" in seconds, and a "memory_limit" in ${isExport ? 'bytes' : 'MiB'}`,
    );
  const name = isExport ? stated.code : (stated.name ?? stated.code);
  if (name !== undefined && !PLAIN_NAME.test(name))
    throw new FileError(file, `${quote(name)} cannot name a file`);
  const overrides = overridesIn(
    stated.task_type_parameters ?? stated.task_type_params ?? stated.type_params,
    file,
  );
  const graders = stated.grader_name ? [stated.grader_name] : ['grader', 'stub'];
  return {
    file,
    type,
    name,
    title: isExport ? stated.name : stated.title,
    cpuSeconds: cpuSeconds || 1,
    memoryMiB: Math.ceil(memoryMiB) || 256,
    graders: type !== 'OutputOnly' && has('has_grader', true) ? graders : [],
    isExport,
    hasChecker: has(
      'has_checker',
      type !== 'Communication' && (!isExport || existsSync(join(folder, 'checker'))),
    ),
    files: overrides.files,
    processes: overrides.processes ?? stated.num_processes,
    user_io: overrides.user_io ?? stated.user_io,
  };
}
