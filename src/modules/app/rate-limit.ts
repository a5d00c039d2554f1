import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance } from 'fastify';
import { Refusal } from '../../domain/base/refusal.js';
import { IN_PROCESS } from '../http/transport.js';

/** Counts by network address, before any credential is looked up. Each server counts its own. */
export async function limitRate(fastify: FastifyInstance, requestsPerMinute: number): Promise<void> {
  await fastify.register(rateLimit, { global: false, max: requestsPerMinute, timeWindow: 60_000 });
  const count = fastify.createRateLimit();
  fastify.addHook('onRequest', async (request, reply) => {
    const isProbe = /^\/(health|ready|metrics)$/.test(request.routeOptions.url ?? '');
    if (isProbe || request.socket.remoteAddress === IN_PROCESS) return;
    const limit = await count(request);
    if (limit.isAllowed || !limit.isExceeded) return;
    void reply.header('retry-after', limit.ttlInSeconds);
    const message = `This address may send ${requestsPerMinute} requests a minute. Wait ${limit.ttlInSeconds} s.`;
    throw new Refusal('too-many-requests', message);
  });
}
