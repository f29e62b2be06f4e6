// The two ways to hand in: a form, and JSON.
import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { NamedFile } from '../../model/source.js';
import { MAX_HAND_IN_FILES, maxHandInBytes } from '../../submissions/handed-in.js';
import { MAX_SOURCE_BYTES } from '../../submissions/names.js';
import { viewerOf } from '../access/guard.js';
import { limitOf } from '../access/limits.js';
import { textIn } from '../fields.js';
import type { LiveContest } from '../live/contest.js';
import { takeHandIn, tooLarge } from '../live/hand-in.js';
import { taskIn } from '../live/edition.js';
import { found, Refusal } from '../refusal.js';
import { goTo, sendJson } from '../replies.js';
import { submissionUrl } from '../urls.js';

/** Room for the files' encoding, and for what goes around them. */
const bodyBytesFor = (outputs: boolean) => 2 * maxHandInBytes(outputs);

const inJson = z.union([
  z.object({ task: z.string(), name: z.string(), source: z.string() }),
  z.object({ task: z.string(), files: z.array(z.object({ name: z.string(), base64: z.base64() })) }),
]);

interface Form {
  [field: string]: unknown;
  files: NamedFile[];
}

async function readForm(request: FastifyRequest, maxBytes: number): Promise<Form> {
  if (!request.isMultipart()) throw new Refusal(400, 'A hand-in comes as multipart/form-data.');
  const limits = {
    fileSize: maxBytes,
    fieldSize: 2 * MAX_SOURCE_BYTES,
    fields: 5,
    parts: MAX_HAND_IN_FILES + 5,
  };
  const fields = new Map<string, unknown>();
  const files: NamedFile[] = [];
  let bytes = 0;
  for await (const part of request.parts({ limits })) {
    if (part.type === 'field') {
      if (part.valueTruncated) throw tooLarge(MAX_SOURCE_BYTES);
      fields.set(part.fieldname, part.value);
      continue;
    }
    const content = await part.toBuffer();
    if (part.file.truncated || (bytes += content.length) > maxBytes) throw tooLarge(maxBytes);
    // A form with no file chosen sends one that has no name.
    if (part.filename) files.push({ name: part.filename, content });
  }
  return { ...Object.fromEntries(fields), files };
}

export async function handInRoutes(
  app: FastifyInstance,
  live: LiveContest,
  perMinute: number,
): Promise<void> {
  await app.register(multipart, { throwFileSizeLimit: false });
  const countHandIn = limitOf(app, perMinute, 'hand-ins');
  const takesOutputs = () => live.edition.tasks.some(({ task }) => task.handIn === 'output');
  const options = {
    config: { access: 'started' } as const,
    bodyLimit: bodyBytesFor(true),
    async onRequest(request: FastifyRequest, reply: FastifyReply) {
      await countHandIn(request, reply);
      if (Number(request.headers['content-length']) > bodyBytesFor(takesOutputs()))
        throw tooLarge(maxHandInBytes(takesOutputs()));
    },
  };

  app.post('/api/submissions', options, async (request, reply) => {
    const { data } = inJson.safeParse(request.body);
    if (data === undefined)
      throw new Refusal(400, 'Send {"task", "name", "source"}, or {"task", "files": [{"name", "base64"}]}.');
    const served = taskIn(live.edition, data.task);
    if (served === undefined) throw new Refusal(400, 'There is no such task.');
    const files =
      'files' in data
        ? data.files.map(({ name, base64 }) => ({ name, content: Buffer.from(base64, 'base64') }))
        : [{ name: data.name, content: Buffer.from(data.source) }];
    const { id } = await takeHandIn(live, viewerOf(request), served, files);
    return sendJson(reply.code(201).header('location', `/api${submissionUrl(id)}`), { id });
  });

  const preValidation = async (request: FastifyRequest) => {
    request.body = await readForm(request, maxHandInBytes(takesOutputs())).catch((error: unknown) => {
      throw error instanceof Error && 'statusCode' in error
        ? error
        : new Refusal(400, 'The form is damaged.');
    });
  };
  app.post<{ Body: Form }>('/tasks/:task', { ...options, preValidation }, async (request, reply) => {
    const { body, params } = request;
    const served = found(taskIn(live.edition, textIn(params, 'task')), 'task');
    const pasted = textIn(body, 'source', Infinity).replaceAll('\r\n', '\n');
    if (pasted.trim() !== '' && body.files.length > 0)
      throw new Refusal(400, 'There is both a file and a pasted source. Hand in one of the two.');
    if (pasted.trim() !== '') {
      const language = served.languages.find(({ name }) => name === textIn(body, 'language'));
      if (language === undefined) throw new Refusal(400, 'Choose the language of the pasted source.');
      body.files.push({ name: `main${language.extensions[0]}`, content: Buffer.from(pasted) });
    }
    const { id } = await takeHandIn(live, viewerOf(request), served, body.files);
    return goTo(reply, submissionUrl(id));
  });
}
