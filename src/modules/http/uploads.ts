import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { MultipartFile } from '@fastify/multipart';
import {
  applyDecorators,
  type CallHandler,
  createParamDecorator,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
  type Type,
  UseInterceptors,
} from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiExtraModels, getSchemaPath } from '@nestjs/swagger';
import { finalize, type Observable } from 'rxjs';
import { requireStorable } from '../../domain/base/canonical.js';
import type { Hash } from '../../domain/base/proofs/hash.js';
import { Refusal } from '../../domain/base/refusal.js';
import { Settings } from '../runtime/settings.js';
import { type ApiRequest, requestOf } from './caller.js';
import { REQUEST_FIELD } from './protocol.js';
import { IN_PROCESS } from './transport.js';

/** A file of a request. It stays at `path` until the reply is ready. */
export interface UploadedFile {
  readonly name: string;
  readonly path: string;
  readonly sha256: Hash;
  readonly size: number;
}

/** The size of the files is limited in all, by a setting. */
const UPLOAD_LIMITS = { fileSize: Infinity, files: 50_000, parts: 50_010, fields: 10, fieldSize: 2 ** 20 };

type UploadRequest = ApiRequest & { uploads?: UploadedFile[] };

async function spool(
  { file, filename: name }: MultipartFile,
  path: string,
  count: (bytes: number) => void,
): Promise<UploadedFile> {
  requireStorable(name, 'filename');
  const hash = createHash('sha256');
  const target = createWriteStream(path, { mode: 0o600, highWaterMark: 2 ** 20 });
  await pipeline(
    file,
    async function* (chunks: AsyncIterable<Buffer>) {
      for await (const chunk of chunks) yield (count(chunk.length), hash.update(chunk), chunk);
    },
    target,
  );
  return { name, path, sha256: hash.digest('hex'), size: target.bytesWritten };
}

function parseRequestField(name: string, value: unknown): unknown {
  try {
    if (name === REQUEST_FIELD) return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    // Refused below.
  }
  throw new Refusal('bad-request', `Beside files, the form takes one field, "${REQUEST_FIELD}", which holds JSON.`);
}

@Injectable()
class UploadInterceptor implements NestInterceptor {
  constructor(private readonly settings: Settings) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const request: UploadRequest = requestOf(context);
    request.uploads = [];
    if (!request.isMultipart()) return next.handle();

    const folder = await mkdtemp(join(tmpdir(), 'indexledger-upload-'));
    const discard = (): void => void rm(folder, { recursive: true, force: true });
    const limit = request.socket.remoteAddress === IN_PROCESS ? Infinity : this.settings.uploadBytes;
    let size = 0;
    const count = (bytes: number): void => {
      if ((size += bytes) > limit) throw new Refusal('too-large', `A request's files may hold ${limit} bytes in all.`);
    };
    try {
      request.body = {};
      for await (const part of request.parts({ limits: UPLOAD_LIMITS, preservePath: true })) {
        if (part.type === 'field') request.body = parseRequestField(part.fieldname, part.value);
        else request.uploads.push(await spool(part, join(folder, String(request.uploads.length)), count));
      }
    } catch (error) {
      discard();
      // The client may still be sending, and reads no reply until it has finished.
      request.raw.unpipe().resume();
      throw error;
    }
    return next.handle().pipe(finalize(discard));
  }
}

/** For a route that takes files. The form's `request` field becomes the body, and is validated like any other. */
export function TakesFiles(body?: Type): MethodDecorator {
  const file = { type: 'array', items: { type: 'string', format: 'binary' } };
  const properties = { file, ...(body && { [REQUEST_FIELD]: { $ref: getSchemaPath(body) } }) };
  return applyDecorators(
    UseInterceptors(UploadInterceptor),
    ApiConsumes('multipart/form-data'),
    ApiExtraModels(...(body ? [body] : [])),
    ApiBody({ schema: { type: 'object', properties } }),
  );
}

/** The request's files, of which there may be none. */
export const AnyFiles = createParamDecorator((_: unknown, context: ExecutionContext) => uploadsOf(context));

/** The request's files: at least one. */
export const Files = createParamDecorator((_: unknown, context: ExecutionContext) => {
  if (uploadsOf(context).length === 0) throw new Refusal('bad-request', 'Send the files as multipart/form-data.');
  return uploadsOf(context);
});

/** The request's only file. */
export const OneFile = createParamDecorator((_: unknown, context: ExecutionContext) => {
  if (uploadsOf(context).length !== 1) throw new Refusal('bad-request', 'Send one file, as multipart/form-data.');
  return uploadsOf(context)[0];
});

function uploadsOf(context: ExecutionContext): UploadedFile[] {
  return (requestOf(context) as UploadRequest).uploads ?? [];
}
