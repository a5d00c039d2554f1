import type { Fault, RefusalCode } from '../../domain/base/refusal.js';

/** The headers that stand for the command line's global options. */
export const HEADERS = {
  as: 'indexledger-as',
  now: 'indexledger-now',
  idempotencyKey: 'idempotency-key',
  /** On a session's commands: the value that `GET /api/me` gave. */
  csrf: 'indexledger-csrf',
  /** On every reply once a ledger exists: `sandbox` or `governed`. */
  mode: 'indexledger-mode',
} as const;

/** A client that accepts this type may get a long command's reply as lines, with its progress first. */
export const PROGRESS_TYPE = 'application/x-ndjson';

export interface ErrorBody {
  readonly code: RefusalCode | 'internal-error';
  readonly message: string;
  readonly faults: readonly Fault[];
}

export type ProgressLine =
  | { readonly progress: { readonly task: string; readonly done: number; readonly total: number } }
  | { readonly result: unknown }
  | { readonly error: ErrorBody };

/** In a multipart request, the field that holds as JSON what would otherwise be the body. */
export const REQUEST_FIELD = 'request';

/** RFC 8187 encoding, so that any name stays a name inside its header. */
export function encodedFileName(name: string): string {
  return encodeURIComponent(name.toWellFormed()).replace(/['()*]/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
}
