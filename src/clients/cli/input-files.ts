import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { describeBytes, LIMITS } from '../../readers/source/limits.js';
import { type SourceFile, STANDARD_INPUT } from '../../readers/source/source-file.js';
import { unreadable } from '../../readers/source/unreadable.js';
import { localFile } from './options.js';

/** The files that the user named. Standard input (`-`) and pipes are first saved, since a file is read more than once. */
export async function withInputFiles<T>(
  paths: readonly string[],
  use: (files: SourceFile[]) => Promise<T>,
): Promise<T> {
  let folder: string | undefined;
  try {
    const files: SourceFile[] = [];
    for (const path of paths) {
      const file = path === '-' || path === '/dev/stdin' ? undefined : localFile(path);
      if (file && (await stat(path)).isFile()) {
        files.push(file);
        continue;
      }
      folder ??= await mkdtemp(join(tmpdir(), 'indexledger-input-'));
      const saved = { name: STANDARD_INPUT, path: join(folder, String(files.length)) };
      await pipeline(bounded(saved, file ? createReadStream(path) : process.stdin), createWriteStream(saved.path));
      files.push(saved);
    }
    return await use(files);
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}

async function* bounded(file: SourceFile, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LIMITS.fileBytes)
      throw unreadable(file, `it is larger than the limit of ${describeBytes(LIMITS.fileBytes)}`);
    yield chunk;
  }
}
