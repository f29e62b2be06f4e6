// A browser holds a random token in a cookie, in place of the code.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { randomBytes } from 'node:crypto';
import { type Account, deleteSession, readSession, saveSession } from '../../store/accounts.js';
import type { Store } from '../../store/store.js';
import { sha256 } from '../../support/hash.js';

const LIFE_MS = 14 * 24 * 3600 * 1000;
const SESSIONS_PER_ACCOUNT = 20;

/** A browser takes a cookie with this prefix only from this very host, over TLS. */
const cookieOf = ({ protocol }: FastifyRequest) => ({
  name: protocol === 'https' ? '__Host-capejudge' : 'capejudge',
  options: { path: '/', httpOnly: true, sameSite: 'lax', secure: protocol === 'https' } as const,
});

const tokenOf = (request: FastifyRequest) => request.cookies[cookieOf(request).name];

export function openSession(store: Store, reply: FastifyReply, account: string): void {
  const token = randomBytes(32).toString('base64url');
  const { name, options } = cookieOf(reply.request);
  saveSession(store, sha256(token), account, SESSIONS_PER_ACCOUNT);
  reply.setCookie(name, token, options);
}

export function closeSession(store: Store, reply: FastifyReply): void {
  const { name, options } = cookieOf(reply.request);
  deleteSession(store, sha256(tokenOf(reply.request) ?? ''));
  reply.clearCookie(name, options);
}

/** `formToken` is what the session's forms must carry, which no other site can know. */
export function sessionOf(
  store: Store,
  request: FastifyRequest,
): { account: Account; formToken: string } | undefined {
  const token = tokenOf(request);
  if (token === undefined) return undefined;
  const account = readSession(store, sha256(token), new Date(Date.now() - LIFE_MS).toISOString());
  return account && { account, formToken: sha256(`form ${token}`) };
}
