// What an open page asks of the server, on a connection of its own.
import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Pulse, Topic } from '../../../judge/web/browser/contract.js';

/** As the pages' own script has it. */
const PULSE_MS = 4000;

export class Browser {
  private readonly agent = new Agent({ keepAlive: true });

  constructor(
    private readonly url: string,
    private readonly code: string,
  ) {}

  /** Throws unless the server did as it was asked. Only JSON is asked for uncompressed. */
  ask(path: string, body?: object): Promise<{ text: string; ms: number }> {
    const start = performance.now();
    const headers = {
      authorization: `Bearer ${this.code}`,
      ...(body && { 'content-type': 'application/json' }),
      ...(!path.startsWith('/api/') && { 'accept-encoding': 'gzip' }),
    };
    return new Promise((resolve, reject) => {
      const options = { agent: this.agent, headers, method: body ? 'POST' : 'GET' };
      const sent = request(this.url + path, options, (response) => {
        const chunks: Buffer[] = [];
        response.on('data', (chunk: Buffer) => chunks.push(chunk));
        response.on('end', () => {
          const text = response.headers['content-encoding'] ? '' : Buffer.concat(chunks).toString();
          if (Number(response.statusCode) < 300) resolve({ text, ms: performance.now() - start });
          else reject(new Error(`${path}: ${response.statusCode} ${text}`));
        });
      });
      sent.on('error', reject).end(body && JSON.stringify(body));
    });
  }

  async json<T>(path: string, body?: object): Promise<T> {
    return JSON.parse((await this.ask(path, body)).text) as T;
  }

  /** Asks for `path` again whenever its topic has changed, and notes in `times` how long that took. */
  async follow(
    path: string,
    topic: Topic,
    phase: number,
    times: number[],
    closed: AbortSignal,
  ): Promise<void> {
    await sleep(phase * PULSE_MS);
    for (let seen; !closed.aborted; await sleep(PULSE_MS)) {
      const { marks } = await this.json<Pulse>('/api/pulse');
      if (seen !== (seen = marks.stage + marks[topic])) times.push((await this.ask(path)).ms);
    }
  }

  close(): void {
    this.agent.destroy();
  }
}
