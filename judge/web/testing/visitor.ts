// Someone who uses a server over HTTP, with a code or with a browser's cookie.
import { setTimeout as sleep } from 'node:timers/promises';
import { inflateRawSync } from 'node:zlib';
import type { Result } from '../../scoring/scores.js';
import type { Standing } from '../../scoring/standings.js';

export interface Judged {
  id: number;
  status: string;
  points: number | null;
  verdict: string | null;
  practice: boolean;
  results: Result[];
  compilerOutput: string;
}

export async function until<T>(
  look: () => T | false | undefined | Promise<T | false | undefined>,
): Promise<T> {
  for (; ; await sleep(50)) {
    const seen = await look();
    if (seen) return seen;
  }
}

export class Visitor {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
    /** What the session's forms carry. */
    readonly token?: string,
  ) {}

  static withCode(url: string, code: string): Visitor {
    return new Visitor(url, { authorization: `Bearer ${code}` });
  }

  static async signedIn(url: string, code: string): Promise<Visitor> {
    const response = await new Visitor(url).post('/sign-in', { code });
    const headers = { cookie: response.headers.getSetCookie()[0].split(';')[0] };
    const [, token] = /name="token" value="(\w+)"/.exec(await new Visitor(url, headers).text('/')) ?? [];
    return new Visitor(url, headers, token);
  }

  send(path: string, init: RequestInit & { headers?: Record<string, string> } = {}): Promise<Response> {
    return fetch(this.url + path, {
      redirect: 'manual',
      ...init,
      headers: { ...this.headers, ...init.headers },
    });
  }

  async status(path: string): Promise<number> {
    const response = await this.send(path);
    await response.arrayBuffer();
    return response.status;
  }

  async text(path: string): Promise<string> {
    return (await this.send(path)).text();
  }

  async json<T>(path: string): Promise<T> {
    return (await this.send(path)).json() as Promise<T>;
  }

  post(path: string, fields: Record<string, string> = {}): Promise<Response> {
    const body = new URLSearchParams({ ...(this.token && { token: this.token }), ...fields });
    return this.send(path, { method: 'POST', body });
  }

  postJson(path: string, value: object): Promise<Response> {
    const body = JSON.stringify({ token: this.token, ...value });
    return this.send(path, { method: 'POST', body, headers: { 'content-type': 'application/json' } });
  }

  upload(task: string, files: Record<string, string | Uint8Array<ArrayBuffer>>): Promise<Response> {
    const body = new FormData();
    if (this.token) body.set('token', this.token);
    for (const [name, content] of Object.entries(files)) body.append('files', new Blob([content]), name);
    return this.send(`/tasks/${task}`, { method: 'POST', body });
  }

  async handIn(task: string, name: string, source: string): Promise<number> {
    const response = await this.postJson('/api/submissions', { task, name, source });
    if (response.status !== 201) throw new Error(`${response.status}: ${await response.text()}`);
    return ((await response.json()) as { id: number }).id;
  }

  judged(id: number): Promise<Judged> {
    return until(async () => {
      const answer = await this.json<Judged>(`/api/submissions/${id}`);
      return answer.status !== 'pending' && answer;
    });
  }

  async solve(task: string, name: string, source: string): Promise<Judged> {
    return this.judged(await this.handIn(task, name, source));
  }

  async standings(): Promise<Standing[]> {
    return (await this.json<{ standings: Standing[] }>('/api/standings')).standings;
  }

  async totals(): Promise<Record<string, number>> {
    return Object.fromEntries((await this.standings()).map(({ contestant, total }) => [contestant, total]));
  }

  /** All that can be had by following links, and opening every test: by address, inflated. */
  async everything(): Promise<Map<string, string>> {
    const seen = new Map(
      ['/', '/api/tasks', '/api/standings', '/api/pulse', '/standings/table'].map((path) => [path, '']),
    );
    for (const path of seen.keys()) {
      const text = await this.text(path);
      const [, packed] = /^var \w+ = "(.*)";$/m.exec(text) ?? [];
      seen.set(path, packed ? inflateRawSync(Buffer.from(packed, 'base64')).toString() : text);
      const links = [...text.matchAll(/(?:href|src)="(\/(?!assets)[^"#]*)"|(\?text=[\w-]+)/g)];
      const more = links.map(([, link, query]) => link?.replaceAll('&#38;', '&') ?? path + query);
      if (/^\/submissions\/\d+$/.test(path)) more.push(`/api${path}`);
      for (const next of more) if (!seen.has(next)) seen.set(next, '');
    }
    return seen;
  }
}
