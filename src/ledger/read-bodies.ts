import { promisify } from 'node:util';
import { gunzip, gunzipSync } from 'node:zlib';
import type { ClientBase } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { type Hash, hashOf } from '../domain/base/proofs/hash.js';
import { readBinaryCopy } from './binary-copy.js';

const READ_ROWS = 500;
const LARGEST_CHUNK_BYTES = 32 * 2 ** 20;
const WORTH_A_THREAD_BYTES = 2 ** 16;

/** Lends a connection for as long as some work takes. */
export type WithConnection = <T>(work: (client: ClientBase) => Promise<T>) => Promise<T>;

/** The requested bodies that the database holds unaltered. */
export async function intactBodies(
  lend: WithConnection,
  hashes: readonly Hash[],
  unzipHereBytes?: number,
): Promise<Map<Hash, Uint8Array>> {
  // COPY takes no parameters, so only well-formed hashes may reach its text.
  const wanted = [...new Set(hashes)].filter((hash) => /^[0-9a-f]{64}$/.test(hash));
  const found = new Map<Hash, Uint8Array>();
  for (let start = 0; start < wanted.length; start += READ_ROWS) {
    const list = wanted.slice(start, start + READ_ROWS).map((hash) => `decode('${hash}', 'hex')`);
    const chosen = `hash IN (${list.join()})`;
    const sql = `COPY (SELECT hash, compressed, content FROM blobs WHERE ${chosen}) TO STDOUT BINARY`;
    const rows = await lend((client) => readBinaryCopy(client.query(copyTo(sql))));
    await Promise.all(
      rows.map(async ([name, [compressed], stored]) => {
        const content = compressed ? await unzipped(stored, unzipHereBytes) : stored;
        if (content && hashOf(content) === name.toString('hex')) found.set(name.toString('hex'), content);
      }),
    );
  }
  return found;
}

/** Into one buffer of the size that the trailer states. A small body is not worth a trip to another thread. */
export async function unzipped(stored: Buffer, hereBytes = WORTH_A_THREAD_BYTES): Promise<Buffer | undefined> {
  try {
    const size = stored.readUInt32LE(stored.length - 4);
    const options = { chunkSize: Math.min(size, LARGEST_CHUNK_BYTES) + 64 };
    return size < hereBytes ? gunzipSync(stored, options) : await promisify(gunzip)(stored, options);
  } catch {
    return undefined;
  }
}
