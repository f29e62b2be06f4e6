// The server: Fastify, its plug-ins, and every route.
import cookie from '@fastify/cookie';
import formbody from '@fastify/formbody';
import helmet from '@fastify/helmet';
import rateLimit from '@fastify/rate-limit';
import Fastify, { type FastifyError, type FastifyInstance, type FastifyReply } from 'fastify';
import { messageOf } from '../support/errors.js';
import { note } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { guard } from './access/guard.js';
import type { LiveContest } from './live/contest.js';
import { refusalPage } from './pages/refusal.js';
import { Refusal } from './refusal.js';
import { sendJson, sendPage } from './replies.js';
import { assetRoutes } from './routes/assets.js';
import { handInRoutes } from './routes/hand-ins.js';
import { organiseRoutes } from './routes/organise.js';
import { peopleRoutes } from './routes/people.js';
import { questionRoutes } from './routes/questions.js';
import { signInRoutes } from './routes/sign-in.js';
import { standingsRoutes } from './routes/standings.js';
import { submissionRoutes } from './routes/submissions.js';
import { taskRoutes } from './routes/tasks.js';

export interface AppOptions {
  handInsPerMinute: number;
  /** Whether a proxy on this machine says who the client is, and whether it came by TLS. */
  proxy?: boolean;
  tls?: { cert: Buffer; key: Buffer };
}

/** For all but hand-ins. */
const MAX_BODY_BYTES = 64 * 1024;
const REQUEST_TIMEOUT_MS = 120_000;

const POLICY =
  "default-src 'none';script-src 'self';style-src 'self';font-src 'self';img-src 'self' data:;" +
  "connect-src 'self';form-action 'self';base-uri 'none';frame-ancestors 'none'";

const HEADERS = {
  // The plug-in would work out the policy anew for every request.
  contentSecurityPolicy: false,
  // With none at all, a browser would not say where a form was sent from.
  referrerPolicy: { policy: 'same-origin' },
  // It would bind the machine's name to TLS long after the contest.
  strictTransportSecurity: false,
} as const;

function refuse(live: LiveContest, reply: FastifyReply, status: number, message: string) {
  const { url, headers, method } = reply.request;
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  if (url.startsWith('/api/') || !headers.accept?.includes('text/html'))
    return sendJson(reply.code(status), { error: message });
  if (status === 401 && method === 'GET') return reply.redirect('/sign-in');
  return sendPage(reply.code(status), refusalPage(live, reply.request.viewer, status, message));
}

export async function createApp(live: LiveContest, options: AppOptions): Promise<FastifyInstance> {
  const app = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    forceCloseConnections: true,
    trustProxy: options.proxy ? 'loopback' : false,
    routerOptions: { maxParamLength: 1000 },
    https: options.tls ?? null,
  });
  await app.register(helmet, HEADERS);
  await app.register(cookie);
  await app.register(formbody);
  await app.register(rateLimit, { global: false });
  app.addHook('onRequest', (_, reply, next) => {
    reply.headers({ 'content-security-policy': POLICY, 'cache-control': 'no-store' });
    next();
  });
  guard(app, live);

  app.setNotFoundHandler(() => {
    throw new Refusal(404, 'There is no such page.');
  });
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const { statusCode = 500 } = error;
    if (statusCode < 500) return refuse(live, reply, statusCode, error.message);
    // The route and not the address, which holds whatever a client put there.
    note(inertLine(`${request.method} ${request.routeOptions.url} failed: ${messageOf(error)}`));
    return refuse(live, reply, 500, 'The server failed at that. Try again, and tell an organiser.');
  });

  for (const add of [assetRoutes, signInRoutes, taskRoutes, submissionRoutes, standingsRoutes])
    add(app, live);
  for (const add of [questionRoutes, organiseRoutes, peopleRoutes]) add(app, live);
  await app.register((scope) => handInRoutes(scope, live, options.handInsPerMinute));
  return app;
}
