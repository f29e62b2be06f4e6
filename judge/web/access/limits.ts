import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../refusal.js';

export type Limit = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

/** Counts by person, or by address for strangers: a whole class may be behind one. `excess` is "hand-ins". */
export function limitOf(app: FastifyInstance, perMinute: number, excess: string): Limit {
  const count = app.createRateLimit({
    max: perMinute,
    timeWindow: 60_000,
    keyGenerator: ({ viewer, ip }) => (viewer ? `person ${viewer.name}` : ip),
  });
  return async (request, reply) => {
    const counted = await count(request);
    if (counted.isAllowed || !counted.isExceeded) return;
    reply.header('retry-after', counted.ttlInSeconds);
    throw new Refusal(429, `Too many ${excess}. Try again in ${counted.ttlInSeconds} s.`);
  };
}
