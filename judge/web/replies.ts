import type { FastifyReply } from 'fastify';
import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Markup } from '../report/html/markup.js';
import { asBuffer, type Bytes } from '../support/content.js';
import { sha256 } from '../support/hash.js';
import { exactJson } from '../support/terminal/text.js';

export const TYPES = {
  html: 'text/html; charset=utf-8',
  json: 'application/json; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  woff2: 'font/woff2',
};

export const sendPage = (reply: FastifyReply, page: Markup) => reply.type(TYPES.html).send(page.toString());

export const sendJson = (reply: FastifyReply, value: object) => reply.type(TYPES.json).send(exactJson(value));

/** After a form, so that loading the page again does not send it twice. */
export const goTo = (reply: FastifyReply, url: string) => reply.redirect(url, 303);

/** With no `type` it is only saved. Whatever it holds, it cannot act as one of our pages. */
export function sendFile(reply: FastifyReply, name: string, content: Bytes, type?: string) {
  const encoded = encodeURIComponent(posix.basename(name)).replace(/['()*]/g, '_');
  // Browsers' viewers of PDF do not start in a sandbox.
  const policy =
    type === 'application/pdf'
      ? "frame-ancestors 'none'"
      : "default-src 'none'; style-src 'unsafe-inline'; sandbox";
  return reply
    .type(type ?? 'application/octet-stream')
    .header('content-security-policy', policy)
    .header('content-disposition', `${type ? 'inline' : 'attachment'}; filename*=UTF-8''${encoded}`)
    .header('content-length', content.bytes)
    .send('data' in content ? asBuffer(content.data) : createReadStream(content.path));
}

/** A body that many are sent: it is compressed once, and not sent at all to those who have it. */
export class Prepared {
  readonly tag: string;
  private readonly body: Buffer;
  private compressed?: Promise<Buffer>;

  constructor(
    private readonly type: string,
    content: string | Buffer,
  ) {
    this.body = Buffer.from(content);
    this.tag = sha256(this.body).slice(0, 16);
  }

  async send(reply: FastifyReply): Promise<FastifyReply> {
    const { headers } = reply.request;
    const etag = `W/"${this.tag}"`;
    reply.headers({ etag, vary: 'accept-encoding', 'cache-control': 'private, no-cache' });
    if (headers['if-none-match'] === etag) return reply.code(304).send();
    reply.type(this.type);
    if (!headers['accept-encoding']?.includes('gzip')) return reply.send(this.body);
    const compressed = await (this.compressed ??= promisify(gzip)(this.body, { level: 4 }));
    return reply.header('content-encoding', 'gzip').send(compressed);
  }
}
