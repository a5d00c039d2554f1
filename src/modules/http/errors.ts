import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException, Logger } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Refusal, type RefusalCode } from '../../domain/base/refusal.js';
import { isOutage } from '../../ledger/database/outage.js';
import type { ErrorBody } from './protocol.js';

/** Any other refusal is a well-formed request that the rules do not allow: 422. */
const STATUSES: Readonly<Partial<Record<RefusalCode, number>>> = {
  'bad-request': 400,
  unauthenticated: 401,
  forbidden: 403,
  'too-many-attempts': 429,
  'too-many-requests': 429,
  'too-large': 413,
  unavailable: 503,
  'sandbox-only': 403,
  'not-found': 404,
  'no-ledger': 409,
  'ledger-exists': 409,
  'already-exists': 409,
  'stream-conflict': 409,
  'stale-impact': 409,
  'idempotency-conflict': 409,
  'damaged-ledger': 500,
};

export function describeError(error: unknown): { status: number; body: ErrorBody } {
  if (error instanceof Refusal) {
    const { code, message, faults } = error;
    return { status: STATUSES[code] ?? 422, body: { code, message, faults } };
  }
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status !== undefined && status < 500) {
    const code = status === 404 ? 'not-found' : status === 413 ? 'too-large' : 'bad-request';
    return { status, body: { code, message: (error as Error).message, faults: [] } };
  }
  if (isOutage(error)) {
    const message =
      'The database did not answer. A command may have been recorded even so: repeat it with its idempotency key.';
    return { status: 503, body: { code: 'unavailable', message, faults: [] } };
  }
  Logger.error(error instanceof Error ? error.stack : error, 'indexledger');
  const message = 'The request failed for a reason that is in the log of the server.';
  return { status: 500, body: { code: 'internal-error', message, faults: [] } };
}

export function sendError(reply: FastifyReply, error: unknown): FastifyReply {
  const { status, body } = describeError(error);
  return reply.status(status).type('application/json').send(body);
}

/** Turns refusals into statuses, so that no business rule has to know HTTP. */
@Catch()
export class ErrorFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    void sendError(host.switchToHttp().getResponse<FastifyReply>(), error);
  }
}
