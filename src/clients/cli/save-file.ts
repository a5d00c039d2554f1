import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** Writes under another name first, so that a download that breaks off never looks like a whole file. Gives its size. */
export async function saveFile(path: string, content: Readable, mode?: number): Promise<number> {
  const draft = `${path}.${process.pid}.part`;
  const target = createWriteStream(draft, { mode, flush: true });
  try {
    await pipeline(content, target);
    await rename(draft, path);
    return target.bytesWritten;
  } catch (cause) {
    await rm(draft, { force: true });
    throw new Error(`${path} could not be written: ${(cause as Error).message}`, { cause });
  }
}
