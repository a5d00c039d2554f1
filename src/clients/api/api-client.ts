import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import type { Fault } from '../../domain/base/refusal.js';
import { type ErrorBody, HEADERS, PROGRESS_TYPE, type ProgressLine } from '../../modules/http/protocol.js';
import type { RawReply, RawRequest, Transport } from '../../modules/http/transport.js';
import { type Attachment, multipartBody } from './multipart.js';

export interface ClientOptions {
  readonly token?: string;
  /** Sandbox only: the account that acts, and the clock. */
  readonly as?: string;
  readonly now?: string;
  readonly idempotencyKey?: string;
  readonly onProgress?: (task: string, done: number, total: number) => void;
  /** Is told whether the ledger that answered is a sandbox. */
  readonly onMode?: (mode: string) => void;
}

/** The API refused a request. */
export class ApiError extends Error {
  readonly code: ErrorBody['code'];
  readonly faults: readonly Fault[];

  constructor(
    { code, message, faults }: ErrorBody,
    readonly status?: number,
  ) {
    super(message);
    this.name = 'ApiError';
    this.code = code;
    this.faults = faults;
  }
}

function withQuery(path: string, query: object): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  const text = new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)])).toString();
  return text === '' ? path : `${path}?${text}`;
}

/** A client of the REST API. Paths are relative to `/api`. */
export class ApiClient {
  constructor(
    private readonly transport: Transport,
    private readonly options: ClientOptions = {},
  ) {}

  with(options: ClientOptions): ApiClient {
    return new ApiClient(this.transport, { ...this.options, ...options });
  }

  async get<Reply>(path: string, query: object = {}): Promise<Reply> {
    return this.parse<Reply>(await this.send('GET', withQuery(path, query), {}));
  }

  /** With files, the request goes as a form. */
  async post<Reply>(path: string, request: object = {}, files?: readonly Attachment[]): Promise<Reply> {
    const { type, body } = files
      ? multipartBody(files, request)
      : { type: 'application/json', body: JSON.stringify(request) };
    const accept = this.options.onProgress ? `application/json, ${PROGRESS_TYPE}` : 'application/json';
    return this.parse<Reply>(await this.send('POST', path, { 'content-type': type, accept }, body));
  }

  /** For a reply that is a file and not JSON. */
  download(path: string, query: object = {}): Promise<RawReply> {
    return this.send('GET', withQuery(path, query), {});
  }

  private async send(
    method: RawRequest['method'],
    path: string,
    headers: Record<string, string>,
    body?: RawRequest['body'],
  ): Promise<RawReply> {
    const { token, onMode } = this.options;
    if (token !== undefined) headers.authorization = `Bearer ${token}`;
    for (const name of ['as', 'now', 'idempotencyKey'] as const) {
      const value = this.options[name];
      if (value === undefined) continue;
      if (!/^[\x20-\x7e]+$/.test(value)) throw new Error(`The value of "${name}" must be printable ASCII.`);
      headers[HEADERS[name]] = value;
    }
    const reply = await this.transport({ method, path: `/api/${path}`, headers, body });
    if (reply.headers[HEADERS.mode]) onMode?.(String(reply.headers[HEADERS.mode]));
    if (reply.status < 300) return reply;
    const text = (await buffer(reply.body)).toString();
    const isOurs = String(reply.headers['content-type']).includes('json') && text.includes('"faults"');
    const message = `The server answered ${reply.status}: ${text.slice(0, 200)}`;
    throw new ApiError(
      isOurs ? (JSON.parse(text) as ErrorBody) : { code: 'internal-error', message, faults: [] },
      reply.status,
    );
  }

  private async parse<Reply>({ headers, body }: RawReply): Promise<Reply> {
    if (!String(headers['content-type']).includes(PROGRESS_TYPE))
      return JSON.parse((await buffer(body)).toString()) as Reply;
    for await (const text of createInterface({ input: body })) {
      const line = JSON.parse(text) as ProgressLine;
      if ('result' in line) return line.result as Reply;
      if ('error' in line) throw new ApiError(line.error);
      this.options.onProgress?.(line.progress.task, line.progress.done, line.progress.total);
    }
    throw new Error('The connection closed before the command finished. It may or may not have been recorded.');
  }
}
