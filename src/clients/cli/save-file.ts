import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Session } from './session.js';

/** Writes under another name first, so that a download that breaks off never looks like a whole file. Prints its size. */
export async function saveFile(session: Session, path: string, content: Readable, mode?: number): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  const target = createWriteStream(draft, { mode, flush: true });
  try {
    await pipeline(content, target);
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true });
    throw new Error(`${path} could not be written: ${(cause as Error).message}`, { cause });
  }
  const facts = { file: path, bytes: target.bytesWritten };
  session.print(facts, { facts });
}
