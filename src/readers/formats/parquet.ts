import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { describeBytes, LIMITS } from '../source/limits.js';
import type { SourceFile } from '../source/source-file.js';
import { damaged, unreadable } from '../source/unreadable.js';
import type { DecoderReply, DecoderRequest, Outline } from './parquet-decoder.js';
import { type RawCell, requireFewColumns, requireShortCell, type SourceTable } from './table.js';

const DECODER_HEAP_MB = 3072;
/** Far longer than a sound file takes. */
const PATIENCE = { ms: 5000, cellsPerMs: 50, bytesPerMs: 2000 };

let idle: Worker | undefined;

/** A damaged page can send the decoder into an endless loop or allocation, so it runs where it can be stopped. */
async function decode<Result>(request: DecoderRequest, cells: number, bytes: number): Promise<Result> {
  const worker = idle ?? (await startDecoder());
  idle = undefined;
  const signal = AbortSignal.timeout(
    Math.ceil(PATIENCE.ms + cells / PATIENCE.cellsPerMs + bytes / PATIENCE.bytesPerMs),
  );
  worker.postMessage(request);
  worker.ref();
  const [reply] = (await once(worker, 'message', { signal }).catch((error: unknown) => {
    void worker.terminate();
    throw damaged(request.file, 'Parquet', signal.aborted ? 'decoding it does not come to an end' : error);
  })) as [DecoderReply<Result>];
  worker.unref();
  if (idle) void worker.terminate();
  else idle = worker;
  if ('result' in reply) return reply.result;
  const codec = /unsupported compression codec: (\w+)/.exec(reply.failure)?.[1];
  if (codec)
    throw unreadable(request.file, `it is compressed with ${codec}. Write it with Snappy, gzip, Brotli or zstd`);
  throw damaged(request.file, 'Parquet', reply.failure);
}

async function startDecoder(): Promise<Worker> {
  const path = createRequire(import.meta.url).resolve('#parquet-decoder');
  const worker = new Worker(path, { resourceLimits: { maxOldGenerationSizeMb: DECODER_HEAP_MB } });
  // Work left over from a file that was refused may still fail, when nobody is waiting for it.
  worker.on('error', () => (idle = idle === worker ? undefined : idle));
  await once(worker, 'online');
  return worker;
}

/** Parquet, read one row group at a time. Nested columns are left out. */
export async function openParquet(file: SourceFile, size: number): Promise<SourceTable> {
  const source = { file: { name: file.name, path: file.path }, size };
  const { names, groups } = await decode<Outline>(source, 0, Math.min(size, LIMITS.heldBytes / 8));
  requireFewColumns(file, names.length);
  if (names.length === 0) throw unreadable(file, 'it has no plain columns');
  if (!groups.every(({ rows, bytes }) => rows >= 0 && bytes >= 0))
    throw damaged(file, 'Parquet', 'a row group has no size');
  if (groups.some(({ rows, bytes }) => rows * names.length > LIMITS.heldCells || bytes > LIMITS.heldBytes)) {
    const limit = `${LIMITS.heldCells} cells or ${describeBytes(LIMITS.heldBytes)}`;
    throw unreadable(file, `a row group is larger than the limit of ${limit}. Write it with smaller row groups`);
  }
  const total = groups.reduce((sum, { rows }) => sum + rows, 0);

  // Every scan starts at the first group, and many end in it.
  let first: Promise<RawCell[][]> | undefined;
  return {
    description: 'Parquet',
    usualDecimal: '.',
    async scan({ onRow, onProgress }) {
      if (onRow([...names], 0)) return;
      let done = 0;
      for (const { rows, bytes } of groups.filter(({ rows }) => rows > 0)) {
        const group = { rowStart: done, rowEnd: done + rows };
        const load = (): Promise<RawCell[][]> => decode({ ...source, group }, rows * names.length, bytes);
        const columns = await (done === 0 ? (first ??= load()) : load());
        for (let at = 0; at < rows; at++) {
          const cells = columns.map((column) => column[at]);
          done++;
          for (const cell of cells) if (typeof cell === 'string') requireShortCell(file, cell.length, done);
          if (onRow(cells, done)) return;
        }
        onProgress?.(done / total);
      }
    },
  };
}
