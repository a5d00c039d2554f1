import { open } from 'node:fs/promises';
import { bodyOf } from '../../domain/base/events/event.js';
import { packBody, type PackedBody } from '../../ledger/write-bodies.js';
import type { UploadedFile } from '../http/uploads.js';

const PART_BYTES = 4 * 2 ** 20;

/** With one, its thread would stand idle while the next part waits for this one to read and hash it. */
const LANES = 2;

/** A source file as the bodies that hold it, in order. */
export async function packFile({ path, size }: UploadedFile): Promise<PackedBody[]> {
  const count = Math.ceil(size / PART_BYTES);
  const parts = new Array<PackedBody>(count);
  const handle = await open(path);
  let next = 0;
  const lane = async (): Promise<void> => {
    // Every part is compressed out of this buffer, unless it is the last and too short for that.
    const buffer = Buffer.allocUnsafe(Math.min(PART_BYTES, size));
    for (let part = next++; part < count; part = next++) {
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, part * PART_BYTES);
      parts[part] = await packBody(bodyOf(buffer.subarray(0, bytesRead), { compress: true }));
    }
  };
  try {
    await Promise.all(Array.from({ length: Math.min(LANES, count) }, lane));
    return parts;
  } finally {
    await handle.close();
  }
}
