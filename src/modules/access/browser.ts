import type { FastifyReply, FastifyRequest } from 'fastify';
import { hashOf } from '../../domain/base/proofs/hash.js';
import { Refusal } from '../../domain/base/refusal.js';
import { HEADERS } from '../http/protocol.js';
import { isSameText, LIFETIME_HOURS } from './secrets.js';

const COOKIE = 'indexledger_session';
const SESSION_COOKIE = new RegExp(`(?:^|;\\s*)${COOKIE}=(\\w+)`);
const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d+){3})$/;
const LOOPBACK_HOST = /^(localhost|\[::1\]|127(\.\d+){3})(:\d+)?$/i;

export function sessionOf(request: FastifyRequest): string | undefined {
  return SESSION_COOKIE.exec(request.headers.cookie ?? '')?.[1];
}

/** With no session, clears the cookie. */
export function setSession(reply: FastifyReply, session?: string, isKnownSecure = false): void {
  const { protocol, headers } = reply.request;
  const isSecure = isKnownSecure || protocol === 'https' || headers.origin?.startsWith('https:');
  const seconds = session ? LIFETIME_HOURS.session * 3600 : 0;
  const attributes = `Path=/; Max-Age=${seconds}; HttpOnly; SameSite=Strict${isSecure ? '; Secure' : ''}`;
  void reply.header('set-cookie', `${COOKIE}=${session ?? ''}; ${attributes}`);
}

/** A page of this origin learns it from the API. No other page can, and it does not reveal the session. */
export function csrfTokenOf(session: string): string {
  return hashOf('csrf:', session);
}

export function requireCsrfToken(request: FastifyRequest, session: string): void {
  if (request.method === 'GET' || request.method === 'HEAD') return;
  if (!isSameText(request.headers[HEADERS.csrf]?.toString() ?? '', csrfTokenOf(session))) {
    throw new Refusal('forbidden', `A session's commands need the header ${HEADERS.csrf}, from GET /api/me.`);
  }
}

/** Whether a browser says that another site's page sent the request. */
export function isCrossSite({ headers }: FastifyRequest): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return headers.origin !== undefined && headers.origin.replace(/^https?:\/\//, '') !== headers.host;
}

/**
 * Whether the request can only have come from this machine's own user: the server listens on loopback alone, no proxy
 * passed it on, and it names a loopback host, which a page that rebinds its DNS name to this machine cannot.
 */
export function isLocal(request: FastifyRequest): boolean {
  const bound = request.server.server.address();
  return (
    typeof bound === 'object' &&
    LOOPBACK_ADDRESS.test(bound?.address ?? '') &&
    LOOPBACK_HOST.test(request.headers.host ?? '') &&
    !Object.keys(request.headers).some((name) => /^(forwarded|via|x-forwarded-.*|x-real-ip)$/.test(name)) &&
    !isCrossSite(request)
  );
}
