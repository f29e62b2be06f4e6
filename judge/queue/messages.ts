// What travels through Redis. All of it is validated on arrival, and none of it can name a command or a path.
import { z } from 'zod';
import { type Job, sourceHash } from '../model/job.js';
import { RUN_VERDICTS, type Run } from '../model/run.js';
import { type Content, contentOf } from '../support/content.js';
import { languages } from '../languages/index.js';
import { unpack } from '../support/blob.js';
import { tasks } from '../tasks/ioi1997/index.js';
import type { Rules } from '../model/rules.js';
import type { Source } from '../model/source.js';

const hash = z.string().regex(/^[0-9a-f]{64}$/);
const bytes = z.string().transform((text) => Buffer.from(text, 'base64'));
const label = z.string().max(200);
const figure = z.number().nonnegative();

/** JSON with bytes as base64. */
export function encode(message: unknown): string {
  return JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    const raw = this[key];
    return raw instanceof Uint8Array
      ? Buffer.from(raw.buffer, raw.byteOffset, raw.length).toString('base64')
      : value;
  });
}

function validate<T>(what: string, schema: z.ZodType<T>, message: unknown): T {
  const { data, error } = schema.safeParse(message);
  if (error === undefined) return data;
  throw new Error(
    `an invalid ${what} came off the queue: ${[...error.issues[0].path, error.issues[0].message].join(': ')}`,
  );
}

const own = { task: label, version: z.int() };
const names = z.array(z.string().regex(/^[\w.]+$/));
const run = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('batch'),
    inputFiles: z.array(names),
    outputFiles: names,
    crlf: z.boolean().optional(),
  }),
  z.strictObject({
    kind: z.literal('referee'),
    ...own,
    library: z.enum(['hexlib', 'stacklib']),
    options: z.record(label, z.union([label, z.int().nonnegative()])),
  }),
]);
const check = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('builtin'), ...own }),
  z.strictObject({ kind: z.literal('none') }),
]);

function fitsItsTask(rules: Rules): boolean {
  return [rules.run, rules.check].every((part) => {
    if (!('task' in part)) return true;
    const task = tasks.find((each) => each.name === part.task && each.rulesVersion === part.version);
    const options = 'options' in part ? part.options : {};
    const declared = Object.entries(task?.options ?? {});
    return (
      task !== undefined &&
      Object.keys(options).length === declared.length &&
      declared.every(
        ([option, { choices }]) =>
          choices?.includes(String(options[option])) ?? Number.isInteger(options[option]),
      )
    );
  });
}

const job = z
  .strictObject({
    run,
    check,
    anyExitCode: z.boolean().optional(),
    outputBytes: z
      .int()
      .min(1)
      .max(2 ** 30)
      .optional(),
    language: z.enum(languages.map(({ name }) => name)),
    toolchain: label,
    source: hash,
    test: z.strictObject({ inputs: z.array(hash) }),
    cpuMs: z
      .int()
      .min(1)
      .max(2 ** 30),
    memoryKiB: z
      .int()
      .min(1)
      .max(2 ** 30),
    sandboxed: z.literal(true),
  })
  .refine(fitsItsTask, 'unknown task, rules or options');

export const decodeJob = (data: unknown): Job => validate('job', job, data);

/** A companion may lie in a folder under the source's, but nowhere else. */
const staysInside = (name: string) => name.split('/').every((part) => /^(?!\.\.?$)[^\0]{1,255}$/.test(part));
const file = z.strictObject({
  name: z.string().refine(staysInside, 'it leads out of its folder'),
  content: bytes,
});
const source = z.strictObject({ main: file, companions: z.array(file).max(1000) });

export function decodeSource(text: string, wanted: string): Source {
  const matching = source.refine((files) => sourceHash(files) === wanted, 'it does not match its hash');
  return validate('source', matching, JSON.parse(text));
}

export function decodeContent(text: string, wanted: string): Content {
  const matching = bytes
    .transform(contentOf)
    .refine((content) => content.hash === wanted, 'it does not match its hash');
  return validate('test', matching, JSON.parse(text));
}

const blob = z
  .object({ hash, deflated: bytes })
  .refine((each) => unpack(each) !== undefined, 'it does not match its hash')
  .optional();

const result = z.object({
  key: hash,
  run: z
    .object({
      verdict: z.enum(RUN_VERDICTS),
      objective: z.int().nullable(),
      message: z.string().max(10_000),
      cpuMs: figure,
      wallMs: figure,
      memoryKiB: figure.int(),
      sandbox: z.enum(['namespaces', 'landlock']),
      toolchain: label,
      worker: label,
      output: blob,
      stderr: blob,
      transcript: blob,
      remark: z.string().max(10_000).optional(),
      compilerOutput: blob,
    })
    .refine(
      ({ verdict, objective }) => (verdict === 'OK') === (objective !== null),
      'only an OK has an objective',
    ),
});

export const decodeResult = (text: string): { key: string; run: Run } =>
  validate('result', result, JSON.parse(text));

const heartbeat = z.object({
  name: label,
  version: label,
  jobs: z.int().positive(),
  /** The version of each language's toolchain. */
  toolchains: z.record(label, label),
});

export type Heartbeat = z.infer<typeof heartbeat>;

export const decodeHeartbeat = (text: string): Heartbeat =>
  validate('heartbeat', heartbeat, JSON.parse(text));
