// Talks to a server for someone at a terminal.
import { codeOf, JudgeError, messageOf, UserError } from '../../support/errors.js';
import { inertLine } from '../../support/terminal/text.js';

const PATIENCE_MS = 120_000;

export class Client {
  readonly origin: string;

  constructor(
    server: string,
    private readonly code: string,
  ) {
    const url = server.includes('://') ? server : `http://${server}`;
    if (!URL.canParse(url) || !/^https?:/i.test(url))
      throw new UserError('--server must be an address such as http://192.168.1.5:8080');
    if (!/^[ -~]+$/.test(code)) throw new UserError('a code has only letters, digits and dashes');
    this.origin = new URL(url).origin;
  }

  /** With a `body` it is a POST. A refusal is a UserError, and a server that fails or is away a JudgeError. */
  async ask<Answer>(path: string, body?: object): Promise<Answer> {
    const response = await fetch(this.origin + path, {
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
      headers: { authorization: `Bearer ${this.code}`, ...(body && { 'content-type': 'application/json' }) },
      // The code goes to the server that was named, and to no other.
      redirect: 'error',
      signal: AbortSignal.timeout(PATIENCE_MS),
    }).catch((error: Error) => {
      throw new JudgeError(
        `cannot reach ${this.origin}: ${codeOf(error.cause) ?? messageOf(error.cause ?? error)}`,
      );
    });
    const answer = (await response.json().catch(() => undefined)) as
      (Answer & { error?: unknown }) | undefined;
    if (response.ok && answer) return answer;
    const message =
      typeof answer?.error === 'string' ? answer.error : `${this.origin} does not answer as a contest does`;
    throw new (response.status < 500 ? UserError : JudgeError)(inertLine(message));
  }
}
