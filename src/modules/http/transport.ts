import type { OutgoingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';

/** The address from which a request comes when it is made in process. No socket can have it. */
export const IN_PROCESS = 'in-process';

export interface RawRequest {
  readonly method: 'GET' | 'POST';
  /** With its query. */
  readonly path: string;
  readonly headers: Record<string, string>;
  readonly body?: string | Readable;
}

export interface RawReply {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: Readable;
}

/** Carries a request to the API: over the network, or to an application in this process. */
export type Transport = (request: RawRequest) => Promise<RawReply>;
