import { PassThrough } from 'node:stream';
import { type CallHandler, type ExecutionContext, type NestInterceptor, StreamableFile } from '@nestjs/common';
import { Observable } from 'rxjs';
import type { Progress } from '../../ledger/caller.js';
import { requestOf } from './caller.js';
import { describeError } from './errors.js';
import { PROGRESS_TYPE, type ProgressLine } from './protocol.js';

/** Work that ends sooner than this replies in the ordinary way. */
const QUIET_MS = 300;
const INTERVAL_MS = 100;

/** For a client that accepts it, turns a long command's reply into lines: its progress, then its result or error. */
export class ProgressInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const request = requestOf(context);
    const { caller } = request;
    if (!caller || !request.headers.accept?.includes(PROGRESS_TYPE)) return next.handle();

    return new Observable((reply) => {
      let lines: PassThrough | undefined;
      let due = Date.now() + QUIET_MS;
      const text = (line: ProgressLine): string => `${JSON.stringify(line)}\n`;
      const send = (value: unknown): void => {
        reply.next(value);
        reply.complete();
      };
      const progress: Progress = (task, done, total) => {
        if (Date.now() < due) return;
        due = Date.now() + INTERVAL_MS;
        if (!lines) send(new StreamableFile((lines = new PassThrough()), { type: PROGRESS_TYPE }));
        if (lines.writable) lines.write(text({ progress: { task, done, total } }));
      };
      request.caller = { ...caller, progress };
      next.handle().subscribe({
        next: (result: unknown) => (lines ? lines.end(text({ result })) : send(result)),
        error: (error: unknown) => (lines ? lines.end(text({ error: describeError(error).body })) : reply.error(error)),
      });
    });
  }
}
