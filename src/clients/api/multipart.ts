import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { encodedFileName, REQUEST_FIELD } from '../../modules/http/protocol.js';

/** A file to send: its name as the user gave it, and its content or where to find that. */
export type Attachment = { readonly name: string } & (
  { readonly path: string } | { readonly content: string | Uint8Array } | { readonly stream: AsyncIterable<Uint8Array> }
);

/** A form of files and one JSON field, streamed so that a file of any size passes through little memory. */
export function multipartBody(files: readonly Attachment[], request?: object): { type: string; body: Readable } {
  const boundary = `indexledger-${randomUUID()}`;
  const opening = (disposition: string): Buffer =>
    Buffer.from(`--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`);
  async function* parts(): AsyncGenerator<Uint8Array> {
    if (request) yield* [opening(`name="${REQUEST_FIELD}"`), Buffer.from(`${JSON.stringify(request)}\r\n`)];
    for (const file of files) {
      yield opening(`name="file"; filename*=UTF-8''${encodedFileName(file.name)}`);
      if ('content' in file) yield Buffer.from(file.content);
      else if ('stream' in file) yield* file.stream;
      else yield* createReadStream(file.path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>;
      yield Buffer.from('\r\n');
    }
    yield Buffer.from(`--${boundary}--\r\n`);
  }
  return { type: `multipart/form-data; boundary=${boundary}`, body: Readable.from(parts(), { objectMode: false }) };
}
