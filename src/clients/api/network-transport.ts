import { request as httpRequest } from 'node:http';
import { pipeline } from 'node:stream';
import type { Transport } from '../../modules/http/transport.js';

/** Talks to a server. It sets no time limit, since an import or a replay may rightly take minutes. */
export function networkTransport(baseUrl: string): Transport {
  const base = baseUrl.replace(/\/+$/, '').replace(/\/api$/, '');
  return async ({ method, path, headers, body }) => {
    const send = base.startsWith('https:') ? (await import('node:https')).request : httpRequest;
    return new Promise((resolve, reject) => {
      const request = send(base + path, { method, headers }, (reply) => {
        resolve({ status: reply.statusCode!, headers: reply.headers, body: reply });
      });
      request.on('error', (cause) => reject(new Error(`${base} did not answer: ${cause.message}`, { cause })));
      if (typeof body === 'object') pipeline(body, request, () => undefined);
      else request.end(body);
    });
  };
}
