// Every request passes here before its body is read. A route that does not say who may use it cannot be added.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Account, readAccountByCode } from '../../store/accounts.js';
import { sha256 } from '../../support/hash.js';
import type { LiveContest } from '../live/contest.js';
import { Refusal } from '../refusal.js';
import { hashOfCode } from './codes.js';
import { type Limit, limitOf } from './limits.js';
import { holderOf } from './people.js';
import { sessionOf } from './sessions.js';
import { isOrganiser, type Viewer } from './viewer.js';

const WRONG_CODES_PER_MINUTE = 30;
const REQUESTS_PER_MINUTE = 600;

/** `started`: contestants from the start on, and organisers at any time. */
export type Access = 'anyone' | 'signed-in' | 'started' | 'organisers';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
    /** Whether it costs too little to count against anyone. */
    cheap?: boolean;
  }
  interface FastifyRequest {
    viewer: Viewer | undefined;
  }
  interface FastifyInstance {
    /** Counts a wrong code. A right one is never held up, so a guesser cannot lock anybody out. */
    countGuess: Limit;
  }
}

/** For routes that no stranger reaches. */
export function viewerOf({ viewer }: FastifyRequest): Viewer {
  if (viewer === undefined) throw new Refusal(401, 'Sign in with your code.');
  return viewer;
}

export async function admitted(live: LiveContest, account: Account | undefined): Promise<Viewer | undefined> {
  if (account === undefined) return undefined;
  // Their row may have been added a moment ago.
  if (!holderOf(account, live.edition.roster)) await live.pickUpEdits();
  return holderOf(account, live.edition.roster);
}

async function identify(live: LiveContest, request: FastifyRequest, reply: FastifyReply) {
  const [, code] = /^Bearer +(.*)/i.exec(request.headers.authorization ?? '') ?? [];
  if (code === undefined) {
    const session = sessionOf(live.store, request);
    const person = session && holderOf(session.account, live.edition.roster);
    return person && { ...person, formToken: session.formToken };
  }
  const viewer = await admitted(live, readAccountByCode(live.store, hashOfCode(code)));
  if (viewer) return viewer;
  await request.server.countGuess(request, reply);
  throw new Refusal(401, 'That code is not known here.');
}

const changesNothing = ({ method }: FastifyRequest) => method === 'GET' || method === 'HEAD';

/** Browsers say where a request comes from. Only this protects the forms that are used before signing in. */
function isFromElsewhere({ headers, host }: FastifyRequest): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return headers.origin !== undefined && headers.origin.replace(/^https?:\/\//, '') !== host;
}

function lacksFormToken({ viewer, body }: FastifyRequest): boolean {
  if (viewer?.formToken === undefined) return false;
  const given: unknown = Reflect.get(Object(body) as object, 'token');
  return typeof given !== 'string' || sha256(given) !== sha256(viewer.formToken);
}

export function guard(app: FastifyInstance, live: LiveContest): void {
  const countRequest = limitOf(app, REQUESTS_PER_MINUTE, 'requests');
  app.decorateRequest('viewer');
  app.decorate('countGuess', limitOf(app, WRONG_CODES_PER_MINUTE, 'wrong codes'));
  app.addHook('onRoute', ({ url, config }) => {
    if (config?.access === undefined) throw new Error(`${url} does not say who may use it`);
  });

  app.addHook('onRequest', async (request, reply) => {
    const { access, cheap } = request.routeOptions.config;
    if (!changesNothing(request) && isFromElsewhere(request))
      throw new Refusal(403, 'That request came from another site.');
    if (access === 'anyone') return;
    request.viewer = await identify(live, request, reply);
    const viewer = viewerOf(request);
    if (!cheap) await countRequest(request, reply);
    if (isOrganiser(viewer)) return;
    if (access === 'organisers') throw new Refusal(403, 'That is for organisers.');
    if (access === 'started' && !live.hasStarted()) throw new Refusal(403, 'The contest has not started.');
  });

  app.addHook('preHandler', (request, _, next) => {
    const forged = !changesNothing(request) && lacksFormToken(request);
    next(forged ? new Refusal(403, 'That form is out of date. Load its page again.') : undefined);
  });
}
