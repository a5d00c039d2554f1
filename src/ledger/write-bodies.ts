import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { ClientBase } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Body } from '../domain/base/events/event.js';
import { compareText } from '../domain/base/ordering.js';
import type { Hash } from '../domain/base/proofs/hash.js';
import { writeBinaryCopy } from './binary-copy.js';

/** A body in the form in which it is stored. */
export interface PackedBody {
  readonly hash: Hash;
  readonly compressed: boolean;
  readonly stored: Uint8Array;
}

const INSERT_BYTES = 64 * 2 ** 20;
const INSERT_ROWS = 1000;
const PACKED_AT_ONCE = 64;
const WORTH_COMPRESSING_BYTES = 200;
const UNIQUE_VIOLATION = '23505';

export async function packBody(body: Body | PackedBody): Promise<PackedBody> {
  if ('stored' in body) return body;
  const compressed = body.compress && body.content.length > WORTH_COMPRESSING_BYTES;
  // With room for all of its output, zlib finishes in one turn of a worker thread while this one goes on.
  const options = { level: 1, chunkSize: Math.max(1024, body.content.length >> 1) };
  const stored = compressed ? Buffer.from(await promisify(gzip)(body.content, options)) : body.content;
  return { hash: body.hash, compressed, stored };
}

/** A few at a time, since each compression under way holds a quarter of a megabyte. */
export async function packBodies(bodies: readonly (Body | PackedBody)[]): Promise<PackedBody[]> {
  const packed: PackedBody[] = [];
  while (packed.length < bodies.length) {
    packed.push(...(await Promise.all(bodies.slice(packed.length, packed.length + PACKED_AT_ONCE).map(packBody))));
  }
  return packed;
}

/** Writes bodies within a transaction. In order of hash, so that two writers of the same ones cannot deadlock. */
export async function insertBodies(client: ClientBase, bodies: readonly PackedBody[]): Promise<void> {
  const unique = [...new Map(bodies.map((body) => [body.hash, body])).values()];
  unique.sort((a, b) => compareText(a.hash, b.hash));
  for (let start = 0, end = 0; start < unique.length; start = end) {
    for (let bytes = 0; end < unique.length && end - start < INSERT_ROWS && bytes < INSERT_BYTES; end++) {
      bytes += unique[end].stored.length;
    }
    await insertMissing(client, unique.slice(start, end));
  }
}

/** `COPY` cannot pass over a row that exists. So if another writer commits one meanwhile, this starts again without it. */
async function insertMissing(client: ClientBase, bodies: readonly PackedBody[]): Promise<void> {
  const { rows } = await client.query<{ hash: Hash }>(
    "SELECT encode(hash, 'hex') AS hash FROM blobs WHERE hash = ANY($1::bytea[])",
    [bodies.map(({ hash }) => `\\x${hash}`)],
  );
  const held = new Set(rows.map(({ hash }) => hash));
  const missing = bodies.filter(({ hash }) => !held.has(hash));
  if (missing.length === 0) return;
  await client.query('SAVEPOINT bodies');
  try {
    const copy = client.query(copyFrom('COPY blobs (hash, compressed, content) FROM STDIN BINARY'));
    await writeBinaryCopy(copy, missing.flatMap(rowOf));
    await client.query('RELEASE bodies');
  } catch (error) {
    if ((error as { code?: string }).code !== UNIQUE_VIOLATION) throw error;
    await client.query('ROLLBACK TO bodies; RELEASE bodies');
    await insertMissing(client, missing);
  }
}

/** A count of fields, then each one's length and bytes. */
function rowOf({ hash, compressed, stored }: PackedBody): Uint8Array[] {
  const head = Buffer.alloc(47);
  let at = head.writeInt32BE(32, head.writeInt16BE(3));
  at += head.write(hash, at, 'hex');
  at = head.writeUInt8(Number(compressed), head.writeInt32BE(1, at));
  head.writeInt32BE(stored.length, at);
  return [head, stored];
}
