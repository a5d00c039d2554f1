import { open, stat } from 'node:fs/promises';
import { describeBytes } from '../source/limits.js';
import type { SourceFile } from '../source/source-file.js';
import { unreadable } from '../source/unreadable.js';

const READ_BYTES = 2 ** 20;
/** V8 maps fresh memory for each string of twice this size, which costs more than reading it. */
const CHUNK_BYTES = 2 ** 16;

/** The file's size, once it is known to be a file, and within the limit. */
export async function checkedSize(file: SourceFile, limit: number): Promise<number> {
  const found = await stat(file.path).catch(() => undefined);
  if (!found?.isFile()) throw unreadable(file, found ? 'it is not a file' : 'there is no such file');
  if (found.size > limit) throw unreadable(file, `it is larger than the limit of ${describeBytes(limit)}`);
  return found.size;
}

/** The file in pieces. They share their memory, so each is good only until the next is asked for. */
export async function* chunksOf(file: SourceFile): AsyncGenerator<Buffer> {
  const handle = await open(file.path);
  try {
    const buffer = Buffer.allocUnsafe(Math.min(READ_BYTES, (await handle.stat()).size));
    for (let length: number; (length = (await handle.read(buffer, 0, buffer.length)).bytesRead) > 0;) {
      for (let at = 0; at < length; at += CHUNK_BYTES) yield buffer.subarray(at, Math.min(at + CHUNK_BYTES, length));
    }
  } finally {
    await handle.close();
  }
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
