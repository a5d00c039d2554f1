import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { describeBytes } from '../limits.js';
import type { SourceFile } from '../source-file.js';
import { unreadable } from '../unreadable.js';

const CHUNK_BYTES = 256 * 1024;

/** The file's size, once it is known to be a file, and within the limit. */
export async function checkedSize(file: SourceFile, limit: number): Promise<number> {
  const found = await stat(file.path).catch(() => undefined);
  if (!found?.isFile()) throw unreadable(file, found ? 'it is not a file' : 'there is no such file');
  if (found.size > limit) throw unreadable(file, `it is larger than the limit of ${describeBytes(limit)}`);
  return found.size;
}

export function chunksOf(file: SourceFile): AsyncIterable<Buffer> {
  return createReadStream(file.path, { highWaterMark: CHUNK_BYTES });
}

/** Up to `length` bytes from `start`. */
export async function bytesAt(file: SourceFile, start: number, length: number): Promise<Buffer> {
  const handle = await open(file.path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, start);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

export function startsWith(bytes: Buffer, signature: string): boolean {
  return bytes.toString('latin1', 0, signature.length) === signature;
}
