// The values that a task's settings may have. It is loaded only when there is a file to check: zod is slow to load.
import { z } from 'zod';
import type { TaskOption } from '../model/builtin.js';
import { PROTOCOLS } from '../model/rules.js';
import * as json from '../support/text/checked-json.js';
import { integerFrom, numberFrom, objectOf, oneOf } from '../support/text/checked-json.js';
import type { StatedTask } from './stated.js';

const TASK_FORMAT = 1;

const fileName = z
  .string('must be the name of a file, with no folder')
  .regex(/^(?!\.\.?$)[^/\\*\p{Cc}]{1,100}$/u);
const points = numberFrom(0, 1_000_000);
const group = objectOf({
  points,
  rule: oneOf(['min', 'sum']).optional(),
  needs: z.array(z.string('must be the name of a group, in quotes'), 'must be a list, in [ ]').optional(),
});

const KEYS = {
  points,
  cpuSeconds: numberFrom(0.01, 3600),
  memoryMiB: integerFrom(1, 65_536),
  outputMiB: integerFrom(1, 1024),
  title: json.lineOfText,
  scoring: oneOf(['ratio', 'rank', 'raw']),
  best: oneOf(['moving', 'fixed']),
  finalTests: z.array(
    z.string('must be the name of a test or a group, in quotes').max(200),
    'must be a list, in [ ]',
  ),
  inputFile: fileName,
  outputFile: fileName,
  compare: oneOf(['tokens', 'lines', 'exact']),
  ignoreCase: json.yesOrNo,
  tolerance: numberFrom(0, 1e18),
  protocol: oneOf(PROTOCOLS),
  pointsAre: oneOf(['fraction', 'percent', 'points']),
  jurySeconds: numberFrom(0.01, 3600),
  groups: z.record(z.string().min(1), group, 'must be an object, in { }'),
  objective: oneOf(['higher', 'lower']),
  scoredAs: oneOf(['kattis', 'domjudge']),
  shareJury: json.yesOrNo,
  handIn: oneOf(['program', 'output']),
} satisfies Record<Exclude<keyof StatedTask, 'options'>, z.ZodType>;

function optionSchema({ choices }: TaskOption): z.ZodType<string | number> {
  return choices ? oneOf(choices) : integerFrom(0, 2 ** 32 - 1);
}

/** With `keys`, only those; with `options`, a built-in task's own too. */
export function taskSchema(keys?: readonly string[], options?: Readonly<Record<string, TaskOption>>) {
  const ownOptions = Object.entries(options ?? {}).map(
    ([name, it]) => [name, optionSchema(it).exactOptional()] as const,
  );
  return objectOf({
    ...Object.fromEntries(Object.entries(KEYS).filter(([key]) => keys?.includes(key) ?? true)),
    ...(options && { options: objectOf(Object.fromEntries(ownOptions)) }),
  }).partial();
}

export function readTaskJson(file: string): StatedTask {
  return json.readCheckedJson(file, objectOf({ format: json.formatNumber(TASK_FORMAT), ...KEYS }).partial());
}
