// The jobs that a worker takes. Every name in one stays inside the program's own folder.
import { z } from 'zod';
import type { Job, JobTest } from '../model/job.js';
import type { Arbiter, Checking, Grader, JuryProgram, Rules, Running } from '../model/rules.js';
import { PROTOCOLS } from '../model/rules.js';
import { MAX_FILE_BYTES } from '../support/clean-file.js';
import { tasks } from '../tasks/ioi1997/index.js';
import { isCodePage } from '../support/text/code-pages.js';

type Fields<T> = { [Key in keyof T]-?: z.ZodType<T[Key]> };
type OfKind<Kind> = Extract<Running | Checking, { kind: Kind }>;

/** An object with the fields of T and no others. A field added to T does not compile until it is added here. */
export const exactly =
  <T>() =>
  <Shape extends Fields<T> & z.ZodRawShape>(shape: Shape) =>
    z.strictObject(shape);

const isPlain = (name: string) => /^(?!\.\.?$)[^\0/]{1,255}$/.test(name);
const LEADS_OUT = 'it leads out of its folder';

export const hash = z.string().regex(/^[0-9a-f]{64}$/);
export const label = z.string().max(200);
/** It may have folders in it. */
export const fileName = z.string().refine((name) => name.split('/').every(isPlain), LEADS_OUT);
const plainName = z.string().refine(isPlain, LEADS_OUT);
const args = z.array(z.string().regex(/^[^\0]*$/)).optional();
const flag = z.boolean().optional();
const limit = z
  .number()
  .positive()
  .max(2 ** 30);
const codePage = z.string().refine(isCodePage).optional();
const few = z.int().positive().max(1000).optional();

const arbiter = {
  program: exactly<JuryProgram>()({ name: z.string().max(4096), language: plainName, source: hash }),
  protocol: z.enum(PROTOCOLS),
  args,
  objective: flag,
  pointsAre: z.enum(['fraction', 'percent', 'points']).optional(),
  cpuMs: limit.optional(),
  memoryKiB: limit.optional(),
} satisfies Fields<Arbiter>;

const run = z.discriminatedUnion('kind', [
  exactly<OfKind<'batch'>>()({
    kind: z.literal('batch'),
    inputFiles: z.array(z.array(fileName)),
    outputFiles: z.array(fileName),
    crlf: flag,
    strict: flag,
  }),
  exactly<OfKind<'referee'>>()({
    kind: z.literal('referee'),
    task: label,
    library: z.enum(['hexlib', 'stacklib']),
    version: z.int(),
    options: z.record(label, z.union([label, z.int().nonnegative()])),
  }),
  exactly<OfKind<'interactor'>>()({
    kind: z.literal('interactor'),
    ...arbiter,
    passes: few,
    processes: few,
    fifos: flag,
    writesFirst: flag,
    reports: flag,
  }),
  exactly<OfKind<'handed-in'>>()({ kind: z.literal('handed-in') }),
]);

const check = z.discriminatedUnion('kind', [
  exactly<OfKind<'builtin'>>()({ kind: z.literal('builtin'), task: label, version: z.int() }),
  exactly<OfKind<'compare'>>()({
    kind: z.literal('compare'),
    by: z.enum(['tokens', 'lines', 'spaces', 'exact']),
    ignoreCase: flag,
    absolute: z.number().nonnegative().optional(),
    relative: z.number().nonnegative().optional(),
    codePage,
  }),
  exactly<OfKind<'checker'>>()({ kind: z.literal('checker'), ...arbiter, passes: few }),
  exactly<OfKind<'none'>>()({ kind: z.literal('none') }),
]);

/** Whether this judge has the built-in task that a part names, in the same version and with those options. */
function isKnown(part: Rules['run' | 'check']): boolean {
  if (!('task' in part)) return true;
  const task = tasks.find(({ name, rulesVersion }) => name === part.task && rulesVersion === part.version);
  if (task === undefined || part.kind !== 'referee') return task !== undefined;
  const declared = Object.entries(task.options ?? {});
  return (
    Object.keys(part.options).length === declared.length &&
    declared.every(
      ([option, { choices }]) =>
        choices?.includes(String(part.options[option])) ?? Number.isInteger(part.options[option]),
    )
  );
}

export const job = exactly<Job>()({
  run,
  check,
  language: plainName,
  toolchain: label,
  source: z.union([hash, z.literal('')]),
  grader: exactly<Grader>()({ source: hash, starts: z.boolean(), solution: fileName.optional() }).optional(),
  flags: z.array(z.string().max(1000)).max(1000).optional(),
  refusal: z.string().max(10_000).optional(),
  anyExitCode: flag,
  encoding: codePage,
  test: exactly<JobTest>()({
    inputs: z.array(hash).min(1),
    answer: hash.optional(),
    beside: z.record(fileName, hash).optional(),
    args,
  }),
  cpuMs: limit,
  memoryKiB: limit,
  outputBytes: z.number().positive().max(MAX_FILE_BYTES).optional(),
  sandboxed: z.literal(true),
}).refine(({ run, check }) => isKnown(run) && isKnown(check), 'unknown task, rules or options');
