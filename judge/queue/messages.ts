// What travels through Redis. All of it is validated on arrival, and none of it can name a command or a path.
import { z } from 'zod';
import { sourceHash } from '../model/job.js';
import { parseObjective } from '../model/objective.js';
import { RUN_VERDICTS, type Run } from '../model/run.js';
import type { Source } from '../model/source.js';
import { unpack } from '../support/blob.js';
import { exactly, fileName, hash, job, label } from './job-schema.js';
import type { Order } from './order.js';

const bytes = z.string().transform((text) => Buffer.from(text, 'base64'));
const figure = z.number().nonnegative();
const sentence = z.string().max(100_000);
const ticket = z.int();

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

function decode<T>(what: string, schema: z.ZodType<T>, text: string | Buffer): T {
  let message: unknown;
  try {
    message = JSON.parse(String(text));
  } catch {
    throw new Error(`an invalid ${what} came off the queue: it is not JSON`);
  }
  return validate(what, schema, message);
}

const order = exactly<Order>()({ ticket, job, checkOnly: z.boolean() });

export const decodeOrder = (data: unknown): Order => validate('job', order, data);

const item = z.union([
  z.strictObject({ kind: z.enum(['source', 'content']), hash }),
  z.strictObject({ kind: z.literal('earlier') }),
]);
const request = z.strictObject({
  from: z.string().regex(/^[0-9a-f]{16}$/),
  id: z.int(),
  ticket,
  item,
  offset: z.int().nonnegative(),
});

export type Item = z.infer<typeof item>;
export type Request = z.infer<typeof request>;

export const decodeRequest = (text: Buffer): Request => decode('request', request, text);

const file = z.strictObject({ name: fileName, content: bytes });
const source = z.strictObject({ main: file, companions: z.array(file).max(10_000) });

export function decodeSource(text: string | Buffer, wanted: string): Source {
  const matching = source.refine((files) => sourceHash(files) === wanted, 'it does not match its hash');
  return decode('source', matching, text);
}

const blob = z
  .object({ hash, deflated: bytes })
  .refine((each) => unpack(each) !== undefined, 'it does not match its hash')
  .optional();

const run = exactly<Run>()({
  verdict: z.enum(RUN_VERDICTS),
  objective: z
    .union([z.number(), z.string().refine((text) => parseObjective(text) !== undefined)])
    .nullable(),
  credit: figure.max(1).optional(),
  points: z.number().optional(),
  message: sentence,
  remark: sentence.optional(),
  fault: sentence.optional(),
  outputCut: z.boolean().optional(),
  cpuMs: figure,
  wallMs: figure,
  memoryKiB: figure.int(),
  sandbox: z.enum(['namespaces', 'landlock']),
  toolchain: label,
  worker: label,
  output: blob,
  stderr: blob,
  transcript: blob,
  compilerOutput: blob,
  difference: blob,
}).refine(
  ({ verdict, objective, credit, points }) =>
    verdict === 'OK' || (objective ?? credit ?? points) === undefined,
  'only an OK has an objective, credit or points',
);

export const decodeRun = (data: unknown): Run => validate('result', run, data);
export const decodeEarlier = (text: Buffer): Run => decode('earlier run', run, text);

/** Its run is validated apart, so that an invalid one still says which job has failed. */
const result = z.object({ ticket, key: hash, run: z.unknown().optional(), juryFault: sentence.optional() });

export type Result = z.infer<typeof result>;

export const decodeResult = (text: string): Result => decode('result', result, text);

const heartbeat = z.object({
  name: label,
  version: label,
  jobs: z.int().positive(),
  /** How many of them it is doing now. */
  busy: z.int().nonnegative().default(0),
  /** The version of each language's toolchain. */
  toolchains: z.record(label, label),
  /** Only in its last one: why it ends. */
  leaving: sentence.optional(),
});

export type Heartbeat = z.infer<typeof heartbeat>;

export const decodeHeartbeat = (text: string | Buffer): Heartbeat => decode('heartbeat', heartbeat, text);
